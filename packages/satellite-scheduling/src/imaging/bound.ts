import { pairsOf } from '@horae/kernel/internal';
import {
  addLevelRows,
  Decomposition,
  Lagrange,
  levelOver,
  secondsWithin,
  TimedPaths,
  type Level,
  type Sequences,
} from '../constellation/index.ts';
import type { Campaign } from './campaign.ts';
import { GridPaths } from './grid-paths.ts';
import { sizeOf } from './looks.ts';
import { profitAt } from './mission.ts';
import { gbitOf, wattHoursOf } from './payload.ts';
import { Pointing } from './pointing.ts';
import { dataValueOf, isPending } from './reward.ts';

const LEFT_OUT =
  "mandatory and locked images, shares, surprises, the intervals of repeats, and completion: each image earns its request's best mean";
export const RELAXED = {
  simple: 'every conflict: it counts each request that has a window',
  slots: `every slew to the shortest, recorders, batteries, downloads, quotas, ${LEFT_OUT}`,
  paths: `shared antennas, the time and energy of downloads, ${LEFT_OUT}`,
};
/** Up to so many windows, a piece is priced in continuous time, which can prove a plan optimal. */
const SMALL_PIECE = 12;
/** So are larger ones, up to this, while at most `CROWD` windows are open at a mean moment. */
const [LARGE_PIECE, CROWD] = [80, 5];
const MAX_LABELS = 20_000;
/** The first prices are good guesses. */
const FIRST_STEP = 0.08;

export function windowsOf({ constellation }: Campaign, request: number): Int32Array {
  const { first, items } = constellation.windowsOf;
  return items.subarray(first[request], first[request + 1]);
}

/** The most images that a request has windows for. */
export function mostImages(campaign: Campaign, request: number): number {
  const { given, table } = campaign.mission.requests[request];
  const own = windowsOf(campaign, request);
  if (given.profits || table.length === 2) return Math.min(own.length, table.length - 1);
  return new Set(own.map((w) => campaign.chances[w].part)).size;
}

/** What the data that is on board at the start can earn. */
const initialValue = ({ mission: { crafts, settings } }: Campaign): number =>
  settings.valuePerGbit * crafts.reduce((sum, { initialGbit }) => sum + initialGbit, 0);

/** Every request as well as its windows allow, as if it were the only one. */
export function simpleBound(campaign: Campaign): number {
  const { mission, chances, past } = campaign;
  const lost = mission.changeCost * (past.pendingCount - chances.filter(isPending).length);
  return mission.requests.reduce(
    (sum, request, r) => {
      const own = [...windowsOf(campaign, r)].map((w) => chances[w]);
      const quality = own.reduce((most, chance) => Math.max(most, chance.quality), 0);
      const data = own.reduce((most, chance) => Math.max(most, dataValueOf(mission, chance)), 0);
      const count = mostImages(campaign, r);
      const size = request.given.area
        ? [...new Set(own.map(({ part }) => part))].reduce((all, part) => all + request.sizes[part], 0)
        : count;
      return sum + quality * profitAt(mission, request, size) + count * data;
    },
    initialValue(campaign) - lost,
  );
}

/** By window: the most that it can add to the objective, beside `constantValue`. */
export function worthsOf({ mission, chances }: Campaign): Float64Array {
  const { requests, changeCost } = mission;
  const means = requests.map(({ table }) => Math.max(...table.map((profit, n) => profit / Math.max(1, n))));
  const worths = new Float64Array(chances.length);
  for (const [w, chance] of chances.entries()) {
    const own = means[chance.request] * sizeOf(requests[chance.request], chance.part) * chance.quality;
    worths[w] = own + dataValueOf(mission, chance) + (isPending(chance) ? changeCost : 0);
  }
  return worths;
}

export const constantValue = (campaign: Campaign): number =>
  initialValue(campaign) - campaign.mission.changeCost * campaign.past.pendingCount;

/** That of the objective. Its first prices are guessed from a plan, if there is one. */
export function valueDecomposition(campaign: Campaign, plan?: Sequences): Decomposition {
  const decomposition = decompose(campaign, plan, worthsOf(campaign), {
    leftoverCost: campaign.mission.settings.valuePerGbit,
  });
  decomposition.variables.push({ cost: constantValue(campaign), lower: 1, upper: 1 });
  return decomposition;
}

export const valueRelaxation = (campaign: Campaign, plan: Sequences): Lagrange =>
  new Lagrange(valueDecomposition(campaign, plan), FIRST_STEP);

/** Bounds the number of mandatory images. */
export function dutyRelaxation(campaign: Campaign, plan: Sequences): Lagrange {
  const { requests } = campaign.mission;
  const worth = Float64Array.from(campaign.chances, ({ request }) => Number(requests[request].needed > 0));
  return new Lagrange(decompose(campaign, plan, worth, { maxRepeats: 1 }));
}

/** By window: a guess at what its time is worth, which is the most that an unplanned request would give for it. */
function rentsOf({ chances, constellation }: Campaign, isServed: Uint8Array, worth: Float64Array): Float64Array {
  const rents = new Float64Array(chances.length);
  for (const [w, { track, request, open, close }] of chances.entries()) {
    if (isServed[request]) continue;
    const near = constellation.reach / 4;
    for (
      let other = constellation.firstAlive(track, open - near), to = constellation.firstFrom(track, close + near);
      other < to;
      other++
    ) {
      rents[other] = Math.max(rents[other], worth[w]);
    }
  }
  return rents;
}

/** Whether its windows offer far more images than there is time for, so that labels would be many. */
function isCrowded({ pointing: { open, close, leastGap } }: Campaign, piece: Int32Array): boolean {
  const seconds = piece.reduce((last, w) => Math.max(last, close[w] + leastGap[w]), 0) - open[piece[0]];
  const choices = piece.reduce((sum, w) => sum + close[w] - open[w], 0) / seconds;
  return piece.length > LARGE_PIECE || choices > CROWD;
}

/** Sequences of images with true slews, coupled by requests, quotas, recorders and batteries. */
function decompose(
  campaign: Campaign,
  plan: Sequences | undefined,
  worth: Float64Array,
  { maxRepeats = Infinity, leftoverCost = 0 },
): Decomposition {
  const { mission, chances, constellation } = campaign;
  const { crafts, requests, settings } = mission;
  const decomposition = new Decomposition(constellation, worth);
  const pieces = constellation.pieces();
  const paths = new TimedPaths(new Pointing(crafts, chances, campaign.curves, true), constellation.reach, MAX_LABELS);
  const grids = crafts.map((_, track) => new GridPaths(campaign, track));
  for (const piece of pieces)
    decomposition.addPiece(
      piece,
      piece.length > SMALL_PIECE && isCrowded(campaign, piece) ? grids[chances[piece[0]].track] : paths,
    );

  const isServed = new Uint8Array(requests.length).fill(plan ? 0 : 1);
  for (const sequence of plan ?? []) for (const window of sequence) isServed[chances[window].request] = 1;
  const rents = rentsOf(campaign, isServed, worth);
  const group = new Int32Array(chances.length);
  const rowsOf: number[][] = [];
  const quotaRows = settings.owners.map(({ maxImages }) =>
    maxImages === undefined ? [] : [decomposition.addRow(maxImages)],
  );
  for (const [request, { given, table, owner }] of requests.entries()) {
    const own = windowsOf(campaign, request);
    const price = isServed[request] ? own.reduce((most, w) => Math.max(most, worth[w] - rents[w]), 0) : 0;
    const groupOfPart = new Map<number, number>();
    for (const w of own) {
      const { part } = chances[w];
      if (!groupOfPart.has(part)) {
        const row = decomposition.addRow(given.profits ? Math.min(maxRepeats, table.length - 1) : 1, price);
        groupOfPart.set(part, rowsOf.push(owner < 0 ? [row] : [row, ...quotaRows[owner]]) - 1);
      }
      group[w] = groupOfPart.get(part)!;
    }
  }
  decomposition.terms.push({ group, rowsOf });
  addSupplies(campaign, decomposition, pieces, leftoverCost);
  return decomposition;
}

function addSupplies(
  campaign: Campaign,
  decomposition: Decomposition,
  pieces: readonly Int32Array[],
  leftoverCost: number,
): void {
  const { mission, chances, pointing, antennas, past, sunlight } = campaign;
  const recorders: Level[] = [];
  const batteries: Level[] = [];
  for (const [track, { recorderGbit, initialGbit, batteryWh, initialWh, chargeWatts }] of mission.crafts.entries()) {
    const own = pieces.filter((piece) => chances[piece[0]].track === track);
    const passes = [...past.downloads[track], ...antennas.passes[track]];
    const rate = passes.reduce((most, { gbitPerSecond }) => Math.max(most, gbitPerSecond), 0);
    const linkedBy = secondsWithin(passes.map(({ start, end }) => [start, end]));
    const litBy = secondsWithin(pairsOf(sunlight[track]));
    recorders.push(
      levelOver(own, pointing, (time) => rate * linkedBy(time), {
        initial: recorderGbit - initialGbit,
        capacity: recorderGbit,
        shortfallCost: leftoverCost,
      }),
    );
    batteries.push(
      levelOver(own, pointing, (time) => (chargeWatts * litBy(time)) / 3600, {
        initial: initialWh,
        capacity: batteryWh,
      }),
    );
  }
  addLevelRows(
    decomposition,
    new Float64Array(chances.map(({ track, seconds }) => gbitOf(mission.crafts[track], seconds))),
    recorders,
  );
  addLevelRows(
    decomposition,
    new Float64Array(chances.map(({ track, seconds }) => wattHoursOf(mission.crafts[track], seconds))),
    batteries,
  );
}

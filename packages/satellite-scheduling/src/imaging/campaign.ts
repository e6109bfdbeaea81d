import { difference, intervalsOf, type Intervals } from '@horae/kernel/internal';
import { Constellation, Plan, type Sequences } from '../constellation/index.ts';
import { Antennas, type Bookings } from './antennas.ts';
import { ChanceFinder, type Chance } from './chances.ts';
import type { Geometry } from './geometry.ts';
import type { Mission } from './mission.ts';
import type { Obstacle } from './obstacles.ts';
import { Past } from './past.ts';
import { gbitOf, Payload, type Supply } from './payload.ts';
import { Pointing } from './pointing.ts';
import { Reward } from './reward.ts';

/** The plan takes each eclipse for so much longer at both ends, and the bound for so much shorter. */
const SHADOW_MARGIN_SECONDS = 0.5;

/** A mission on the constellation engine. */
export interface Campaign {
  readonly mission: Mission;
  readonly geometry: Geometry;
  readonly past: Past;
  /** By window. */
  readonly chances: readonly Chance[];
  readonly curves: Float64Array;
  /** By request. */
  readonly obstacles: readonly (Obstacle | undefined)[];
  /** Whether time allowed the windows of all satellites to be found. */
  readonly isComplete: boolean;
  readonly antennas: Antennas;
  /** Those that every plan starts with. */
  readonly bookings: Bookings;
  /** By track, and no less than there is. */
  readonly sunlight: readonly Intervals[];
  readonly pointing: Pointing;
  readonly constellation: Constellation;
  readonly supplies: readonly Supply[];
}

/** A snapshot of a plan. */
export type Booked = readonly Int32Array[] & { readonly extras: Bookings; readonly missingCount: number };

/** A plan with its booked antennas, from which nothing past or locked can be removed. */
export class MissionPlan extends Plan {
  readonly reward: Reward;
  readonly payload: Payload;
  private readonly isFixed: Uint8Array;
  private keptBookings: Bookings;

  constructor({ mission, chances, past, constellation, supplies, bookings, pointing }: Campaign) {
    const payload = new Payload(supplies, bookings, pointing.duration, mission.settings.valuePerGbit);
    const reward = new Reward(mission, chances, past.pendingCount);
    super(constellation, reward, payload);
    this.reward = reward;
    this.payload = payload;
    this.keptBookings = bookings;
    this.isFixed = new Uint8Array(chances.map(({ pin }) => Number(pin === 'past' || pin === 'locked')));
  }

  override remove(window: number): boolean {
    return !this.isFixed[window] && super.remove(window);
  }

  /** Like any change, this may break a track's limits, and stands once it is kept. */
  book(bookings: Bookings): void {
    for (const [track, own] of bookings.entries()) if (own !== this.payload.bookings[track]) this.touch(track);
    this.payload.bookings = bookings;
  }

  override keep(): void {
    super.keep();
    this.keptBookings = this.payload.bookings;
  }

  override undo(): void {
    super.undo();
    this.payload.bookings = this.keptBookings;
  }

  override sequences(): Booked {
    return Object.assign(super.sequences(), { extras: this.keptBookings, missingCount: this.reward.missingCount });
  }

  override restore(sequences: Sequences): void {
    this.book(this.keptBookings.map((own, track) => (sequences as Booked).extras.at(track) ?? own));
    super.restore(sequences);
  }
}

function sunlightOf(mission: Mission, shadows: readonly (readonly [number, number])[], margin: number): Intervals {
  return difference(
    [0, mission.seconds],
    intervalsOf(shadows.map(([from, to]) => [from - margin, to + margin] as const)),
  );
}

/** By track: when it can first have data, and how much, if each request were spread evenly over its windows. */
function needsOf({ crafts, requests, seconds }: Mission, chances: readonly Chance[]): { from: number; gbit: number }[] {
  const needs = crafts.map(({ initialGbit }) => ({ from: initialGbit > 0 ? 0 : seconds, gbit: initialGbit }));
  const counts = new Int32Array(requests.length);
  for (const { request } of chances) counts[request]++;
  for (const { track, request, open, seconds: own } of chances) {
    needs[track].from = Math.min(needs[track].from, open);
    needs[track].gbit +=
      gbitOf(crafts[track], own) * Math.min(1, (requests[request].table.length - 1) / counts[request]);
  }
  return needs;
}

export function campaignOf(mission: Mission, geometry: Geometry): Campaign {
  const { crafts } = mission;
  const { flights } = geometry;
  const [past, finder] = [new Past(mission), new ChanceFinder(mission, geometry)];
  const chances = flights.flatMap((_, track) => past.pin(track, finder.find(track), finder));
  const curves = finder.curves.view();
  const pointing = new Pointing(crafts, chances, curves);
  const antennas = new Antennas(mission, flights, past);
  const shadows = crafts.map((_, track) => flights.at(track)?.shadows ?? [[0, mission.seconds] as const]);
  return {
    mission,
    geometry,
    past,
    chances,
    curves,
    pointing,
    antennas,
    isComplete: flights.length === crafts.length,
    bookings: antennas.bookByNeed(needsOf(mission, chances)),
    obstacles: finder.obstacles,
    sunlight: shadows.map((own) => sunlightOf(mission, own, -SHADOW_MARGIN_SECONDS)),
    supplies: crafts.map((craft, track) => ({
      craft,
      pastLinks: past.downloads[track].toSorted((a, b) => a.start - b.start),
      sunlight: Float64Array.from([...sunlightOf(mission, shadows[track], SHADOW_MARGIN_SECONDS), Infinity, Infinity]),
    })),
    constellation: new Constellation({
      transitions: pointing,
      trackCount: crafts.length,
      targetCount: mission.requests.length,
      track: new Int32Array(chances.map(({ track }) => track)),
      target: new Int32Array(chances.map(({ request }) => request)),
      reach: pointing.reach,
    }),
  };
}

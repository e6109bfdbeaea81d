import type { Budget } from '@horae/kernel';
import { Constellation, type Sequences } from '../constellation/index.ts';
import type { Transitions } from '../timeline/index.ts';
import { concerns, type Aim } from './aims.ts';
import { blockOf, polygonBlocks, type Block } from './blocks.ts';
import { SLACK_SECONDS, type Day, type Flights, type Shot } from './day.ts';

/** Orbits with more blocks work out each transition anew. */
const MAX_TABLE_SIDE = 1024;
/** With more blocks, further polygons are offered only whole or strip by strip. */
const MAX_BLOCKS = 300_000;

/** The blocks that concern an aim, as the windows of a constellation whose targets are the requests. */
export class Fleet implements Transitions {
  readonly day: Day;
  readonly constellation: Constellation;
  /** Whether every plan can be made of these blocks, or matched by one that is. */
  readonly isComplete: boolean;
  readonly step = 0;
  readonly open: Float64Array;
  readonly close: Float64Array;
  readonly leastGap: Float64Array;
  /** By window. The two windows of a stereo target are each other's twins, and each has the profit and seconds of both. */
  readonly twin: Int32Array;
  readonly user: Int32Array;
  readonly profit: Float64Array;
  readonly seconds: Float64Array;
  readonly isPriority: Uint8Array;
  readonly length: Float64Array;
  readonly soonestEnd: Float64Array;
  private readonly blocks: readonly Block[];
  /** By orbit: the transitions between its blocks, NaN until asked for. */
  private readonly tables: (Float64Array | undefined)[];

  static async of(day: Day, aim: Aim, budget: Budget): Promise<Fleet> {
    const blocks: Block[] = [];
    let isComplete = true;
    for (const units of day.units.filter(([first]) => concerns(aim, first))) {
      if (budget.due()) await budget.breathe();
      if (budget.stopped && !units[0].isPriority) isComplete = false;
      else if (units.length === 1) blocks.push(...[...units[0].ways.values()].flat().map(blockOf));
      else {
        for (const orbit of new Set(units.flatMap(({ ways }) => [...ways.keys()]))) {
          const own = polygonBlocks(day, units, orbit);
          const hasRoom = blocks.length < MAX_BLOCKS;
          const isPlain = ({ shots }: Block): boolean => shots.length <= 2 || shots.length >= units.length;
          blocks.push(...(hasRoom ? own.blocks : own.blocks.filter(isPlain).slice(0, 2 * units.length)));
          isComplete &&= own.isAll && hasRoom;
        }
      }
    }
    blocks.sort((a, b) => a.shots[0].orbit - b.shots[0].orbit || a.open - b.open);
    return new Fleet(day, blocks, isComplete);
  }

  private constructor(day: Day, blocks: readonly Block[], isComplete: boolean) {
    const { settleSeconds, slewRadPerSecond, orbits } = day.instance;
    const heads = blocks.map(({ shots }) => shots[0]);
    const windowOf = new Map(heads.map((shot, w) => [shot, w]));
    const twinOf = (shot: Shot): Shot | undefined => shot.unit.ways.get(shot.orbit)![shot.isTwin ? 0 : 1];
    const totals = (key: 'profit' | 'seconds'): Float64Array =>
      Float64Array.from(blocks, ({ shots }) =>
        [...new Set(shots.map(({ unit }) => unit))].reduce((sum, unit) => sum + unit[key], 0),
      );
    this.day = day;
    this.blocks = blocks;
    this.isComplete = isComplete;
    this.open = Float64Array.from(blocks, ({ open }) => open);
    this.close = Float64Array.from(blocks, ({ close }) => close);
    this.length = Float64Array.from(blocks, ({ length }) => length);
    this.soonestEnd = Float64Array.from(blocks, ({ soonestEnd }) => soonestEnd);
    this.leastGap = this.length.map((length) => length + settleSeconds - 2 * SLACK_SECONDS);
    this.twin = Int32Array.from(heads, (shot) => (shot.unit.isPolygon ? -1 : (windowOf.get(twinOf(shot)!) ?? -1)));
    this.user = Int32Array.from(heads, ({ unit }) => unit.user);
    this.isPriority = Uint8Array.from(heads, ({ unit }) => Number(unit.isPriority));
    this.profit = totals('profit');
    this.seconds = totals('seconds');
    const longest = blocks.reduce((most, { open, soonestEnd }) => Math.max(most, soonestEnd - open), 0);
    this.constellation = new Constellation({
      transitions: this,
      trackCount: orbits.length,
      targetCount: day.units.length,
      track: Int32Array.from(heads, ({ orbit }) => orbit),
      target: Int32Array.from(heads, ({ unit }) => unit.request),
      reach: longest + settleSeconds + Math.PI / slewRadPerSecond,
    });
    const { firstOfTrack } = this.constellation;
    this.tables = orbits.map((_, orbit) => {
      const side = firstOfTrack[orbit + 1] - firstOfTrack[orbit];
      const fits = side <= MAX_TABLE_SIDE && side * blocks.length <= 16 * MAX_TABLE_SIDE ** 2;
      return fits ? new Float64Array(side * side).fill(NaN) : undefined;
    });
  }

  flightsOf(sequences: Sequences): Flights {
    return sequences.map((sequence) => [...sequence].flatMap((window) => this.blocks[window].shots));
  }

  earliestAsFirst(window: number): number {
    return this.open[window];
  }

  latestAsLast(window: number): number {
    return this.close[window];
  }

  canFollow(previous: number, start: number, next: number, nextStart: number): boolean {
    return this.earliestAfter(previous, start, next) <= nextStart + SLACK_SECONDS;
  }

  earliestAfter(previous: number, start: number, next: number): number {
    const ready = Math.max(start + this.length[previous], this.soonestEnd[previous]) + this.turn(previous, next);
    return ready <= this.close[next] + SLACK_SECONDS ? Math.max(ready, this.open[next]) : Infinity;
  }

  latestBefore(next: number, start: number, previous: number): number {
    const end = start - this.turn(previous, next);
    if (end < this.soonestEnd[previous] - SLACK_SECONDS) return -Infinity;
    return Math.min(this.close[previous], end - this.length[previous]);
  }

  /** From the end of one block to the start of another on its orbit. */
  turn(previous: number, next: number): number {
    const { track, firstOfTrack } = this.constellation;
    const orbit = track[previous];
    const table = this.tables[orbit];
    const first = firstOfTrack[orbit];
    const at = (previous - first) * (firstOfTrack[orbit + 1] - first) + next - first;
    if (table && table[at] >= 0) return table[at];
    const turn = this.day.transition(this.blocks[previous].shots.at(-1)!, this.blocks[next].shots[0]);
    if (table) table[at] = turn;
    return turn;
  }
}

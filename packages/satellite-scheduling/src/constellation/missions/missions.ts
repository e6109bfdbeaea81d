import type { Timeline, Transitions } from '../../timeline/index.ts';
import { Constellation } from '../constellation.ts';
import type { Sequences } from '../plan.ts';
import type { Resources } from '../resources.ts';
import { placesOf } from '../../schemas.ts';
import type { Mission, MissionSolution, OrbitFleet } from './model.ts';

export const TOLERANCE = 1e-9;
/** The strain of an insertion that takes all of an orbit's energy. */
const ENERGY_STRAIN = 10;

/** A fleet's missions in flat arrays. They are the windows of a constellation whose tracks are the orbits. */
export class Missions<M extends Mission = Mission> implements Transitions, Resources {
  readonly fleet: OrbitFleet<M>;
  readonly constellation: Constellation;
  /** By window. */
  readonly sources: readonly { readonly mission: M; readonly orbit: number; readonly index: number }[];
  readonly open: Float64Array;
  readonly close: Float64Array;
  readonly end: Float64Array;
  readonly leastGap: Float64Array;
  readonly roll: Float64Array;
  readonly pitch: Float64Array;
  readonly memory: Float64Array;
  /** Without the slews. */
  readonly energy: Float64Array;
  readonly energyPerDeg: number;
  readonly step = 1;
  /** By orbit: its windows, and its limits with the tolerance. */
  readonly orbits: readonly Int32Array[];
  readonly memoryLimit: Float64Array;
  readonly energyLimit: Float64Array;
  failure = 0;
  private readonly secondsPerDeg: number;
  /** The angle up to which each step holds, and its seconds, in turn. */
  private readonly settling: Float64Array;
  /** By orbit, as last evaluated. */
  private readonly memoryLeft: Float64Array;
  private readonly energyLeft: Float64Array;

  constructor(fleet: OrbitFleet<M>, secondsOf: (mission: M) => number) {
    const { orbits, targets, settling } = fleet;
    const sources = orbits.flatMap(({ missions }, orbit) =>
      missions
        .map((mission, index) => ({ mission, orbit, index }))
        .toSorted((a, b) => a.mission.start - b.mission.start),
    );
    const column = (pick: (mission: M) => number): Float64Array =>
      Float64Array.from(sources.map(({ mission }) => pick(mission)));
    const seconds = column(secondsOf);
    const places = placesOf(targets);
    this.fleet = fleet;
    this.sources = sources;
    this.open = this.close = column(({ start }) => start);
    this.end = seconds.map((duration, w) => this.open[w] + duration);
    this.leastGap = seconds.map((duration) => duration + settling[0].seconds - TOLERANCE);
    this.roll = column(({ rollDeg }) => rollDeg);
    this.pitch = column(({ pitchDeg }) => pitchDeg);
    this.memory = seconds.map((duration) => duration * fleet.mbPerSecond);
    this.energy = seconds.map((duration) => duration * fleet.imagingKw);
    this.secondsPerDeg = 1 / fleet.slewDegPerSecond;
    this.energyPerDeg = fleet.slewKw / fleet.slewDegPerSecond;
    this.settling = Float64Array.from(
      settling.flatMap((step, i) => [(settling.at(i + 1)?.aboveDeg ?? Infinity) + TOLERANCE, step.seconds]),
    );
    this.memoryLimit = Float64Array.from(orbits, ({ memoryMb }) => memoryMb + TOLERANCE);
    this.energyLimit = Float64Array.from(orbits, ({ energyKj }) => energyKj + TOLERANCE);
    this.memoryLeft = this.memoryLimit.slice();
    this.energyLeft = this.energyLimit.slice();
    const most = (values: Float64Array): number => values.reduce((max, value) => Math.max(max, Math.abs(value)), 0);
    this.constellation = new Constellation({
      transitions: this,
      trackCount: orbits.length,
      targetCount: targets.length,
      track: Int32Array.from(sources.map(({ orbit }) => orbit)),
      target: Int32Array.from(column(({ target }) => places.get(String(target))!)),
      reach: most(seconds) + this.turnSeconds(2 * (most(this.roll) + most(this.pitch))),
    });
    const { firstOfTrack } = this.constellation;
    this.orbits = orbits.map(({ missions }, k) => Int32Array.from(missions, (_, i) => firstOfTrack[k] + i));
  }

  angle(a: number, b: number): number {
    return Math.abs(this.roll[a] - this.roll[b]) + Math.abs(this.pitch[a] - this.pitch[b]);
  }

  /** Slewing and settling. */
  turnSeconds(angleDeg: number): number {
    let step = 0;
    while (angleDeg > this.settling[step]) step += 2;
    return angleDeg * this.secondsPerDeg + this.settling[step + 1];
  }

  follows(previous: number, next: number): boolean {
    return this.end[previous] + this.turnSeconds(this.angle(previous, next)) <= this.open[next] + TOLERANCE;
  }

  earliestAsFirst(window: number): number {
    return this.open[window];
  }

  latestAsLast(window: number): number {
    return this.open[window];
  }

  canFollow(previous: number, _: number, next: number): boolean {
    return this.follows(previous, next);
  }

  earliestAfter(previous: number, start: number, next: number): number {
    return start < Infinity && this.follows(previous, next) ? this.open[next] : Infinity;
  }

  latestBefore(next: number, start: number, previous: number): number {
    return start > -Infinity && this.follows(previous, next) ? this.open[previous] : -Infinity;
  }

  evaluate(orbit: number, { activities, length }: Pick<Timeline, 'activities' | 'length'>): number {
    let memory = this.memoryLimit[orbit];
    let energy = this.energyLimit[orbit];
    for (let p = 0; p < length; p++) {
      memory -= this.memory[activities[p]];
      energy -= this.energy[activities[p]];
      if (p > 0) energy -= this.energyPerDeg * this.angle(activities[p - 1], activities[p]);
    }
    this.memoryLeft[orbit] = memory;
    this.energyLeft[orbit] = energy;
    this.failure = length - 1;
    return memory >= 0 && energy >= 0 ? 0 : -Infinity;
  }

  isTooFullFor(orbit: number, window: number): boolean {
    return this.memory[window] > this.memoryLeft[orbit] || this.energy[window] > this.energyLeft[orbit];
  }

  strain(orbit: number, { activities, length }: Timeline, window: number, slot: number): number {
    if (this.memory[window] > this.memoryLeft[orbit]) return Infinity;
    let detour = 0;
    if (slot > 0) detour += this.angle(activities[slot - 1], window);
    if (slot < length) detour += this.angle(window, activities[slot]);
    if (slot > 0 && slot < length) detour -= this.angle(activities[slot - 1], activities[slot]);
    const energy = this.energy[window] + this.energyPerDeg * detour;
    return energy > this.energyLeft[orbit] ? Infinity : (ENERGY_STRAIN * energy) / this.energyLimit[orbit];
  }

  solutionOf(sequences: Sequences): MissionSolution {
    const observations = sequences.flatMap((sequence) =>
      Array.from(sequence, (window) => {
        const { mission, orbit, index } = this.sources[window];
        return { orbit: this.fleet.orbits[orbit].id, target: mission.target, start: mission.start, mission: index };
      }),
    );
    return { observations };
  }
}

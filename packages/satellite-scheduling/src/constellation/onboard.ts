import type { StretchableTransitions, Timeline } from '../timeline/index.ts';
import type { Resources } from './resources.ts';

/** The recorder and the battery of one satellite. A capacity may be Infinity. */
export interface Bus {
  readonly storageCapacity: number;
  readonly initialStorage: number;
  readonly energyCapacity: number;
  readonly initialEnergy: number;
}

export interface Loads {
  /** By track. */
  readonly buses: readonly Bus[];
  /** By window: above 0 for a download, the data that it sends in a second. */
  readonly sendRate: Float64Array;
  /** By window: what an observation stores. */
  readonly data: Float64Array;
  /** By window: what an observation uses, or what a download uses in a second. */
  readonly energy: Float64Array;
  /**
   * By window: the energy that the Sun has offered since the beginning, when charging stops for the activity and when
   * it resumes. The two are equal for a satellite that charges throughout.
   */
  readonly sunBefore: Float64Array;
  readonly sunAfter: Float64Array;
  /** What a unit of data costs that is still on board at the end. */
  readonly leftoverCost: number;
}

const TOLERANCE = 1e-9;
/** A download ends this much early, so that rounding cannot cost the next activity its start. */
const MARGIN_SECONDS = 1e-8;
const BISECTIONS = 8;

/** What one position of a track holds. */
const [STORED, CHARGE, DATA_ROOM, ENERGY_ROOM, START, SECONDS, FIELDS] = [0, 1, 2, 3, 4, 5, 6];

/**
 * Storage, battery and downloads. A download stands in the timeline with its least duration. It starts as early as it
 * can, and lasts as long as data, energy, its window and the latest start of the next activity allow.
 */
export class Onboard implements Resources {
  failure = 0;
  private readonly transitions: StretchableTransitions;
  private readonly loads: Loads;
  /** By track and position. The rooms say how much more data, or less energy, may arrive at the position. */
  private readonly states: Float64Array[];

  constructor(transitions: StretchableTransitions, loads: Loads) {
    this.transitions = transitions;
    this.loads = loads;
    this.states = loads.buses.map(() => new Float64Array(0));
  }

  evaluate(track: number, timeline: Timeline): number {
    const { transitions } = this;
    const { buses, sendRate, data, energy, sunBefore, sunAfter, leftoverCost } = this.loads;
    const { storageCapacity, energyCapacity, initialStorage, initialEnergy } = buses[track];
    const { activities, earliest, length } = timeline;
    if (this.states[track].length < FIELDS * (length + 1))
      this.states[track] = new Float64Array(2 * FIELDS * (length + 1));
    const state = this.states[track];
    let stored = initialStorage;
    let charge = initialEnergy;
    let sun = 0;
    let start = 0;
    let extra = 0;
    for (let p = 0, at = 0; p < length; p++, at += FIELDS) {
      const window = activities[p];
      const isLate = p > 0 && (extra > 0 || start !== earliest[p - 1]);
      start = isLate ? transitions.earliestAfter(activities[p - 1], start, window, extra) : earliest[p];
      if (sunBefore[window] > sun) charge += sunBefore[window] - sun;
      sun = sunAfter[window];
      let seconds = transitions.duration[window];
      let unsent = (extra = 0);
      if (sendRate[window] > 0) {
        const longest = this.longestExtra(timeline, p, start);
        const wanted = Math.min(stored / sendRate[window], energy[window] > 0 ? charge / energy[window] : Infinity);
        extra = this.safeExtra(timeline, p, start, Math.max(0, Math.min(longest, wanted - seconds)));
        seconds += extra;
        unsent = (longest - extra) * sendRate[window];
        stored -= seconds * sendRate[window];
        charge -= seconds * energy[window];
      } else {
        stored += data[window];
        charge -= energy[window];
      }
      if (charge < -TOLERANCE || stored < -TOLERANCE || stored > storageCapacity + TOLERANCE || start === Infinity) {
        this.failure = p;
        return -Infinity;
      }
      state[at + DATA_ROOM] = unsent;
      state[at + ENERGY_ROOM] = charge > energyCapacity ? charge - energyCapacity : 0;
      if (charge > energyCapacity) charge = energyCapacity;
      state[at + STORED] = stored;
      state[at + CHARGE] = charge;
      state[at + START] = start;
      state[at + SECONDS] = seconds;
    }
    sumRooms(state, length, storageCapacity);
    return -leftoverCost * stored;
  }

  strain(track: number, { activities }: Timeline, window: number, slot: number): number {
    const { buses, sendRate, data, energy, sunBefore, sunAfter } = this.loads;
    if (sendRate[window] > 0) return 0;
    const state = this.states[track];
    const bus = buses[track];
    const at = FIELDS * slot;
    const stored = slot > 0 ? state[at - FIELDS + STORED] : bus.initialStorage;
    if (data[window] > Math.min(state[at + DATA_ROOM], bus.storageCapacity - stored) + TOLERANCE) return Infinity;
    const sun = Math.max(0, sunBefore[window] - (slot > 0 ? sunAfter[activities[slot - 1]] : 0));
    const charge = sun + (slot > 0 ? state[at - FIELDS + CHARGE] : bus.initialEnergy);
    return energy[window] > Math.min(charge, state[at + ENERGY_ROOM]) + TOLERANCE ? Infinity : 0;
  }

  /** An activity of the timeline that was last evaluated for the track, with the levels after it. */
  stateAt(track: number, position: number): { start: number; seconds: number; stored: number; charge: number } {
    const state = this.states[track].subarray(FIELDS * position);
    return { start: state[START], seconds: state[SECONDS], stored: state[STORED], charge: state[CHARGE] };
  }

  private longestExtra({ activities, latest, length }: Timeline, position: number, start: number): number {
    const window = activities[position];
    const rest = this.transitions.close[window] - start;
    if (position + 1 === length) return rest;
    const spare = this.transitions.spareBetween(window, start, activities[position + 1], latest[position + 1]);
    return Math.max(0, Math.min(rest, spare - MARGIN_SECONDS));
  }

  /** Latest starts are optimistic where first in, first out fails, so the delay is followed until it has died away. */
  private safeExtra(timeline: Timeline, position: number, start: number, extra: number): number {
    if (this.isAbsorbed(timeline, position, start, extra)) return extra;
    let safe = 0;
    for (let k = 0, step = extra / 2; k < BISECTIONS; k++, step /= 2) {
      if (this.isAbsorbed(timeline, position, start, safe + step)) safe += step;
    }
    return safe;
  }

  private isAbsorbed(
    { activities, earliest, length }: Timeline,
    position: number,
    start: number,
    extra: number,
  ): boolean {
    for (let p = position + 1; p < length; p++, extra = 0) {
      start = this.transitions.earliestAfter(activities[p - 1], start, activities[p], extra);
      if (start === earliest[p] || start === Infinity) break;
    }
    return start < Infinity;
  }
}

/** Turns each position's unused download and spilt energy into the rooms of the whole rest. */
function sumRooms(state: Float64Array, length: number, storageCapacity: number): void {
  let dataRoom = Infinity;
  let energyRoom = Infinity;
  state[FIELDS * length + DATA_ROOM] = state[FIELDS * length + ENERGY_ROOM] = Infinity;
  for (let at = FIELDS * (length - 1); at >= 0; at -= FIELDS) {
    const free = storageCapacity - state[at + STORED];
    const charge = state[at + CHARGE];
    dataRoom = state[at + DATA_ROOM] += free < dataRoom ? free : dataRoom;
    energyRoom = state[at + ENERGY_ROOM] += charge < energyRoom ? charge : energyRoom;
  }
}

import type { Missions } from '../constellation/missions/missions.ts';

/** The missions of one target in one orbit. */
export interface Pass {
  readonly target: number;
  /** In order of start. */
  readonly windows: readonly number[];
  /** No more of them can be flown, or would earn anything. */
  readonly most: number;
}

/** The ways to fly one vector of counts: each mission that can come last, in order of start, with the least energy. */
interface Endings {
  readonly windows: readonly number[];
  readonly energies: readonly number[];
  /** The mission before the last one, or -1. */
  readonly previous: readonly number[];
}

export interface Pattern {
  /** By pass. */
  readonly counts: readonly number[];
  readonly value: number;
  /** No pattern is worth more. */
  readonly bound: number;
}

/** Vectors that one search looks at. Past them it settles for a bound. */
const MAX_VECTORS = 20_000;
/** So many are remembered from one search to the next. */
const MAX_KNOWN = 50_000;
const NONE: Endings = { windows: [], energies: [], previous: [] };

/**
 * How often an orbit can observe each of its targets. Whether a vector of counts can be flown does not depend on any
 * price, so it is worked out once, when first asked, from the vectors with one observation less. A search is then a
 * branch and bound over counts, and can value the second observation of a target differently from the first.
 */
export class Patterns {
  /** In order of their first start. */
  readonly passes: readonly Pass[];
  private readonly missions: Missions;
  private readonly orbit: number;
  /** A vector's key is its counts as the digits of a number; this is each digit's place value. */
  private readonly places: number[] = [];
  private readonly known = new Map<number, Endings>();
  private readonly counts: number[];
  /** No more observations fit the memory and the energy. */
  private readonly slots: number;

  constructor(missions: Missions, orbit: number, passes: readonly Pass[]) {
    this.missions = missions;
    this.orbit = orbit;
    this.passes = passes;
    this.counts = passes.map(() => 0);
    let place = 1;
    for (const { most } of passes) place = (most + 1) * this.places[this.places.push(place) - 1];
    const fitting = (limit: number, use: Float64Array): number =>
      Math.floor(limit / Math.min(...passes.map(({ windows }) => use[windows[0]])));
    this.slots = Math.min(
      passes.reduce((sum, { most }) => sum + most, 0),
      fitting(missions.memoryLimit[orbit], missions.memory),
      fitting(missions.energyLimit[orbit], missions.energy),
    );
  }

  /** The best vector that can be flown. `rewards` is by pass and count, and begins with 0 for none. */
  best(rewards: readonly (readonly number[])[]): Pattern {
    const { counts, passes, places } = this;
    if (this.known.size > MAX_KNOWN) this.known.clear();
    const width = this.slots + 1;
    const hopes = this.knapsacks(rewards);
    let best = { counts: [...counts], value: 0 };
    let [vectors, lost] = [0, 0];
    const branch = (g: number, key: number, slots: number, value: number): void => {
      if (value > best.value) best = { counts: [...counts], value };
      if (g === passes.length) return;
      for (let count = Math.min(slots, passes[g].most); count >= 0; count--) {
        const hope = value + rewards[g][count] + hopes[(g + 1) * width + slots - count];
        if (hope <= best.value + 1e-9 || (count > 0 && rewards[g][count] <= rewards[g][count - 1])) continue;
        counts[g] = count;
        if (++vectors > MAX_VECTORS) lost = Math.max(lost, hope);
        else if (count === 0 || this.endings(key + count * places[g]).windows.length > 0) {
          branch(g + 1, key + count * places[g], slots - count, value + rewards[g][count]);
        }
      }
      counts[g] = 0;
    };
    branch(0, 0, this.slots, 0);
    return { ...best, bound: Math.max(lost, best.value) };
  }

  /** The missions of a vector that `best` has just returned, in flight order. */
  windowsOf(counts: readonly number[]): number[] {
    let key = counts.reduce((sum, count, g) => sum + count * this.places[g], 0);
    const { target } = this.missions.constellation;
    const path: number[] = [];
    for (let window = -1; key > 0;) {
      const { windows, energies, previous } = this.known.get(key)!;
      const at = window < 0 ? energies.indexOf(Math.min(...energies)) : windows.indexOf(window);
      path.push(windows[at]);
      key -= this.places[this.passes.findIndex((pass) => pass.target === target[windows[at]])];
      window = previous[at];
    }
    return path.toReversed();
  }

  /** By first pass and slots: the most that the passes from there on earn if only the slots limit them. */
  private knapsacks(rewards: readonly (readonly number[])[]): Float64Array {
    const width = this.slots + 1;
    const hopes = new Float64Array((rewards.length + 1) * width);
    for (let g = rewards.length - 1; g >= 0; g--) {
      for (let slots = 0; slots < width; slots++) {
        for (let count = Math.min(slots, this.passes[g].most); count >= 0; count--) {
          hopes[g * width + slots] = Math.max(
            hopes[g * width + slots],
            rewards[g][count] + hopes[(g + 1) * width + slots - count],
          );
        }
      }
    }
    return hopes;
  }

  /** `key` must be that of `counts`. */
  private endings(key: number): Endings {
    let endings = this.known.get(key);
    if (!endings) this.known.set(key, (endings = this.fly(key)));
    return endings;
  }

  private fly(key: number): Endings {
    const { missions, passes, counts, places, orbit } = this;
    let [memory, imaging, soonest] = [0, 0, 0];
    for (const [g, { windows }] of passes.entries()) {
      if (counts[g] === 0) continue;
      memory += counts[g] * missions.memory[windows[0]];
      imaging += counts[g] * missions.energy[windows[0]];
      soonest = Math.max(soonest, missions.open[windows[0]] + (counts[g] - 1) * missions.leastGap[windows[0]]);
    }
    if (memory > missions.memoryLimit[orbit] || imaging > missions.energyLimit[orbit]) return NONE;
    const found: [window: number, energy: number, previous: number][] = [];
    for (const [g, { windows }] of passes.entries()) {
      if (counts[g] === 0 || missions.open[windows.at(-1)!] < soonest) continue;
      counts[g]--;
      const before = key === places[g] ? undefined : this.endings(key - places[g]);
      counts[g]++;
      // Leaving out an observation never hurts, so if that cannot be flown, neither can this.
      if (before === NONE) return NONE;
      for (const window of windows) {
        const ending: (typeof found)[0] = before
          ? this.cheapestInto(window, before)
          : [window, missions.energy[window], -1];
        if (ending[1] <= missions.energyLimit[orbit]) found.push(ending);
      }
    }
    if (found.length === 0) return NONE;
    found.sort((a, b) => a[0] - b[0]);
    return { windows: found.map((e) => e[0]), energies: found.map((e) => e[1]), previous: found.map((e) => e[2]) };
  }

  private cheapestInto(window: number, { windows, energies }: Endings): [number, number, number] {
    const { missions } = this;
    let least = Infinity;
    let previous = -1;
    for (let i = 0; i < windows.length && windows[i] < window; i++) {
      const energy = energies[i] + missions.energyPerDeg * missions.angle(windows[i], window);
      if (energy >= least || !missions.follows(windows[i], window)) continue;
      least = energy;
      previous = windows[i];
    }
    return [window, least + missions.energy[window], previous];
  }
}

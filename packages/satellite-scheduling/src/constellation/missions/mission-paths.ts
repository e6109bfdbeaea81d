import { grown } from '@horae/kernel/internal';
import type { Path, PathFinder } from '../paths.ts';
import type { Missions } from './missions.ts';

/** Completion bounds count missions up to so many; where more fit, they ignore the memory. */
const MAX_SLOTS = 24;
/** The factor by which the price of energy moves from one search of an orbit to the next. */
const PRICE_STEP = 1.12;
const NEGLIGIBLE = 1e-9;

/**
 * The heaviest sequence of an orbit under memory and energy, by labels of weight, memory and energy with Pareto
 * dominance (Han et al., 2018, section 4.4). Arcs are not stored.
 *
 * We add completion bounds. A backward pass finds the best rest of a path for each number of missions that memory still
 * allows, with energy at a price instead of a limit. Any price gives a valid bound, and each orbit keeps adapting its own.
 */
export class MissionPaths implements PathFinder {
  private readonly missions: Missions;
  /** Past so many arcs tried, the path is the best so far and the bound is what the labels left could reach. */
  private readonly maxArcs: number;
  /** By orbit: the price of all its energy, as a share of the weight that its best missions have. */
  private readonly energyShares: Float64Array;
  private energyPrice = 0.5;
  private leastMemory = 0.5;
  private slots = 0;
  /** 1 if the bounds count missions, else 0. */
  private counts = 0;
  /** By node, which is a mission of positive weight. */
  private nodes = new Int32Array(0);
  private heads = new Int32Array(0);
  /** By node and the number of missions allowed after it: the best priced weight from it on, without the slew to it. */
  private rest = new Float64Array(0);
  /** By label. `sibling` links those of a node. */
  private node = new Int32Array(256);
  private parent = new Int32Array(256);
  private sibling = new Int32Array(256);
  private value = new Float64Array(256);
  private memoryLeft = new Float64Array(256);
  private energyLeft = new Float64Array(256);
  private promise = new Float64Array(256);
  private count = 0;
  private best = 0;

  constructor(missions: Missions, maxArcs = 2e7) {
    this.missions = missions;
    this.maxArcs = maxArcs;
    this.energyShares = new Float64Array(missions.orbits.length).fill(0.3);
  }

  heaviest(piece: ArrayLike<number>, weights: Float64Array): Path {
    const { missions } = this;
    const nodes = (this.nodes = Int32Array.from(piece).filter((window) => weights[window] > NEGLIGIBLE));
    if (nodes.length === 0) return { windows: [], bound: 0 };
    const orbit = missions.constellation.track[nodes[0]];
    this.prepare(orbit, weights);
    this.boundCompletions(weights);
    this.dive(orbit, weights);

    let [arcs, lost] = [0, 0];
    this.extend(0, weights);
    for (let node = 0; node < nodes.length; node++) {
      for (let label = this.heads[node]; label >= 0; label = this.sibling[label]) {
        if (this.promise[label] <= this.value[this.best] + NEGLIGIBLE) continue;
        if ((arcs += nodes.length - node) > this.maxArcs) lost = Math.max(lost, this.promise[label]);
        else this.extend(label, weights);
      }
    }
    const windows: number[] = [];
    for (let label = this.best; label > 0; label = this.parent[label]) windows.push(nodes[this.node[label]]);
    return { windows: windows.toReversed(), bound: Math.max(lost, this.value[this.best]) };
  }

  private prepare(orbit: number, weights: Float64Array): void {
    const { missions, nodes } = this;
    let [memory, energy, weight] = [Infinity, Infinity, 0];
    for (const window of nodes) {
      memory = Math.min(memory, missions.memory[window]);
      energy = Math.min(energy, missions.energy[window]);
      weight = Math.max(weight, weights[window]);
    }
    const fitting = Math.floor(missions.memoryLimit[orbit] / memory);
    this.leastMemory = memory;
    this.counts = Number(fitting <= MAX_SLOTS && fitting < nodes.length && fitting > 0);
    this.slots = this.counts ? fitting : 1;
    const most = Math.min(fitting, nodes.length, missions.energyLimit[orbit] / energy);
    this.energyPrice = (this.energyShares[orbit] * weight * most) / missions.energyLimit[orbit];
    if (this.rest.length < nodes.length * this.slots) this.rest = grown(this.rest, nodes.length * this.slots);
    if (this.heads.length < nodes.length) this.heads = grown(this.heads, nodes.length);
    this.heads.fill(-1, 0, nodes.length);
    this.count = this.best = 0;
    this.addLabel(-1, -1, 0, missions.memoryLimit[orbit], missions.energyLimit[orbit]);
  }

  private boundCompletions(weights: Float64Array): void {
    const { missions, nodes, rest, slots, counts, energyPrice } = this;
    const { open, end, constellation } = missions;
    const pricePerDeg = energyPrice * missions.energyPerDeg;
    for (let node = nodes.length - 1; node >= 0; node--) {
      const from = nodes[node];
      const at = node * slots;
      rest.fill(0, at, at + slots);
      for (let next = node + 1; next < nodes.length; next++) {
        const angle = missions.angle(from, nodes[next]);
        const gap = open[nodes[next]] - end[from];
        if (gap < constellation.reach && !missions.follows(from, nodes[next])) continue;
        const cost = pricePerDeg * angle;
        const source = next * slots - counts;
        for (let s = counts; s < slots; s++) {
          const value = rest[source + s] - cost;
          if (value > rest[at + s]) rest[at + s] = value;
        }
      }
      const own = weights[from] - energyPrice * missions.energy[from];
      for (let s = 0; s < slots; s++) rest[at + s] += own;
    }
  }

  /** Follows the bounds to a first path. Whether that runs out of energy tells which way the price should go. */
  private dive(orbit: number, weights: Float64Array): void {
    const { missions, nodes } = this;
    let isShort = false;
    for (let label = 0; ;) {
      const from = label > 0 ? nodes[this.node[label]] : -1;
      const slot = this.slotAfter(label);
      let [chosen, chosenRest, chosenEnergy, idealRest] = [-1, -Infinity, 0, 0];
      for (let node = this.node[label] + 1; node < nodes.length && slot >= 0; node++) {
        const window = nodes[node];
        if (missions.memory[window] > this.memoryLeft[label] || (from >= 0 && !missions.follows(from, window)))
          continue;
        const slew = from < 0 ? 0 : missions.energyPerDeg * missions.angle(from, window);
        const rest = this.rest[node * this.slots + slot] - this.energyPrice * slew;
        const energy = this.energyLeft[label] - slew - missions.energy[window];
        idealRest = Math.max(idealRest, rest);
        if (energy >= 0 && rest > chosenRest) [chosen, chosenRest, chosenEnergy] = [node, rest, energy];
      }
      isShort ||= idealRest > Math.max(0, chosenRest);
      if (chosen < 0) break;
      const memory = this.memoryLeft[label] - missions.memory[nodes[chosen]];
      label = this.addLabel(chosen, label, this.value[label] + weights[nodes[chosen]], memory, chosenEnergy);
    }
    this.energyShares[orbit] = Math.max(0.01, this.energyShares[orbit] * (isShort ? PRICE_STEP : 1 / PRICE_STEP));
  }

  /** How many missions memory allows after the next one; -1 if it allows no next one. */
  private slotAfter(label: number): number {
    if (!this.counts) return 0;
    return Math.min(this.slots, Math.floor(this.memoryLeft[label] / this.leastMemory + NEGLIGIBLE)) - 1;
  }

  private extend(label: number, weights: Float64Array): void {
    const { missions, nodes, rest, slots, energyPrice } = this;
    const slot = this.slotAfter(label);
    if (slot < 0) return;
    const from = label > 0 ? nodes[this.node[label]] : -1;
    const value = this.value[label];
    const memoryLeft = this.memoryLeft[label];
    const energyLeft = this.energyLeft[label];
    const base = value + energyPrice * energyLeft;
    for (let node = this.node[label] + 1; node < nodes.length; node++) {
      const window = nodes[node];
      const slew = from < 0 ? 0 : missions.energyPerDeg * missions.angle(from, window);
      const promise = base + rest[node * slots + slot] - energyPrice * slew;
      if (promise <= this.value[this.best] + NEGLIGIBLE) continue;
      const memory = memoryLeft - missions.memory[window];
      const energy = energyLeft - slew - missions.energy[window];
      if (memory < 0 || energy < 0 || (from >= 0 && !missions.follows(from, window))) continue;
      if (this.isDominated(node, value + weights[window], memory, energy)) continue;
      const added = this.addLabel(node, label, value + weights[window], memory, energy);
      this.promise[added] = promise;
      this.sibling[added] = this.heads[node];
      this.heads[node] = added;
    }
  }

  /** Also unlinks the labels of the node that the new one dominates. */
  private isDominated(node: number, value: number, memory: number, energy: number): boolean {
    const { sibling, heads, memoryLeft, energyLeft } = this;
    for (let label = heads[node], before = -1; label >= 0; label = sibling[label]) {
      const lead = this.value[label] - value;
      if (lead >= -NEGLIGIBLE && memoryLeft[label] >= memory && energyLeft[label] >= energy) return true;
      if (lead > NEGLIGIBLE || memoryLeft[label] > memory || energyLeft[label] > energy) before = label;
      else if (before < 0) heads[node] = sibling[label];
      else sibling[before] = sibling[label];
    }
    return false;
  }

  private addLabel(node: number, parent: number, value: number, memoryLeft: number, energyLeft: number): number {
    if (this.count === this.node.length) {
      for (const key of ['node', 'parent', 'sibling'] as const) this[key] = grown(this[key], 0);
      for (const key of ['value', 'memoryLeft', 'energyLeft', 'promise'] as const) this[key] = grown(this[key], 0);
    }
    const label = this.count++;
    this.node[label] = node;
    this.parent[label] = parent;
    this.value[label] = value;
    this.memoryLeft[label] = memoryLeft;
    this.energyLeft[label] = energyLeft;
    if (value > this.value[this.best]) this.best = label;
    return label;
  }
}

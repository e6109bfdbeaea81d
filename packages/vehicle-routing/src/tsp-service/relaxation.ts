import type { Linearisation } from './linearise.ts';
import type { Model } from './model.ts';

/**
 * Cheapest walks of exactly as many steps as a tour has, under penalties on visits. A walk remembers which of a node's
 * nearest neighbours it has passed, and may not return to those: the ng-paths of Baldacci, Mingozzi and Roberti (2011), by
 * position as in Roberti and Mingozzi (2014).
 */
export class Relaxation {
  readonly lines: Linearisation;
  /** By position and node: the nodes that may come next in a tour better than the best. */
  readonly successors: number[][];
  neighbours: number[][] = [];
  /** The sets of neighbours that one node can remember. */
  memories = 1;
  /** By position, node and memory: the least that the rest of a walk adds, penalties included. */
  completion = new Float64Array(0);
  private readonly model: Model;
  /** By arc and memory at its tail: the memory at its head, or -1 if the head is remembered. */
  private transition = new Int16Array(0);
  /** By position and node, the memories that a walk cheap enough can have; all of them until arcs have been closed. */
  private live: (Int16Array | undefined)[] = [];
  private everyMemory = new Int16Array(0);

  constructor(model: Model, lines: Linearisation) {
    const { size } = model;
    const customers = Array.from({ length: size - 1 }, (_, k) => k + 1);
    const others = Array.from({ length: size }, (_, node) => customers.filter((other) => other !== node));
    this.model = model;
    this.lines = lines;
    this.successors = Array.from({ length: size * size }, (_, cell) => {
      const [position, node] = [Math.floor(cell / size), cell % size];
      if ((position === 0) !== (node === 0)) return [];
      return position === size - 1 ? [0] : others[node];
    });
  }

  /** Lets each node remember so many neighbours. */
  remember(count: number): void {
    const { size } = this.model;
    const memories = (this.memories = 2 ** count);
    this.neighbours = Array.from({ length: size }, (_, node) => (node ? this.model.neighbours(node, count) : []));
    this.completion = new Float64Array(size * size * memories);
    this.transition = new Int16Array(size * size * memories);
    this.everyMemory = Int16Array.from({ length: memories }, (_, memory) => memory);
    this.live = [];
    for (let arc = 0; arc < size * size; arc++) {
      const [from, to] = [Math.floor(arc / size), arc % size];
      const bitAtHead = (node: number): number => (1 << this.neighbours[to].indexOf(node)) & (memories - 1);
      const bits = this.neighbours[from].map((node) => (node === to ? -1 : bitAtHead(node)));
      const row = this.transition.subarray(arc * memories);
      row[0] = bitAtHead(from);
      for (let memory = 1; memory < memories; memory++)
        row[memory] = row[memory & (memory - 1)] | bits[31 - Math.clz32(memory & -memory)];
    }
  }

  /** Fills `completion`, and returns the bound on the return. */
  solve(penalties: Float64Array): number {
    const { size, departure } = this.model;
    const { completion, transition, memories } = this;
    for (let cell = size * size - 1; cell >= 0; cell--) {
      const node = cell % size;
      const position = (cell - node) / size;
      const live = this.live[cell] ?? this.everyMemory;
      const here = cell * memories;
      for (let k = 0; k < live.length; k++) completion[here + live[k]] = Infinity;
      for (const next of this.successors[cell]) {
        const cost = this.stepCost(position, node, next, penalties);
        if (next === 0) {
          completion.fill(cost, here, here + memories);
          continue;
        }
        const arc = (node * size + next) * memories;
        const there = ((position + 1) * size + next) * memories;
        for (let k = 0; k < live.length; k++) {
          const memory = live[k];
          const after = transition[arc + memory];
          if (after < 0) continue;
          const total = cost + completion[there + after];
          if (total < completion[here + memory]) completion[here + memory] = total;
        }
      }
    }
    return this.lines.weight[0] * departure + completion[0] - penalties.reduce((sum, value) => sum + value, 0);
  }

  /** The customers of the cheapest walk of the last `solve`. */
  walk(penalties: Float64Array): Int32Array {
    const { size } = this.model;
    const { completion, transition, memories } = this;
    const walk = new Int32Array(size - 1);
    for (let position = 0, node = 0, memory = 0; position < size - 1; position++) {
      let least = Infinity;
      for (const next of this.successors[position * size + node]) {
        const after = transition[(node * size + next) * memories + memory];
        if (after < 0) continue;
        const rest = completion[((position + 1) * size + next) * memories + after];
        const total = this.stepCost(position, node, next, penalties) + rest;
        if (total < least) [least, walk[position]] = [total, next];
      }
      memory = transition[(node * size + walk[position]) * memories + memory];
      node = walk[position];
    }
    return walk;
  }

  /** After `solve`: closes the arcs and states that only walks more than `slack` above the cheapest one use. */
  close(penalties: Float64Array, slack: number): void {
    const { size } = this.model;
    const { completion, transition, memories } = this;
    const limit = completion[0] + slack;
    let reached = new Float64Array(size * memories).fill(Infinity);
    let following = reached.slice();
    reached[0] = 0;
    for (let position = 0; position < size - 1; position++) {
      for (let node = 0; node < size; node++) {
        const cell = position * size + node;
        const from = reached.subarray(node * memories);
        const live = (this.live[cell] ?? this.everyMemory).filter((memory) => from[memory] < Infinity);
        for (let memory = 0; memory < memories; memory++)
          if (from[memory] === Infinity) completion[cell * memories + memory] = Infinity;
        this.live[cell] = live;
        const to = following;
        this.successors[cell] = this.successors[cell].filter((next) => {
          const cost = this.stepCost(position, node, next, penalties);
          let isOpen = false;
          for (const memory of live) {
            const after = transition[(node * size + next) * memories + memory];
            const state = next * memories + after;
            if (after < 0 || from[memory] + cost + completion[(position + 1) * size * memories + state] > limit)
              continue;
            to[state] = Math.min(to[state], from[memory] + cost);
            isOpen = true;
          }
          return isOpen;
        });
      }
      [reached, following] = [following, reached.fill(Infinity)];
    }
  }

  /** Opens all states again, for a search that looks completions up by all the neighbours that it has really passed. */
  reopenStates(): void {
    this.live = [];
  }

  private stepCost(position: number, node: number, next: number, penalties: Float64Array): number {
    const { size, travel } = this.model;
    const driving = this.lines.weight[position] * travel[node * size + next];
    return next === 0 ? driving : driving + this.lines.charge[(position + 1) * size + next] + penalties[next];
  }
}

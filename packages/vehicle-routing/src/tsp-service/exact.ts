import { PenaltyBundle } from '../single-tour/bundle.ts';
import { emptySet, holds, Layer, toggle } from '../single-tour/layer.ts';
import { annealToEnd, annealTour } from './annealing.ts';
import { linearise } from './linearise.ts';
import type { Model } from './model.ts';
import { Relaxation } from './relaxation.ts';

const MAX_EXACT_NODES = 150;
/** Of the relaxation, and of all layers of the search. */
const MAX_STATES = 10_000_000;
const MAX_LABELS = 50_000_000;
/** Beyond this the weights of the relaxation overflow. */
const MAX_RETURN = 1e100;
/** Of one solving of the relaxation, which does not look at the clock. */
const MAX_TRANSITIONS = 20_000_000;
const MAX_MEMORY = 12;
const PENALTY_STEPS = 120;

/** Raises the relaxation's bound from the given penalties, and returns the best ones. */
async function tunePenalties(model: Model, relaxation: Relaxation, start: Float64Array): Promise<Float64Array> {
  const { run } = model;
  const bundle = new PenaltyBundle(start, -Infinity);
  const excess = new Float64Array(model.size);
  let closedAtGap = Infinity;
  for (let step = 0; step < PENALTY_STEPS && !run.finished; step++, run.iterations++) {
    const bound = relaxation.solve(bundle.trial);
    model.prove(bound);
    if (run.finished) break;
    const walk = relaxation.walk(bundle.trial);
    excess.fill(-1, 1);
    for (const node of walk) excess[node]++;
    if (excess.every((count) => count === 0)) model.offer(walk);
    const gap = model.bestReturn - bound;
    if (gap < 0.7 * closedAtGap) relaxation.close(bundle.trial, (closedAtGap = gap));
    bundle.learn(-bound, excess, -model.bestReturn);
    if (step > 10 && bundle.promise < 0.005 * (model.bestReturn + bundle.value)) break;
    if (run.budget.due()) await run.budget.breathe();
  }
  return bundle.center;
}

/** Extends labels by one customer. A label's cost is the time at which it leaves its node. */
function extender(model: Model, relaxation: Relaxation, penalties: Float64Array) {
  const { size, travel, services } = model;
  const { completion, memories, neighbours, successors, lines } = relaxation;
  const visited = emptySet(size);
  return (position: number, layer: Layer, label: number, following: Layer): void => {
    const node = layer.node[label];
    const limit = model.worthBeating;
    layer.readSet(label, visited);
    let owed = 0;
    for (let other = 1; other < size; other++) if (!holds(visited, other)) owed += penalties[other];
    for (const next of successors[position * size + node]) {
      if (holds(visited, next)) continue;
      const near = neighbours[next];
      let memory = 0;
      for (let k = 0; k < near.length; k++) if (holds(visited, near[k])) memory |= 1 << k;
      const leaves = services[next].end(layer.cost[label] + travel[node * size + next]);
      const rest = completion[((position + 1) * size + next) * memories + memory] - owed + penalties[next];
      const bound = lines.weight[position + 1] * leaves + rest;
      if (!(bound < limit && leaves < limit)) continue;
      toggle(visited, next);
      following.add(next, visited, leaves, bound, label);
      toggle(visited, next);
    }
  };
}

/** The dynamic program of Held and Karp on earliest departures, pruned by the relaxation, with `width` labels a position. */
async function searchTours(
  model: Model,
  relaxation: Relaxation,
  penalties: Float64Array,
  width: number,
): Promise<void> {
  const { size, run } = model;
  relaxation.reopenStates();
  relaxation.solve(penalties);
  const extend = extender(model, relaxation, penalties);
  const trail: Pick<Layer, 'node' | 'parent'>[] = [];
  let layer = new Layer(size, width);
  let missed = Infinity;
  layer.add(0, emptySet(size), model.departure, 0, -1);
  for (let position = 0; position < size - 1; position++) {
    const following = new Layer(size, width);
    for (let label = 0; label < layer.size; label++) {
      extend(position, layer, label, following);
      if (label % 1024 !== 0) continue;
      if (run.budget.due()) await run.budget.breathe();
      if (run.finished) return;
    }
    following.trim();
    layer = following;
    missed = Math.min(missed, layer.cutoff);
    trail.push({ node: layer.node.slice(0, layer.size), parent: layer.parent.slice(0, layer.size) });
  }
  const tour = new Int32Array(size - 1);
  for (let last = 0; last < layer.size; last++) {
    for (let k = size - 2, label = last; k >= 0; label = trail[k--].parent[label]) tour[k] = trail[k].node[label];
    model.offer(tour);
  }
  model.prove(missed);
}

/** Takes turns between a stronger relaxation and a wider search, until one of them closes the gap or memory runs out. */
export async function closeGap(model: Model): Promise<void> {
  const { size, run } = model;
  const relaxation = new Relaxation(model, linearise(model));
  const mostMemory = Math.min(MAX_MEMORY, size - 2, Math.floor(Math.log2(MAX_STATES / size ** 2)));
  const mostWidth = Math.min(2 ** 20, MAX_LABELS / size);
  let penalties: Float64Array = new Float64Array(size);
  for (let memory = 0, width = 512; width <= mostWidth && !run.finished; width *= 4) {
    const openArcs = relaxation.successors.reduce((sum, { length }) => sum + length, 0);
    memory = Math.min(memory + 2, mostMemory, Math.floor(Math.log2(MAX_TRANSITIONS / openArcs)));
    relaxation.remember(memory);
    penalties = await tunePenalties(model, relaxation, penalties);
    if (!run.finished) await searchTours(model, relaxation, penalties, width);
  }
}

/** Anneals briefly for a tour to prune by, and again with whatever time the exact search leaves. */
export async function solveExactly(model: Model): Promise<void> {
  const { size, run } = model;
  if (size <= MAX_EXACT_NODES) {
    for (let cooling = 0; cooling < 3; cooling++)
      await annealTour(model, { iterations: 30 * size ** 2, seconds: Infinity });
    if (model.bestReturn === model.departure) model.prove(model.departure);
    if (model.bestReturn < MAX_RETURN && !run.finished) await closeGap(model);
  }
  return annealToEnd(model);
}

import type { Method } from '@horae/kernel/problem';
import { anneal } from '@horae/kernel/internal/search';
import { TimePrices } from './bound.ts';
import { Decoder } from './decoder.ts';
import type { Downlink, DownlinkSolution } from './model.ts';
import { Moves } from './moves.ts';
import { Queue } from './queue.ts';
import { Tables } from './tables.ts';

const MOVES_PER_ITERATION = 100;
/** Temperatures in mean priorities; the share of the time; and the most moves for each request. */
const URGENT = { start: 0.1, end: 1e-5, share: 0.08, moves: 500 };
const REGULAR = { start: 0.1, end: 0.008 };
/** The share of the time prices that counts at first. It falls to 0 in so many stages. */
const [RENT_SHARE, STAGES] = [0.25, 10];
const BOUND = { steps: 300, share: 0.05 };
/** Up to so many requests, all orders are tried. */
const EXHAUSTIVE = 8;

function bestOfAllOrders(tables: Tables, requests: readonly number[]): Int32Array {
  const [queue, starts] = [new Queue(tables), new Int32Array(tables.count).fill(-1)];
  let best = { starts: starts.slice(), urgent: 0, total: 0 };
  const append = (request: number): number => {
    let start = -1;
    for (let own = tables.windows[request], w = 0; w < own.length && start < 0; w += 2)
      start = queue.append(request, own[w], own[w + 1]);
    return start;
  };
  const extend = (order: readonly number[]): void => {
    if (order.every((r) => tables.partner[r] < 0 || starts[tables.partner[r]] >= 0)) {
      const [urgent, total] = [tables.valueOf(starts, true), tables.valueOf(starts)];
      if (urgent > best.urgent + 1e-9 || (urgent > best.urgent - 1e-9 && total > best.total))
        best = { starts: starts.slice(), urgent, total };
    }
    for (const next of requests.filter((r) => starts[r] < 0)) {
      queue.clear();
      for (const request of order) append(request);
      starts[next] = append(next);
      if (starts[next] >= (starts[order.at(-1)!] ?? 0)) extend([...order, next]);
      starts[next] = -1;
    }
  };
  extend([]);
  return best.starts;
}

/** Annealing on the orders within groups of passes: first of the urgent requests, then of all, with the urgent value kept. */
export const search: Method<Downlink, DownlinkSolution> = async (instance, run) => {
  const tables = new Tables(instance);
  const [urgent, regular] = [tables.inOrder(true), tables.inOrder(false)];
  const all = Int32Array.from([...urgent, ...regular]);
  const offer = (starts: Int32Array): void => run.improve(tables.valueOf(starts), () => tables.solutionOf(starts));
  if (all.length <= EXHAUSTIVE) {
    offer(bestOfAllOrders(tables, [...all]));
    return run.prove(run.best!.objective);
  }

  const [decoder, state] = [new Decoder(tables), new Moves(tables, run.random)];
  const improve = async (movable: Int32Array, { start, end, share, moves }: typeof URGENT): Promise<void> => {
    if (movable.length === 0) return;
    const scale = movable.reduce((sum, request) => sum + tables.priority[request], 0) / movable.length;
    const { iterations, seconds } = run.share(share);
    const cooling = {
      startTemperature: start * scale,
      endTemperature: end * scale,
      iterations: Math.min(MOVES_PER_ITERATION * iterations, moves * movable.length),
      seconds,
    };
    run.iterations += Math.ceil((await anneal(state, cooling, run.random, run.budget)) / MOVES_PER_ITERATION);
  };
  decoder.decode(urgent);
  state.load(decoder.starts);
  await improve(urgent, URGENT);

  // In order of start, the generator gives each urgent request its start again, or an earlier one.
  const { starts } = state.best;
  const placed = urgent.filter((r) => starts[r] >= 0).toSorted((a, b) => starts[a] - starts[b]);
  decoder.decode(Int32Array.from([...placed, ...urgent.filter((r) => starts[r] < 0), ...regular]));
  offer(decoder.starts.slice());
  const prices = new TimePrices(tables);
  const bound = await prices.bound(BOUND.steps, run.budget.within(run.share(BOUND.share).seconds));
  // A schedule that meets the bound is optimal only if none has more urgent value, which is sure if all start at once.
  const isUrgentSure = urgent.every((r) => decoder.starts[r] === tables.windows[r][0]);
  run.prove(isUrgentSure ? bound : bound * (1 + 1e-6) + 1e-6);
  state.isUrgentPhase = false;
  state.onRecord = () => offer(state.best.starts);
  state.load(decoder.starts);
  state.groups.pinUrgent();
  state.groups.rents.set(prices.rents());
  for (let stage = 0; stage < STAGES; stage++) {
    const [start, end] = [stage, stage + 1].map((at) => REGULAR.start * (REGULAR.end / REGULAR.start) ** (at / STAGES));
    state.rentShare = RENT_SHARE * (1 - stage / (STAGES - 1));
    await improve(all, { start, end, share: 1 / (STAGES - stage), moves: Infinity });
  }
};

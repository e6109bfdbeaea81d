import type { Phase } from './orders.ts';

// The four searches of Karapetyan et al., section 4.

/** The paper's temperature depends on priorities that it does not publish. Ours is a share of the mean loss of sampled swaps. */
const TEMPERATURE = { share: 0.03, samples: 200 };
/** The paper gives each descent a second; a count of swaps for each request keeps runs repeatable. */
const GRASP = { candidates: 10, swaps: 30 };
const CHAIN_DEPTH = 10;
/** The paper's tolerance of 1% bars nearly every neighbour on our instances. */
const TABU = { length: 4, tolerance: 1e-4 };

/** Tries a random swap, and keeps it if its loss is below `allowance`. Returns the value that then holds. */
function trySwap(phase: Phase, value: number, allowance: number): number {
  const { order, run } = phase;
  const i = run.random.int(order.length);
  const j = (i + 1 + run.random.int(order.length - 1)) % order.length;
  phase.swap(i, j);
  const next = phase.evaluate();
  if (value - next < allowance) return next;
  phase.swap(i, j);
  return value;
}

/** It cools linearly, to 0, which the kernel's geometric engine cannot. */
export async function annealOrder(phase: Phase): Promise<void> {
  const { order, run } = phase;
  let [value, loss] = [phase.bestValue, 0];
  for (let i = 0; i < TEMPERATURE.samples && (await phase.lasts()); i++) {
    const pair = [run.random.int(order.length), run.random.int(order.length)] as const;
    phase.swap(...pair);
    loss += Math.abs(value - phase.evaluate()) / TEMPERATURE.samples;
    phase.swap(...pair);
  }
  while (await phase.lasts()) {
    const temperature = TEMPERATURE.share * loss * (1 - phase.progress);
    value = trySwap(phase, value, 1e-12 - temperature * Math.log(1 - run.random.next()));
  }
}

export async function grasp(phase: Phase): Promise<void> {
  const { order, run } = phase;
  const sorted = [...order];
  while (await phase.lasts()) {
    const rest = [...sorted];
    for (let i = 0; i < order.length; i++)
      [order[i]] = rest.splice(run.random.int(Math.min(GRASP.candidates, rest.length)), 1);
    let value = phase.evaluate();
    for (let i = 0; i < GRASP.swaps * order.length && (await phase.lasts()); i++) value = trySwap(phase, value, 0);
  }
}

/** Algorithm 4: moves a hole through the order. Returns whether a whole order on the way was a record. */
async function followChain(phase: Phase, firstHole: number): Promise<boolean> {
  const record = phase.bestValue;
  for (let depth = 0, hole = firstHole; depth < CHAIN_DEPTH; depth++) {
    let [best, next] = [phase.evaluate(hole), -1];
    for (let i = 0; i < phase.order.length && (await phase.lasts()); i++) {
      if (i === hole) continue;
      phase.swap(hole, i);
      phase.evaluate();
      if (phase.bestValue > record) return true;
      const value = phase.evaluate(i);
      if (value > best + 1e-9) [best, next] = [value, i];
      phase.swap(hole, i);
    }
    if (next < 0) break;
    phase.swap(hole, next);
    hole = next;
  }
  return false;
}

export async function ejectionChains(phase: Phase): Promise<void> {
  const { order, bestOrder } = phase;
  for (let hole = 0, failures = 0; failures < order.length && (await phase.lasts()); hole = (hole + 1) % order.length) {
    failures = (await followChain(phase, hole)) ? 0 : failures + 1;
    order.set(bestOrder);
  }
}

/** Unlike in Algorithm 6, the best neighbour is sought afresh in each round, so that the search can go downhill. */
export async function tabuSearch(phase: Phase): Promise<void> {
  const { length } = phase.order;
  const isNear = (a: number, b: number): boolean => Math.abs(a - b) <= TABU.tolerance * Math.abs(b);
  let recent = [{ value: phase.bestValue, wait: phase.meanWait }];
  while (await phase.lasts()) {
    let best: { i: number; j: number; value: number; wait: number } | undefined;
    for (let i = 0; i < length; i++) {
      for (let j = 0; j < i; j++) {
        if (!(await phase.lasts())) return;
        phase.swap(i, j);
        const [record, value] = [phase.bestValue, phase.evaluate()];
        if (value > (best?.value ?? -Infinity)) {
          const wait = phase.meanWait;
          if (phase.bestValue > record || !recent.some((old) => isNear(value, old.value) && isNear(wait, old.wait)))
            best = { i, j, value, wait };
        }
        phase.swap(i, j);
      }
    }
    if (!best) return;
    phase.swap(best.i, best.j);
    recent = [...recent, best].slice(-TABU.length);
  }
}

import { Random } from '@horae/kernel';
import { generateInstance } from '@horae/kernel/problem';
import { expect, test } from 'vitest';
import { greedyRoute } from '../dist/selective-tsp/greedy.js';
import { modelOf } from '../dist/selective-tsp/model.js';
import { selectiveTsp, solveSelectiveTsp } from '../dist/selective-tsp/index.js';
import { squareMatrix } from '../dist/single-tour/tsplib.js';

const mesh = (size, params) => generateInstance(selectiveTsp, { size, params: { horizon: '240', ...params } });
const valueOf = async (instance) => (await solveSelectiveTsp(instance)).objective;

/** The best profit of one shift, by trying every move in every state. Profits are listed for each minute. */
function bruteForce({ travel, sites, shift, variant, visits, serviceRate, waiting }, start) {
  const known = new Map();
  const profit = (node, minute) => (node === 0 ? 0 : sites[node - 1].profit[minute][1]);
  const from = (node, minute, seen) => {
    if (minute > start + shift) return -Infinity;
    if (minute === start + shift) return node === 0 ? 0 : -Infinity;
    const key = (seen * 64 + minute) * 16 + node;
    if (known.has(key)) return known.get(key);
    const mayWait = node === 0 || variant !== 'service' || waiting;
    let best = mayWait ? (variant === 'stay' ? profit(node, minute + 1) : 0) + from(node, minute + 1, seen) : -Infinity;
    travel[node].forEach((time, next) => {
      if (next === node || minute + time > start + shift || seen & (1 << next)) return;
      const gain = profit(next, minute + time);
      const free = minute + time + (variant === 'service' ? Math.ceil(serviceRate * gain) : 0);
      best = Math.max(best, gain + from(next, free, next > 0 && visits === 'single' ? seen | (1 << next) : seen));
    });
    known.set(key, best);
    return best;
  };
  return from(0, start, 0);
}

function tiny(seed, rules) {
  const random = new Random(seed);
  const [size, horizon] = [2 + random.int(8), 10 + random.int(20)];
  const site = () => {
    const scale = seed % 2 ? 1 + random.int(3) : random.between(0.3, 3);
    return { profit: Array.from({ length: horizon + 1 }, (_, minute) => [minute, scale * random.int(9)]) };
  };
  return {
    format: 'horae-selective-tsp/1',
    horizon,
    shift: horizon - random.int(9),
    travel: squareMatrix(size, () => 1 + random.int(5)),
    sites: Array.from({ length: size - 1 }, site),
    serviceRate: 0.125,
    waiting: seed % 3 === 0,
    ...rules,
  };
}

test.each(['base', 'service', 'stay'].flatMap((variant) => ['single', 'multi'].map((visits) => ({ variant, visits }))))(
  '$variant with $visits visits equals brute force',
  async (rules) => {
    for (let seed = 1; seed <= 25; seed++) {
      const instance = tiny(seed, rules);
      const profits = Array.from({ length: instance.horizon - instance.shift + 1 }, (_, t) => bruteForce(instance, t));
      const optimal = { status: 'optimal', objective: expect.closeTo(Math.max(...profits), 6) };
      const greedy = greedyRoute(modelOf(instance));
      expect(selectiveTsp.check(instance, greedy)).toMatchObject({
        objective: expect.closeTo(greedy.profit, 6),
        violations: [],
      });
      expect(await solveSelectiveTsp(instance)).toMatchObject(optimal);
      expect(await solveSelectiveTsp(instance, { method: 'shifts' })).toMatchObject({
        ...optimal,
        solution: { profitByStart: profits.map((profit) => expect.closeTo(profit, 6)) },
      });
    }
  },
);

test('service never helps, and staying never hurts (Canca et al., section 4)', async () => {
  for (let seed = 1; seed <= 15; seed++) {
    const value = (rules) => valueOf(tiny(seed, { waiting: true, ...rules }));
    const base = await value({});
    expect(await value({ variant: 'service', serviceRate: 0 })).toBeCloseTo(base, 6);
    expect(await value({ variant: 'service' })).toBeLessThanOrEqual(base + 1e-6);
    expect(await value({ variant: 'stay' })).toBeGreaterThanOrEqual(base - 1e-6);
  }
});

test.each([
  [{ variant: 'stay' }, 458_640],
  [{ variant: 'stay', horizon: '1440' }, 1_625_316],
  [{ variant: 'stay', layout: 'ccw' }, 415_800],
  [{ variant: 'service', visits: 'multi' }, 7071],
  [{ variant: 'service', visits: 'multi', horizon: '480', shift: '480', waiting: 'true' }, 23_433],
  [{ variant: 'service' }, 6291],
  [{}, 14_298],
  [{ visits: 'multi' }, 16_080],
])('the mesh of 15 with %j earns %d', async (params, objective) => {
  expect(await solveSelectiveTsp(mesh(15, params))).toMatchObject({ status: 'optimal', objective });
});

test.each([
  [15, 38_204],
  [30, 170_046],
  [50, 499_486],
])("the mesh of %d has the paper's %d arcs", (size, arcs) => {
  const trips = mesh(size, {}).travel.flatMap((row) => row.filter((time) => time > 0));
  expect(trips.reduce((sum, time) => sum + Math.max(0, 241 - time), size * 240 + 2 * 241 + 2)).toBe(arcs);
});

test('with several peaks it pays to come back', async () => {
  const peaks = { layout: 'peaks', horizon: '75' };
  expect(await valueOf(mesh(10, { ...peaks, visits: 'multi' }))).toBeGreaterThan(await valueOf(mesh(10, peaks)));
});

test('the checker names each broken rule', () => {
  const visits = [
    { node: 2, arrival: 37, leave: 40 },
    { node: 2, arrival: 40, leave: 230 },
    { node: 99, arrival: 0, leave: 0 },
  ];
  const { violations } = selectiveTsp.check(mesh(15, { variant: 'service' }), { departure: 0, visits });
  expect(violations.map((text) => text.split(':')[0]).join(' ')).toBe(
    'timing service repeats repeats service nodes horizon shift',
  );
});

import { Random } from '@horae/kernel';
import { expect, test } from 'vitest';
import { Fairness } from '../dist/multi-user/aims.js';
import { multiUser, solveMultiUser } from '../dist/multi-user/index.js';
import { transitionSeconds } from '../dist/multi-user/model.js';

const parsed = (instance) => multiUser.instanceSchema.parse(instance);
const stripAt = (lon, windows, more = {}) => {
  return { seconds: 4, profit: 1, from: { lat: 0, lon }, to: { lat: 0.1, lon }, windows, ...more };
};
const ALWAYS = [1, 2].map((orbit) => ({ orbit, earliest: 0, latest: 1000 }));
const dayOf = (requests, more = {}) =>
  parsed({ users: [{ id: 'A', soloUtility: 1 }], orbits: [{ id: 1 }, { id: 2 }], requests, ...more });

/** A priority target, a mono polygon, a stereo target, a stereo polygon or a target, and a target. */
function randomDay(seed) {
  const random = new Random(seed);
  const shapes = [[1], [3], [1, true], seed % 2 === 0 ? [2, true] : [1], [1]];
  const requests = shapes.map(([across, isStereo], id) => {
    const [lon, begin] = [random.between(0, 2), random.int(15)];
    const orbits = random.pick([[1], [1], [2], [1, 2]]);
    const windowsFrom = (earliest) =>
      orbits.map((orbit) => ({ orbit, earliest, latest: earliest + 5 + random.int(isStereo ? 12 : 20) }));
    const strips = Array.from({ length: across }, (_, i) =>
      stripAt(lon + 0.1 * i, windowsFrom(begin), {
        profit: 1 + random.int(20),
        ...(isStereo && { twinWindows: windowsFrom(begin + 22) }),
      }),
    );
    return { id, user: id % 2 === 0 ? 'A' : 'B', priority: id === 0, strips };
  });
  const users = [
    { id: 'A', share: 2, maxSeconds: 12, soloUtility: 40 },
    { id: 'B', share: 3, maxSeconds: 17, soloUtility: 50 },
  ];
  return dayOf(requests, { users, phase: seed % 3 === 0 ? 'B' : 'C', alpha: seed % 4 === 0 ? 0.5 : 0.001 });
}

/** Every sequence that keeps its windows, on one orbit after the other. The checker judges the other rules. */
function feasiblePlans(instance) {
  const all = instance.requests.flatMap(({ id, strips }) =>
    strips.flatMap((own, strip) =>
      [own.windows, own.twinWindows ?? []].map((windows, k) => ({ own, windows, request: id, strip, twin: k > 0 })),
    ),
  );
  const plans = new Map();
  const grow = (orbit, shots, left, last) => {
    if (orbit === 1) grow(2, shots, left);
    else if (shots.some(({ request }) => request === 0)) {
      const { violations, metrics } = multiUser.check(instance, { shots, solo: [] });
      if (violations.length === 0) plans.set(`${metrics['utility A']} ${metrics['utility B']}`, { shots, solo: [] });
    }
    for (const next of left) {
      const { own, windows, ...shot } = next;
      const window = windows.find((one) => one.orbit === orbit);
      if (!window || shots.some((other) => other.request === shot.request && other.orbit !== orbit)) continue;
      const ready = last ? shots.at(-1).start + last.seconds + transitionSeconds(instance, last.to, own.from) : 0;
      const start = Math.max(ready, window.earliest);
      const rest = left.filter((other) => other !== next);
      if (start <= window.latest) grow(orbit, [...shots, { ...shot, orbit, start }], rest, own);
    }
  };
  grow(1, [], all);
  return [...plans.values()];
}

test('the weights favour the second worst-off user where the worst tie', () => {
  const valueOf = (alpha, levels) => new Fairness([1, 1, 1, 1], alpha, 1).valueOf(levels);
  expect(valueOf(0.5, [3, 1, 2, 1])).toBeCloseTo(1.266667, 6);
  expect(valueOf(0.5, [1, 2, 2, 3])).toBeCloseTo(1.533333, 6);
  expect(valueOf(0.001, [1, 1, 2, 3])).toBeCloseTo(1.000001001, 9);
  expect(valueOf(0.001, [1, 2, 2, 3])).toBeCloseTo(1.001000001, 9);
});

test.each([
  ['B', [3609293167, 3071674027], [3767992300, 3211262510], 0.95653294],
  ['C', [5794265244, 6074941556, 216675200, 126474500], [7921269380, 8307825750, 1143215000, 460304200], 0.01828079],
])("the checker gives the value of the paper's first day in phase %s", (phase, utilities, solos, value) => {
  const users = solos.map((soloUtility, id) => ({ id, soloUtility, share: id < 2 ? 40 : 10 }));
  const requests = utilities.map((profit, id) => ({ id, user: id, strips: [stripAt(0, ALWAYS, { profit })] }));
  const shots = requests.map(({ id }) => ({ orbit: 1, request: id, strip: 0, twin: false, start: 20 * id }));
  const { objective, violations } = multiUser.check(dayOf(requests, { users, phase }), { shots, solo: [] });
  expect(violations).toEqual([]);
  expect(objective).toBeCloseTo(value, 8);
});

test('the checker names each broken rule', () => {
  const instance = dayOf(
    [
      { id: 'polygon', user: 'A', strips: [0, 0.1, 0.2].map((lon) => stripAt(lon, ALWAYS)) },
      { id: 'stereo', user: 'A', strips: [stripAt(0, ALWAYS, { twinWindows: ALWAYS })] },
      { id: 'urgent', user: 'A', priority: true, strips: [stripAt(0, ALWAYS)] },
    ],
    { phase: 'B', users: [{ id: 'A', maxSeconds: 15 }] },
  );
  const shots = [
    [1, 'polygon', 0, 0],
    [1, 'stereo', 0, 5],
    [1, 'polygon', 2, 50],
    [2, 'stereo', 0, 2000],
    [2, 'stereo', 1, 3000],
  ].map(([orbit, request, strip, start]) => ({ orbit, request, strip, start, twin: false }));
  const rules = multiUser.check(instance, { shots, solo: [] }).violations.map((text) => text.split(':')[0]);
  expect(rules.join(' ')).toBe(
    'transition window unknown contiguous consecutive once stereo orbit priority limit solo',
  );
});

test.each(Object.keys(multiUser.methods))('%s gives no plan if the priority requests clash', async (method) => {
  const strips = [stripAt(0, [{ orbit: 1, earliest: 0, latest: 1 }])];
  const instance = dayOf([1, 2].map((id) => ({ id, user: 'A', priority: true, strips })));
  expect((await solveMultiUser(instance, { method, maxIterations: 20 })).status).toBe('no-solution-found');
});

test('a polygon too wide to permute is swept, and no bound is claimed', async () => {
  const strips = Array.from({ length: 8 }, (_, i) => stripAt(0.1 * i, ALWAYS));
  const result = await solveMultiUser(dayOf([{ id: 1, user: 'A', strips }], { user: 'A' }), { maxIterations: 20 });
  expect(result).toMatchObject({ status: 'feasible', objective: 8, warnings: [expect.stringMatching(/no bound/)] });
});

test.each([1, 2, 3, 4, 5, 6, 7, 8])(
  'both methods equal brute force on day %i, and the bound holds',
  async (seed) => {
    const day = randomDay(seed);
    const plans = feasiblePlans(day);
    for (const user of [undefined, 'A', 'B']) {
      const instance = { ...day, user };
      const optimum = Math.max(...plans.map((plan) => multiUser.check(instance, plan).objective));
      const searched = await solveMultiUser(instance, { maxIterations: 200 });
      const tabu = await solveMultiUser(instance, { method: 'tabu', maxIterations: 3000 });
      expect(searched.objective).toBeCloseTo(optimum, 10);
      expect(tabu.objective).toBeCloseTo(optimum, 10);
      expect(user === undefined || searched.bound >= optimum - 1e-6).toBe(true);
    }
  },
  30_000,
);

test('utilities alone are estimated where they are not given', async () => {
  const day = randomDay(1);
  const plans = feasiblePlans(day);
  const { metrics } = await solveMultiUser({ ...day, users: [{ id: 'A' }, { id: 'B' }] }, { maxIterations: 300 });
  for (const user of ['A', 'B']) {
    const utilities = plans.map((plan) => multiUser.check({ ...day, user }, plan).objective);
    expect(metrics[`solo ${user}`]).toBe(Math.max(...utilities));
  }
});

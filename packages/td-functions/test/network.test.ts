import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fromPoints, TemporalNetwork } from '../src/index.ts';
import { firstAllowed } from '../src/network/lag.ts';

function networkOf(windows, options) {
  const network = new TemporalNetwork(options);
  for (const [earliest, latest] of windows) network.addEvent(earliest, latest);
  return network;
}
const boundsOf = (network, count) =>
  Array.from({ length: count }, (_, event) => [network.earliest(event), network.latest(event)]);

/** Steps bounds inwards one unit at a time; undefined if a window empties. */
function fixedPoint(windows, constraints) {
  const bounds = windows.map((window) => [...window]);
  for (let changed = true; changed;) {
    changed = false;
    for (const { from, to, allows } of constraints) {
      const [a, b] = [bounds[from], bounds[to]];
      if (!allows(a[0], b[0])) [b[0], changed] = [b[0] + 1, true];
      if (!allows(a[1], b[1])) [a[1], changed] = [a[1] - 1, true];
      if (a[0] > a[1] || b[0] > b[1]) return undefined;
    }
  }
  return bounds;
}

const int = (min, max) => fc.integer({ min, max });
const byDuration = (duration, trend) => ({
  lag: { duration, trend },
  allows: (a, b) => b - a >= duration(a, b) - 1e-9,
});
const lags = fc.oneof(
  int(-25, 15).map((lag) => ({ lag, allows: (a, b) => b - a >= lag })),
  fc
    .tuple(int(-25, 15), int(0, 8), int(0, 6))
    .map(([c, p, q]) => byDuration((a, b) => c + (p * a + q * b) / 16, 'non-decreasing')),
  fc
    .tuple(int(-5, 25), int(0, 16), int(0, 8))
    .map(([c, p, q]) => byDuration((a, b) => c - (p * a + q * b) / 16, 'non-increasing')),
  fc
    .tuple(int(-9, 9), int(0, 6))
    .map(([c, p]) => byDuration((a, b) => c + 3 * Math.abs(Math.sin(a / 5 + p) - Math.cos(b / 7)))),
  // Stairs make cycles with many fixed points.
  fc.tuple(int(2, 12), int(-3, 3)).map(([step, c]) => byDuration((a) => c + step * Math.ceil(a / step) - a)),
  fc.tuple(int(5, 30), int(-10, 10), int(0, 9)).map(([at, c, jump]) => ({
    lag: {
      arrival: fromPoints([
        [4, 4 + c],
        [at, at + c],
        [at, at + c + jump],
        [50, at + c + jump + (50 - at) / 2],
      ]),
    },
    allows: (a, b) => a <= 50 && b >= (a <= at ? Math.max(a, 4) + c : at + c + jump + (a - at) / 2),
  })),
);
const EVENTS = 5;
const windows = fc.tuple(int(0, 25), int(0, 40)).map(([low, width]) => [low, low + width]);
const edits = fc.record({
  kind: fc.constantFrom('add', 'add', 'add', 'update', 'remove', 'window'),
  from: int(0, EVENTS - 1),
  offset: int(1, EVENTS - 1),
  pick: fc.nat(),
  rule: lags,
  window: windows,
});

test('after any edits the bounds are those of a naive fixed point, and a refusal changes nothing and is explained', () => {
  const seen = { consistent: 0, chain: 0, cycle: 0 };
  const property = fc.property(
    fc.array(windows, { minLength: EVENTS, maxLength: EVENTS }),
    fc.array(fc.array(edits, { minLength: 1, maxLength: 2 }), { minLength: 30, maxLength: 60 }),
    (first, groups) => {
      const network = networkOf(first, { precision: 1 });
      let state = { windows: first, constraints: new Map() };
      let ids = 0;
      const causes = () =>
        first.flatMap((_, event) => [
          network.explain(event, 'earliest').toSorted((a, b) => a - b),
          network.explain(event, 'latest').toSorted((a, b) => a - b),
        ]);
      const expectRefusalOf = (next, { constraints }, before) => {
        expect(
          fixedPoint(
            next.windows,
            constraints.map((id) => next.constraints.get(id)),
          ),
        ).toBeUndefined();
        expect(causes()).toEqual(before);
      };
      for (const group of groups) {
        const next = { windows: [...state.windows], constraints: new Map(state.constraints) };
        const before = causes();
        const apply = ({ kind, from, offset, pick, rule, window }) => {
          const id = [...next.constraints.keys()][pick % next.constraints.size];
          if (kind === 'window') return network.setWindow(from, ...(next.windows[from] = window));
          if (kind === 'add' || id === undefined) {
            next.constraints.set(ids++, { from, to: (from + offset) % EVENTS, ...rule });
            return network.add(from, (from + offset) % EVENTS, rule.lag);
          }
          if (kind === 'remove') return next.constraints.delete(id) && network.remove(id);
          next.constraints.set(id, { ...next.constraints.get(id), ...rule });
          return network.update(id, rule.lag);
        };
        const outcome = network.atomically(() => group.every((edit) => apply(edit).status === 'consistent'));
        seen[outcome.conflict ?? outcome.status]++;
        if (outcome.status === 'consistent') state = next;
        else expectRefusalOf(next, outcome, before);
        expect(boundsOf(network, EVENTS)).toEqual(fixedPoint(state.windows, [...state.constraints.values()]));
      }
    },
  );
  fc.assert(property, { seed: 1, numRuns: 400, endOnFailure: true });
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(0);
});

test.each([
  ['5.1', (x) => (1 - x) / 2, 1],
  ['5.2', (x) => x, 0],
])("the cycle of the paper's example %s converges", (_, duration, only) => {
  const network = networkOf([
    [0, 1],
    [0, 1],
  ]);
  network.add(1, 0, 0);
  expect(network.add(0, 1, { duration }).status).toBe('consistent');
  expect(boundsOf(network, 2).flat()).toEqual([only, only, only, only]);
});

test('a time between the bounds need not belong to a solution (Proposition 4.2)', () => {
  const network = networkOf([
    [0, 2],
    [0, 2],
  ]);
  network.add(1, 0, 0);
  network.add(0, 1, { duration: (x) => (x <= 1 ? x / 2 : 1 - x / 2) });
  expect(boundsOf(network, 2).flat()).toEqual([0, 2, 0, 2]);
  expect(network.setWindow(0, 1, 1).status).toBe('inconsistent');
});

test('a cycle forgets a push from outside when that is removed', () => {
  const network = networkOf(
    [
      [0, 100],
      [0, 100],
      [3, 3],
    ],
    { precision: 1 },
  );
  network.add(0, 1, { duration: (x) => 10 * Math.ceil(x / 10) - x });
  network.add(1, 0, 0);
  const { constraint } = network.add(2, 0, 0);
  expect(network.earliest(0)).toBe(10);
  network.remove(constraint);
  expect(network.earliest(0)).toBe(0);
});

test('a cycle proves an inconsistency at once if its lags allow that, and is otherwise undecided', () => {
  const closeCycle = (lag) => {
    const network = networkOf(
      [
        [0, 1e6],
        [0, 1e6],
      ],
      { maxRevisions: 100 },
    );
    network.add(1, 0, 0);
    return [network.add(0, 1, lag), network.earliest(1), network.latest(0)];
  };
  expect(closeCycle(0.001)).toMatchObject([{ conflict: 'cycle', constraints: { length: 2 } }, 0, 1e6]);
  expect(closeCycle({ duration: () => 0.001 })).toEqual([{ status: 'undecided' }, 0, 1e6]);
  for (const trend of ['non-decreasing', 'non-increasing'])
    expect(closeCycle({ duration: () => 0.001, trend })[0].conflict).toBe('cycle');
});

test('a chain is named from window to window', () => {
  const network = networkOf([
    [5, 50],
    [0, 50],
    [0, 50],
    [0, 30],
  ]);
  network.add(0, 1, 10);
  network.add(2, 3, 10);
  expect(network.add(1, 2, 10)).toEqual({
    status: 'inconsistent',
    conflict: 'chain',
    constraints: [0, 2, 1],
    events: [0, 1, 2, 3],
  });
});

test('rounding invents no cycle on a fixed duration', () => {
  const network = networkOf([
    [0.1, 1],
    [0, 1],
  ]);
  expect([network.add(0, 1, 0.2).status, network.add(1, 0, -0.2).status]).toEqual(['consistent', 'consistent']);
  expect(boundsOf(network, 2).flat()).toEqual([0.1, 0.8, 0.3, 1]);
});

test('a chain takes one revision for each constraint and direction (section 5.6)', () => {
  const n = 100;
  const network = networkOf(Array.from({ length: n }, () => [0, 1]));
  for (let i = n - 2; i >= 0; i--) network.add(i, i + 1, 1 / n);
  expect(boundsOf(network, n)).toEqual(Array.from({ length: n }, (_, i) => [i / n, (i + 1) / n]));
  const before = network.revisions;
  network.setWindow(0, 0.004, 1);
  network.setWindow(n - 1, 0, 0.996);
  expect(network.revisions - before).toBe(2 * (n - 1));
});

test('in the order of components each constraint is revised once, however the events are numbered', () => {
  const n = 30;
  const network = networkOf(Array.from({ length: n }, () => [0, 1e6]));
  let count = 0;
  for (let gap = n - 1; gap > 0; gap--) for (let i = n - 1; i >= gap; i--, count++) network.add(i, i - gap, 1);
  network.setWindow(n - 1, 100, 1e6);
  const before = network.revisions;
  network.setWindow(n - 1, 200, 1e6);
  expect(network.revisions - before).toBe(count);
});

test.each([
  [
    20,
    30,
    [
      [0, 30],
      [30, 60],
      [70, 100],
    ],
    125 / 6,
  ],
  [
    { duration: (end) => 5 + end / 4 },
    { duration: (end) => 30 - end / 5 },
    [
      [0, 48],
      [17.5, 77.5],
      [52, 100],
    ],
    191 / 6,
  ],
])('three acquisitions and their downloads (Example 2.2), case %#', (first, second, starts, flexibility) => {
  const network = new TemporalNetwork();
  const activity = (duration, ...window) => {
    const [start, end] = [network.addEvent(...window), network.addEvent(...window)];
    network.add(start, end, duration);
    network.add(end, start, -duration);
    return { start, end };
  };
  const [a3, a1, a2] = [60, 100, 150].map((latest) => activity(10, 0, latest));
  const [d2, d3, d1] = [activity(15, 100, 140), activity(15, 100, 140), activity(15, 200, 230)];
  for (const [a, b, lag] of [
    [a3, a1, first],
    [a1, a2, second],
    [a1, d1, 0],
    [a2, d2, 0],
    [a3, d3, 0],
    [d2, d3, 0],
    [d3, d1, 0],
  ])
    network.add(a.end, b.start, lag);
  expect([a3, a1, a2, d2, d3, d1].map(({ start }) => [network.earliest(start), network.latest(start)])).toEqual([
    ...starts,
    [100, 110],
    [115, 125],
    [200, 215],
  ]);
  expect(network.flexibility).toBeCloseTo(flexibility, 9);
});

test("the root of 2 - b² is approached from its allowed side, unlike in the paper's Algorithm 1", () => {
  expect(firstAllowed((b) => 2 - (b / 100) ** 2, 0, 200)).toBe(142);
});

test('a lag that is not first in, first out is refused, and nothing changes', () => {
  const network = networkOf([
    [0, 10],
    [0, 100],
  ]);
  expect(() => network.add(0, 1, { duration: (from, to) => 31 - 2 * from + 2 * to })).toThrow(
    /not first in, first out/,
  );
  expect(() => network.add(0, 1, { duration: () => NaN })).toThrow(/not a number/);
  expect(() =>
    network.add(0, 1, {
      arrival: fromPoints([
        [0, 5],
        [1, 4],
      ]),
    }),
  ).toThrow(/first in, first out/);
  expect([network.setWindow(0, 10, 10).status, network.earliest(1)]).toEqual(['consistent', 0]);
});

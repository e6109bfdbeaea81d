import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { dataFolder, lacksData } from '@horae/fixtures';
import { Random } from '@horae/kernel';
import { generateInstance, readInstance, solve } from '@horae/kernel/problem';
import { describe, expect, test } from 'vitest';
import { recombine } from '../dist/range/adaptive-memory.js';
import { solveTimeIndexed } from '../dist/range/exact.js';
import { methodOf } from '../dist/range/incumbent.js';
import { crossPositions } from '../dist/range/genitor.js';
import { range, solveRange } from '../dist/range/index.js';
import { Schedule } from '../dist/range/schedule.js';
import { tablesOf } from '../dist/range/tables.js';

const read = (content, params) => readInstance(range, { name: 'day.dat', content }, params);
const FOUR = 'A X 0 30 10 0 0\nB X 10 40 10 0 0\nC X 0 15 10 0 0\nD X 12 28 15 0 0\n';
const window = (antenna, start, end, duration) => ({ antenna, start, end, duration });
const STATION = range.instanceSchema.parse({
  antennas: [{ id: 'X', turnaround: 5, outages: [[100, 120]] }, { id: 'Y' }],
  requests: [
    { id: 1, satellite: 'S', windows: [window('X', 0, 200, 10)], locked: { antenna: 'X', start: 20 } },
    { id: 2, satellite: 'S', weight: 2, windows: [window('Y', 15, 35, 10)] },
    { id: 3, weight: 4, windows: [window('X', 30, 45, 10), window('X', 115, 134, 10)] },
    { id: 4, weight: 3, windows: [window('X', 40, 50, 10)] },
    { id: 5, windows: [window('Y', 0, 5, 10)] },
  ],
});

/** Six requests under all of the rules, with times multiplied by `scale`. */
function tiny(seed, scale = 1) {
  const random = new Random(seed);
  const windowOn = (antenna) => {
    const [start, duration] = [random.int(12), 2 + random.int(5)];
    return window(antenna, scale * start, scale * (start + duration + random.pick([0, 1, 4])), scale * duration);
  };
  const requests = Array.from({ length: 6 }, (_, id) => ({
    id,
    satellite: random.pick([undefined, 'S', 'T']),
    weight: random.pick(seed % 2 ? [1, 2, 3] : [0.1, 1, 2.5]),
    windows: random.pick([['X'], ['Y'], ['X', 'Y'], ['X', 'X']]).map(windowOn),
  }));
  const outage = scale * random.int(40);
  const antennas = [
    { id: 'X', turnaround: scale * random.int(3) },
    { id: 'Y', outages: [[outage, outage + scale]] },
  ];
  const [{ antenna, start }] = requests[0].windows;
  if (seed % 3 === 0 && antenna === 'X') requests[0].locked = { antenna, start };
  return range.instanceSchema.parse({ antennas, requests });
}

function bruteForce(instance, done = 0, assignments = []) {
  const { objective, violations } = range.check(instance, { assignments });
  if (done > 0 && violations.length > 0) return Infinity;
  const request = instance.requests[done];
  if (!request) return objective;
  const choices = request.windows.flatMap(({ antenna, start, end, duration }) =>
    Array.from({ length: end - duration - start + 1 }, (_, k) => [
      { request: request.id, antenna, start: start + k, end: start + k + duration },
    ]),
  );
  return Math.min(...[[], ...choices].map((choice) => bruteForce(instance, done + 1, [...assignments, ...choice])));
}

describe('the checker', () => {
  const locked = [1, 'X', 20];
  test.each([
    [[locked, [3, 'X', 35]], []],
    [[locked, [3, 'X', 34]], ['overlap: request 1 and request 3 share antenna X for 1, from 29']],
    [[locked, [3, 'X', 124]], ['overlap: an outage and request 3 share antenna X for 1, from 119']],
    [[locked, [2, 'Y', 25]], ['overlap: request 1 and request 2 share satellite S for 5, from 25']],
    [[locked, [3, 'X', 36]], ['window: request 3 has none on X that holds its contact from 36']],
    [[locked, locked], ['request: request 1 is served twice']],
    [[locked, [9, 'X', 0]], ['request: request 9 is unknown']],
    [[['1', 'X', 21]], ['lock: request 1 must start at 20 on X, not at 21 on X']],
    [[], ['lock: request 1 is locked, but bumped']],
  ])('judges %j', (rows, violations) => {
    const assignments = rows.map(([request, antenna, start]) => ({ request, antenna, start }));
    expect(range.check(STATION, { assignments }).violations).toEqual(violations);
  });
});

describe('the reader', () => {
  test.each([';', ',', '\t', ', '])('takes a title, a header and the separator %j', (separator) => {
    const table = `request antenna start end duration\r\n${FOUR}`.replaceAll(' ', separator);
    expect(read(`Monday\r\n\r\n${table}`)).toEqual(read(FOUR));
  });

  test('keeps the turnaround outside the window, and leaves out antennas on demand', () => {
    const { requests } = read('1 INDI-A 13 28 15 20 655305565.9\n1 INDI-B 13 28 15 20 0', { without: 'INDI-B' });
    expect(requests).toEqual([{ id: 1, weight: 1, windows: [{ ...window('INDI-A', 13, 28, 15), turnaround: 20 }] }]);
  });

  test.each([
    [`${FOUR}E X 5 9`, /day.dat: line 5: expected request, antenna/],
    [`${FOUR}E X 5 9.5 2`, /line 5: end: times are whole numbers/],
    [`${FOUR}E X 9 5 2`, /line 5: the window ends before it starts/],
    ['Nothing today', /there is no line with request/],
    [JSON.stringify({ ...STATION, antennas: [] }), /requests\[0\].windows\[0\].antenna: it is not among/],
    ['{"requests": [{"id": 1, "windows": []}, {"id": "1", "windows": []}]}', /requests\[1\].id: this id is used twice/],
  ])('names the place of a mistake', (text, message) => {
    expect(() => read(text)).toThrow(message);
  });
});

test('the schedule builder never slides a request', () => {
  const schedule = new Schedule(tablesOf(read(FOUR)));
  const bumpedBy = (order) => (schedule.build(order), [...schedule.bumped.toArray().sort()]);
  expect(bumpedBy([0, 1, 2])).toEqual([2, 3]);
  expect(bumpedBy([2, 0, 1])).toEqual([3]);
});

test('the position crossover gives orders that take after both parents', () => {
  const base = Int32Array.from({ length: 100 }, (_, i) => i);
  const child = crossPositions(base, base.toReversed(), new Random(1));
  const rest = child.filter((request, i) => request !== 99 - i);
  expect([child.toSorted(), rest]).toEqual([base, rest.toSorted()]);
  expect(Math.abs(rest.length - 50)).toBeLessThan(15);
});

test("recombination can give the child of the paper's figure 3", () => {
  const parents = [
    ['12', '8', '346'],
    ['134', '67', '25'],
    ['36', '28', '157'],
  ];
  // Request j is fixed at time 10 j, on any antenna.
  const lines = [1, 2, 3, 4, 5, 6, 7, 8].flatMap((j) => [0, 1, 2].map((a) => `${j} R${a} ${10 * j} ${10 * j + 5} 5`));
  const child = new Schedule(tablesOf(read(lines.join('\n'))));
  const plans = parents.map((sequences) => ({
    option: new Int32Array(8).map((_, r) => {
      const antenna = sequences.findIndex((sequence) => sequence.includes(String(r + 1)));
      return antenna < 0 ? -1 : 3 * r + antenna;
    }),
    start: new Int32Array(8).map((_, r) => 10 * r),
  }));
  const children = Array.from({ length: 40 }, (_, seed) => {
    recombine(child, plans, new Random(seed));
    return [1, 3, 4, 8, 5, 7].map((j) => child.option[j - 1] % 3).join('');
  });
  expect(children).toContain('000122');
});

describe('the methods', () => {
  const optima = Array.from({ length: 40 }, (_, seed) => bruteForce(tiny(seed)));

  test.each(['search', 'adaptive-memory'])('%s agrees with brute force', { timeout: 60_000 }, async (method) => {
    for (const [seed, optimum] of optima.entries()) {
      const result = await solveRange(tiny(seed), {
        method,
        maxIterations: 20_000,
        ...(method !== 'search' && { target: optimum + 1e-9 }),
      });
      expect(result.objective).toBeCloseTo(optimum, 9);
      expect(result.bound).toBeLessThanOrEqual(optimum + 1e-9);
      expect(result.status === 'optimal' || method !== 'search').toBe(true);
    }
  });

  test('the integer program alone finds and proves the optimum', { timeout: 60_000 }, async () => {
    const methods = { search: methodOf((best) => solveTimeIndexed(best, best.run.budget)) };
    for (const [seed, optimum] of optima.entries()) {
      const result = await solve({ ...range, methods }, tiny(seed));
      expect(result).toMatchObject({ status: 'optimal', objective: expect.closeTo(optimum, 9) });
    }
  });

  test('the tabu search alone misses few of the optima', async () => {
    let missed = 0;
    for (const [seed, optimum] of optima.entries()) {
      const target = optimum + 1e-9;
      if ((await solveRange(tiny(seed), { method: 'cns', maxIterations: 110_000, target })).objective > target)
        missed++;
    }
    expect(missed).toBeLessThanOrEqual(3);
  }, 60_000);

  test('the bound holds on a coarse grid of time', { timeout: 60_000 }, async () => {
    let tight = 0;
    for (const [seed, optimum] of optima.slice(0, 12).entries()) {
      const instance = tiny(seed, 100_003);
      // One unit more changes no answer, but leaves the times without a common divisor.
      for (const { windows } of instance.requests) windows[0].end++;
      const { bound } = await solveRange(instance, { maxIterations: 200 });
      expect(bound).toBeLessThanOrEqual(optimum + 1e-9);
      if (bound > optimum - 0.01 && optimum > 0) tight++;
    }
    expect(tight).toBeGreaterThan(2);
  });

  test.each(Object.keys(range.methods).filter((method) => method !== 'search'))('%s repeats itself', async (method) => {
    const instance = generateInstance(range, { size: 80, params: { rules: 'operator' } });
    const solutionOf = async () => (await solveRange(instance, { method, maxIterations: 300 })).solution;
    expect(await solutionOf()).toEqual(await solutionOf());
  });

  test('say what blocks each bumped request', async () => {
    const { status, objective, solution } = await solveRange(STATION);
    expect([status, objective]).toEqual(['optimal', 6]);
    expect(solution.bumped).toEqual([
      { request: 2, reason: 'outages or locked requests leave no room in its windows', blockedBy: [1] },
      { request: 5, reason: 'it has no window as long as its duration', blockedBy: [] },
      { request: 4, reason: 'it would fit on X at 40 without 3', blockedBy: [3] },
    ]);
  });

  test('call clashing locks infeasible, and an empty day optimal', async () => {
    const requests = [STATION.requests[0], { ...STATION.requests[1], locked: { antenna: 'Y', start: 15 } }];
    expect(await solveRange({ requests })).toMatchObject({
      status: 'infeasible',
      reason: expect.stringContaining('request 2 and request 1 share satellite S'),
    });
    expect(await solveRange({ requests: [] })).toMatchObject({ status: 'optimal', objective: 0 });
  });
});

test.skipIf(lacksData('range-synthetic'))('250 requests are solved with a proof', { timeout: 60_000 }, async () => {
  const instance = read(readFileSync(join(dataFolder(), 'range-synthetic', 'D250-13.dat')));
  expect(await solveRange(instance, { maxIterations: 1_000_000 })).toMatchObject({ status: 'optimal', objective: 23 });
});

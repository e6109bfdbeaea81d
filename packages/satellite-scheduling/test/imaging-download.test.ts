import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { dataFolder, lacksData } from '@horae/fixtures';
import { generateInstance, readInstance } from '@horae/kernel/problem';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Chains, splitIntoBlocks } from '../dist/imaging-download/blocks.js';
import { Tables } from '../dist/imaging-download/tables.js';
import { boundImagingDownload, imagingDownload, solveImagingDownload } from '../dist/index.js';

const parsed = (instance) => imagingDownload.instanceSchema.parse(instance);
const EXACT = ['search', 'branch-and-price', 'mip'];
const example = (link) =>
  parsed({
    strips: [
      ['A', 6, 6],
      ['B', 7, 7],
      ['C', 5, 4],
      ['D', 8, 8],
    ].map(([id, profit, size]) => ({ id, profit, size })),
    satellites: [
      {
        id: 1,
        capacity: 10,
        windows: [
          ['A', 0],
          ['B', 8],
          ['C', 20],
          ['D', 50],
          ['A', 62],
        ].map(([strip, start]) => ({ strip, start, end: start + 10 })),
        downloads: [{ start: 40, capacity: link }],
      },
    ],
  });

test.each(EXACT)('%s finds what each size of download allows', async (method) => {
  for (const [link, objective] of [
    [0, 11],
    [5, 15],
    [10, 19],
  ]) {
    expect(await solveImagingDownload(example(link), { method })).toMatchObject({ status: 'optimal', objective });
  }
});

test.each([
  [['A0', 'B8'], undefined, /^transition: satellite 1 is 2 s late from strip A to B/],
  [['A0', 'A62'], undefined, /^once: strip A/],
  [['B8', 'C20'], undefined, /^recorder: satellite 1 holds 1 too much at 30/],
  [['B9'], undefined, /^window:/],
  [['B8'], [[40, 6]], /^link: satellite 1 sends 1 too much/],
  [['B8'], [[41, 1]], /^link:/],
  [['C20'], [[40, 5]], /^stored data: satellite 1 sends 1 that it lacks/],
  [['B8', 'D50'], [[40, 4]], /^recorder:/],
])('the checker rejects %j with downloads %j', (taken, sent, message) => {
  const observations = taken.map((text) => ({ satellite: 1, strip: text[0], start: Number(text.slice(1)) }));
  const downloads = sent?.map(([start, volume]) => ({ satellite: 1, start, volume }));
  expect(imagingDownload.check(example(5), { observations, downloads }).violations[0]).toMatch(message);
});

test("pricing does not chain past a conflict, as the paper's recurrence would", () => {
  const windows = [
    ['a', 0, 10, 0],
    ['b', 5, 12, 13],
    ['c', 20, 30, 15],
  ].map(([strip, start, end, rollDeg]) => ({ strip, start, end, rollDeg }));
  const tables = new Tables(
    parsed({
      strips: windows.map(({ strip }) => ({ id: strip, profit: 1, size: 0 })),
      satellites: [{ id: 1, capacity: 1, windows }],
    }),
  );
  const [chains, regrets] = [new Chains(tables), new Float64Array(3)];
  chains.weights.set([5, 1, 5]);
  expect(chains.heaviest({ from: 0, to: 3 })).toEqual([1, 2]);
  expect([chains.regrets({ from: 0, to: 3 }, regrets), ...regrets]).toEqual([6, 1, 0, 0]);
});

test('periods are cut at a download, and before a strip comes again', () => {
  const instance = example(5);
  instance.satellites[0].windows.push({ strip: 'D', start: 80, end: 90, rollDeg: 0 });
  expect(splitIntoBlocks(new Tables(instance)).map(({ to }) => to)).toEqual([3, 5, 6]);
});

const int = (min, max) => fc.integer({ min, max });
const tiny = fc
  .record({
    unit: fc.constantFrom(1, 0.1),
    strips: fc.array(fc.tuple(int(0, 20), int(0, 9)), { minLength: 7, maxLength: 7 }),
    satellites: fc.array(
      fc.record({
        capacity: int(5, 16),
        windows: fc.array(fc.tuple(int(0, 6), int(0, 70), int(1, 15), int(-8, 8)), { minLength: 3, maxLength: 5 }),
        downloads: fc.array(fc.tuple(int(0, 80), int(0, 9)), { maxLength: 3 }),
      }),
      { minLength: 1, maxLength: 2 },
    ),
  })
  .map(({ unit, strips, satellites }) =>
    parsed({
      strips: strips.map(([profit, size], id) => ({ id, profit: unit * profit, size: unit * size })),
      satellites: satellites.map(({ capacity, windows, downloads }, id) => ({
        id,
        capacity: unit * capacity + 1e-13,
        windows: windows.map(([strip, start, length, rollDeg]) => ({ strip, start, end: start + length, rollDeg })),
        downloads: downloads.map(([start, link]) => ({ start, capacity: unit * link })),
      })),
    }),
  );

function bruteForce(instance) {
  const all = instance.satellites.flatMap(({ id, windows }) =>
    windows.map(({ strip, start }, window) => ({ satellite: id, strip, start, window })),
  );
  let best = 0;
  for (let subset = 0; subset < 2 ** all.length; subset++) {
    const { objective, violations } = imagingDownload.check(instance, {
      observations: all.filter((_, i) => subset & (1 << i)),
    });
    if (violations.length === 0) best = Math.max(best, objective);
  }
  return best;
}

test('the exact methods equal brute force, and no bound on the way cuts it off', async () => {
  const property = fc.asyncProperty(tiny, async (instance) => {
    const [optimum, outcomes] = [bruteForce(instance), {}];
    for (const method of Object.keys(imagingDownload.methods)) {
      const bounds = [];
      const result = await solveImagingDownload(instance, {
        method,
        maxIterations: 200,
        onProgress: ({ bound = Infinity }) => bounds.push(bound),
      });
      expect(Math.min(...bounds)).toBeGreaterThan(optimum - 1e-6);
      outcomes[method] = [result.status, Math.abs(result.objective - optimum) < 1e-6];
    }
    for (const method of EXACT) expect(outcomes[method]).toEqual(['optimal', true]);
  });
  await fc.assert(property, { seed: 1, numRuns: 60, endOnFailure: true });
});

test.each(EXACT)('%s, when interrupted, has a solution and a valid bound', async (method) => {
  const instance = generateInstance(imagingDownload, { size: 300 });
  const controller = new AbortController();
  let reports = 0;
  const result = await solveImagingDownload(instance, {
    method,
    signal: controller.signal,
    onProgress: () => ++reports > 3 && controller.abort(),
  });
  expect(result.objective).toBeGreaterThan(0);
  expect(result.bound).toBeGreaterThanOrEqual((await solveImagingDownload(instance, { maxIterations: 200 })).objective);
});

test('the simulated family is solved, the same in every run', async () => {
  const instance = generateInstance(imagingDownload, { size: 170, params: { family: 'simulated' } });
  const [first, second] = [
    await solveImagingDownload(instance, { maxIterations: 30 }),
    await solveImagingDownload(instance, { maxIterations: 30 }),
  ];
  expect(first.metrics.downloaded).toBeGreaterThan(2000);
  expect(first.solution).toEqual(second.solution);
});

test.skipIf(lacksData('iaeossp'))('both kinds of duals reach the bound of an arc-flow model', async () => {
  const name = join(dataFolder(), 'iaeossp/T200_S3_G2_H2.inst');
  const content = readFileSync(name, 'utf8');
  const instance = readInstance(imagingDownload, { name, content });
  for (const duals of ['simplex', 'interior'])
    expect((await boundImagingDownload(instance, { duals })).bound).toBeCloseTo(8111.655, 3);
  expect(() => readInstance(imagingDownload, { name, content: content.slice(0, 5000) })).toThrow(
    /line 35: expected \d+ numbers for the observation windows/,
  );
});

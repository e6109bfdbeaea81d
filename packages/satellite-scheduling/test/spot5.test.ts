import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { dataFolder, lacksData } from '@horae/fixtures';
import { Random } from '@horae/kernel';
import { generateInstance, readInstance, solve } from '@horae/kernel/problem';
import { describe, expect, test } from 'vitest';
import { crossSelections } from '../dist/spot5/crossover.js';
import { proveOptimum } from '../dist/spot5/exact.js';
import { methodOf } from '../dist/spot5/incumbent.js';
import { solveSpot5, spot5 } from '../dist/spot5/index.js';
import { itemsOf } from '../dist/spot5/items.js';
import { Selection } from '../dist/spot5/selection.js';

const read = (content, params) => readInstance(spot5, { name: 'day.spot', content }, params);
const DAY = `4
0 5 3 1 451.1 2 451.1 3 0
1 3 1 2 451.2
2 4 1 13 902.3 7 7
3 1 1 1 0
4
2 0 1 2 2
2 0 2 1 13 3 13
3 1 2 3 2 13 1
1400
`;

/** Few photographs, but with many triples and sizes that share no unit. */
function tiny(seed, size = 7) {
  const random = new Random(seed);
  const photographs = Array.from({ length: size }, () => ({
    profit: random.pick([0, 1, 2, 5, 7, 1000]),
    cameras: random
      .pick([[1, 2, 3], [2], [13], [1, 3]])
      .map((camera) => ({ camera, size: seed % 2 ? random.int(30) / 10 : 451.15 * random.int(3) })),
  }));
  const forbidden = Array.from({ length: 4 * size }, () => {
    const ids = [...photographs.keys()];
    random.shuffle(ids);
    return ids.slice(0, random.pick([2, 3, 3])).flatMap((id) => [id, random.pick(photographs[id].cameras).camera]);
  });
  const capacity = seed % 3 === 0 ? undefined : seed % 2 ? 4.1 : 1500;
  return spot5.instanceSchema.parse({ photographs, forbidden, capacity });
}

function bruteForce(instance, cameras = []) {
  const next = instance.photographs[cameras.length];
  if (next)
    return Math.max(
      ...[{ camera: 0 }, ...next.cameras].map(({ camera }) => bruteForce(instance, [...cameras, camera])),
    );
  const { objective, violations } = spot5.check(instance, { cameras });
  return violations.length === 0 ? objective : 0;
}

describe('the checker', () => {
  test.each([
    [[2, 0, 13, 1], 10, []],
    [[2, 2, 0, 0], 8, ['forbidden pair: photograph 0 on camera 2, photograph 1 on camera 2']],
    [[0, 2, 13, 1], 8, [expect.stringMatching(/^forbidden triple: photograph 1 .* photograph 3 on camera 1$/)]],
    [[0, 1, 0, 0], 0, ['camera: photograph 1 cannot be taken by camera 1']],
    [[0], NaN, ['cameras: there are 1 for 4 photographs']],
  ])('judges %j', (cameras, objective, violations) => {
    expect(spot5.check(read(DAY), { cameras })).toMatchObject({ objective, violations });
  });

  test('knows both capacity rules', () => {
    const text = DAY.replace('1400', '1300');
    const solution = { cameras: [2, 0, 13, 0] };
    expect(spot5.check(read(text), solution).violations).toEqual([
      'capacity (file-capacity): 1353.4 is used, 53.4 more than 1300',
    ]);
    expect(spot5.check(read(text, { capacity: 'units200' }), solution)).toMatchObject({
      violations: [],
      metrics: { memoryUsed: 3, memoryCapacity: 200 },
    });
  });
});

describe('the reader', () => {
  test('takes a title, CRLF and decimal commas', () => {
    expect(read(`Orbit 5\r\n\r\n${DAY.replaceAll('\n', '\r\n').replaceAll('.', ',')}`)).toEqual(read(DAY));
  });

  test.each([
    [DAY.replace('1 3 1 2', '1 3 1 4'), /day.spot: line 3: .*a camera is 1, 2, 3 or 13/],
    [DAY.replace('2 0 1 2 2', '2 0 9 2 2'), /line 7: there is no photograph 9/],
    [DAY.replace('2 0 1 2 2', '2 0 1 2 3'), /line 7: photograph 1 has no camera 3/],
    [DAY.replace('1400\n', ''), /ends before constraint 4 of 4/],
    [DAY.replace('\n4\n', '\n3\n'), /line 10: there are more constraints than the 3 stated/],
    ['{"photographs": [], "forbidden": [[0, 1, 1, 1]]}', /forbidden\[0\]: there is no photograph 0/],
  ])('names the place of a mistake', (text, message) => {
    expect(() => read(text)).toThrow(message);
  });
});

test("the paper's two mono photographs and one stereo make seven items", () => {
  const items = itemsOf(read('3\n0 1 3 1 0 2 0 3 0\n1 1 3 1 0 2 0 3 0\n2 2 1 13 0\n0'));
  expect([items.count, items.solutionOf([1, 0, 0, 0, 0, 0, 1])]).toEqual([7, { cameras: [1, 0, 13] }]);
});

test('an insertion drops the least profit that any subset would, and crossing keeps all rules', () => {
  for (let seed = 3; seed < 40; seed += 3) {
    const [instance, random] = [tiny(seed), new Random(seed)];
    const items = itemsOf(instance);
    const verdictOf = (chosen) => spot5.check(instance, items.solutionOf(chosen));
    const isValid = (chosen) =>
      verdictOf(chosen).violations.length === 0 && verdictOf(chosen).metrics.taken === chosen.filter(Boolean).length;
    const selection = new Selection(items);
    const history = [];
    for (let step = 0; step < 20; step++) {
      const item = random.int(items.count);
      if (selection.chosen[item]) continue;
      const present = [...selection.chosen.keys()].filter((other) => selection.chosen[other]);
      const subsets = Array.from({ length: 2 ** present.length }, (_, mask) =>
        selection.chosen.map((on, other) => other === item || (on && (mask >> present.indexOf(other)) & 1)),
      );
      selection.planInsertion(item);
      selection.insert(item);
      expect(selection.profit).toBe(Math.max(...subsets.filter(isValid).map((chosen) => verdictOf(chosen).objective)));
      history.push(selection.chosen.slice());
      const child = crossSelections(items, random.pick(history), selection.chosen, 0);
      expect(isValid(child) && verdictOf(child).objective >= selection.profit).toBe(true);
    }
  }
});

describe('the methods', () => {
  const cases = Array.from({ length: 24 }, (_, seed) => tiny(seed)).map((instance) => [instance, bruteForce(instance)]);

  test.each(Object.keys(spot5.methods))('%s agrees with brute force', { timeout: 60_000 }, async (method) => {
    for (const [instance, optimum] of cases) {
      const result = await solveSpot5(instance, { method, maxIterations: 5000 });
      expect(result.objective).toBe(optimum);
      expect(result.bound).toBeGreaterThanOrEqual(optimum);
      expect(result.status === 'optimal' || method !== 'exact').toBe(true);
    }
  });

  test('the integer programs alone find and prove the optimum', { timeout: 60_000 }, async () => {
    const methods = { search: methodOf((best) => proveOptimum(best, best.run.budget)) };
    for (const [instance, objective] of cases)
      expect(await solve({ ...spot5, methods }, instance)).toMatchObject({ status: 'optimal', objective });
  });

  test.each(['cns', 'search'])('%s repeats itself', async (method) => {
    const instance = generateInstance(spot5, { size: 150 });
    const solutionOf = async () => (await solveSpot5(instance, { method, maxIterations: 3000 })).solution;
    expect(await solutionOf()).toEqual(await solutionOf());
  });

  test('solve an empty day', async () => {
    expect(await solveSpot5({ photographs: [] })).toMatchObject({ status: 'optimal', objective: 0 });
  });
});

describe.skipIf(lacksData('spot5'))('the public files', () => {
  const folder = join(dataFolder(), 'spot5');
  const load = (name, capacity = 'file-capacity') => read(readFileSync(join(folder, `${name}.spot`)), { capacity });

  test.each([
    ['8', 8, 16, 17, 0, 12],
    ['54', 67, 125, 389, 23, 107],
    ['11', 364, 692, 9456, 4719, 60598],
  ])('%s has its known totals', (name, ...totals) => {
    const instance = load(name);
    const { count, totalProfit } = itemsOf(instance);
    const tuples = [4, 6].map((length) => instance.forbidden.filter((tuple) => tuple.length === length).length);
    expect([instance.photographs.length, count, ...tuples, totalProfit]).toEqual(totals);
  });

  test('every known optimum passes, and those of units200 exceed the capacity of the file', { timeout: 60_000 }, () => {
    const lines = readFileSync(join(folder, 'best-known.csv'), 'utf8').split('\n');
    const optima = new Map(lines.map((line) => line.split(',')));
    for (const file of readdirSync(join(folder, 'solutions'))) {
      const [name, rule] = file.split('.');
      const cameras = readFileSync(join(folder, 'solutions', file), 'utf8')
        .trim()
        .split(/\s+/)
        .map(Number);
      const instance = load(name);
      const objective = Number(optima.get(`${name}@${rule}`) ?? optima.get(name));
      const capacityRule = rule === 'units200' ? rule : 'file-capacity';
      expect(spot5.check({ ...instance, capacityRule }, { cameras })).toMatchObject({ objective, violations: [] });
      expect(spot5.check(instance, { cameras }).violations).toHaveLength(rule === 'units200' ? 1 : 0);
    }
  });

  test("the paper's search finds the optimum of 54", async () => {
    expect((await solveSpot5(load('54'), { method: 'cns', maxIterations: 50_000 })).objective).toBe(70);
  });
});

import { Random } from '@horae/kernel';
import { generateInstance, readInstance, Run } from '@horae/kernel/internal/problem';
import { expect, test } from 'vitest';
import { parseTsplib, squareMatrix } from '../dist/single-tour/tsplib.js';
import { closeGap } from '../dist/tsp-service/exact.js';
import { solveTspService, tspService } from '../dist/tsp-service/index.js';
import { Model } from '../dist/tsp-service/model.js';

const format = 'horae-tsp-service/1';
const check = (instance, nodes) =>
  tspService.check(tspService.instanceSchema.parse(instance), { visits: nodes.map((node) => ({ node })) });

const orders = (items) =>
  items.length === 0 ? [[]] : items.flatMap((item, i) => orders(items.toSpliced(i, 1)).map((rest) => [item, ...rest]));

/** The soonest end of a service, over every start that could be the best. */
function end(rule, arrival) {
  if (!rule.points) {
    const { quadratic, linear, constant } = rule;
    const starts = [arrival, quadratic > 0 ? Math.max(arrival, -(1 + linear) / (2 * quadratic)) : arrival];
    return Math.min(...starts.map((b) => b + quadratic * b * b + linear * b + constant));
  }
  const points = [[-1, rule.points[0][1]], ...rule.points, [1e9, rule.points.at(-1)[1]]];
  const k = points.findIndex(([time]) => time > arrival);
  const [[t0, s0], [t1, s1]] = [points[k - 1], points[k]];
  return Math.min(arrival + s0 + ((s1 - s0) * (arrival - t0)) / (t1 - t0), ...points.slice(k).map(([t, s]) => t + s));
}

function bruteForce({ travel, services, departure }) {
  const durations = orders(travel.slice(1).map((_, k) => k + 1)).map((order) => {
    let [at, time] = [0, departure];
    for (const node of order) [at, time] = [node, end(services[node - 1] ?? services[0], time + travel[at][node])];
    return time + travel[at][0] - departure;
  });
  return Math.min(...durations);
}

function tiny(seed, mostNodes) {
  const random = new Random(seed);
  const size = 2 + random.int(mostNodes - 1);
  const rule = () => {
    const [quadratic, lowest] = [random.between(0, 0.04), random.between(0, 40)];
    return [
      { quadratic: 0, linear: random.between(0, 0.3), constant: random.next() },
      { quadratic, linear: -2 * quadratic * lowest, constant: quadratic * lowest ** 2 + 0.1 },
      { points: [0, 1, 2, 3, 4].map((k) => [15 * k + random.int(14), random.int(25)]) },
    ][seed % 3];
  };
  const services = Array.from({ length: seed % 2 ? 1 : size - 1 }, rule);
  return { format, travel: squareMatrix(size, () => random.int(12)), services, departure: random.int(3) };
}

test('the shortest tour is not the quickest (Taş et al., section 2.1)', async () => {
  const travel = [
    [0, 5, 4, 4],
    [5, 0, 2, 1.75],
    [4, 2, 0, 1.5],
    [4, 1.75, 1.5, 0],
  ];
  const instance = { format, travel, services: [{ quadratic: 1, linear: -6, constant: 9 }] };
  expect(check(instance, [4, 2, 3]).objective).toBe(419.34765625);
  expect(await solveTspService(instance)).toMatchObject({ status: 'optimal', objective: 331.75 });
});

test('waiting pays until the service is first in, first out (section 2.2)', async () => {
  const instance = {
    format,
    travel: squareMatrix(4, () => 0.5),
    services: [{ quadratic: 1, linear: -4, constant: 4 }],
  };
  expect(check(instance, [2, 3, 4]).objective).toBe(16.78515625);
  expect(await solveTspService(instance)).toMatchObject({ objective: 3.97265625, metrics: { waiting: 1 } });
});

test('the checker names each broken rule', () => {
  const instance = generateInstance(tspService, { size: 3 });
  expect(tspService.check(instance, { visits: [{ node: 2, start: 0 }, { node: 2 }, { node: 1 }] }).violations).toEqual([
    expect.stringMatching(/^timing: service at 2/),
    'customers: there is no customer 1',
    'visits: customer 2 is visited 2 times',
    'visits: customer 3 is visited 0 times',
  ]);
});

test.each([
  ['dp', 'gg', 60, 8],
  ['annealing', 'gg', 30, 7],
  ['mip', 'gg', 6, 5],
  ['mip', 'mtz', 3, 5],
  ['mip', 'dl', 3, 5],
])('%s (%s) equals brute force', async (method, subtours, count, mostNodes) => {
  for (let seed = 1; seed <= count; seed++) {
    const instance = { ...tiny(seed, mostNodes), subtours };
    const { objective, bound } = await solveTspService(instance, { method, maxIterations: 20_000 });
    const optimum = expect.closeTo(bruteForce(instance), 3);
    expect([seed, objective, method === 'annealing' ? objective : bound]).toEqual([seed, optimum, optimum]);
  }
});

test('the exact search finds and proves the optimum from a poor tour', async () => {
  for (let seed = 1; seed <= 150; seed++) {
    const [instance, run] = [tiny(seed, 8), new Run('min', {})];
    await closeGap(new Model(instance, run));
    const optimum = expect.closeTo(bruteForce(instance), 5);
    expect([seed, run.best.objective, run.bound]).toEqual([seed, optimum, optimum]);
  }
});

test.each([
  ['FULL_MATRIX', '0 1 2 3 1 0 4 5 2 4 0 6 3 5 6 0'],
  ['UPPER_ROW', '1 2 3\n4 5\n6'],
  ['LOWER_ROW', '1 2 4 3 5 6'],
  ['UPPER_DIAG_ROW', '0 1 2 3 0 4 5 0 6 0'],
  ['LOWER_DIAG_ROW', '0 1 0 2 4 0 3 5 6 0'],
])('a TSPLIB matrix is read as %s', (layout, weights) => {
  const text = `DIMENSION: 4\r\nEDGE_WEIGHT_TYPE : explicit\nEDGE_WEIGHT_FORMAT: ${layout} \nEDGE_WEIGHT_SECTION\n${weights}\nEOF`;
  expect(squareMatrix(4, parseTsplib(text, 'a.tsp', 9).distance).join(' ')).toBe('0,1,2,3 1,0,4,5 2,4,0,6 3,5,6,0');
});

const read = (content, params = {}) => readInstance(tspService, { name: 'a.tsp', content }, params);

test('parameters cut and scale a TSPLIB file, and a broken one is refused', () => {
  const content = 'DIMENSION: 3\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 3 4.2\n3 9 9\n';
  expect(read(content, { nodes: '2', divisor: '2' }).travel.flat()).toEqual([0, 2.5, 2.5, 0]);
  expect(() => read(content.replace('4.2', 'X'))).toThrow('a.tsp: line 5: "X" is not a number');
  expect(() => read(content.replace('3 9 9', ''))).toThrow('expected 9 numbers, not 6');
});

import { Budget, Random } from '@horae/kernel';
import { describe, expect, test } from 'vitest';
import { DagLabelling, TourLabelling } from '../dist/index.js';
import { separateSubsetCuts } from '../dist/internal.js';
import { SubsetCut } from '../dist/labelling/subset-cuts.js';

const list = (length, make) => Array.from({ length }, (_, i) => make(i));
const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);

test('DAG labelling finds the cheapest path within two limits, and bounds it when labels run out', () => {
  let inexact = 0;
  for (let seed = 0; seed < 60; seed++) {
    const random = new Random(seed);
    const arcs = list(9, (head) => list(head, (tail) => ({ tail, head }))).flat();
    const costs = arcs.map(() => random.int(20) - 14);
    const resources = list(2, () => ({ use: arcs.map(() => random.int(6)), limit: 9 }));
    const fits = (path) => resources.every(({ use, limit }) => sum(path.map((arc) => use[arc])) <= limit);
    const pathsFrom = (node) =>
      node === 8
        ? [[]]
        : arcs.flatMap(({ tail, head }, a) => (tail === node ? pathsFrom(head).map((p) => [a, ...p]) : []));
    const least = Math.min(
      ...pathsFrom(0)
        .filter(fits)
        .map((path) => sum(path.map((arc) => costs[arc]))),
    );
    const dag = new DagLabelling({
      nodeCount: 9,
      tail: arcs.map((a) => a.tail),
      head: arcs.map((a) => a.head),
      resources,
    });
    const exact = dag.cheapest({ costs });
    expect(exact).toMatchObject({ isExact: true, bound: least });
    expect(fits(exact.paths[0].arcs)).toBe(true);
    expect(sum(exact.paths[0].arcs.map((arc) => costs[arc]))).toBe(least);
    const cramped = dag.cheapest({ costs, maxLabels: 3 });
    expect(cramped.bound).toBeLessThanOrEqual(least);
    inexact += Number(!cramped.isExact);
  }
  expect(inexact).toBeGreaterThan(10);
});

describe('tour labelling', () => {
  const ITEMS = 6;
  const DEPOT = 2 * ITEMS;

  /** Each arc has one speed until its own time of change, and another after it. */
  function example(seed) {
    const random = new Random(seed);
    const isSteady = seed % 4 === 0;
    const arcs = list((DEPOT + 1) ** 2, () => ({
      length: 2 + 10 * random.next(),
      change: isSteady ? 0 : 30 * random.next(),
      speed: 0.3 + 2 * random.next(),
    }));
    const graph = {
      itemOf: list(DEPOT, (node) => node >> 1),
      demand: list(ITEMS, (item) =>
        seed % 5 === 0 && item < 2 ? 0 : 1 + (seed & 1 ? 3 * random.next() : random.int(4)),
      ),
      capacity: 9,
      neighbours: list(ITEMS, (item) => [(item + 1) % ITEMS, (item + 2) % ITEMS]),
      maxTime: seed % 3 === 0 ? 25 : undefined,
      steadyAfter: isSteady ? 0 : 30,
      advance(from, to, time) {
        const { length, change, speed } = arcs[from * (DEPOT + 1) + to];
        const first = Math.min(length, Math.max(0, change - time));
        return time + first + (length - first) / speed;
      },
    };
    const arcPrices = Float64Array.from(arcs, () => (random.next() < 0.1 ? Infinity : -11 * random.next()));
    const cuts = [new SubsetCut([0, 2, 4], ITEMS, [1]), new SubsetCut([0, 1, 2, 3, 5], ITEMS)];
    const penalties = cuts.map((cut) => ({ cut, penalty: 5 * random.next() }));
    return { graph, prices: { arcPrices, penalties, threshold: Infinity, budget: new Budget() } };
  }

  function allTours({ graph, prices }, nodes = [], time = 0, price = 0) {
    const items = nodes.map((node) => node >> 1);
    if (sum(items.map((item) => graph.demand[item])) > graph.capacity) return [];
    const at = nodes.at(-1) ?? DEPOT;
    const step = (to) => [graph.advance(at, to, time), price + prices.arcPrices[at * (DEPOT + 1) + to]];
    const [duration, total] = step(DEPOT);
    const value = duration + total + sum(prices.penalties.map(({ cut, penalty }) => penalty * cut.pairsIn(items)));
    const own = nodes.length > 0 && duration <= (graph.maxTime ?? Infinity) && value < Infinity;
    const next = list(DEPOT, (to) => to).filter((to) => !items.includes(to >> 1));
    return [
      ...(own ? [{ nodes, duration, value }] : []),
      ...next.flatMap((to) => allTours({ graph, prices }, [...nodes, to], ...step(to))),
    ];
  }

  test('agrees with brute force on the best tour, the useful arcs and the enumerated tours', async () => {
    for (let seed = 0; seed < 30; seed++) {
      const { graph, prices } = example(seed);
      const all = allTours({ graph, prices }).sort((a, b) => a.value - b.value);
      const labelling = await TourLabelling.of(graph);
      const near = { ...prices, threshold: all[0].value + 8 };
      const relaxed = await labelling.cheapest(near);
      expect(relaxed.isExact).toBe(true);
      expect(relaxed.tours[0].value).toBeLessThanOrEqual(all[0].value + 1e-9);

      const good = all.filter(({ value }) => value < near.threshold);
      const useful = await labelling.usefulArcs(near);
      for (const { nodes } of good) {
        expect([...nodes, DEPOT].every((to, i) => useful[(nodes[i - 1] ?? DEPOT) * (DEPOT + 1) + to])).toBe(true);
      }

      const setOf = ({ nodes }) => sum(nodes.map((node) => 1 << (node >> 1)));
      const quickest = new Map(all.toSorted((a, b) => b.duration - a.duration).map((tour) => [setOf(tour), tour]));
      const listed = (await labelling.enumerate(near)).cheapest(near, 1000);
      expect(new Set(listed.map(setOf)).size).toBe(listed.length);
      for (const { nodes, value } of good.filter((tour) => quickest.get(setOf(tour)) === tour)) {
        expect(listed.find((tour) => setOf(tour) === setOf({ nodes }))).toMatchObject({
          nodes,
          value: expect.closeTo(value),
        });
      }

      const { tours } = await labelling.cheapest({ ...near, isElementary: true });
      expect(tours[0]).toMatchObject({ nodes: all[0].nodes, value: expect.closeTo(all[0].value, 9) });
    }
  });

  test('a beam, a full store and a stop promise nothing', async () => {
    const { graph, prices } = example(1);
    const labelling = await TourLabelling.of(graph);
    for (const guide of [undefined, 'last', 'renewed']) {
      const beamed = await labelling.cheapest({ ...prices, beam: 1, guide });
      expect(beamed.tours.length).toBeGreaterThan(0);
      expect(beamed.isExact).toBe(false);
    }
    expect((await labelling.cheapest({ ...prices, maxLabels: 20 })).isExact).toBe(false);
    expect(await labelling.enumerate(prices, 20)).toBeUndefined();
    expect(await TourLabelling.of(graph, { budget: new Budget(0) })).toBeUndefined();
  });

  test('keeps the later of two labels when traffic lets it catch up (Vidal and others, 2021, section 3.3)', async () => {
    // Node 2 is reached at 10 with a prize of 1 through node 0, or at 20 with one of 10 through node 1.
    const legs = { '4>0': 5, '0>2': 5, '4>1': 10, '1>2': 10, '3>4': 0 };
    const prizes = { '0>2': 1, '1>2': 10, '2>3': 1 };
    const advance = (from, to, time) =>
      from === 2 && to === 3 ? time + Math.max(1, 5 - time / 5) : time + (legs[`${from}>${to}`] ?? Infinity);
    const graph = {
      itemOf: [0, 0, 1, 2],
      demand: [1, 1, 1],
      capacity: 3,
      neighbours: [[], [], []],
      steadyAfter: 20,
      advance,
    };
    const arcPrices = Float64Array.from(list(25, (arc) => -(prizes[`${Math.floor(arc / 5)}>${arc % 5}`] ?? 0)));
    const query = { arcPrices, threshold: 100, budget: new Budget() };
    const labelling = await TourLabelling.of(graph);
    expect((await labelling.cheapest(query)).tours.map(({ value }) => value)).toEqual([10, 11]);
    expect((await labelling.cheapest({ ...query, beam: 2 })).tours.map(({ value }) => value)).toEqual([11]);
  });
});

test('separation finds the odd cycles of three and of five items, with the memory that they need', () => {
  const halves = (tours) => tours.map((items) => ({ items, amount: 0.5 }));
  const [triple] = separateSubsetCuts(
    halves([
      [0, 3, 1],
      [1, 2],
      [2, 0],
    ]),
    { itemCount: 5 },
  );
  expect(triple.upper).toBe(1);
  expect([triple.pairsIn([0, 3, 1]), triple.pairsIn([0, 4, 1])]).toEqual([1, 0]);
  const cuts = separateSubsetCuts(halves(list(5, (i) => [i, (i + 1) % 5])), { itemCount: 5 });
  expect(cuts.map(({ items, upper }) => [items.length, upper])).toEqual([[5, 2]]);
});

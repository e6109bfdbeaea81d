import { Random } from '@horae/kernel';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { stronglyConnectedComponents } from '../src/graph/components.ts';
import {
  buildGraph,
  buildHierarchy,
  Dijkstra,
  distanceTable,
  HierarchyPotential,
  HierarchyQuery,
  readDimacs,
  readDimacsCoordinates,
} from '../src/index.ts';

fc.configureGlobal({ seed: 1, numRuns: 300 });

/** With loops, parallel arcs, zero weights and parts that are not connected; half of them symmetric. */
const graphs = fc
  .tuple(fc.integer({ min: 1, max: 40 }), fc.nat(), fc.boolean())
  .map(([vertexCount, seed, symmetric]) => {
    const random = new Random(seed);
    const arcs = Array.from({ length: random.int(3 * vertexCount) }, () => [
      random.int(vertexCount),
      random.int(vertexCount),
      random.int(6),
    ]);
    if (symmetric) arcs.push(...arcs.map(([u, v, weight]) => [v, u, weight]));
    const [tail, head, weight] = [0, 1, 2].map((i) => arcs.map((arc) => arc[i]));
    return { vertexCount, tail, head, weight };
  });

function floydWarshall({ vertexCount, tail, head, weight }) {
  const all = Array.from({ length: vertexCount }, (_, v) => v);
  const d = all.map((u) => all.map((v) => (u === v ? 0 : Infinity)));
  tail.forEach((u, arc) => (d[u][head[arc]] = Math.min(d[u][head[arc]], weight[arc])));
  for (const k of all) for (const u of all) for (const v of all) d[u][v] = Math.min(d[u][v], d[u][k] + d[k][v]);
  return { all, d };
}

test('queries, paths, tables, potentials and Dijkstra all give the distances of Floyd and Warshall', () => {
  fc.assert(
    fc.property(graphs, (arcs) => {
      const { all, d } = floydWarshall(arcs);
      const hierarchy = buildHierarchy(arcs);
      const query = new HierarchyQuery(hierarchy);
      const potential = new HierarchyPotential(hierarchy);
      const dijkstra = new Dijkstra(buildGraph(arcs));
      const pathLength = (u, v) => {
        const path = query.path(u, v);
        if (!path) return Infinity;
        const joined =
          [u, ...path.map((arc) => arcs.head[arc])].join() === [...path.map((arc) => arcs.tail[arc]), v].join();
        return joined ? path.reduce((sum, arc) => sum + arcs.weight[arc], 0) : NaN;
      };
      const guided = (u, v) => {
        potential.aim([{ vertex: v, rest: 0 }]);
        return dijkstra.run(u, v, { potential: (w) => potential.from(w) });
      };
      const byPotential = (u, v) => {
        potential.aim([{ vertex: v, rest: 7 }]);
        return potential.from(u) - 7;
      };
      for (const distance of [(u, v) => query.distance(u, v), pathLength, guided, byPotential]) {
        expect(all.map((u) => all.map((v) => distance(u, v)))).toEqual(d);
      }
      expect([...distanceTable(hierarchy, all, all)]).toEqual(d.flat());
    }),
  );
});

test('two vertices share a component exactly if each reaches the other', () => {
  fc.assert(
    fc.property(graphs, (arcs) => {
      const { all, d } = floydWarshall(arcs);
      const { componentOf } = stronglyConnectedComponents(buildGraph(arcs));
      const mutual = all.map((u) => all.map((v) => d[u][v] + d[v][u] < Infinity));
      expect(all.map((u) => all.map((v) => componentOf[u] === componentOf[v]))).toEqual(mutual);
    }),
  );
});

test('distances beyond 32 bits are exact or refused, never wrong', () => {
  const chain = (length, weight) => {
    const tail = Array.from({ length }, (_, v) => v);
    return { vertexCount: length + 1, tail, head: tail.map((v) => v + 1), weight: tail.map(() => weight) };
  };
  expect(new HierarchyQuery(buildHierarchy(chain(63, 4e7))).distance(0, 63)).toBe(63 * 4e7);
  expect(() => buildHierarchy(chain(63, 2e9))).toThrow('coarser unit');
});

test('DIMACS files are read with or without a header, and mistakes name their line', () => {
  const read = (content, options) => readDimacs({ name: 'g.gr', content }, options);
  const expected = {
    vertexCount: 3,
    tail: Int32Array.of(0, 2),
    head: Int32Array.of(1, 0),
    weight: Int32Array.of(5, 0),
  };
  expect(read('c two arcs\r\np sp 3 2\r\n\r\na 1 2 5\r\na  3\t1 0')).toEqual(expected);
  expect(read('a 0 1 5\na 2 0 0\n', { firstId: 0 })).toEqual(expected);
  expect(() => read('p sp 3 1\na 1 4 5')).toThrow('g.gr: line 2: head "4" is not a whole number from 1 to 3');
  expect(() => read('p sp 3 2\na 1 2 5')).toThrow('2 arcs are announced but 1 follow');
  expect(() => read('a 1 2 -5')).toThrow('weight "-5"');
  const coordinates = (content) => readDimacsCoordinates({ name: 'g.co', content });
  expect(coordinates('p aux sp co 2\nv 2 -7 8\nv 1 3 4')).toEqual({ x: Int32Array.of(3, -7), y: Int32Array.of(4, 8) });
  expect(() => coordinates('p aux sp co 2\nv 1 3 4')).toThrow('vertex 2 has no coordinates');
});

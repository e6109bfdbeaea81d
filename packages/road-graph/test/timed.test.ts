import { Budget, Random } from '@horae/kernel';
import { arrivalAtSpeeds, arriveWithin, delayOf, evaluate } from '@horae/td-functions';
import { expect, test } from 'vitest';
// Worker threads load built code.
import { profileTable, TimedDijkstra, TimedProfileSearch } from '../dist/index.js';

function randomGraph(seed) {
  const random = new Random(seed);
  const vertexCount = 2 + random.int(12);
  const ends = () => Array.from({ length: 3 * vertexCount }, () => random.int(vertexCount));
  const [tail, head] = [ends(), ends()];
  const arrival = tail.map(() => {
    const speeds = {
      changes: [random.between(0, 20), random.between(20, 40)],
      values: [0, 1, 2].map(() => random.between(0.2, 2)),
    };
    const f = arrivalAtSpeeds(random.int(8), speeds, 0, 1000);
    return random.next() < 0.15 ? arriveWithin(f, random.int(20), 25 + random.int(30)) : f;
  });
  return { vertexCount, tail, head, arrival };
}

function bellmanFord({ vertexCount, tail, head, arrival }, source, time) {
  const times = Array.from({ length: vertexCount }, (_, v) => (v === source ? time : Infinity));
  for (let round = 0; round < vertexCount; round++) {
    tail.forEach((u, arc) => (times[head[arc]] = Math.min(times[head[arc]], evaluate(arrival[arc], times[u]))));
  }
  return times;
}

test.each(['heap', 'queue'])('profiles by %s, Dijkstra and paths agree with Bellman-Ford at sampled times', (order) => {
  for (let seed = 0; seed < 300; seed++) {
    const arcs = randomGraph(seed);
    const profiles = new TimedProfileSearch(arcs, order).from(0, 0, 50);
    const dijkstra = new TimedDijkstra(arcs);
    for (let time = 0.123; time < 50; time += 4.7) {
      const expected = bellmanFord(arcs, 0, time).map((value) => expect.closeTo(value, 8));
      const replay = (v) =>
        dijkstra
          .path(0, v, time)
          ?.reduce(
            ([at, now], { arc }) => [arcs.head[arc], arcs.tail[arc] === at ? evaluate(arcs.arrival[arc], now) : NaN],
            [0, time],
          )[1];
      expect(profiles.map((f) => evaluate(f, time))).toEqual(expected);
      expect([...dijkstra.arrivals(0, time)]).toEqual(expected);
      expect(profiles.map((_, v) => replay(v) ?? Infinity)).toEqual(expected);
    }
  }
});

test('a vertex that is first reached by a road that later jams is visited again', () => {
  const [s, a, b, c] = [0, 1, 2, 3];
  const jam = arrivalAtSpeeds(1, { changes: [10], values: [1, 0.1] }, 0, 99);
  const arrival = [jam, delayOf(2, 0, 99), delayOf(1, 0, 99), delayOf(1, 0, 99)];
  const profiles = new TimedProfileSearch({ vertexCount: 4, tail: [s, s, b, a], head: [a, b, a, c], arrival }).from(
    s,
    0,
    30,
  );
  expect(evaluate(profiles[c], 20)).toBeCloseTo(24, 9);
});

test('a table is the same on any number of threads, and stops with its budget', async () => {
  const arcs = randomGraph(3);
  const options = { sources: [1, 0, 2, 1, 0], targets: [2, 0, 1], earliest: 0, latest: 50 };
  const [one, three] = [await profileTable(arcs, options), await profileTable(arcs, { ...options, threads: 3 })];
  expect(new Uint8Array(three.buffer)).toEqual(new Uint8Array(one.buffer));
  expect(one.evaluate(1 * 3 + 0, 7)).toBeCloseTo(bellmanFord(arcs, 0, 7)[2], 8);
  expect(await profileTable(arcs, { ...options, threads: 2, budget: new Budget(0) })).toBeUndefined();
});

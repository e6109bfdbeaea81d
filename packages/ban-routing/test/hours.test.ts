import { readFileSync } from 'node:fs';
import { Random } from '@horae/kernel';
import { byteSource } from '@horae/kernel/io';
import { importMap } from '@horae/road-graph';
import { expect, test } from 'vitest';
import { GraphRouter, RoutePlanner } from '../dist/index.js';
import { bandedGrid, randomCase } from './brute-force.ts';

const PAPER = { driving: 14, waiting: [14, 7, 6, 5, 4, 3], waitingAtSource: 0 };
const COSTS = [
  PAPER,
  { driving: 3, waiting: [3, 3, 1], waitingAtSource: 2 },
  { driving: 2, waiting: [5, 1], waitingAtSource: 5 },
];
const frontOf = ({ routes }) => routes.map((route) => [route.arrivals.at(-1), route.cost]);

/** A unit of time at a step, over all states: vertex, driven since each kind of pause, and length of the wait under way. */
function bruteForce(
  { tail, head, weight, bans, ratings },
  { source, target, earliestDeparture, latestArrival, costs, hours },
) {
  const bansOf = tail.map((_, arc) => bans.flatMap((ban) => (ban.arcs.includes(arc) ? ban.intervals : [])));
  const isClosed = (arc, t) => bansOf[arc].some((ban) => ban[0] <= t && t < ban[1]);
  const states = new Map();
  const lower = (t, state, cost) => {
    if (!states.has(t)) states.set(t, new Map());
    if (cost >= (states.get(t).get(state.join())?.cost ?? Infinity)) return;
    // Putting it at the end lets the loop below come to it again.
    states.get(t).delete(state.join());
    states.get(t).set(state.join(), { state, cost });
  };
  const after = (pause, sinceBreak, sinceRest) => [
    pause >= hours.breakLasts ? 0 : sinceBreak,
    pause >= hours.restLasts ? 0 : sinceRest,
  ];
  lower(earliestDeparture, [source, hours.sinceBreak, hours.sinceRest, 0], 0);
  const front = [];
  for (let t = earliestDeparture; t <= latestArrival; t++) {
    let best = front.at(-1)?.[1] ?? Infinity;
    const crossings = tail.map((_, arc) => {
      let [arrival, stand, longest] = [t, 0, 0];
      for (let driven = 0; driven < weight[arc]; arrival++) {
        stand = isClosed(arc, arrival) ? stand + 1 : 0;
        if (stand === 0) driven++;
        longest = Math.max(longest, stand);
      }
      return { arrival, longest };
    });
    for (const { state, cost } of states.get(t)?.values() ?? []) {
      const [v, sinceBreak, sinceRest, waited] = state;
      if (cost >= best) continue;
      if (v === target) best = cost;
      const pause = v === source || ratings[v] > 0 ? Math.min(hours.restLasts, waited + 1) : 0;
      const rate = Math.min(costs.waiting[ratings[v]], v === source ? costs.waitingAtSource : Infinity);
      lower(t + 1, [v, ...after(pause, sinceBreak, sinceRest), pause], cost + rate);
      crossings.forEach(({ arrival, longest }, arc) => {
        const w = weight[arc];
        if (tail[arc] !== v || sinceBreak + w > hours.breakAfter || sinceRest + w > hours.restAfter) return;
        const driven = after(longest, sinceBreak, sinceRest).map((since) => since + w);
        lower(arrival, [head[arc], ...driven, 0], cost + costs.driving * w + costs.waiting[0] * (arrival - t - w));
      });
    }
    if (best < (front.at(-1)?.[1] ?? Infinity)) front.push([t, best]);
  }
  return front;
}

function hoursFor(seed) {
  const random = new Random(seed);
  const [breakAfter, breakLasts] = [5 + random.int(8), 1 + random.int(4)];
  const [restAfter, sinceBreak] = [breakAfter + random.int(10), random.int(breakAfter + 1)];
  const sinceRest = sinceBreak + random.int(restAfter - sinceBreak + 1);
  return { breakAfter, breakLasts, restAfter, restLasts: breakLasts + random.int(10), sinceBreak, sinceRest };
}

test.each([
  ['random graphs', randomCase, 600],
  ['banded grids', bandedGrid, 30],
])('fronts with breaks and rests equal brute force on %s', (_, make, count) => {
  let changed = 0;
  for (let seed = 1; seed <= count; seed++) {
    const { instance, query } = make(seed, COSTS[seed % 3]);
    const router = new GraphRouter(instance);
    const lawful = { ...query, hours: hoursFor(seed) };
    const solution = router.route(lawful);
    expect([seed, frontOf(solution), solution.exact]).toEqual([seed, bruteForce(instance, lawful), true]);
    if (solution.routes.length > 0 && frontOf(solution).join() !== frontOf(router.route(query)).join()) changed++;
  }
  expect(changed).toBeGreaterThan(count / 4);
});

test('on a graph too large to search whole, the corridors give lawful routes, mostly the best', () => {
  let [cases, best] = [0, 0];
  for (let seed = 1; seed <= 120; seed++) {
    const { instance, query } = bandedGrid(seed, PAPER);
    const ratings = instance.ratings.map((rating, v) => rating || (v % 3 === 0 ? 1 + (v % 5) : 0));
    const hours = {
      breakAfter: 14,
      breakLasts: 3,
      restAfter: 28,
      restLasts: 20,
      sinceBreak: 2,
      sinceRest: 2 + (seed % 15),
    };
    const [exact, padded] = [0, 3000].map((more) => {
      const router = new GraphRouter({
        ...instance,
        vertexCount: instance.vertexCount + more,
        ratings: [...ratings, ...new Uint8Array(more)],
      });
      return router.route({ ...query, hours });
    });
    if (padded.exact || exact.routes.length === 0) continue;
    cases++;
    if (frontOf(padded)[0]?.[0] === frontOf(exact)[0][0]) best++;
  }
  expect(cases).toBeGreaterThan(50);
  expect(best / cases).toBeGreaterThan(0.75);
});

test('the checker names an overdue break', () => {
  const router = new GraphRouter({ vertexCount: 3, tail: [0, 1], head: [1, 2], weight: [4, 4] });
  const query = { source: 0, target: 2, earliestDeparture: 0, latestArrival: 50 };
  const hours = { breakAfter: 5, breakLasts: 1, restAfter: 9, restLasts: 3, sinceBreak: 0, sinceRest: 0 };
  expect(router.check({ ...query, hours }, router.route(query).routes[0])).toEqual([
    'break: it is 3 overdue at the end of step 1',
  ]);
});

const alps = await importMap(
  byteSource('alps.osm', readFileSync(new URL('../../../examples/alps-schematic.osm', import.meta.url))),
);
const TRIP = { from: { lat: 48.972, lon: 8.437 }, to: { lat: 45.535, lon: 9.15 } };
const planner = new RoutePlanner(alps);
const pauses = ({ originWait, stops }) => [originWait, ...stops].flatMap((wait) => wait?.countsAs ?? []);

test('a day trip gains a break, a tired driver a rest, and a night ban serves as the break', () => {
  const plan = (depart, driver) =>
    planner.plan({ ...TRIP, depart, driver: driver && { rules: 'eu', ...driver } }).routes;
  const [[free], [fresh]] = [plan('2026-10-12T08:00'), plan('2026-10-12T08:00', {})];
  expect([pauses(fresh), (Date.parse(fresh.arrival) - Date.parse(free.arrival)) / 60_000]).toEqual([['break'], 45]);
  expect(pauses(plan('2026-10-12T08:00', { hoursSinceRest: 6, hoursSinceBreak: 1 })[0])).toContain('rest');
  const asleep = plan('2026-10-12T18:00')[1];
  const night = plan('2026-10-12T18:00', {}).find(({ arrival }) => arrival === asleep.arrival);
  expect([night.cost, pauses(night)]).toEqual([asleep.cost, ['break']]);
  const late = planner.plan({ ...TRIP, depart: '2026-10-12T08:00', horizonHours: 6.5, driver: { rules: 'eu' } });
  expect(late.noRoute).toMatchObject({
    reason: expect.stringMatching(/breaks and rests/),
    earliest: { arrival: fresh.arrival },
  });
});

test('with a time to arrive by, each route leaves at the last minute that has its cost', () => {
  const arriveBy = '2026-10-13T08:00';
  const { routes } = planner.plan({ ...TRIP, arriveBy });
  const cheapestFrom = (instant) =>
    planner.plan({ ...TRIP, depart: new Date(instant), arriveBy }).routes.at(-1)?.cost ?? Infinity;
  expect(routes.length).toBeGreaterThan(1);
  routes.forEach(({ departure, arrival, cost }, i) => {
    expect(Date.parse(arrival)).toBeLessThanOrEqual(Date.parse(`${arriveBy}+02:00`));
    expect([0, 60_000].map((later) => cheapestFrom(Date.parse(departure) + later))).toEqual([
      cost,
      routes[i - 1]?.cost ?? Infinity,
    ]);
  });
  expect(() => planner.plan({ ...TRIP, depart: '2026-10-14T08:00', arriveBy })).toThrow(/not after the departure/);
});

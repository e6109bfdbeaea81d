import { Random } from '@horae/kernel';
import { driveThroughZones } from '../dist/tdvrptw/check.js';
import { twoFleet } from '../dist/two-fleet/index.js';

const NODES = 8;

/** Every node has a road to every other, of straight length, and each fleet has one set of speeds. */
export function tinyTwoFleet(seed) {
  const random = new Random(seed);
  const points = Array.from({ length: NODES }, () => [random.between(0, 14), random.between(0, 14)]);
  const roads = points.flatMap(([x, y], from) =>
    points.slice(0, from).map(([u, v], to) => ({ from, to, length: Math.hypot(x - u, y - v), kind: 'any' })),
  );
  const customers = ['bike', 'bike', 'either', 'van'].slice(0, 3 + (seed % 2)).map((by, i) => {
    const opens = 15 + random.int(50);
    return { node: 4 + i, by, demand: 1 + random.int(3), opens, closes: opens + random.pick([4, 15]), service: 1 };
  });
  const kinds = { any: { van: [1.5, 0.7, 1.3], bike: [1, 1, 1] } };
  const places = { vanDepot: 0, bikeDepot: 1, transferPoints: [2, 3] };
  return twoFleet.instanceSchema.parse({
    horizon: 100,
    changes: [30, 45],
    kinds,
    roads,
    ...places,
    capacity: 4 + random.int(6),
    customers,
  });
}

/** All ways to put items into sequences. */
function arrangements([item, ...others]) {
  if (item === undefined) return [[]];
  return arrangements(others).flatMap((lists) => [
    [...lists, [item]],
    ...lists.flatMap((list, l) => [...list, 0].map((_, at) => lists.with(l, list.toSpliced(at, 0, item)))),
  ]);
}

/** Loads that follow each other at one point are handed over in one visit, which is never worse. */
function visitsOf(events) {
  const visits = [];
  for (const { customer, point } of events) {
    if (point === undefined) visits.push({ customer });
    else if (visits.at(-1)?.transferPoint === point) visits.at(-1).handsOver.push(customer);
    else visits.push({ transferPoint: point, handsOver: [customer] });
  }
  return visits;
}

/** The plan with the latest departures, found by repeating the backward rules as often as there are visits. */
function latestPlan(instance, vans, bikes) {
  const { customers, roads, kinds, changes, horizon } = instance;
  const lengthOf = (a, b) => (a === b ? 0 : roads[(Math.max(a, b) * (Math.max(a, b) - 1)) / 2 + Math.min(a, b)].length);
  const mirrored = changes.map((change) => -change).toReversed();
  const call = (customer) => ({ ...customers[customer - 1], partners: [], start: horizon });
  const meetings = new Map();
  const vanCalls = vans.map((visits) =>
    visits.map(({ customer, transferPoint, handsOver }) => {
      const own = customer ? call(customer) : { node: transferPoint, partners: [], start: horizon };
      for (const load of handsOver ?? []) meetings.set(load, own);
      return own;
    }),
  );
  const bikeCalls = bikes.map((own) =>
    own.flatMap((customer) => {
      const meeting = meetings.get(customer);
      meeting.partners.push({ node: meeting.node, partners: [meeting], start: horizon });
      return [meeting.partners.at(-1), call(customer)];
    }),
  );
  const departureOf = (calls, fleet) => {
    const depot = { node: instance[`${fleet}Depot`], partners: [] };
    let [next, by] = [depot.node, horizon];
    for (const own of [depot, ...calls].toReversed()) {
      const leaving = -driveThroughZones(lengthOf(own.node, next), -by, mirrored, kinds.any[fleet].toReversed());
      own.start = Math.min(own.closes ?? horizon, leaving - (own.service ?? 0));
      [next, by] = [own.node, Math.min(own.start, ...own.partners.map(({ start }) => start))];
    }
    return Math.max(0, by);
  };
  let plan;
  for (let round = 0; round < 8; round++) {
    plan = {
      vans: vans.map((visits, v) => ({ departure: departureOf(vanCalls[v], 'van'), visits })),
      bikes: bikes.map((own, b) => ({ departure: departureOf(bikeCalls[b], 'bike'), customers: own })),
    };
  }
  return plan;
}

/** The least cost over all plans, each on its latest schedule. */
export function bruteForceTwoFleet(instance) {
  const choices = instance.customers.reduce(
    (all, { by }, i) => {
      const points = [...(by === 'bike' ? [] : [undefined]), ...(by === 'van' ? [] : instance.transferPoints)];
      return all.flatMap((events) => points.map((point) => [...events, { customer: i + 1, point }]));
    },
    [[]],
  );
  let least = Infinity;
  for (const events of choices) {
    const byBike = events.filter(({ point }) => point !== undefined).map(({ customer }) => customer);
    for (const vans of arrangements(events)) {
      for (const bikes of arrangements(byBike)) {
        const { objective, violations } = twoFleet.check(instance, latestPlan(instance, vans.map(visitsOf), bikes));
        if (violations.length === 0) least = Math.min(least, objective);
      }
    }
  }
  return least;
}

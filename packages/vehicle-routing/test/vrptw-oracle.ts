import { Random } from '@horae/kernel';
import { arrivalAtSpeeds, arriveWithin, bestDeparture, compose, delayOf } from '@horae/td-functions';

/** Distances that break the triangle inequality, some missing arcs, and windows and fleets that are often tight. */
export function tinyInstance(seed, customers = 6, zones = 4) {
  const random = new Random(seed);
  const square = (value) => Array.from({ length: customers + 1 }, () => Array.from({ length: customers + 1 }, value));
  const places = Array.from({ length: customers }, () => {
    const opens = random.int(120);
    return { demand: 1 + random.int(5), opens, closes: opens + random.pick([15, 40, 200]), service: random.int(8) };
  });
  return {
    capacity: 8 + random.int(15),
    vehicles: 2 + random.int(4),
    places: [{ demand: 0, opens: 0, closes: 200, service: 0 }, ...places],
    changes: Array.from({ length: zones - 1 }, (_, z) => Math.round((200 * (z + 1)) / zones) - random.int(15)),
    speeds: [0, 1].map(() => Array.from({ length: zones }, () => random.between(0.4, 2))),
    distances: square(() => (random.next() < 0.04 ? null : 3 + random.int(22))),
    profiles: square(() => random.int(2)),
  };
}

/** The least duration of one route, by the general algebra of functions. */
export function leastDuration({ places, changes, speeds, distances, profiles }, stops) {
  let f = delayOf(0, places[0].opens, places[0].closes);
  let at = 0;
  for (const stop of [...stops, 0]) {
    if (distances[at][stop] === null) return Infinity;
    const arc = arrivalAtSpeeds(distances[at][stop], { changes, values: speeds[profiles[at][stop]] }, 0, 1000);
    f = compose(
      delayOf(places[stop].service, 0, 1000),
      arriveWithin(compose(arc, f), places[stop].opens, places[stop].closes),
    );
    at = stop;
  }
  return bestDeparture(f)?.duration ?? Infinity;
}

/** The cheapest way to split the customers into routes, with every order of every route. */
export function bruteForce({ places, capacity, vehicles }, costOf) {
  const count = places.length - 1;
  const best = new Float64Array(1 << count).fill(Infinity);
  const extend = (stops, set, load) => {
    if (load > capacity) return;
    if (set > 0) best[set] = Math.min(best[set], costOf(stops));
    for (let c = 1; c <= count; c++)
      if (!(set & (1 << (c - 1)))) extend([...stops, c], set | (1 << (c - 1)), load + places[c].demand);
  };
  extend([], 0, 0);
  const split = (set, left) => {
    let least = set === 0 ? 0 : Infinity;
    for (let part = set; part > 0 && left > 0; part = (part - 1) & set)
      if (part & set & -set) least = Math.min(least, best[part] + split(set ^ part, left - 1));
    return least;
  };
  return split((1 << count) - 1, vehicles);
}

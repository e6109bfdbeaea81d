import { Random } from '@horae/kernel';
import { tdcarp } from '../dist/index.js';
import { Simulator } from '../dist/model/simulator.js';

/** A ring with chords, among them one-ways, loops and parallel links; tight limits make some of them infeasible. */
export function tinyInstance(seed, size = 8) {
  const random = new Random(seed);
  const speeds = () => ({
    changes: [5 + random.int(10), 20 + random.int(20)],
    values: [0, 1, 2].map(() => random.between(0.3, 2)),
  });
  const links = Array.from({ length: size }, (_, i) => ({
    from: i < 5 ? i : random.int(5),
    to: i < 5 ? (i + 1) % 5 : random.int(5),
    length: random.int(9),
    demand: random.next() < 0.7 ? 1 + random.int(5) : 0,
    oneWay: random.next() < 0.3,
    speeds: speeds(),
    reverseSpeeds: speeds(),
    ...(random.next() < 0.2 && { serviceSpeeds: speeds() }),
  }));
  const limits = {
    ...(random.int(2) && { vehicles: 2 + random.int(2) }),
    ...(random.int(2) && { maxDuration: 25 + random.int(30) }),
  };
  return tdcarp.instanceSchema.parse({
    depot: random.int(5),
    capacity: 7 + random.int(6),
    serviceSpeedFactor: 0.7,
    links,
    ...limits,
  });
}

/** Every route by depth-first search, and then every way to share the services among routes. */
export function bruteForce(instance) {
  const { links, depot, capacity, vehicles = links.length, maxDuration = Infinity } = instance;
  const simulator = new Simulator(instance);
  const required = links.flatMap((link, i) => (link.demand > 0 ? [i] : []));
  const routeCost = new Float64Array(2 ** required.length).fill(Infinity);
  const extend = (set, at, time, load) => {
    const back = simulator.drive(at, depot, time);
    if (back <= maxDuration) routeCost[set] = Math.min(routeCost[set], back);
    required.forEach((link, bit) => {
      const { from, to, demand, oneWay } = links[link];
      if (set & (1 << bit) || load + demand > capacity) return;
      for (const [start, end, backward] of oneWay
        ? [[from, to, false]]
        : [
            [from, to, false],
            [to, from, true],
          ]) {
        extend(
          set | (1 << bit),
          end,
          simulator.traverse(link, backward, true, simulator.drive(at, start, time)),
          load + demand,
        );
      }
    });
  };
  extend(0, depot, 0, 0);
  let best = routeCost;
  for (let routes = 1; routes < vehicles; routes++) {
    const before = best;
    best = best.map((_, set) =>
      Math.min(...before.map((cost, part) => ((part & set) === part ? cost + routeCost[set ^ part] : Infinity))),
    );
  }
  return best.at(-1);
}

import { InputError, type Random } from '@horae/kernel';
import { TimedDijkstra } from '@horae/road-graph';
import { delayOf } from '@horae/td-functions';
import * as z from '@horae/kernel/internal/zod';
import { arcsOf, MAX_CUSTOMERS, type FleetName, type TwoFleet } from './model.ts';
import { planarEdges, type Point } from './planar.ts';

export const paramsSchema = z.strictObject({
  mix: z.enum(['D1', 'D2', 'D3', 'D4']).default('D1'),
  windows: z.enum(['narrow', 'wide']).default('narrow'),
  scenario: z.enum(['I', 'II']).default('I'),
});

/** The shares of the customers for vans and for bikes; the rest are for either. */
const MIXES = { D1: [0.6, 0.2], D2: [0.2, 0.6], D3: [0.2, 0.2], D4: [0.4, 0.4] };
/** Vans off peak and in the rush hours. */
const SCENARIOS = { I: { ring: [1.2, 0.8], outside: [1.5, 1] }, II: { ring: [1.5, 1], outside: [2, 1.5] } };
const HORIZON = 100;
/** Ours: the shares of the nodes up to the edge of downtown and of the ring, and the longest trip for one customer. */
const REGIONS = [0.26, 0.68];
const LONGEST_TRIP = 85;
const [DOWNTOWN, RING, OUTSIDE] = [0, 1, 2];

type Network = Pick<TwoFleet, 'roads' | 'kinds'> & { readonly regionOf: number[] };

function networkOf(nodes: number, scenario: keyof typeof SCENARIOS, random: Random): Network {
  const points: Point[] = Array.from({ length: nodes }, () => ({ x: random.between(-1, 1), y: random.between(-1, 1) }));
  const reach = points.map(({ x, y }) => Math.max(Math.abs(x), Math.abs(y)));
  const borders = REGIONS.map((share) => reach.toSorted((a, b) => a - b)[Math.floor(share * nodes)]);
  const regionOf = reach.map((own) => borders.filter((border) => own >= border).length);
  const edges = planarEdges(points).filter(({ from, to }) => Math.abs(regionOf[from] - regionOf[to]) < 2);
  const longest = edges.reduce((most, { length }) => Math.max(most, length), 0);
  const roads = edges.map(({ from, to, length }) => {
    const ends = [regionOf[from], regionOf[to]];
    const kind = ends.includes(DOWNTOWN) ? 'downtown' : ends.includes(OUTSIDE) ? 'outside' : 'ring';
    return { from, to, length: 0.9 * length + 0.1 * random.next() * longest, kind };
  });
  const day = ([usual, rush]: number[]): number[] => [usual, rush, usual, rush, usual];
  const { ring, outside } = SCENARIOS[scenario];
  return {
    regionOf,
    roads,
    kinds: {
      downtown: { bike: day([1, 1]) },
      ring: { van: day(ring), bike: day([1, 1]) },
      outside: { van: day(outside) },
    },
  };
}

/** The time to each node at the lowest speeds. All roads go both ways, so it is also the time back. */
function slowestFrom(network: Network, fleet: FleetName): (node: number) => Float64Array {
  const arcs = arcsOf(network, fleet);
  const search = new TimedDijkstra({
    vertexCount: network.regionOf.length,
    tail: arcs.map(({ from }) => from),
    head: arcs.map(({ to }) => to),
    arrival: arcs.map(({ length, speeds }) => delayOf(length / Math.min(...speeds), 0, 1e3)),
  });
  return (node) => search.arrivals(node, 0);
}

/** The generator of Guillen Reyes et al. (2024, section 7.1), with times scaled so that each customer can be served alone. */
export function generateTwoFleet(
  size: number,
  random: Random,
  { mix, windows, scenario }: z.output<typeof paramsSchema>,
): TwoFleet {
  if (size > MAX_CUSTOMERS) throw new InputError(`the size can be at most ${MAX_CUSTOMERS}`);
  const network = networkOf(Math.max(500, Math.ceil(2.5 * size)), scenario, random);
  const { regionOf } = network;
  const [byVan, byBike] = [slowestFrom(network, 'van'), slowestFrom(network, 'bike')];
  const unused = regionOf.map((_, node) => node);
  random.shuffle(unused);
  const draw = (region: number, suits: (node: number) => boolean): number => {
    const within = unused.findIndex((node) => regionOf[node] === region && suits(node));
    return unused.splice(within < 0 ? unused.findIndex(suits) : within, 1)[0];
  };
  const reachesMost = (times: Float64Array): boolean => times.filter(Number.isFinite).length > 0.45 * times.length;
  const [vanDepot, bikeDepot] = [
    draw(OUTSIDE, (node) => reachesMost(byVan(node))),
    draw(DOWNTOWN, (node) => reachesMost(byBike(node))),
  ];
  const [van, bike] = [byVan(vanDepot), byBike(bikeDepot)];
  const suits = {
    van: (node: number) => van[node] < Infinity,
    bike: (node: number) => bike[node] < Infinity,
    either: (node: number) => van[node] + bike[node] < Infinity,
  };
  const transferPoints = Array.from({ length: 10 }, () => draw(RING, suits.either));
  const fromPoints = transferPoints.map(byBike);

  const [forVans, forBikes] = MIXES[mix].map((share) => Math.round(share * size));
  const drawn = Array.from({ length: size }, (_, i) => {
    const by = i < forVans ? 'van' : i < forVans + forBikes ? 'bike' : 'either';
    const node = draw(by === 'either' || i % 5 === 4 ? RING : by === 'van' ? OUTSIDE : DOWNTOWN, suits[by]);
    if (by !== 'bike') return { node, by, out: van[node], back: van[node] } as const;
    const out = Math.min(...transferPoints.map((point, t) => Math.max(van[point], bike[point]) + fromPoints[t][node]));
    return { node, by, out, back: bike[node] } as const;
  });
  const trips = [
    ...drawn.map(({ out, back }) => out + back),
    ...transferPoints.map((point) => Math.max(van[point], bike[point]) + van[point]),
  ];
  const scale = LONGEST_TRIP / Math.max(...trips);
  const customers = drawn.map(({ node, by, out, back }) => {
    const service = 1 + random.int(2);
    const width = windows === 'narrow' ? 3 + random.int(2) : 10 + random.int(6);
    const [first, last] = [Math.ceil(scale * out), Math.floor(HORIZON - service - scale * back)];
    const opens = first + random.int(Math.max(1, last - width - first + 1));
    return { node, by, demand: 1 + random.int(5), opens, closes: opens + width, service };
  });
  return {
    format: 'horae-two-fleet/1',
    name: `generated by Horae: ${size} customers, ${mix}, ${windows} windows, scenario ${scenario}`,
    horizon: HORIZON,
    changes: [20, 30, 70, 80],
    kinds: network.kinds,
    roads: network.roads.map((road) => ({ ...road, length: Math.floor(1e4 * scale * road.length) / 1e4 })),
    vanDepot,
    bikeDepot,
    transferPoints,
    capacity: 40,
    customers,
  };
}

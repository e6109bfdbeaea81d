import { fewestVehicles, type Tables } from '../search/tables.ts';
import { crossingServices, forEachHop, hopRule, type Fractional, type RouteRule } from './rules.ts';

const LEAST_SHORTFALL = 0.05;
const MAX_CUTS = 30;
/** How much a set's growth is steered by demand, beside the flow into it. Each seed grows once with each. */
const DEMAND_WEIGHTS = [0, 1, 2];

/** The flows between one service and others. */
interface Links {
  readonly others: readonly number[];
  readonly flows: Float64Array;
}

/** A set of services, with the flow across its border. */
class Region {
  readonly isInside: Uint8Array;
  /** By service: its flow to and from the set. */
  readonly ties: Float64Array;
  crossing = 0;
  demand = 0;
  readonly #tables: Tables;
  readonly #links: readonly Links[];

  constructor(tables: Tables, links: readonly Links[]) {
    this.isInside = new Uint8Array(tables.services + 1);
    this.ties = new Float64Array(tables.services + 1);
    this.#tables = tables;
    this.#links = links;
  }

  /** How far the flow would fall short of twice the vehicles needed, with a service taken in or left out. */
  shortfallAfter(service: number): number {
    const sign = this.isInside[service] ? -1 : 1;
    const demand = this.demand + sign * this.#tables.demand[service];
    return 2 * fewestVehicles(this.#tables, demand) - this.crossing - sign * (2 - 2 * this.ties[service]);
  }

  toggle(service: number): void {
    const sign = this.isInside[service] ? -1 : 1;
    this.isInside[service] ^= 1;
    this.demand += sign * this.#tables.demand[service];
    this.crossing += sign * (2 - 2 * this.ties[service]);
    const { others, flows } = this.#links[service];
    for (let i = 0; i < others.length; i++) this.ties[others[i]] += sign * flows[i];
  }
}

/** Grows a set from a seed, and returns the most broken one on the way or a step off it. */
function worstSetFrom(
  seed: number,
  weight: number,
  region: Region,
  tables: Tables,
): { set: Uint8Array; shortfall: number } | undefined {
  const { services, demand, capacity } = tables;
  const { ties, isInside } = region;
  const pullOfDemand = weight / capacity;
  let set: Uint8Array | undefined;
  let most = LEAST_SHORTFALL;
  for (let next = seed, size = 1; next >= 0; size++) {
    region.toggle(next);
    next = -1;
    // A set that is further from its limit is hardly brought over it by one step.
    const isNear = region.crossing < 2 * fewestVehicles(tables, region.demand) + 2;
    for (let s = 0, strongest = 0; s < services; s++) {
      if (ties[s] < 1e-9) continue;
      const shortfall = isNear && (size > 1 || s !== seed) ? region.shortfallAfter(s) : 0;
      if (shortfall > most + 1e-6) {
        most = shortfall;
        set = isInside.with(s, isInside[s] ^ 1);
      }
      const pull = ties[s] + pullOfDemand * demand[s];
      if (isInside[s] || pull <= strongest) continue;
      next = s;
      strongest = pull;
    }
  }
  return set && { set, shortfall: most };
}

/** Capacity cuts on the graph of services (the paper's equation 12), found by growing a set from each service. */
export function capacityCuts(tables: Tables, fractional: Fractional): RouteRule[] {
  const flows = Array.from({ length: tables.services + 1 }, () => new Map<number, number>());
  forEachHop(tables, fractional, (from, to, amount) => {
    const [a, b] = [from >> 1, to >> 1];
    flows[a].set(b, (flows[a].get(b) ?? 0) + amount);
    flows[b].set(a, flows[a].get(b)!);
  });
  const links = flows.map((flow) => ({ others: [...flow.keys()], flows: Float64Array.from(flow.values()) }));
  const found = new Map<string, { set: Uint8Array; shortfall: number }>();
  for (let seed = 0; seed < tables.services; seed++) {
    for (const weight of DEMAND_WEIGHTS) {
      const worst = worstSetFrom(seed, weight, new Region(tables, links), tables);
      if (worst) found.set(worst.set.join(''), worst);
    }
  }
  return [...found.values()]
    .sort((a, b) => b.shortfall - a.shortfall)
    .slice(0, MAX_CUTS)
    .map(({ set }) => {
      const demand = set.reduce((sum, isInside, s) => sum + isInside * tables.demand[s], 0);
      return hopRule(
        crossingServices(tables, (s) => set[s] === 1),
        { lower: 2 * fewestVehicles(tables, demand) },
      );
    });
}

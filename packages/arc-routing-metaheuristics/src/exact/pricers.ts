import type { Column, Priced, Pricer, Pricing, Tour, TourLabelling, TourQuery } from '@horae/column-generation';
import type { TourList, TourPrices } from '@horae/column-generation/internal';
import type { Tables } from '../search/tables.ts';
import type { RouteData, RouteRule } from './rules.ts';

const MAX_TOURS = 60;
const NARROW_BEAM = { beam: 2, fanOut: 10 };
const GUIDED_BEAM = 6;
/** A route gains much if its reduced cost is this share of its duration. */
const FRUITFUL_SHARE = 0.002;
/** Subset-row cuts are added only while exact pricing takes fewer labels. */
const EASY_LABELS = 4e4;

export function columnOf({ nodes, duration }: Pick<Tour, 'nodes' | 'duration'>): Column<RouteData> {
  const services = nodes.map((node) => node >> 1);
  return { cost: duration, rows: services, data: { nodes, services } };
}

export function listIn(rules: readonly RouteRule[]): TourList | undefined {
  return rules.findLast(({ list }) => list)?.list;
}

export function priceList(tables: Tables, list: TourList, pricing: Pricing<RouteRule>): Priced<RouteData> {
  return { columns: list.cheapest(pricesOf(tables, pricing), MAX_TOURS).map(columnOf), isExact: true };
}

/** Finds routes of negative reduced cost. */
export class RoutePricers {
  readonly #tables: Tables;
  readonly #labelling: TourLabelling;
  readonly #maxLabels: number;
  #lastLabels = 0;

  constructor(tables: Tables, labelling: TourLabelling, maxLabels: number) {
    this.#maxLabels = maxLabels;
    this.#tables = tables;
    this.#labelling = labelling;
  }

  get isEasy(): boolean {
    return this.#lastLabels < EASY_LABELS;
  }

  /** A beam over the most promising hops; one over all hops, guided by completion bounds; and the exact search. */
  get cascade(): Pricer<RouteData, RouteRule>[] {
    return [
      (pricing) => this.#price(pricing, NARROW_BEAM),
      (pricing) => this.#price(pricing, { beam: GUIDED_BEAM, guide: 'last' }),
      async (pricing) => {
        // The exact search is dearest while good routes are still missing.
        const first =
          this.#lastLabels === 0 || !this.isEasy
            ? await this.#price(pricing, { beam: GUIDED_BEAM, guide: 'renewed' })
            : undefined;
        return first?.isFruitful ? first : this.#price(pricing, {});
      },
    ];
  }

  async #price(
    pricing: Pricing<RouteRule>,
    how: Partial<TourQuery>,
  ): Promise<Priced<RouteData> & { readonly isFruitful?: boolean }> {
    const list = listIn(pricing.rules.map(({ rule }) => rule));
    if (list) return priceList(this.#tables, list, pricing);
    const prices = pricesOf(this.#tables, pricing);
    const query = { ...prices, maxTours: MAX_TOURS, maxLabels: this.#maxLabels, ...how };
    const { tours, isExact, labels } = await this.#labelling.cheapest(query);
    if (!how.beam) this.#lastLabels = labels;
    const improving = tours.filter(({ value }) => isExact || value < pricing.threshold - 1e-6);
    const isFruitful = tours.length > 0 && pricing.threshold - tours[0].value > FRUITFUL_SHARE * tours[0].duration;
    return { columns: improving.map(columnOf), isExact, isFruitful };
  }
}

/** Turns the master's duals into prices of hops. */
export function pricesOf(
  { services, leastService }: Tables,
  { duals, rules, threshold, budget }: Pricing<RouteRule>,
): TourPrices {
  const size = 2 * services + 1;
  const arcPrices = new Float64Array(size * size);
  for (let to = 0; to < size - 1; to++) arcPrices[to] = leastService[to] < Infinity ? -duals[to >> 1] : Infinity;
  for (let from = 1; from < size; from++) arcPrices.copyWithin(from * size, 0, size);
  for (const { rule, dual } of rules) {
    if (!rule.hops || dual === 0) continue;
    const { tails, heads } = rule.hops;
    for (let from = 0; from < size; from++) {
      const bits = tails[from];
      for (let to = 0; to < size && bits !== 0; to++) if (bits & heads[to]) arcPrices[from * size + to] -= dual;
    }
  }
  const open = rules.findLast(({ rule }) => rule.open)?.rule.open;
  for (let hop = 0; open && hop < open.length; hop++) if (!open[hop]) arcPrices[hop] = Infinity;
  const penalties = rules.flatMap(({ rule, dual }) => (rule.subset ? [{ cut: rule.subset, penalty: -dual }] : []));
  return { arcPrices, penalties, threshold, budget };
}

import type { Tightening, TourLabelling } from '@horae/column-generation';
import type { TourList, TourPrices } from '@horae/column-generation/internal';
import type { Setting } from '../search/method.ts';
import { shorten } from './listed.ts';
import { listIn, pricesOf } from './pricers.ts';
import type { RouteData, RouteRule } from './rules.ts';

/** What these steps may take of the labels that listing all routes may. */
const LABEL_SHARES = { closing: 0.08, sampling: 0.4 };
/** After a failure, the same is tried again only when this share of the gap is left. */
const RETRY_SHARE = 0.75;
/**
 * The first sample reaches this share of the bound from the best route. It is widened until it holds enough routes,
 * whose number grows about as a power of the reach.
 */
const SAMPLE = { firstReach: 0.001, growth: 1.6, exponent: 4, routes: 25_000 };
/** The whole list is sought if the gap is at most so many times the reach of such a sample. */
const LISTABLE = 1.5;

/** Uses a node's gap: it lists the routes that can still matter or, if they are too many, closes hops. */
export class Tightener {
  readonly #setting: Setting;
  readonly #searchSample: (list: TourList) => Promise<void>;
  readonly #labelling: TourLabelling;
  /** The widest gaps at which these steps are tried. */
  readonly #limits = { closing: Infinity, listing: Infinity };
  readonly #maxLabels: number;
  #hasSampled = false;

  constructor(
    setting: Setting,
    labelling: TourLabelling,
    maxLabels: number,
    searchSample: (list: TourList) => Promise<void>,
  ) {
    this.#maxLabels = maxLabels;
    this.#setting = setting;
    this.#searchSample = searchSample;
    this.#labelling = labelling;
  }

  async tighten(tightening: Tightening<RouteRule>): Promise<RouteRule | undefined> {
    const { tables, run } = this.#setting;
    const known = listIn(tightening.rules.map(({ rule }) => rule));
    if (known) return shorten(this.#setting, known, tightening);
    const prices = pricesOf(tables, tightening);
    if (!this.#hasSampled) await this.#sample(prices, tightening);

    const gap = Math.min(tightening.gap, (run.best?.objective ?? Infinity) - tightening.bound);
    const within = { ...prices, threshold: Math.min(prices.threshold, tightening.bestValue + gap + 1e-6) };
    const list = await this.#attempt('listing', gap, () => this.#labelling.enumerate(within, this.#maxLabels));
    if (list) return { admits: isElementary, ...(await shorten(this.#setting, list, { ...tightening, gap })) };
    const open = await this.#attempt('closing', gap, () =>
      this.#labelling.usefulArcs(within, LABEL_SHARES.closing * this.#maxLabels),
    );
    return open && { open, admits: (route) => takesOnly(open, route) };
  }

  async #attempt<T>(
    step: 'closing' | 'listing',
    gap: number,
    work: () => Promise<T | undefined>,
  ): Promise<T | undefined> {
    if (gap > this.#limits[step]) return undefined;
    const result = await work();
    if (!result) this.#limits[step] = RETRY_SHARE * gap;
    return result;
  }

  /**
   * A solution's routes share its gap between them, so the best one is likely to lie in a list of much smaller reach. That
   * list also shows at which gaps the other steps have a chance.
   */
  async #sample(prices: TourPrices, { bound, gap, bestValue }: Tightening<RouteRule>): Promise<void> {
    this.#hasSampled = true;
    let sample: TourList | undefined;
    let reached = 0;
    for (let reach = SAMPLE.firstReach * Math.max(bound, 1e-3); (sample?.size ?? 0) < SAMPLE.routes;) {
      if (reach >= gap) return;
      const wider = await this.#labelling.enumerate(
        { ...prices, threshold: bestValue + reach },
        LABEL_SHARES.sampling * this.#maxLabels,
      );
      if (!wider) break;
      [sample, reached] = [wider, reach];
      reach *= Math.min(SAMPLE.growth, ((1.4 * SAMPLE.routes) / wider.size) ** (1 / SAMPLE.exponent));
    }
    this.#limits.listing = LISTABLE * reached;
    this.#limits.closing = Math.max(this.#limits.listing, SAMPLE.firstReach * bound);
    if (sample) await this.#searchSample(sample);
  }
}

function isElementary({ services }: RouteData): boolean {
  return new Set(services).size === services.length;
}

function takesOnly(open: Uint8Array, { nodes }: RouteData): boolean {
  const size = Math.sqrt(open.length);
  return [...nodes, size - 1].every((to, i) => open[(i > 0 ? nodes[i - 1] : size - 1) * size + to]);
}

import { Random, type Budget } from '@horae/kernel';
import { StringRemoval, type Neighbours, type Strung } from '@horae/kernel/internal/search';
import type { Outcome, Tour, Transfers } from '../routes/model.ts';
import { salvage } from '../routes/salvage.ts';
import type { Tables } from '../routes/tables.ts';
import type { Annealing, Improver } from '../strings/member.ts';
import { InsertionOrders } from '../strings/order.ts';
import { WaitingList } from '../strings/waiting-list.ts';
import { Insertion } from './insertion.ts';
import * as layout from './layout.ts';
import { Timetable } from './timetable.ts';
import type { Visits } from './visits.ts';

const { VISIT, NEXT, ROUTE, STOP, PLACE, KIND, PARTNER, SIBLING, SIZE, NONE, CUSTOMER, END, PICKUP } = layout;
const { PLANNED, DEPARTURE, COST } = layout;

/** The paper's mean of removed customers and longest string. */
const PAPER = { mean: 15, longest: 4 };
const OURS = { mean: 10, longest: 6 };
/** The share of our ruins that also call off a meeting, which strings of customers seldom do. */
const CANCELLING = 0.2;

/** The customers of the vans, or those of the bikes. */
class Fleet implements Strung {
  customers = 0;
  routes = 0;
  private readonly visits: Visits;
  private readonly isBike: boolean;

  constructor(visits: Visits, isBike: boolean) {
    this.visits = visits;
    this.isBike = isBike;
  }

  routeOf(stop: number): number {
    const { visits } = this;
    const route = visits.links[VISIT * stop + ROUTE];
    return route !== NONE && visits.isBike[visits.vehicleOf(route).type] === this.isBike ? route : -1;
  }

  itemsOf(route: number, items: Int32Array): number {
    const { links } = this.visits;
    let count = 0;
    for (let visit = links[route + NEXT]; links[visit + KIND] !== END; visit = links[visit + NEXT])
      if (links[visit + KIND] === CUSTOMER) items[count++] = links[visit + STOP];
    return count;
  }
}

/** String removals for vans and bikes (Guillen Reyes et al. 2024, section 6). `asPublished` leaves out our changes. */
export class TransferSearcher implements Improver {
  best: Outcome = { tours: [], unserved: [], cost: Infinity };
  private cost = 0.5;
  private rise = 0.5;
  private random = new Random(1);
  private readonly tables: Tables;
  private readonly neighbours: Neighbours;
  private readonly asPublished: boolean;
  private readonly timetable: Timetable;
  private readonly insertion: Insertion;
  private readonly waiting: WaitingList;
  private readonly removal: StringRemoval;
  private readonly orders: InsertionOrders;
  private readonly fleets: readonly Fleet[];
  private readonly seeds: readonly number[];

  constructor(tables: Tables, transfers: Transfers, neighbours: Neighbours, asPublished: boolean) {
    this.tables = tables;
    this.neighbours = neighbours;
    this.asPublished = asPublished;
    this.timetable = new Timetable(tables, transfers);
    this.insertion = new Insertion(this.timetable, transfers, asPublished);
    this.waiting = new WaitingList(tables.requests);
    this.removal = new StringRemoval(tables.stops.count, neighbours);
    this.orders = new InsertionOrders(tables, asPublished);
    this.fleets = [false, true].map((isBike) => new Fleet(this.timetable.visits, isBike));
    this.seeds = tables.requests.flatMap(({ stops, dropOffs = [] }) => [...stops, ...dropOffs]);
  }

  get current(): Outcome {
    return { tours: this.timetable.toTours(), unserved: this.waiting.unserved, cost: this.cost };
  }

  get legCost(): number {
    const { visits } = this.timetable;
    const { links, times } = visits;
    let [cost, legs] = [0, 0];
    for (const route of visits.routes.flat()) {
      const { perDriving, perDuration, perDistance, network, places } = visits.vehicleOf(route);
      for (let visit = route; !visits.isEmpty(route) && visit !== route + VISIT; visit = links[visit + NEXT], legs++) {
        const driving = times[links[visit + NEXT] + PLANNED] - times[visit + PLANNED + DEPARTURE];
        const distance = network.distances?.[links[visit + PLACE] * places + links[links[visit + NEXT] + PLACE]] ?? 0;
        cost += (perDriving + perDuration) * driving + perDistance * distance;
      }
    }
    return cost / legs || 1e-6;
  }

  load({ part: { tours, unserved } }: Annealing, random: Random): void {
    const { timetable } = this;
    let isLoaded = false;
    let valid: readonly Tour[] = [];
    const dropped = salvage(tours, this.tables.stops.request, (some) => {
      if ((isLoaded = timetable.load(some))) valid = some;
      return isLoaded;
    });
    if (!isLoaded) timetable.load(valid);
    this.random = random;
    this.waiting.reset([...unserved, ...dropped]);
    this.insertion.blinks.use(random);
    this.best = { ...this.best, cost: Infinity };
    this.keep();
    this.pause();
  }

  async complete(budget: Budget): Promise<void> {
    const { waiting, insertion, random } = this;
    insertion.blinks.use(undefined);
    for (const request of waiting.takeAll(random)) {
      if (budget.stopped || insertion.insert(request, this.tables.requests[request].prize) === Infinity)
        waiting.refuse(request);
      this.timetable.visits.keep();
      if (budget.due()) await budget.breathe();
    }
    insertion.blinks.use(random);
    this.keep();
    this.pause();
  }

  change(allowance: number): boolean {
    const { waiting, random, tables } = this;
    const seed = random.pick(this.seeds);
    this.ruin(seed);
    this.rise = this.timetable.reprice(NONE);
    if (this.rise === Infinity) return false;
    this.timetable.settle();
    waiting.retry(seed, tables.stops.request, this.neighbours, random);
    this.orders.arrange(waiting.pending, waiting.count, random);
    const isEager = random.next() < 0.25;
    for (let i = 0; i < waiting.count; i++) {
      const request = waiting.pending[i];
      const room = allowance - this.rise - waiting.rise;
      if (room < 0) return false;
      const rise = this.insertion.insert(request, isEager ? room : Math.min(room, tables.requests[request].prize));
      if (rise < Infinity) this.rise += rise;
      else waiting.refuse(request);
    }
    return this.rise + waiting.rise < allowance;
  }

  keep(): void {
    const { visits } = this.timetable;
    visits.keep();
    this.waiting.keep();
    let cost = this.waiting.lost;
    for (const starts of visits.routes) for (const route of starts) cost += visits.times[route + COST];
    this.cost = cost;
    if (cost < this.best.cost - 1e-9) this.best = this.current;
  }

  undo(): void {
    this.timetable.backTo(0, 0);
    this.waiting.undo();
  }

  pause(): void {
    const { links, routes, isBike } = this.timetable.visits;
    for (const fleet of this.fleets) fleet.customers = fleet.routes = 0;
    routes.forEach((starts, type) => {
      const fleet = this.fleets[Number(isBike[type])];
      for (const route of starts) {
        fleet.customers += links[route + SIZE];
        fleet.routes += Math.sign(links[route + SIZE]);
      }
    });
  }

  /** Each fleet loses its share of the customers (equation 13), around one seed. */
  private ruin(seed: number): void {
    const { removal, random, fleets } = this;
    const { mean, longest } = this.asPublished ? PAPER : OURS;
    if (!this.asPublished && random.next() < CANCELLING) this.cancelMeetingOf(seed);
    for (const fleet of fleets) {
      const share = fleet.customers / (fleets[0].customers + fleets[1].customers || 1);
      removal.choose(
        fleet,
        seed,
        Math.round(share * mean),
        Math.max(1, Math.min(longest, fleet.customers / fleet.routes || 1)),
        random,
      );
      for (let i = 0; i < removal.count; i++) this.release(removal.items[i]);
    }
  }

  private cancelMeetingOf(stop: number): void {
    const { links } = this.timetable.visits;
    const own = links[VISIT * stop + PARTNER];
    if (links[VISIT * stop + ROUTE] === NONE || own === NONE) return;
    const fed: number[] = [];
    for (let pickup = links[links[own + PARTNER] + PARTNER]; pickup !== NONE; pickup = links[pickup + SIBLING]) {
      for (
        let visit = links[pickup + NEXT];
        links[visit + KIND] !== END && links[visit + KIND] !== PICKUP;
        visit = links[visit + NEXT]
      )
        fed.push(links[visit + STOP]);
    }
    if (fed.length <= 3 * OURS.mean) for (const other of fed) this.release(other);
  }

  /** With the other stop of its pair. */
  private release(stop: number): void {
    const { timetable, tables } = this;
    const request = tables.stops.request[stop];
    if (!this.waiting.add(request)) return;
    const { stops, dropOffs } = tables.requests[request];
    if (!dropOffs) return timetable.remove(stop);
    for (const other of [...stops, ...dropOffs])
      if (timetable.visits.links[VISIT * other + ROUTE] !== NONE) timetable.remove(other);
  }
}

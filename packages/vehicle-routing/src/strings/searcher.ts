import type { RouteLog } from '@horae/column-generation/internal';
import { Random, type Budget } from '@horae/kernel';
import { StringRemoval, type Neighbours } from '@horae/kernel/internal/search';
import type { Outcome, Tour } from '../routes/model.ts';
import { salvage } from '../routes/salvage.ts';
import type { Tables } from '../routes/tables.ts';
import { BLINK_RATES } from './gaps.ts';
import { Insertion } from './insertion.ts';
import type { Annealing, Improver } from './member.ts';
import { InsertionOrders } from './order.ts';
import { Plan } from './plan.ts';
import { logRoute } from './pool.ts';
import { Reshaping } from './reshape.ts';
import { WaitingList } from './waiting-list.ts';

/** The stops that a ruin removes on average, and the longest string: this share of the requests, within these limits. */
const REMOVED = { share: 0.25, least: 6, most: 10 };
/** With more stops than `beyond`, so many changes in a row begin among so many of the nearest to one stop. */
const DWELLING = { beyond: 250, changes: 60, among: 30 };
/** How far the estimate of an insertion may be off, in units of what the driving to a stop costs. */
const DOUBT = 0.5;
/** A repair is given up if this share of the services still to come would make it too dear. */
const SERVICE_SHARE = 0.5;
/** With few requests, the pool has room for all routes of rejected changes. */
const MAX_LOGGING_ALL = 50;
/** The share of the ruins that go with each further change. */
const SHARES = {
  /** Twice as many stops go, in strings three times as long. */
  long: 0.05,
  /** Places are passed over far more often than usual. */
  careless: 0.15,
  tails: 0.35,
  split: 0.01,
  /** One route goes on with another, or with as much of its end as is in time. */
  join: 0.05,
  reverse: 0.005,
  vehicle: 0.03,
  /** The first request gets a vehicle of its own, which it could seldom pay for alone. */
  opening: 0.08,
  /** For the same reason, optional requests are put in at any price. */
  eager: 0.25,
  departure: 0.1,
  /** A whole route is emptied, where one more has a price. */
  dissolve: 0.03,
};

/** Slack induction by string removals: each change ruins a few neighbouring routes, and puts their requests back greedily. */
export class Searcher implements Improver {
  best: Outcome = { tours: [], unserved: [], cost: Infinity };
  log: RouteLog<Tour> | undefined;
  private cost = 0.5;
  private used = 0;
  private random = new Random(1);
  private readonly tables: Tables;
  private readonly neighbours: Neighbours;
  private readonly plan: Plan;
  private readonly waiting: WaitingList;
  private readonly removal: StringRemoval;
  private readonly reshaping: Reshaping;
  private readonly insertion: Insertion;
  private readonly orders: InsertionOrders;
  /** The stops of the requests that it works on. */
  private seeds: number[] = [];
  private centre = 0;
  private dwelling = 0;
  private readonly removed: number;
  private longest = 0.5;
  /** What a unit of service time costs at least. */
  private readonly perService: number;

  constructor(tables: Tables, neighbours: Neighbours) {
    this.tables = tables;
    this.neighbours = neighbours;
    this.plan = new Plan(tables);
    this.waiting = new WaitingList(tables.requests);
    this.removal = new StringRemoval(tables.stops.count, neighbours);
    this.reshaping = new Reshaping(this.plan);
    this.insertion = new Insertion(this.plan, neighbours);
    this.orders = new InsertionOrders(tables);
    this.removed = Math.max(REMOVED.least, Math.min(REMOVED.most, REMOVED.share * tables.requests.length));
    this.perService = Math.min(...tables.vehicles.map(({ perDuration }) => perDuration));
  }

  get current(): Outcome {
    return { tours: this.plan.toTours(), unserved: this.waiting.unserved, cost: this.cost };
  }

  get legCost(): number {
    let [cost, legs] = [0, 0];
    for (const { vehicle, driving, distance, size } of this.plan.routes) {
      if (size === 0) continue;
      cost += (vehicle.perDriving + vehicle.perDuration) * driving + vehicle.perDistance * distance;
      legs += size + 1;
    }
    return cost / legs || 1e-6;
  }

  load({ part: start, legCost, routeBias, sieve }: Annealing, random: Random): void {
    const { plan, tables, insertion } = this;
    const unserved = new Set(start.unserved);
    this.random = random;
    this.dwelling = 0;
    plan.onRoute = sieve && ((route) => logRoute(this.log!, route, sieve));
    plan.clear(start.vehicles);
    for (const tour of start.tours) {
      const slot = plan.emptySlot();
      const dropped = salvage([tour], tables.stops.request, ([{ stops } = { stops: [] as readonly number[] }]) => {
        const isValid = plan.assign(slot, tables.vehicles[tour.type], stops, stops.length, tour.departure);
        if (isValid) plan.keep();
        else plan.undo();
        return isValid;
      });
      for (const request of dropped) unserved.add(request);
    }
    this.waiting.reset([...unserved]);
    const own = new Set([
      ...unserved,
      ...start.tours.flatMap(({ stops }) => stops.map((s) => tables.stops.request[s])),
    ]);
    this.seeds = [...own].flatMap((r) => [...tables.requests[r].stops, ...(tables.requests[r].dropOffs ?? [])]);
    insertion.doubt = tables.vehicles.some(({ composes }) => composes) ? DOUBT * legCost : 0;
    insertion.routeBias = routeBias;
    insertion.blinks.use(random);
    this.best = { ...this.best, cost: Infinity };
    this.keep();
    this.pause();
  }

  async complete(budget: Budget): Promise<void> {
    const { waiting, tables } = this;
    for (const request of waiting.takeAll(this.random)) {
      if (budget.stopped || !this.insertion.insert(request, tables.requests[request].prize)) waiting.refuse(request);
      this.plan.keep();
      if (budget.due()) await budget.breathe();
    }
    this.keep();
    this.pause();
  }

  change(allowance: number): boolean {
    const seed = this.nextSeed();
    if (!this.ruin(seed) || !this.reshape()) return false;
    this.waiting.retry(seed, this.tables.stops.request, this.neighbours, this.random);
    return this.recreate(allowance);
  }

  keep(): void {
    const { plan, waiting } = this;
    this.logChanged();
    plan.keep();
    waiting.keep();
    let cost = waiting.lost;
    for (const route of plan.routes) cost += route.cost;
    this.cost = cost;
    this.used = plan.used;
    if (cost < this.best.cost - 1e-9) this.best = this.current;
  }

  undo(): void {
    if (this.tables.requests.length <= MAX_LOGGING_ALL) this.logChanged();
    this.plan.undo();
    this.waiting.undo();
  }

  pause(): void {
    let [stops, routes] = [0, 0];
    for (const { size } of this.plan.routes) {
      stops += size;
      if (size > 0) routes++;
    }
    this.longest = Math.max(1, Math.min(this.removed, stops / Math.max(1, routes)));
  }

  /** Of the change under way. */
  private get rise(): number {
    const { plan } = this;
    return plan.rise + this.waiting.rise + this.insertion.routeBias * (plan.used - this.used);
  }

  /** A large plan does not fit the processor's cache, so the search dwells in one neighbourhood for a while. */
  private nextSeed(): number {
    const { random, seeds, neighbours } = this;
    if (seeds.length <= DWELLING.beyond || --this.dwelling < 0) {
      this.dwelling = DWELLING.changes;
      return (this.centre = random.pick(seeds));
    }
    const near = neighbours.items[this.centre * neighbours.width + random.int(DWELLING.among)];
    return this.plan.slotOf[near] >= 0 ? near : this.centre;
  }

  private logChanged(): void {
    const { changed, routes } = this.plan;
    for (let i = 0; this.log && i < changed.length; i++) logRoute(this.log, routes[changed.data[i]]);
  }

  private ruin(seed: number): boolean {
    const { plan, removal, removed, random } = this;
    const isLong = random.next() < SHARES.long;
    removal.choose(plan, seed, isLong ? 2 * removed : removed, isLong ? 3 * REMOVED.most : this.longest, random);
    for (let i = 0; i < removal.count; i++) this.release(removal.items[i]);
    if (removal.routeCount > 0) {
      const { vehicle, stops, size } = plan.routes[removal.routes[0]];
      if (vehicle.fixedCost + this.insertion.routeBias > 0 && random.next() < SHARES.dissolve)
        for (let p = 1; p <= size; p++) this.release(stops[p]);
    }
    for (let i = 0; i < removal.routeCount; i++) if (!plan.prune(removal.routes[i])) return false;
    return true;
  }

  /** With the other stop of its pair. */
  private release(stop: number): void {
    const { plan, tables } = this;
    const request = tables.stops.request[stop];
    if (!this.waiting.add(request)) return;
    const { stops, dropOffs } = tables.requests[request];
    if (!dropOffs) return plan.release(stop);
    for (const other of stops) plan.release(other);
    for (const other of dropOffs) plan.release(other);
  }

  private reshape(): boolean {
    const { reshaping, random, tables, plan } = this;
    const { routes, cuts, routeCount } = this.removal;
    if (routeCount === 0) return true;
    let chance = random.next();
    if ((chance -= SHARES.vehicle) < 0) return reshaping.changeVehicle(routes[0], random);
    if (tables.hasPairs) return true;
    if ((chance -= SHARES.reverse) < 0) return reshaping.reverse(routes[0]);
    const cutOf = (i: number): number => Math.min(cuts[i], plan.routes[routes[i]].size);
    if ((chance -= SHARES.split) < 0) return reshaping.split(routes[0], cutOf(0));
    if (chance >= SHARES.tails + SHARES.join || routeCount < 2) return true;
    const other = 1 + random.int(routeCount - 1);
    if (chance < SHARES.join) return reshaping.exchangeTails(routes[0], plan.routes[routes[0]].size, routes[other], 0);
    return reshaping.exchangeTails(routes[0], cutOf(0), routes[other], cutOf(other));
  }

  private recreate(allowance: number): boolean {
    const { waiting, insertion, random } = this;
    const { requests, stops, vehicles } = this.tables;
    const { pending, count } = waiting;
    this.orders.arrange(pending, count, random);
    insertion.blinks.use(random, random.next() < SHARES.careless ? BLINK_RATES.careless : BLINK_RATES.usual);
    const isEager = random.next() < SHARES.eager;
    const opens = random.next() < SHARES.opening;
    let service = 0;
    for (let i = 0; i < count; i++)
      if (!requests[pending[i]].isOptional) service += stops.service[requests[pending[i]].stops[0]];
    for (let i = 0; i < count; i++) {
      const request = requests[pending[i]];
      if (!request.isOptional) service -= stops.service[request.stops[0]];
      // Service costs nothing where it fills a wait.
      const room =
        allowance - this.rise - SERVICE_SHARE * this.perService * Math.max(0, service - this.waitingInChanged());
      if (room < 0) return false;
      if (i === 0 && opens && insertion.insertAlone(pending[i], random.int(vehicles.length))) continue;
      if (!insertion.insert(pending[i], isEager ? room : Math.min(room, request.prize))) waiting.refuse(pending[i]);
    }
    if (random.next() < SHARES.departure) this.shiftDepartures();
    return this.rise < allowance;
  }

  private waitingInChanged(): number {
    const { changed, routes } = this.plan;
    let waiting = 0;
    for (let i = 0; i < changed.length && this.perService > 0; i++) waiting += routes[changed.data[i]].waiting;
    return waiting;
  }

  /** Where the best departure is not known, it is sought along with the routes. */
  private shiftDepartures(): void {
    const { plan, random } = this;
    for (let i = 0; i < plan.changed.length; i++) {
      const { vehicle, size, early, late } = plan.routes[plan.changed.data[i]];
      if (size === 0 || vehicle.composes || !vehicle.isTimed) continue;
      const share = random.between(-0.25, 1.25);
      plan.tryDeparture(plan.changed.data[i], early[0] + share * (late[0] - early[0]));
    }
  }
}

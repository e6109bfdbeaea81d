import { NumberList } from '@horae/kernel/internal';
import type { Strung } from '@horae/kernel/internal/search';
import type { Tour } from '../routes/model.ts';
import { Route } from '../routes/route.ts';
import type { Tables, Vehicle } from '../routes/tables.ts';

/**
 * The routes of a search, each in a numbered slot, with changes that can be undone. A route that is changed is built anew in
 * a spare one, so that undoing is an exchange of references, and what was composed for the old one stays good.
 */
export class Plan implements Strung {
  readonly tables: Tables;
  /** Some may be empty. */
  readonly routes: Route[] = [];
  /** By stop: its slot, or -1. */
  readonly slotOf: Int32Array;
  /** By type: the vehicles without a route. */
  readonly idle: Int32Array;
  /** The routes that have stops. */
  used = 0;
  /** The slots changed since the last `keep` or `undo`, and how much more their routes now cost. */
  readonly changed = new NumberList(Int32Array);
  rise = 0.5;
  /** Room for the stops of a route that is being put together. */
  readonly draft: Int32Array;
  /** Sees every route that is made, kept or not. */
  onRoute: ((route: Route) => void) | undefined;
  /** By slot: the route as it was, if it has been changed. */
  private readonly former: (Route | undefined)[] = [];
  private readonly spares: Route[] = [];
  /** Pairs of a stop and the slot that it had. */
  private readonly moves = new NumberList(Int32Array);
  private readonly tours: (Tour | undefined)[] = [];

  constructor(tables: Tables) {
    this.tables = tables;
    this.slotOf = new Int32Array(tables.stops.count).fill(-1);
    this.idle = new Int32Array(tables.vehicles.length);
    this.draft = new Int32Array(tables.stops.count);
  }

  routeOf(stop: number): number {
    return this.slotOf[stop];
  }

  itemsOf(slot: number, items: Int32Array): number {
    const { stops, size } = this.routes[slot];
    for (let i = 0; i < size; i++) items[i] = stops[i + 1];
    return size;
  }

  /** Starts anew, with so many vehicles of each type. */
  clear(vehicles: readonly number[]): void {
    this.keep();
    this.spares.push(...this.routes.splice(0));
    this.tours.length = this.used = 0;
    this.slotOf.fill(-1);
    this.idle.set(vehicles);
  }

  emptySlot(): number {
    const { routes } = this;
    for (let slot = 0; slot < routes.length; slot++) if (routes[slot].size === 0) return slot;
    const route = this.spare();
    route.assign(this.tables.vehicles[0], this.draft, 0);
    return routes.push(route) - 1;
  }

  /** Gives a slot the first `count` of `stops`. Returns whether they keep all rules; if not, the change must be undone. */
  assign(slot: number, vehicle: Vehicle, stops: ArrayLike<number>, count: number, departure: number): boolean {
    const old = this.routes[slot];
    const { cost } = old;
    this.count(old, 1);
    for (let p = 1; p <= old.size; p++) if (this.slotOf[old.stops[p]] === slot) this.move(old.stops[p], -1);
    for (let i = 0; i < count; i++) this.move(stops[i], slot);
    const route = this.editable(slot);
    const isValid = route.assign(vehicle, stops, count, departure);
    this.count(route, -1);
    this.rise += route.cost - cost;
    this.onRoute?.(route);
    return isValid;
  }

  /** Takes out of a slot the stops that `release` was called for. */
  prune(slot: number): boolean {
    const old = this.routes[slot];
    const { stops, size, vehicle, cost, departure } = old;
    let count = 0;
    for (let p = 1; p <= size; p++) if (this.slotOf[stops[p]] === slot) this.draft[count++] = stops[p];
    if (count === 0) this.count(old, 1);
    const route = this.editable(slot);
    const isValid = route.assign(vehicle, this.draft, count, departure);
    this.rise += route.cost - cost;
    this.onRoute?.(route);
    return isValid;
  }

  release(stop: number): void {
    this.move(stop, -1);
  }

  /** Puts `stop` after `position` in a route that has stops, if that keeps all rules. */
  insert(slot: number, position: number, stop: number): boolean {
    const old = this.routes[slot];
    const { cost, departure, vehicle } = old;
    const route = this.editable(slot);
    const isValid = route.insert(old, position, stop);
    if (isValid) this.move(stop, slot);
    else {
      const count = this.itemsOf(slot, this.draft);
      this.draft.copyWithin(position, position + 1, count);
      route.assign(vehicle, this.draft, count - 1, departure);
    }
    this.rise += route.cost - cost;
    this.onRoute?.(route);
    return isValid;
  }

  /** Lets a route that has been changed leave near `time`, if that is cheaper. */
  tryDeparture(slot: number, time: number): void {
    const route = this.routes[slot];
    this.rise -= route.cost;
    route.tryDeparture(time);
    this.rise += route.cost;
  }

  keep(): void {
    for (let i = 0; i < this.changed.length; i++) {
      const slot = this.changed.data[i];
      this.spares.push(this.former[slot]!);
      this.former[slot] = this.tours[slot] = undefined;
    }
    this.changed.length = this.moves.length = this.rise = 0;
  }

  undo(): void {
    const { moves, routes, former } = this;
    for (let i = moves.length - 2; i >= 0; i -= 2) this.slotOf[moves.data[i]] = moves.data[i + 1];
    for (let i = 0; i < this.changed.length; i++) {
      const slot = this.changed.data[i];
      this.count(routes[slot], 1);
      this.spares.push(routes[slot]);
      this.count((routes[slot] = former[slot]!), -1);
      former[slot] = undefined;
    }
    this.changed.length = moves.length = this.rise = 0;
  }

  /** Of the routes that have been kept. */
  toTours(): Tour[] {
    const tours: Tour[] = [];
    this.routes.forEach((route, slot) => route.size > 0 && tours.push((this.tours[slot] ??= route.toTour())));
    return tours;
  }

  private count(route: Route, change: number): void {
    if (route.size === 0) return;
    this.idle[route.vehicle.type] += change;
    this.used -= change;
  }

  private move(stop: number, slot: number): void {
    this.moves.push(stop);
    this.moves.push(this.slotOf[stop]);
    this.slotOf[stop] = slot;
  }

  private spare(): Route {
    return this.spares.pop() ?? new Route(this.tables);
  }

  private editable(slot: number): Route {
    if (this.former[slot] === undefined) {
      this.former[slot] = this.routes[slot];
      this.routes[slot] = this.spare();
      this.changed.push(slot);
    }
    return this.routes[slot];
  }
}

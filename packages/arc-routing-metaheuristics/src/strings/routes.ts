import { Decoder } from '../search/decoder.ts';
import type { Individual } from '../search/individual.ts';
import type { Tables } from '../search/tables.ts';
import { Estimates } from './estimates.ts';

// Whole-number fields of a node, which is known by its offset. Nodes are the services, then the depot at the start of each
// route, then the depot at the end of each.
export const NEXT = 0;
export const PREVIOUS = 1;
/** Where mode 0 starts and where it ends. */
export const A = 2;
export const B = 3;
/** Estimated time from the depot to the end of this service, by mode. */
export const AHEAD = 4;
/** Estimated time from the start of this service back to the depot, by mode. */
export const BEHIND = 6;
export const NODE = 8;

/** The lesser of two 32-bit numbers, without a branch: here a branch would be mispredicted half of the time. */
export function least(a: number, b: number): number {
  const difference = (a - b) | 0;
  return (b + (difference & (difference >> 31))) | 0;
}

/** The arrays that make up a solution. */
class Layout {
  readonly nodes: Int32Array;
  /** Two numbers a node: its exact completion in either mode. */
  readonly times: Float64Array;
  /** By node number; -1 for a service that is in no route. */
  readonly routeOf: Int32Array;
  readonly size: Int32Array;
  readonly load: Float64Array;
  readonly duration: Float64Array;

  constructor(services: number, routes: number) {
    this.nodes = new Int32Array(NODE * (services + 2 * routes));
    this.times = new Float64Array(2 * (services + 2 * routes));
    this.routeOf = new Int32Array(services + 2 * routes).fill(-1);
    this.size = new Int32Array(routes);
    this.load = new Float64Array(routes);
    this.duration = new Float64Array(routes);
  }
}

/** Routes as linked lists that can be changed in place, with a second copy to which the changed ones can return. */
export class Routes extends Layout {
  readonly tables: Tables;
  readonly estimates: Estimates;
  readonly decoder: Decoder;
  /** All routes from this one on are empty. */
  used = 0;
  /** The routes that differ from the copy. */
  readonly changed: Int32Array;
  changedCount = 0;
  readonly isChanged: Uint8Array;
  readonly kept: Layout;

  constructor(tables: Tables) {
    super(tables.services, tables.maxRoutes);
    this.tables = tables;
    this.estimates = new Estimates(tables);
    this.decoder = new Decoder(tables);
    this.kept = new Layout(tables.services, tables.maxRoutes);
    this.changed = new Int32Array(tables.maxRoutes);
    this.isChanged = new Uint8Array(tables.maxRoutes);
    for (let s = 0; s < tables.services; s++)
      this.nodes.set([tables.start[2 * s], tables.start[2 * s + 1]], NODE * s + A);
    for (let r = 0; r < tables.maxRoutes; r++)
      this.routeOf[this.headOf(r) / NODE] = this.routeOf[this.tailOf(r) / NODE] = r;
  }

  headOf(route: number): number {
    return NODE * (this.tables.services + route);
  }

  tailOf(route: number): number {
    return NODE * (this.tables.services + this.tables.maxRoutes + route);
  }

  /** Replaces all routes; services that are not listed are then in none. */
  reset(routes: Individual['routes']): void {
    this.routeOf.fill(-1, 0, this.tables.services);
    for (let r = 0; r < this.tables.maxRoutes; r++) this.assign(r, routes[r] ?? []);
    this.used = routes.length;
  }

  assign(route: number, services: readonly number[]): void {
    const { nodes } = this;
    let last = this.headOf(route);
    for (const node of [...services.map((s) => NODE * s), this.tailOf(route)]) {
      nodes[last + NEXT] = node;
      nodes[node + PREVIOUS] = last;
      this.routeOf[node / NODE] = route;
      last = node;
    }
    this.size[route] = services.length;
    this.refresh(route);
    this.retime(route, this.headOf(route));
  }

  servicesOf(route: number): number[] {
    const services: number[] = [];
    for (let node = this.nodes[this.headOf(route)]; node !== this.tailOf(route); node = this.nodes[node])
      services.push(node / NODE);
    return services;
  }

  /** Takes a service out. Its route must be refreshed before it is read again. */
  remove(node: number): void {
    const { nodes } = this;
    nodes[nodes[node + PREVIOUS] + NEXT] = nodes[node + NEXT];
    nodes[nodes[node + NEXT] + PREVIOUS] = nodes[node + PREVIOUS];
    this.size[this.routeOf[node >> 3]]--;
    this.routeOf[node >> 3] = -1;
  }

  insertAfter(before: number, s: number): void {
    const { nodes } = this;
    const node = NODE * s;
    const route = (this.routeOf[s] = this.routeOf[before >> 3]);
    nodes[node + NEXT] = nodes[before + NEXT];
    nodes[node + PREVIOUS] = before;
    nodes[nodes[before + NEXT] + PREVIOUS] = node;
    nodes[before + NEXT] = node;
    this.size[route]++;
    this.load[route] += this.tables.demand[s];
    if (route >= this.used) this.used = route + 1;
    this.mark(route);
    this.estimateFrom(before);
    this.estimateUpTo(nodes[node + NEXT]);
  }

  /** Recomputes the load and the estimates of a route. */
  refresh(route: number): void {
    const { nodes } = this;
    const { demand } = this.tables;
    const tail = this.tailOf(route);
    let load = 0;
    for (let node = nodes[this.headOf(route)]; node !== tail; node = nodes[node]) load += demand[node >> 3];
    this.load[route] = load;
    this.mark(route);
    this.estimateFrom(this.headOf(route));
    this.estimateUpTo(tail);
  }

  /** The estimated duration of a route. */
  estimateOf(route: number): number {
    return this.nodes[this.tailOf(route) + AHEAD];
  }

  /** Moves the decoder to the end of a node's service, at its exact times. */
  standAt(node: number): void {
    this.decoder.standAt(Math.min(node >> 3, this.tables.services), this.times[node >> 2], this.times[(node >> 2) + 1]);
  }

  /** Recomputes the exact times of a route after a node. */
  retime(route: number, after: number): void {
    const { nodes, times, decoder } = this;
    this.standAt(after);
    for (let node = nodes[after], tail = this.tailOf(route); node !== tail; node = nodes[node]) {
      decoder.serve(node >> 3);
      times[node >> 2] = decoder.times[0];
      times[(node >> 2) + 1] = decoder.times[1];
    }
    this.duration[route] = decoder.arrivalAt(0);
  }

  keep(): void {
    this.copyChanged(this, this.kept);
    while (this.used > 0 && this.size[this.used - 1] === 0) this.used--;
  }

  undo(): void {
    this.copyChanged(this.kept, this);
  }

  toIndividual(): Individual {
    const { capacity, maxDuration } = this.tables;
    const individual = { routes: [] as number[][], duration: 0, excessLoad: 0, excessDuration: 0 };
    for (let r = 0; r < this.used; r++) {
      if (this.size[r] === 0) continue;
      individual.routes.push(this.servicesOf(r));
      individual.duration += this.duration[r];
      individual.excessLoad += Math.max(0, this.load[r] - capacity);
      individual.excessDuration += Math.max(0, this.duration[r] - maxDuration);
    }
    return individual;
  }

  private mark(route: number): void {
    if (this.isChanged[route]) return;
    this.isChanged[route] = 1;
    this.changed[this.changedCount++] = route;
  }

  private estimateFrom(start: number): void {
    const { nodes } = this;
    const { into, service, places } = this.estimates;
    const firstDepot = NODE * this.tables.services;
    let a = nodes[start + A];
    let b = nodes[start + B];
    let ahead0 = nodes[start + AHEAD];
    let ahead1 = nodes[start + AHEAD + 1];
    let node = nodes[start + NEXT];
    for (; node < firstDepot; node = nodes[node + NEXT]) {
      const toA = nodes[node + A] * places;
      const toB = nodes[node + B] * places;
      const atA = least(ahead0 + into[toA + b], ahead1 + into[toA + a]);
      const atB = least(ahead0 + into[toB + b], ahead1 + into[toB + a]);
      nodes[node + AHEAD] = ahead0 = (atA + service[node >> 2]) | 0;
      nodes[node + AHEAD + 1] = ahead1 = (atB + service[(node >> 2) + 1]) | 0;
      a = nodes[node + A];
      b = nodes[node + B];
    }
    nodes[node + AHEAD] = least(ahead0 + into[b], ahead1 + into[a]);
  }

  private estimateUpTo(end: number): void {
    const { nodes } = this;
    const { outOf, service, places } = this.estimates;
    const firstDepot = NODE * this.tables.services;
    let a = nodes[end + A];
    let b = nodes[end + B];
    let behind0 = nodes[end + BEHIND];
    let behind1 = nodes[end + BEHIND + 1];
    for (let node = nodes[end + PREVIOUS]; node < firstDepot; node = nodes[node + PREVIOUS]) {
      const fromA = nodes[node + A] * places;
      const fromB = nodes[node + B] * places;
      const afterB = least(outOf[fromB + a] + behind0, outOf[fromB + b] + behind1);
      const afterA = least(outOf[fromA + a] + behind0, outOf[fromA + b] + behind1);
      nodes[node + BEHIND] = behind0 = (service[node >> 2] + afterB) | 0;
      nodes[node + BEHIND + 1] = behind1 = (service[(node >> 2) + 1] + afterA) | 0;
      a = nodes[node + A];
      b = nodes[node + B];
    }
  }

  private copyChanged(from: Layout, to: Layout): void {
    const [source, target] = [from.nodes, to.nodes];
    for (let i = 0; i < this.changedCount; i++) {
      const route = this.changed[i];
      const tail = this.tailOf(route);
      for (let node = this.headOf(route); ; node = source[node + NEXT]) {
        for (let field = 0; field < NODE; field++) target[node + field] = source[node + field];
        to.times[node >> 2] = from.times[node >> 2];
        to.times[(node >> 2) + 1] = from.times[(node >> 2) + 1];
        to.routeOf[node >> 3] = route;
        if (node === tail) break;
      }
      to.size[route] = from.size[route];
      to.load[route] = from.load[route];
      to.duration[route] = from.duration[route];
      this.isChanged[route] = 0;
    }
    this.changedCount = 0;
  }
}

import { Decoder } from '../search/decoder.ts';
import type { Individual } from '../search/individual.ts';
import type { Tables } from '../search/tables.ts';
import { Estimates } from './estimates.ts';

// Whole-number fields of a node, which is known by its offset. Nodes are the services, then the depot at the start of each
// route, then the depot at the end of each. estimates.wat knows this layout too.
export const NEXT = 0;
export const PREVIOUS = 1;
/** Where mode 0 starts, and then where it ends. */
const ENDS = 2;
/** Estimated time from the depot to the end of this service, by mode. Those from its start back to the depot follow. */
const AHEAD = 4;
export const NODE = 8;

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

  constructor({ services, maxRoutes: routes }: Tables, nodes: Int32Array) {
    this.nodes = nodes;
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
  /** No more than so many may be used. */
  most = 0;
  /** The routes that differ from the copy. */
  readonly changed: Int32Array;
  changedCount = 0;
  readonly isChanged: Uint8Array;
  readonly kept: Layout;

  constructor(tables: Tables) {
    const estimates = new Estimates(tables, NODE);
    super(tables, estimates.nodes);
    this.tables = tables;
    this.estimates = estimates;
    this.decoder = new Decoder(tables);
    this.kept = new Layout(tables, estimates.nodes.slice());
    this.changed = new Int32Array(tables.maxRoutes);
    this.isChanged = new Uint8Array(tables.maxRoutes);
    for (let s = 0; s < tables.services; s++)
      this.nodes.set([tables.start[2 * s], tables.start[2 * s + 1]], NODE * s + ENDS);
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
  reset(routes: Individual['routes'], most = this.tables.maxRoutes): void {
    this.most = most;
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
    this.estimates.kernel.estimateFrom(before);
    this.estimates.kernel.estimateUpTo(nodes[node + NEXT]);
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
    this.estimates.kernel.estimateFrom(this.headOf(route));
    this.estimates.kernel.estimateUpTo(tail);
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

import type { Transfers } from '../routes/model.ts';
import type { Tables, Vehicle } from '../routes/tables.ts';
import * as layout from './layout.ts';
import { Trailed } from './trail.ts';

const { VISIT, NEXT, PREVIOUS, ROUTE, STOP, PLACE, KIND, PARTNER, SIBLING, SIZE, NONE, CUSTOMER, START, END } = layout;

/** The routes of vans and bikes as linked lists of visits, tied together where they meet. All changes can be taken back. */
export class Visits {
  readonly tables: Tables;
  readonly links: Int32Array;
  readonly times: Float64Array;
  /** By vehicle type: the starts of its routes, most of them empty. A route's end is the visit after its start. */
  readonly routes: number[][] = [];
  readonly isBike: readonly boolean[];
  private readonly linkTrail: Trailed<Int32Array>;
  private readonly timeTrail: Trailed<Float64Array>;
  /** The cell that holds the first unused visit for a meeting or a pickup. */
  private readonly unused: number;
  private readonly firstLoad: number;

  constructor(tables: Tables, { bikeTypes }: Transfers) {
    const { stops, vehicles, requests, measures } = tables;
    const counts = vehicles.map(({ count }) => Math.min(count, requests.length));
    const firstRoute = stops.count + 2 * requests.length;
    const total = firstRoute + 2 * counts.reduce((a, b) => a + b);
    this.tables = tables;
    this.isBike = vehicles.map(({ type }) => bikeTypes.includes(type));
    this.unused = this.firstLoad = VISIT * total;
    this.linkTrail = new Trailed((this.links = new Int32Array(VISIT * total + 1).fill(NONE)));
    this.timeTrail = new Trailed((this.times = new Float64Array((VISIT + measures) * total)));
    for (let stop = 0; stop < stops.count; stop++) this.describe(VISIT * stop, stop, CUSTOMER);
    for (let visit = VISIT * stops.count; visit < VISIT * firstRoute; visit += VISIT) this.free(visit);
    let start = VISIT * (firstRoute - 2);
    for (const vehicle of vehicles)
      this.routes.push(
        Array.from({ length: counts[vehicle.type] }, () => this.openRoute((start += 2 * VISIT), vehicle)),
      );
  }

  setLink(cell: number, value: number): void {
    this.linkTrail.log(cell, this.links[cell]);
    this.links[cell] = value;
  }

  setTime(cell: number, value: number): void {
    this.timeTrail.log(cell, this.times[cell]);
    this.times[cell] = value;
  }

  get linkMark(): number {
    return this.linkTrail.mark;
  }

  get timeMark(): number {
    return this.timeTrail.mark;
  }

  backTo(linkMark: number, timeMark: number): void {
    this.linkTrail.backTo(linkMark);
    this.timeTrail.backTo(timeMark);
  }

  keep(): void {
    this.linkTrail.forget();
    this.timeTrail.forget();
  }

  vehicleOf(route: number): Vehicle {
    return this.tables.vehicles[(this.links[route + STOP] - this.tables.stops.count) >> 1];
  }

  isEmpty(route: number): boolean {
    return this.links[route + NEXT] === route + VISIT;
  }

  /** The first of the cells in `times` with what a route takes from its depot, a meeting hands over, or a pickup takes. */
  loadCell(visit: number): number {
    return this.firstLoad + (visit >> 3) * this.tables.measures;
  }

  /** A meeting or a pickup, which is in no route yet. */
  create(stop: number, kind: number): number {
    const visit = this.links[this.unused];
    this.setLink(this.unused, this.links[visit + NEXT]);
    this.describe(visit, stop, kind);
    for (let m = 0; m < this.tables.measures; m++) this.setTime(this.loadCell(visit) + m, 0);
    return visit;
  }

  free(visit: number): void {
    this.setLink(visit + NEXT, this.links[this.unused]);
    this.setLink(this.unused, visit);
  }

  link(visit: number, after: number): void {
    const next = this.links[after + NEXT];
    this.setLink(visit + PREVIOUS, after);
    this.setLink(visit + NEXT, next);
    this.setLink(visit + ROUTE, this.links[after + ROUTE]);
    this.setLink(after + NEXT, visit);
    this.setLink(next + PREVIOUS, visit);
  }

  unlink(visit: number): void {
    const [previous, next] = [this.links[visit + PREVIOUS], this.links[visit + NEXT]];
    this.setLink(previous + NEXT, next);
    this.setLink(next + PREVIOUS, previous);
    this.setLink(visit + ROUTE, NONE);
  }

  private describe(visit: number, stop: number, kind: number): void {
    this.setLink(visit + STOP, stop);
    this.setLink(visit + PLACE, this.tables.stops.place[stop]);
    this.setLink(visit + KIND, kind);
    this.setLink(visit + PARTNER, NONE);
    this.setLink(visit + SIBLING, NONE);
  }

  private openRoute(start: number, vehicle: Vehicle): number {
    const end = start + VISIT;
    this.describe(start, vehicle.start, START);
    this.describe(end, vehicle.start + 1, END);
    this.links[start + ROUTE] = this.links[end + ROUTE] = this.links[end + PREVIOUS] = start;
    this.links[start + NEXT] = end;
    this.links[start + SIZE] = 0;
    return start;
  }
}

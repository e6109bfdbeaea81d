import { BandTable } from '@horae/td-functions/internal';
import type { RoutingModel, Stop } from './model.ts';

/** Sums of times that are meant to meet a deadline exactly may miss it by rounding. */
const ROUNDING = 1e-9;

/** A stop with several windows, or a service that changes with the time. */
class IrregularStop {
  private readonly windows: Stop['windows'];
  private readonly forward: BandTable;
  private readonly mirrored: BandTable;

  constructor({ windows, service }: Stop) {
    const { changes, values } = typeof service === 'number' ? { changes: [], values: [service] } : service;
    const paces = { places: 1, changes, durations: Float64Array.from(values) };
    this.windows = windows;
    this.forward = new BandTable(paces);
    this.mirrored = new BandTable(paces, true);
  }

  start(arrival: number): number {
    for (const window of this.windows) if (arrival <= window[1] + ROUNDING) return Math.max(arrival, window[0]);
    return Infinity;
  }

  ready(arrival: number): number {
    return this.forward.arrival(0, 0, this.start(arrival));
  }

  latestArrival(ready: number): number {
    const start = -this.mirrored.arrival(0, 0, -ready);
    for (let w = this.windows.length - 1; w >= 0; w--)
      if (this.windows[w][0] <= start + ROUNDING) return Math.min(start, this.windows[w][1]);
    return -Infinity;
  }
}

/** The stops of a model in flat arrays. After them come the start and the end of each vehicle type, as stops of their own. */
export class Stops {
  /** Without the depots. */
  readonly count: number;
  readonly place: Int32Array;
  /** Of the first window and of the last. */
  readonly opens: Float64Array;
  readonly closes: Float64Array;
  /** At its shortest. */
  readonly service: Float64Array;
  /** -1 for a depot, or a stop that no request has. */
  readonly request: Int32Array;
  /** Whether all have one window and a fixed service time. */
  readonly areRegular: boolean;
  private readonly irregular: (IrregularStop | undefined)[];

  constructor({ stops, types, requests }: RoutingModel) {
    const depots = types.flatMap(({ start, end, shift }) =>
      [start, end].map((place) => ({ place, windows: [shift], service: 0 })),
    );
    const all: readonly Stop[] = [...stops, ...depots];
    this.count = stops.length;
    this.place = Int32Array.from(all, ({ place }) => place);
    this.opens = Float64Array.from(all, ({ windows }) => windows[0][0]);
    this.closes = Float64Array.from(all, ({ windows }) => windows.at(-1)![1] + ROUNDING);
    this.service = Float64Array.from(all, ({ service }) =>
      typeof service === 'number' ? service : Math.min(...service.values),
    );
    this.irregular = all.map((stop) =>
      stop.windows.length > 1 || typeof stop.service !== 'number' ? new IrregularStop(stop) : undefined,
    );
    this.areRegular = !this.irregular.some(Boolean);
    this.request = new Int32Array(all.length).fill(-1);
    requests.forEach(({ stops: first, dropOffs = [] }, r) =>
      [...first, ...dropOffs].forEach((s) => (this.request[s] = r)),
    );
  }

  startOf(type: number): number {
    return this.count + 2 * type;
  }

  /** When service starts, for an arrival that is in time. */
  start(stop: number, arrival: number): number {
    if (!this.areRegular && this.irregular[stop]) return this.irregular[stop].start(arrival);
    return arrival < this.opens[stop] ? this.opens[stop] : arrival;
  }

  /** When service ends; Infinity for an arrival that is too late. */
  ready(stop: number, arrival: number): number {
    if (!this.areRegular && this.irregular[stop]) return this.irregular[stop].ready(arrival);
    if (arrival > this.closes[stop]) return Infinity;
    const opens = this.opens[stop];
    return (arrival < opens ? opens : arrival) + this.service[stop];
  }

  /** The latest arrival for service to end by `ready`; -Infinity if it cannot. */
  latestArrival(stop: number, ready: number): number {
    if (!this.areRegular && this.irregular[stop]) return this.irregular[stop].latestArrival(ready);
    const start = ready - this.service[stop];
    if (start + ROUNDING < this.opens[stop]) return -Infinity;
    const closes = this.closes[stop];
    return start < closes ? start : closes;
  }
}

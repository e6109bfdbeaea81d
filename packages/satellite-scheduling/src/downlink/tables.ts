import { InputError } from '@horae/kernel';
import type { Downlink, DownlinkSolution } from './model.ts';

const MAX_WINDOWS = 2_000_000;

/** An instance in flat arrays, by request. A start of -1 stands for a request that is not served. */
export class Tables {
  readonly instance: Downlink;
  readonly count: number;
  readonly gap: number;
  readonly switchGap: number;
  readonly duration: Int32Array;
  readonly release: Int32Array;
  readonly priority: Float64Array;
  /** What a second of delay costs. */
  readonly slope: Float64Array;
  readonly isFull: Uint8Array;
  readonly isUrgent: Uint8Array;
  /** The station, if that has one channel at half power, and else -1. */
  readonly channel: Int32Array;
  /** The other request of its pair, or -1. */
  readonly partner: Int32Array;
  /** The first and the last start in each pass that could serve it. Empty if it, or its partner, has none. */
  readonly windows: readonly Int32Array[];

  constructor(instance: Downlink) {
    const { requests, stations, duals, tardinessWeight, horizonSeconds } = instance;
    const [stationNamed, requestNamed] = [stations, requests].map(
      (items) => new Map(items.map(({ id }, i) => [String(id), i])),
    );
    const stationOf = requests.map(({ station }) => stationNamed.get(String(station))!);
    [this.instance, this.count, this.gap, this.switchGap] = [
      instance,
      requests.length,
      instance.gapSeconds,
      instance.switchSeconds,
    ];
    this.duration = Int32Array.from(requests, ({ duration }) => duration);
    this.release = Int32Array.from(requests, ({ release }) => release);
    this.priority = Float64Array.from(requests, ({ priority }) => priority);
    this.slope = Float64Array.from(
      requests,
      ({ priority, release, deadline, duration }) =>
        (tardinessWeight * priority) / Math.max(1, deadline - duration - release),
    );
    this.isFull = Uint8Array.from(stationOf, (s) => Number(stations[s].power === 'full'));
    this.channel = Int32Array.from(stationOf, (s) =>
      stations[s].power === 'half' && stations[s].channels === 1 ? s : -1,
    );
    this.partner = new Int32Array(this.count).fill(-1);
    for (const [a, b] of duals.map((pair) => pair.map((id) => requestNamed.get(String(id))!)))
      [this.partner[a], this.partner[b]] = [b, a];
    this.isUrgent = Uint8Array.from(requests, ({ urgent }, r) =>
      Number(urgent || (requests[this.partner[r]]?.urgent ?? false)),
    );
    let total = 0;
    const own = requests.map(({ release, deadline, duration, highReliability }, r) => {
      const margin = this.isFull[r] && instance.halfPowerAtEnds ? this.switchGap : 0;
      const starts = stations[stationOf[r]][highReliability ? 'reliable' : 'visible']
        .map(([from, to]) => [
          Math.max(from, release, margin),
          Math.min(to, deadline, horizonSeconds - margin) - duration,
        ])
        .filter(([first, last]) => first <= last);
      if ((total += starts.length) > MAX_WINDOWS)
        throw new InputError(`the requests have more than ${MAX_WINDOWS} passes in all`);
      return Int32Array.from(starts.flat());
    });
    this.windows = own.map((windows, r) => (own[this.partner[r]]?.length === 0 ? windows.subarray(0, 0) : windows));
  }

  valueAt(request: number, start: number): number {
    return this.priority[request] - this.slope[request] * (start - this.release[request]);
  }

  /** Of all requests, or of the urgent ones. */
  valueOf(starts: ArrayLike<number>, urgentOnly = false): number {
    let sum = 0;
    for (let r = 0; r < this.count; r++)
      if (starts[r] >= 0 && (!urgentOnly || this.isUrgent[r])) sum += this.valueAt(r, starts[r]);
    return sum;
  }

  /** The requests of one phase that can be served, in the order of the paper's construction: by priority, then by slack. */
  inOrder(isUrgent: boolean): Int32Array {
    const slack = this.instance.requests.map(({ release, deadline, duration }) => deadline - release - duration);
    return Int32Array.from(slack.keys())
      .filter((r) => this.isUrgent[r] === Number(isUrgent) && this.windows[r].length > 0)
      .toSorted((a, b) => this.priority[b] - this.priority[a] || slack[a] - slack[b]);
  }

  solutionOf(starts: Int32Array): DownlinkSolution {
    const { requests } = this.instance;
    let firstFreeAt = 0;
    const downlinks = [...starts.keys()]
      .filter((r) => starts[r] >= 0)
      .toSorted((a, b) => starts[a] - starts[b])
      .map((r) => {
        const antenna = this.isFull[r] ? 'both' : starts[r] >= firstFreeAt ? '1' : '2';
        if (antenna === '1') firstFreeAt = starts[r] + this.duration[r] + this.gap;
        return { request: requests[r].id, start: starts[r], antenna };
      });
    const unplanned = requests.flatMap(({ id }, r) => {
      const whose = this.partner[r] < 0 ? 'it' : 'its pair';
      const reason =
        this.windows[r].length === 0
          ? `no pass fits ${whose} between release and deadline`
          : `other requests fill the passes that fit ${whose}`;
      return starts[r] < 0 ? [{ request: id, reason }] : [];
    });
    return { downlinks, unplanned };
  }
}

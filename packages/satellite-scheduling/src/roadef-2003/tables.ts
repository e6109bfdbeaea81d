import type { Roadef } from './model.ts';

/** The convex share that a polygon earns is the greatest of these lines: slope, and value at 0. */
export const PIECES = [
  [0.25, 0],
  [1, -0.3],
  [2, -1],
] as const;

/** An instance in flat arrays. Shot `2 * strip + direction` enters at the point of that number, and leaves at `shot ^ 1`. */
export class Tables {
  readonly instance: Roadef;
  readonly shotCount: number;
  /** By shot: its first and last start. A shot that can never be taken opens at Infinity. */
  readonly open: Float64Array;
  readonly close: Float64Array;
  /** By strip. The twin is -1 for a mono strip. */
  readonly seconds: Float64Array;
  readonly twin: Int32Array;
  readonly request: Int32Array;
  /** By strip: its share of its request, and whether it has a possible shot. */
  readonly share: Float64Array;
  readonly isPossible: Uint8Array;
  /** By request: its whole gain, and its units. A unit is a possible mono strip, or the first of a possible pair. */
  readonly fullGain: Float64Array;
  readonly unitsOf: number[][];
  readonly units: Int32Array;
  /** Between two points, by `from * shotCount + to`. */
  readonly transition: Float64Array;
  readonly settle: number;
  /** The first start and the last end. */
  readonly horizon: readonly [number, number];

  constructor(instance: Roadef) {
    const { requests, strips, altitudeKm, slewRadPerSecond, settleSeconds } = instance;
    const [requestOf, stripOf] = [requests, strips].map((items) => new Map(items.map(({ id }, i) => [id, i])));
    const count = (this.shotCount = 2 * strips.length);
    const points = strips.flatMap(({ ends }) => ends);
    this.instance = instance;
    this.settle = settleSeconds;
    this.seconds = Float64Array.from(strips, ({ seconds }) => seconds);
    this.twin = Int32Array.from(strips, ({ twin }) => stripOf.get(twin ?? NaN) ?? -1);
    this.request = Int32Array.from(strips, ({ request }) => requestOf.get(request)!);
    this.fullGain = Float64Array.from(
      requests,
      ({ gainPerKm2, areaKm2, stereo }) => gainPerKm2 * (stereo ? 2 * areaKm2 : areaKm2),
    );
    this.share = Float64Array.from(strips, ({ areaKm2 }, strip) => {
      const { type, stereo, areaKm2: whole } = requests[this.request[strip]];
      return (type === 'target' ? 1 : areaKm2 / whole) / (stereo ? 2 : 1);
    });
    const open = Float64Array.from(points, ({ earliest }, shot) =>
      Math.max(earliest, points[shot ^ 1].earliest - this.seconds[shot >> 1]),
    );
    this.close = Float64Array.from(points, ({ latest }, shot) =>
      Math.min(latest, points[shot ^ 1].latest - this.seconds[shot >> 1]),
    );
    const isEmpty = (shot: number): boolean => shot >= 0 && open[shot] > this.close[shot];
    this.open = open.map((time, shot) => (isEmpty(shot) || isEmpty(this.twinShot(shot)) ? Infinity : time));
    this.horizon = [Math.min(...this.open), Math.max(...points.map(({ latest }) => latest))];
    this.isPossible = Uint8Array.from(strips, (_, strip) =>
      Number(Math.min(this.open[2 * strip], this.open[2 * strip + 1]) < Infinity),
    );
    this.units = Int32Array.from(strips.keys()).filter(
      (strip) => this.isPossible[strip] && (this.twin[strip] < 0 || this.twin[strip] > strip),
    );
    this.unitsOf = requests.map(() => []);
    for (const unit of this.units) this.unitsOf[this.request[unit]].push(unit);

    this.transition = new Float64Array(count * count);
    const [x, y] = [Float64Array.from(points, (point) => point.x), Float64Array.from(points, (point) => point.y)];
    for (let a = 0; a < count; a++) {
      for (let b = a; b < count; b++) {
        const angle = 2 * Math.atan(Math.sqrt((x[a] - x[b]) ** 2 + (y[a] - y[b]) ** 2) / (2000 * altitudeKm));
        this.transition[a * count + b] = this.transition[b * count + a] = settleSeconds + angle / slewRadPerSecond;
      }
    }
  }

  /** Whether a strip is all that can be taken of its request. */
  isSingle(strip: number): boolean {
    return this.twin[strip] < 0 && this.unitsOf[this.request[strip]].length === 1;
  }

  /** Negative for a mono shot. */
  twinShot(shot: number): number {
    return 2 * this.twin[shot >> 1] + (shot & 1);
  }

  /** A strip's share of its request, with its twin's. */
  unitShare(strip: number): number {
    return this.twin[strip] < 0 ? this.share[strip] : this.share[strip] + this.share[this.twin[strip]];
  }

  /** A strip's seconds, with its twin's, and with `overhead` for each. */
  unitSeconds(strip: number, overhead: number): number {
    return this.seconds[strip] + overhead + (this.twin[strip] < 0 ? 0 : this.seconds[this.twin[strip]] + overhead);
  }

  gainAt(request: number, covered: number): number {
    return this.fullGain[request] * Math.max(0.25 * covered, covered - 0.3, 2 * covered - 1);
  }

  gainOf(strips: Iterable<number>): number {
    const covered = new Map<number, number>();
    for (const strip of strips)
      covered.set(this.request[strip], (covered.get(this.request[strip]) ?? 0) + this.share[strip]);
    return [...covered].reduce((sum, [request, share]) => sum + this.gainAt(request, share), 0);
  }
}

/** Roll and pitch at evenly spaced times from a window's first start to its last. One sample is a constant attitude. */
export interface AttitudeSamples {
  readonly rollDeg: ArrayLike<number>;
  readonly pitchDeg: ArrayLike<number>;
}

/** The attitudes of many windows as functions of the start time, linear between samples, in one array. */
export class Attitudes {
  /** The results of `seek`. */
  roll = 0.5;
  pitch = 0.5;
  /** Roll and pitch in turn. Each window's last sample stands twice, so that there is always a next one. */
  private readonly angles: Float64Array;
  private readonly first: Int32Array;
  private readonly samplesPerSecond: Float64Array;
  private readonly open: Float64Array;

  constructor(samples: readonly AttitudeSamples[], open: Float64Array, close: Float64Array) {
    this.open = open;
    this.first = new Int32Array(samples.length);
    this.samplesPerSecond = open.map((time, w) => (samples[w].rollDeg.length - 1) / (close[w] - time || Infinity));
    this.angles = new Float64Array(samples.reduce((sum, { rollDeg }) => sum + 2 * rollDeg.length + 2, 0));
    let end = 0;
    for (const [w, { rollDeg, pitchDeg }] of samples.entries()) {
      this.first[w] = end;
      for (let k = 0; k <= rollDeg.length; k++) {
        const sample = Math.min(k, rollDeg.length - 1);
        this.angles[end++] = rollDeg[sample];
        this.angles[end++] = pitchDeg[sample];
      }
    }
  }

  /** Sets `roll` and `pitch` for a start within the window. */
  seek(window: number, start: number): void {
    const { angles } = this;
    const position = (start - this.open[window]) * this.samplesPerSecond[window];
    const sample = position | 0;
    const share = position - sample;
    const at = this.first[window] + 2 * sample;
    this.roll = angles[at] + share * (angles[at + 2] - angles[at]);
    this.pitch = angles[at + 1] + share * (angles[at + 3] - angles[at + 1]);
  }
}

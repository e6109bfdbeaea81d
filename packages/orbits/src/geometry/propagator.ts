import { checkForDecay, constants, json2satrec, sgp4, type PositionAndVelocity, type SatRec } from 'satellite.js';
import { checkElements, type MeanElements } from '../elements/satellite.ts';

/** No real orbit rises this far above the apogee that its elements give; SGP4 does, long after a decay. */
const MAX_APOGEE_GROWTH = 1.25;
/** The way from the epoch is probed at this many times. */
const PROBES = 64;

/** SGP4 that does not return nonsense. */
export class Propagator {
  readonly #record: SatRec;
  readonly #epochMs: number;
  readonly #maxRadiusKm: number;

  constructor(elements: MeanElements) {
    checkElements(elements);
    this.#epochMs = elements.epochMs;
    this.#record = json2satrec({
      OBJECT_NAME: '',
      OBJECT_ID: '',
      NORAD_CAT_ID: 0,
      ELEMENT_SET_NO: 0,
      EPOCH: new Date(elements.epochMs).toISOString(),
      MEAN_MOTION: elements.meanMotionRevPerDay,
      ECCENTRICITY: elements.eccentricity,
      INCLINATION: elements.inclinationDeg,
      RA_OF_ASC_NODE: elements.raanDeg,
      ARG_OF_PERICENTER: elements.argumentOfPerigeeDeg,
      MEAN_ANOMALY: elements.meanAnomalyDeg,
      BSTAR: elements.bstar,
      MEAN_MOTION_DOT: 0,
      MEAN_MOTION_DDOT: 0,
    });
    this.#maxRadiusKm = MAX_APOGEE_GROWTH * (this.#record.alta + 1) * constants.earthRadius;
  }

  /** TEME kilometres and kilometres a second; undefined where the elements describe no orbit at that time. */
  stateAt(timeMs: number): PositionAndVelocity | undefined {
    const state = sgp4(this.#record, (timeMs - this.#epochMs) / 60_000);
    if (!state || checkForDecay(this.#record)) return undefined;
    const { x, y, z } = state.position;
    return x * x + y * y + z * z <= this.#maxRadiusKm ** 2 ? state : undefined;
  }

  /**
   * A time at which the elements fail on the way from their epoch to `timeMs`, if they do. Past a failure SGP4 may
   * report positions again. The probes ask whether the mean perigee lies underground, which does not depend on where in
   * its orbit they meet the satellite.
   */
  failureBefore(timeMs: number): number | undefined {
    const fails = (time: number): boolean => {
      const mean = this.stateAt(time)?.meanElements;
      return !mean || mean.am * (1 - mean.em) < 1;
    };
    const step = (timeMs - this.#epochMs) / PROBES;
    for (let i = 1; i <= PROBES; i++) {
      let [good, bad] = [this.#epochMs + (i - 1) * step, this.#epochMs + i * step];
      if (!fails(bad)) continue;
      while (Math.abs(bad - good) > 1000) {
        const middle = (good + bad) / 2;
        if (fails(middle)) bad = middle;
        else good = middle;
      }
      return bad;
    }
    return undefined;
  }
}

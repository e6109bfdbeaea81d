import { maskElevation, shareBand, type Look } from '@horae/orbits/internal';
import type { Complain } from './check-flight.ts';
import type { DownlinkStation, Observation } from './input.ts';
import { TOLERANCE_DEG, type Craft, type Mission, type Request } from './mission.ts';
import { aimsOf, secondsFor, sweeps } from './scans.ts';
import type { Spot } from './strips.ts';

export interface Span {
  readonly name: string;
  readonly start: number;
  readonly end: number;
}

const CONTACT_STEP_SECONDS = 20;

function checkOutages(
  { name, start, end }: Span,
  outages: readonly (readonly [number, number])[],
  complain: Complain,
): void {
  for (const [from, until] of outages) {
    const overlap = Math.min(end, until) - Math.max(start, from);
    if (overlap > 1e-6) complain(`outage: ${name} lies in one for ${overlap.toFixed(3)} s`);
  }
}

/** By how many degrees a look passes each limit. */
function excessesOf({ limits }: Craft, { given }: Request, look: Look): Record<string, number> {
  const side = { left: 1, right: -1, any: 0 }[limits.lookSide ?? 'any'];
  return {
    horizon: -look.elevationDeg,
    'off-nadir': look.offNadirDeg - Math.min(limits.maxOffNadirDeg ?? 90, given.maxOffNadirDeg ?? 90),
    'least off-nadir': (limits.minOffNadirDeg ?? 0) - look.offNadirDeg,
    roll: Math.abs(look.rollDeg) - (limits.maxRollDeg ?? 90),
    pitch: Math.abs(look.pitchDeg) - (limits.maxPitchDeg ?? 90),
    sun: Math.max(limits.minSunElevationDeg ?? -90, given.minSunElevationDeg ?? -90) - look.sunElevationDeg,
    'look side': side * look.rollDeg,
  };
}

/** The geometry of an image, straight from SGP4. Returns the attitudes at its start and its end. */
export function checkImage(
  mission: Mission,
  craft: Craft,
  request: Request,
  spot: Spot,
  image: Span,
  stated: Observation,
  complain: Complain,
): [Look, Look] {
  const { name, start, end } = image;
  const { maxPitchDeg, direction } = craft.limits;
  const [aims, seconds] = [aimsOf(spot, stated.reversed), secondsFor(craft, spot)];
  const startMs = mission.startMs + Math.round(1000 * start);
  const looks = (maxPitchDeg === 0 ? [1] : [0, 1, 2]).map((k) =>
    craft.orbit.lookAt(aims[k], startMs + 500 * k * seconds),
  );
  if (
    maxPitchDeg === 0 &&
    spot.strip &&
    !sweeps(craft, spot.strip, looks[0].rollDeg, startMs, startMs + 1000 * seconds)
  )
    complain(`swath: ${name} misses a corner of its strip`);
  const excesses = looks.map((look) => excessesOf(craft, request, look));
  for (const rule of Object.keys(excesses[0])) {
    const worst = Math.max(...excesses.map((excess) => excess[rule]));
    if (worst > TOLERANCE_DEG) complain(`${rule}: ${name} is ${worst.toFixed(3)}° beyond the limit`);
  }
  if (direction && looks[looks.length >> 1].ascending !== (direction === 'ascending'))
    complain(`direction: ${name} is not ${direction}`);
  if (Math.abs(end - start - seconds) > 1e-6)
    complain(`duration: ${name} lasts ${(end - start).toFixed(3)} s, not ${seconds}`);
  const outside = Math.max(request.from - start, end - request.until);
  if (outside > 1e-6) complain(`time: ${name} is ${outside.toFixed(3)} s outside the time of its request`);
  checkOutages(image, mission.outagesOf(craft), complain);

  const [first, last] = [looks[0], looks.at(-1)!].map((look) => (maxPitchDeg === 0 ? { ...look, pitchDeg: 0 } : look));
  const truth = {
    rollDeg: first.rollDeg,
    pitchDeg: first.pitchDeg,
    endRollDeg: last.rollDeg,
    endPitchDeg: last.pitchDeg,
  };
  for (const key of Object.keys(truth) as (keyof typeof truth)[]) {
    if (Math.abs((stated[key] ?? truth[key]) - truth[key]) > TOLERANCE_DEG)
      complain(`attitude: ${key} of ${name} is ${truth[key].toFixed(3)}, not ${stated[key]}`);
  }
  return [first, last];
}

export function checkContact(
  mission: Mission,
  craft: Craft,
  station: DownlinkStation,
  download: Span,
  complain: Complain,
): void {
  const { name, start, end } = download;
  const { mask, setupSeconds = mission.settings.setupSeconds, teardownSeconds = 0 } = station;
  const floor = station.minElevationDeg ?? (mask ? -90 : mission.settings.minElevationDeg);
  const steps = Math.ceil((end - start) / CONTACT_STEP_SECONDS);
  let worst = 0;
  for (let k = 0; k <= steps; k++) {
    const { elevationDeg, azimuthDeg } = craft.orbit.lookAt(
      station,
      mission.startMs + 1000 * (start + ((end - start) * k) / steps),
    );
    worst = Math.max(worst, Math.max(floor, mask ? maskElevation(mask, azimuthDeg) : -90) - elevationDeg);
  }
  if (worst > TOLERANCE_DEG) complain(`elevation: ${name} is ${worst.toFixed(3)}° too low`);
  if (!shareBand(craft.satellite.bands, station.bands))
    complain(`band: ${name} has no band in common with the station`);
  checkOutages(download, [...mission.outagesOf(craft), ...mission.outagesOf(craft, station)], complain);
  checkOutages(
    { name, start: start - setupSeconds, end: end + teardownSeconds },
    mission.outagesOf(undefined, station),
    complain,
  );
}

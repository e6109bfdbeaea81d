import { readFileSync } from 'node:fs';
import { Orbit, readSatellites } from '@horae/orbits';

export const file = (path) => ({
  name: path,
  content: readFileSync(new URL(`../../../${path}`, import.meta.url), 'utf8'),
});
export const satellites = await readSatellites([file('examples/satellites.tle')]);
export const orbit = new Orbit(satellites[0].elements);
/** EXAMPLE-1 crosses the Alps by day, 210 s after this. */
export const START = Date.parse('2026-04-28T10:28:00Z');
export const at = (seconds) => new Date(START + Math.round(1000 * seconds)).toISOString();
export const LIMIT = { maxIterations: 15 };
export const square = ({ lat, lon }, size) => [
  [
    [
      { lat, lon },
      { lat, lon: lon + size },
      { lat: lat + size, lon: lon + size },
      { lat: lat + size, lon },
    ],
  ],
];

export function cluster(random, count, seconds = 15) {
  const targets = Array.from({ length: count }, (_, i) => {
    const { lat, lon } = orbit.locationAt(START + 1000 * random.between(200, 200 + seconds));
    return { id: `T${i}`, lat, lon: lon + random.between(-2.5, 2.5), priority: 1 + random.int(9) };
  });
  const settings = { satellites: [{ match: '*', imageSeconds: 8 }] };
  return { satellites: [satellites[0]], targets, stations: [], start: at(0), hours: 0.2, settings };
}

export const craft = (settings) => (input) => input.settings.satellites.push({ match: '*', ...settings });
export const OPTIONS = {
  plain: () => {},
  rollOnly: craft({ maxPitchDeg: 0 }),
  radar: craft({ sensor: 'radar', minOffNadirDeg: 12, lookSide: 'right' }),
  slew: craft({ slew: { floorSeconds: 0, lines: [{ baseSeconds: 12, degPerSecond: 1.2 }] } }),
  recorder: craft({ recorderGbit: 20, initialGbit: 3 }),
  battery: craft({ batteryWh: 0.7, chargeWatts: 0 }),
  outage: (input) => (input.outages = [{ satellite: 'EXAMPLE-1', start: at(195), end: at(215) }]),
  deadline: ({ targets }) => Object.assign(targets[0], { earliest: at(190), deadline: at(205) }),
  angle: ({ targets }) => (targets[1].maxOffNadirDeg = 15),
  mandatory: ({ targets }) => Object.assign(targets[2], { mandatory: true, priority: 0.1 }),
  quality: ({ targets }) => targets.slice(0, 2).forEach((target) => (target.qualityLoss = 0.2)),
  stereo: ({ targets }) => (targets[0].stereo = true),
  area: ({ targets, settings }) => {
    targets[3].area = square(targets[3], 0.12);
    settings.satellites.push({ match: '*', scanKmPerSecond: 1.5 });
  },
  clouds: (input) =>
    (input.clouds = [
      { target: 'T0', end: at(205), cloudPercent: 50 },
      { target: 'T1', start: at(200), cloudPercent: 100 },
    ]),
  quota: ({ targets, settings }) => {
    (settings.owners ??= []).push({ owner: 'A', maxImages: 1 });
    targets[1].owner = targets[2].owner = 'a';
  },
  share: ({ targets, settings }) => {
    (settings.owners ??= []).push({ owner: 'B', share: 0.6 });
    settings.shareCost = 8;
    targets[3].owner = 'B';
  },
  surprise: (input) => {
    input.settings.cloudSurprises = 1;
    input.clouds = [...(input.clouds ?? []), ...['T2', 'T3'].map((target) => ({ target, cloudPercent: 10 }))];
  },
};

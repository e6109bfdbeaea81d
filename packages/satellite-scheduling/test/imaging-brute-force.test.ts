import { Random } from '@horae/kernel';
import { describe, expect, test } from 'vitest';
import { planImaging } from '../dist/imaging/index.js';
import { at, cluster, craft, LIMIT, OPTIONS, orbit, satellites, START } from './imaging-cases.ts';
import { bruteForce } from './imaging-oracle.ts';

/** Each option alone, and seeded mixes. */
function casesOf(options, mixes, share) {
  const [names, mixer] = [Object.keys(options), new Random(11)];
  const mixed = Array.from({ length: mixes }, () => names.filter(() => mixer.next() < share));
  return [...names.map((name) => [name]), ...mixed].map((chosen, seed) => ({ chosen, seed }));
}

/** By how much the plan misses brute force, and by how much the bound cuts it off. */
async function errorsOf(input, lists) {
  const [best, { objective, bound = Infinity }] = [bruteForce(input, lists), await planImaging(input, LIMIT)];
  const found = objective ?? -Infinity;
  return [found === best ? 0 : found - best, Math.max(0, best - bound)];
}
const NONE = [expect.closeTo(0, 5), expect.closeTo(0, 5)];

describe('on one pass the plan equals brute force, and the bound holds', () => {
  test.each(casesOf(OPTIONS, 15, 0.25))('$chosen', async ({ chosen, seed }) => {
    const input = cluster(new Random(seed), 4);
    for (const name of chosen) OPTIONS[name](input);
    expect(await errorsOf(input)).toEqual(NONE);
  });
});

/** A download of this length sends one image. */
const SLOT = 100;
const below = (seconds) => ({ ...orbit.locationAt(START + 1000 * seconds), heightMeters: 0 });

/**
 * Two satellites, close behind each other, start with recorders that hold two images and are full. They pass a station
 * that serves them for the same four slots, and then four targets.
 */
function relay(random) {
  const [first] = satellites;
  const twin = { ...first, id: 'TWIN', catalogNumber: 1, elements: { ...first.elements } };
  twin.elements.meanAnomalyDeg = (first.elements.meanAnomalyDeg + 359.5) % 360;
  const targets = [1000, 1080, 1160, 1240].map((seconds, i) => ({
    id: `T${i}`,
    ...below(seconds),
    priority: 1 + random.int(9),
  }));
  const station = { id: 'Graz', ...below(400), setupSeconds: SLOT };
  const outages = [
    { station: 'Graz', start: at(0), end: at(100) },
    { station: 'Graz', start: at(600), end: at(9000) },
  ];
  const bus = {
    match: '*',
    minSunElevationDeg: -90,
    imageSeconds: 8,
    recorderGbit: 16,
    initialGbit: 16,
    downlinkMbps: 80,
  };
  return {
    satellites: [first, twin],
    targets,
    stations: [station],
    outages,
    start: at(0),
    hours: 0.4,
    settings: { satellites: [bus] },
  };
}

/** Every way to give each satellite one run of slots, or none, on each antenna. The checker weeds them. */
function downloadLists({ satellites: fleet, stations: [{ antennas = 1 }] }) {
  const runs = [0, 1, 2, 3].flatMap((from) =>
    [1, 2].filter((length) => from + length <= 4).map((length) => [from, from + length]),
  );
  const [first, second] = fleet.map(({ id }, k) => [
    [],
    ...runs.map(([from, to]) => [
      {
        satellite: id,
        station: 'Graz',
        antenna: Math.min(antennas, k + 1),
        start: at(200 + SLOT * from),
        end: at(200 + SLOT * to),
      },
    ]),
  ]);
  return first.flatMap((own) => second.map((other) => [...own, ...other]));
}

const RELAY_OPTIONS = {
  shared: () => {},
  twoAntennas: ({ stations }) => (stations[0].antennas = 2),
  noSetup: ({ stations, outages }) => ((stations[0].setupSeconds = 0), (outages[0].end = at(200))),
  unequalNeeds: ({ settings }) => settings.satellites.push({ match: 'EXAMPLE-1', initialGbit: 0, recorderGbit: 8 }),
  outage: ({ outages }) => outages.push({ satellite: 'TWIN', start: at(900), end: at(1200) }),
  battery: craft({ batteryWh: 2.1, chargeWatts: 0 }),
  delivery: ({ settings }) => (settings.valuePerGbit = 0.25),
  rollOnly: craft({ maxPitchDeg: 0 }),
  mandatory: OPTIONS.mandatory,
  quota: OPTIONS.quota,
};

describe('with downloads to a contested station, too', () => {
  test.each(casesOf(RELAY_OPTIONS, 8, 0.3))('$chosen', async ({ chosen, seed }) => {
    const input = relay(new Random(seed));
    for (const name of chosen) RELAY_OPTIONS[name](input);
    expect(await errorsOf(input, downloadLists(input))).toEqual(NONE);
  });
});

const { recorder, battery, quota, share, rollOnly, mandatory, quality, surprise } = OPTIONS;
const REPEAT_OPTIONS = {
  concave: () => {},
  convex: ({ targets }) => (targets[0].profits = [0.2, 0.5, 4]),
  interval: ({ targets }) => (targets[0].minIntervalSeconds = 1000),
  recorder,
  battery,
  quota,
  share,
  rollOnly,
  mandatory,
  quality,
  surprise,
};

describe('with repeats, too', () => {
  test.each(casesOf(REPEAT_OPTIONS, 6, 0.3))('$chosen', async ({ chosen, seed }) => {
    const input = { ...cluster(new Random(seed), 4, 5), hours: 0.5 };
    const [first] = satellites;
    // Two more satellites fly the same ground track 750 and 1500 s later.
    for (const seconds of [750, 1500]) {
      const elements = {
        ...first.elements,
        epochMs: first.elements.epochMs + 1000 * seconds,
        raanDeg: first.elements.raanDeg + seconds / 239.3,
      };
      input.satellites.push({ id: `LATER-${seconds}`, elements });
    }
    craft({ maxOffNadirDeg: 19, imageSeconds: 14 })(input);
    Object.assign(input.targets[0], { profits: [1, 1.7, 2] });
    Object.assign(input.targets[1], { profits: [1, 2] });
    for (const name of chosen) REPEAT_OPTIONS[name](input);
    expect(await errorsOf(input)).toEqual(NONE);
  });
});

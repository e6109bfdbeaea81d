import { readFileSync } from 'node:fs';
import { Random } from '@horae/kernel';
import { Orbit, readSatellites } from '@horae/orbits';
import { describe, expect, test } from 'vitest';
import { Run } from '../../kernel/dist/problem/run.js';
import { TimedPaths } from '../dist/constellation/index.js';
import { campaignOf } from '../dist/imaging/campaign.js';
import { GridPaths } from '../dist/imaging/grid-paths.js';
import { checkPlan } from '../dist/imaging/check.js';
import * as imaging from '../dist/imaging/index.js';
import { missionOf } from '../dist/imaging/mission.js';
import { scenesOf } from '../dist/imaging/scenes.js';

const { planImaging, checkImaging, readImagingRequests, readImagingSettings } = imaging;
const file = (path) => ({ name: path, content: readFileSync(new URL(`../../../${path}`, import.meta.url), 'utf8') });
const satellites = await readSatellites([file('examples/satellites.tle')]);
const orbit = new Orbit(satellites[0].elements);
/** EXAMPLE-1 crosses the Alps by day, 210 s after this. */
const START = Date.parse('2026-04-28T10:28:00Z');
const at = (seconds) => new Date(START + Math.round(1000 * seconds)).toISOString();
const LIMIT = { maxIterations: 15 };
const square = ({ lat, lon }, size) => [
  [
    [
      { lat, lon },
      { lat, lon: lon + size },
      { lat: lat + size, lon: lon + size },
      { lat: lat + size, lon },
    ],
  ],
];

function cluster(random, count, seconds = 15) {
  const targets = Array.from({ length: count }, (_, i) => {
    const { lat, lon } = orbit.locationAt(START + 1000 * random.between(200, 200 + seconds));
    return { id: `T${i}`, lat, lon: lon + random.between(-2.5, 2.5), priority: 1 + random.int(9) };
  });
  const settings = { satellites: [{ match: '*', imageSeconds: 8 }] };
  return { satellites: [satellites[0]], targets, stations: [], start: at(0), hours: 0.2, settings };
}

const craft = (settings) => (input) => input.settings.satellites.push({ match: '*', ...settings });
const OPTIONS = {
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
  area: ({ targets }) =>
    (targets[3].area = square(targets[3], 0.05).concat(square({ ...targets[3], lon: targets[3].lon + 0.2 }, 0.01))),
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

/** Every order of images, each as early as a grid allows for each kind of look. The checker judges them. */
function bruteForce(input) {
  const mission = missionOf(input, () => {});
  const { imageSeconds, limits, slew } = mission.crafts[0];
  const judge = (observations) => checkPlan(mission, { observations, downloads: [], unplanned: [] });
  const isDeadEnd = ({ violations }) => violations.some((violation) => !violation.startsWith('mandatory'));
  const shots = mission.requests.flatMap(({ given, spots }) =>
    spots.map((spot, scene) => {
      let [early, late] = [100, 320];
      while (late - early > 1e-4) {
        if (orbit.lookAt(spot, START + 500 * (early + late)).pitchDeg > 0) early = (early + late) / 2;
        else late = (early + late) / 2;
      }
      const abeam = Math.round(1000 * (early - imageSeconds / 2)) / 1000;
      const starts = limits.maxPitchDeg === 0 ? [abeam] : Array.from({ length: 440 }, (_, k) => 150 + k / 4);
      return starts.flatMap((start) => {
        const looks = [start, start + imageSeconds].map((time) => orbit.lookAt(spot, START + 1000 * time));
        const image = {
          satellite: 'EXAMPLE-1',
          target: given.id,
          scene: scene + 1,
          start: at(start),
          end: at(start + imageSeconds),
        };
        const alone = Math.abs(start - abeam) < 45 && judge([image]);
        return alone && !isDeadEnd(alone)
          ? [
              {
                start,
                looks,
                image,
                kind: `${alone.objective} ${given.stereo && [looks[1].pitchDeg >= 7.5, looks[0].pitchDeg <= -7.5].join()}`,
              },
            ]
          : [];
      });
    }),
  );
  const canFollow = (a, b) => {
    const angle =
      Math.abs(a.looks[1].rollDeg - b.looks[0].rollDeg) + Math.abs(a.looks[1].pitchDeg - b.looks[0].pitchDeg);
    const turn = Math.max(
      slew.floorSeconds,
      Math.min(...slew.lines.map((line) => line.baseSeconds + angle / line.degPerSecond)),
    );
    return b.start >= a.start + imageSeconds + (limits.maxPitchDeg === 0 ? 0 : turn);
  };
  const extend = (taken) => {
    const verdict = judge(taken.map(({ image }) => image));
    if (isDeadEnd(verdict)) return -Infinity;
    const next = shots.flatMap((own) => {
      const possible = own.filter((shot) => taken.length === 0 || canFollow(taken.at(-1), shot));
      return [...new Map(possible.toReversed().map((shot) => [shot.kind, shot])).values()];
    });
    return Math.max(
      verdict.violations.length > 0 ? -Infinity : verdict.objective,
      ...next.map((shot) => extend([...taken, shot])),
    );
  };
  return extend([]);
}

describe('on tiny cases the plan equals brute force, and the bound holds', () => {
  const names = Object.keys(OPTIONS);
  const mixer = new Random(11);
  const mixes = Array.from({ length: 15 }, () => names.filter(() => mixer.next() < 0.25));
  test.each([...names.map((name) => [name]), ...mixes].map((chosen, seed) => ({ chosen, seed })))(
    '$chosen',
    async ({ chosen, seed }) => {
      const input = cluster(new Random(seed), 4);
      for (const name of chosen) OPTIONS[name](input);
      const [best, result] = [bruteForce(input), await planImaging(input, LIMIT)];
      expect(result.objective ?? -Infinity).toBeCloseTo(best, 6);
      expect(result.bound ?? Infinity).toBeGreaterThanOrEqual(best - 1e-6);
    },
  );
});

/** Two satellites in one orbit, which contest a slow station. */
function busy(seed) {
  const input = cluster(new Random(seed), 30, 150);
  const twin = { ...satellites[0], id: 'TWIN', name: 'TWIN', catalogNumber: 1 };
  input.satellites.push({ ...twin, elements: { ...twin.elements, meanAnomalyDeg: -8 } });
  input.stations = [
    { id: 'Graz', lat: 47.07, lon: 15.49, rateMbps: 300 },
    { id: 'Troll', lat: -72.01, lon: 2.53 },
  ];
  input.hours = 26;
  Object.assign(input.targets[5], { profits: [1, 1.7, 2], minIntervalSeconds: 3600 });
  Object.assign(input.targets[6], { urgent: true, priority: 50 });
  return input;
}

test.each([1, 2, 3, 4, 5, 6, 7, 8])(
  'mixed options with downloads are planned and replanned (seed %i)',
  async (seed) => {
    const [input, random] = [busy(seed), new Random(seed)];
    for (const [name, apply] of Object.entries(OPTIONS)) if (name !== 'mandatory' && random.next() < 0.3) apply(input);
    const first = await planImaging(input, { maxIterations: 5 });
    expect(first.solution.observations.length).toBeGreaterThan(0);
    expect(
      new Set([...first.solution.observations, ...first.solution.unplanned].map(({ target }) => target)).size,
    ).toBe(30);

    const later = { ...input, previous: first.solution, now: at(260) };
    const same = await planImaging(
      { ...later, settings: { ...input.settings, changeCost: 1000 } },
      { maxIterations: 2 },
    );
    expect(same.metrics.changes).toBe(0);
    const outages = [...(input.outages ?? []), { satellite: 'TWIN', start: at(1000), end: at(90_000) }];
    const repaired = await planImaging({ ...later, outages }, { maxIterations: 2 });
    const past = ({ observations }) =>
      observations.filter(({ start }) => start < at(260)).map(({ target, start }) => target + start);
    expect(past(repaired.solution)).toEqual(past(first.solution));
  },
);

test('the checker names each broken rule', async () => {
  const input = { ...busy(1), hours: 2 };
  const { solution } = await planImaging(input, LIMIT);
  const rules = (change, spoil) => {
    const [copy, plan] = structuredClone([input, solution]);
    change(copy);
    spoil?.(plan);
    return checkImaging(copy, { name: 'plan', content: JSON.stringify(plan) }).violations.map(
      (text) => text.split(':')[0],
    );
  };
  const all = (fields) => (own) => own.targets.forEach((target) => Object.assign(target, fields));
  expect(rules(() => {})).toEqual([]);
  const changes = {
    slew: craft({ slew: { floorSeconds: 60, lines: [{ baseSeconds: 0, degPerSecond: 1 }] } }),
    switch: craft({ switchSeconds: 600 }),
    recorder: craft({ recorderGbit: 10 }),
    battery: craft({ batteryWh: 0.5, chargeWatts: 1 }),
    'off-nadir': craft({ maxOffNadirDeg: 5 }),
    pitch: craft({ maxPitchDeg: 0 }),
    duration: craft({ imageSeconds: 9 }),
    delivery: craft({ downlinkMbps: 1 }),
    sun: all({ minSunElevationDeg: 89 }),
    time: all({ deadline: at(100) }),
    mandatory: all({ mandatory: true }),
    elevation: (own) => (own.settings.minElevationDeg = 80),
    outage: (own) => (own.outages = [{ satellite: 'twin', start: at(0), end: at(900) }]),
    cloud: (own) => (own.clouds = [{ target: 'T6', cloudPercent: 100 }]),
    past: (own) => (own.now = at(300)),
    quota: (own) => (all({ owner: 'A' })(own), (own.settings.owners = [{ owner: 'A', maxImages: 1 }])),
  };
  for (const [rule, change] of Object.entries(changes)) expect(rules(change)).toContain(rule);
  const twice = ({ observations, downloads }) => {
    observations.push(observations.find(({ target }) => target === 'T6'));
    downloads.push({ ...downloads[0], satellite: downloads[0].satellite === 'TWIN' ? 'EXAMPLE-1' : 'TWIN' });
  };
  expect(rules(() => {}, twice)).toEqual(expect.arrayContaining(['count', 'antenna']));
});

test('an urgent image goes down before older ones, and a run can be repeated', async () => {
  const input = {
    ...cluster(new Random(2), 6, 60),
    hours: 2,
    stations: [{ id: 'Troll', lat: -72.01, lon: 2.53, rateMbps: 25 }],
  };
  const { solution } = await planImaging(input, LIMIT);
  expect((await planImaging(input, LIMIT)).solution).toEqual(solution);
  const last = solution.observations.at(-1);
  expect([solution.observations[0].download, last.download]).toEqual([0, undefined]);
  input.targets.find(({ id }) => id === last.target).urgent = true;
  expect((await planImaging(input, LIMIT)).solution.observations.at(-1).download).toBe(0);
});

test('reasons, conflicts among mandatory requests and old orbits are reported', async () => {
  const causesWith = async (change) => {
    const input = cluster(new Random(1), 8);
    change(input);
    return (await planImaging(input, LIMIT)).solution.unplanned.map(({ cause }) => cause);
  };
  expect(await causesWith(OPTIONS.plain)).toContain('conflict');
  expect(await causesWith(OPTIONS.recorder)).toContain('recorder');
  expect(await causesWith(OPTIONS.battery)).toContain('battery');
  expect(await causesWith(craft({ minSunElevationDeg: 85 }))).toContain('night');

  const input = cluster(new Random(1), 12);
  const crowded = await planImaging(
    { ...input, targets: input.targets.map((target) => ({ ...target, mandatory: true })) },
    LIMIT,
  );
  expect(crowded).toMatchObject({ status: 'infeasible', reason: expect.stringMatching(/cannot all be met.*lost to/) });
  const pole = await planImaging({ ...input, targets: [{ id: 'Pole', lat: 90, lon: 0, mandatory: true }] }, LIMIT);
  expect(pole).toMatchObject({ status: 'infeasible', reason: expect.stringMatching(/Pole.*latitude/) });
  const falling = { ...satellites[0], elements: { ...satellites[0].elements, bstar: 0.5 } };
  const old = await planImaging({ ...input, satellites: [falling], start: '2026-08-01' }, LIMIT);
  expect(old.warnings.join()).toMatch(/days from their epoch.*decayed/);
  expect(old.solution.unplanned[0].cause).toBe('decayed');
});

test('repeated ids and unknown options are refused, and repeated names warn', async () => {
  const warnings = [];
  const read = (content) => readImagingRequests({ name: 'a.csv', content }, (warning) => warnings.push(warning));
  await expect(read('id,lat,lon\na,1,1\na,2,2')).rejects.toThrow(/line 3.*also that of line 2/);
  await expect(read('id,lat,lon,share\na,1,1,0.5')).rejects.toThrow(/share/);
  expect(await read('name;lat;lon;Repeats;Urgent\na;1,5;1;2;Yes\na;2;2;;')).toMatchObject([
    { lat: 1.5, profits: [1, 2], urgent: true },
    {},
  ]);
  expect(warnings.join()).toMatch(/share their names/);
  expect(() => readImagingSettings({ name: 's.json', content: '{"strips":2}' })).toThrow(/strips/);
  expect(JSON.parse(file('docs/imaging-settings.schema.json').content)).toEqual(imaging.imagingSettingsJsonSchema());
});

test('scenes cover an area across the date line', () => {
  const scenes = scenesOf(
    [
      [
        [
          { lat: 60, lon: 179.7 },
          { lat: 60, lon: -179.7 },
          { lat: 60.3, lon: 179.7 },
        ],
      ],
    ],
    179.9,
    10,
  );
  const random = new Random(1);
  expect(scenes.length).toBeLessThan(25);
  for (let k = 0; k < 300; k++) {
    const up = random.next();
    const [lat, lon] = [60 + 0.3 * up, 179.7 + 0.6 * (1 - up) * random.next()];
    const km = scenes.map((scene) => 111.2 * Math.hypot(scene.lat - lat, (((scene.lon + 360) % 360) - lon) / 2));
    expect(Math.min(...km)).toBeLessThan(5);
  }
});

test.each([1, 2, 3, 4, 5, 6])('the grid bounds the heaviest sequence closely (seed %i)', async (seed) => {
  const random = new Random(seed);
  const input = cluster(random, 30, 120);
  if (seed % 2) OPTIONS.slew(input);
  const campaign = await campaignOf(
    missionOf(input, () => {}),
    new Run('max', LIMIT),
  );
  const weights = Float64Array.from(campaign.chances, () => random.between(-1, 5));
  const piece = Int32Array.from(weights.keys());
  const exact = new TimedPaths(campaign.pointing, campaign.pointing.reach).heaviest(piece, weights).bound;
  const { bound, windows } = new GridPaths(campaign, 0).heaviest(piece, weights);
  expect(bound).toBeGreaterThanOrEqual(exact - 1e-9);
  expect(bound).toBeLessThan(1.15 * exact);
  expect(windows.reduce((sum, window) => sum + weights[window], 0)).toBeCloseTo(bound, 9);
});

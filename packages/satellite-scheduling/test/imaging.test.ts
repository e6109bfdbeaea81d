import { Budget, Random } from '@horae/kernel';
import { expect, test } from 'vitest';
import { TimedPaths } from '../dist/constellation/index.js';
import { campaignOf } from '../dist/imaging/campaign.js';
import { GridPaths } from '../dist/imaging/grid-paths.js';
import { geometryOf } from '../dist/imaging/geometry.js';
import * as imaging from '../dist/imaging/index.js';
import { missionOf } from '../dist/imaging/mission.js';
import { footprintOf } from '../dist/imaging/shapes.js';
import { frameAt, stripsOf } from '../dist/imaging/strips.js';
import { at, cluster, craft, LIMIT, OPTIONS, orbit, satellites, square, START } from './imaging-cases.ts';

const { ImagingWindows, planImaging, checkImaging, readImagingRequests, readImagingSettings } = imaging;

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

test.each([1, 2, 3, 4, 5])('mixed options with downloads are planned and replanned (seed %i)', async (seed) => {
  const [input, random] = [busy(seed), new Random(seed)];
  for (const [name, apply] of Object.entries(OPTIONS)) if (name !== 'mandatory' && random.next() < 0.3) apply(input);
  const first = await planImaging(input, { maxIterations: 5 });
  expect(first.solution.observations.length).toBeGreaterThan(0);
  expect(new Set([...first.solution.observations, ...first.solution.unplanned].map(({ target }) => target)).size).toBe(
    30,
  );

  const later = { ...input, previous: first.solution, now: at(260) };
  const same = await planImaging({ ...later, settings: { ...input.settings, changeCost: 1000 } }, { maxIterations: 2 });
  expect(same.metrics.changes).toBe(0);
  const outages = [...(input.outages ?? []), { satellite: 'TWIN', start: at(1000), end: at(90_000) }];
  const repaired = await planImaging({ ...later, outages }, { maxIterations: 2 });
  const past = ({ observations }) =>
    observations.filter(({ start }) => start < at(260)).map(({ target, start }) => target + start);
  expect(past(repaired.solution)).toEqual(past(first.solution));
});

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
  expect(crowded).toMatchObject({
    status: 'infeasible',
    reason: expect.stringMatching(/cannot all be met.*\d+ of 12: .*T\d+.*lost to T\d+ on EXAMPLE-1/),
  });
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
  expect(await read('name;lat;lon;max cloud\na;1;1;12,5 %')).toMatchObject([{ maxCloudPercent: 12.5 }]);
  await read('name,lat,lon,max_cloud\na,1,1,0.4');
  expect(warnings.at(-1)).toMatch(/shares/);
  expect(() => readImagingSettings({ name: 's.json', content: '{"strips":2}' })).toThrow(/strips/);
});

test.each([0, -167, 55])('strips at a heading of %i cover an area across the date line', (headingDeg) => {
  const corners = [
    { lat: 60, lon: 179.4 },
    { lat: 60, lon: -179.4 },
    { lat: 60.6, lon: 179.4 },
  ];
  const spots = stripsOf([[corners]], { lat: 60.2, lon: 179.8 }, { headingDeg, widthKm: 9, maxLengthKm: 50 });
  const covered = spots.reduce((sum, { strip }) => sum + strip.lengthKm * strip.widthKm, 0);
  expect(covered).toBeLessThan((1.4 * 66.7 * 66.7) / 2);
  const random = new Random(1);
  const holds = ({ strip, ...middle }, place) => {
    const { lat, lon } = frameAt(middle, headingDeg).into(place);
    return 111.7 * Math.abs(lat) <= strip.widthKm / 2 + 0.2 && 111.7 * Math.abs(lon) <= strip.lengthKm / 2 + 0.1;
  };
  for (let k = 0; k < 300; k++) {
    const up = random.next();
    const place = { lat: 60 + 0.6 * up, lon: 179.4 + 1.2 * (1 - up) * random.next() };
    expect(spots.some((spot) => holds(spot, place))).toBe(true);
  }
});

test.each(['plain', 'rollOnly'])(
  'an area is scanned in strips, and earns the square of their share (%s)',
  async (name) => {
    const input = cluster(new Random(3), 1);
    const place = orbit.locationAt(START + 205_000);
    input.targets = [{ id: 'Area', ...place, heightMeters: 0, priority: 100, area: square(place, 0.45) }];
    input.settings.satellites = [{ match: '*', imageSeconds: 1 }];
    OPTIONS[name](input);
    const { solution, objective } = await planImaging(input, LIMIT);
    const { spots } = missionOf(input, () => {}).requests[0];
    const km = (own) => own.reduce((sum, { strip }) => sum + strip.lengthKm, 0);
    const taken = solution.observations.map(({ strip }) => spots[strip - 1]);
    expect(taken.length).toBeGreaterThanOrEqual(name === 'plain' ? 3 : 1);
    expect(objective).toBeCloseTo(100 * (km(taken) / km(spots)) ** 2, 9);
    const [first] = solution.observations;
    expect(footprintOf(first)).toHaveLength(5);
    const broken = (change) =>
      checkImaging(input, {
        name: 'plan',
        content: JSON.stringify({ observations: [{ ...first, ...change }] }),
      }).violations.join();
    const isAgile = name === 'plain';
    const scanMs = 100 * Math.ceil(2 * taken[0].strip.lengthKm);
    expect(Date.parse(first.end) - Date.parse(first.start) === scanMs).toBe(isAgile);
    // A satellite that only rolls cannot follow strips that are laid for the other direction.
    if (!isAgile) craft({ direction: 'ascending' })(input);
    expect(broken({ reversed: !first.reversed, storedGbit: undefined })).toMatch(isAgile ? /attitude/ : /swath/);
  },
);

test('kept windows give the same plan, also after targets and limits have changed', async () => {
  const [input, windows] = [busy(2), new ImagingWindows()];
  await planImaging({ ...input, targets: input.targets.slice(10) }, { ...LIMIT, windows, method: 'greedy' });
  input.targets[12].maxOffNadirDeg = 10;
  input.settings.satellites.push({ match: 'TWIN', maxOffNadirDeg: 20 });
  const [kept, fresh] = [
    await planImaging(input, { maxIterations: 2, windows }),
    await planImaging(input, { maxIterations: 2 }),
  ];
  expect(kept.solution).toEqual(fresh.solution);
});

test('two threads give a bound, and a run that can be repeated', async () => {
  const input = { ...busy(3), targets: cluster(new Random(3), 600, 1500).targets, hours: 0.5 };
  craft({ maxPitchDeg: 3 })(input);
  const run = (threads) => planImaging(input, { maxIterations: 2, threads });
  const [first, second, alone] = [await run(2), await run(2), await run(1)];
  expect([second.solution, second.bound]).toEqual([first.solution, first.bound]);
  expect(first.solution).not.toEqual(alone.solution);
  expect(first.bound).toBeGreaterThan(alone.objective);
});

test('a plan that lacks a mandatory request is never reported, nor taken for the target', async () => {
  const input = cluster(new Random(1), 12);
  input.targets[0].mandatory = true;
  const values = [];
  const onProgress = ({ objective = 0 }) => values.push(objective);
  const { solution } = await planImaging(input, { ...LIMIT, target: -1e12, onProgress });
  expect(solution.observations.map(({ target }) => target)).toContain(input.targets[0].id);
  expect(Math.min(...values)).toBeGreaterThanOrEqual(0);
});

test('GeoJSON cuts a footprint at the date line', () => {
  const strip = (west, east) => ({
    lon: west,
    corners: [
      [west, 0],
      [east, 2],
      [east, 3],
      [west, 1],
    ],
  });
  const observations = [strip(179, -179), strip(179, 180)];
  const [cut, whole] = JSON.parse(imaging.imagingToGeoJson({ observations })).features.map(({ geometry }) => geometry);
  expect(cut.coordinates.map(([ring]) => ring.join(' '))).toEqual([
    '180,1 180,2 179,1 179,0 180,1',
    '-180,1 -179,2 -179,3 -180,2 -180,1',
  ]);
  expect([cut.type, whole.type]).toEqual(['MultiPolygon', 'Polygon']);
});

test('the bound by slots holds, and sees that a pass is crowded', async () => {
  const input = cluster(new Random(4), 60, 60);
  const [greedy, best] = [await planImaging(input, { ...LIMIT, method: 'greedy' }), await planImaging(input, LIMIT)];
  expect(greedy.solution.boundRelaxes).toMatch(/every slew to the shortest/);
  expect(greedy.bound).toBeGreaterThanOrEqual(best.objective);
  expect(greedy.bound).toBeLessThan(1.6 * best.objective);
});

test('the search for windows can be interrupted within one satellite', async () => {
  const input = { ...cluster(new Random(1), 20_000, 500), hours: 14 * 24 };
  const { warnings } = await planImaging(input, { maxIterations: 1, signal: AbortSignal.timeout(50) });
  expect(warnings.join()).toMatch(/windows of only 0 of 1.*interrupted/);
});

test('slack, levels and orbits agree with the plan', async () => {
  const input = { ...busy(4), hours: 3 };
  const { solution } = await planImaging(input, LIMIT);
  const activities = [...solution.observations, ...solution.downloads];
  expect(solution.downloads.some(({ earliestStart, latestStart }) => earliestStart < latestStart)).toBe(true);
  for (const edge of ['earliestStart', 'latestStart']) {
    const moved = ({ satellite, target, station, start, end, [edge]: time }) => {
      const until = new Date(Date.parse(time) + Date.parse(end) - Date.parse(start)).toISOString();
      return { satellite, target, station, start: time, end: until };
    };
    const content = JSON.stringify({
      observations: solution.observations.map(moved),
      downloads: solution.downloads.map(moved),
    });
    expect(checkImaging(input, { name: 'plan', content }).violations).toEqual([]);
  }
  for (const { satellite, start, end, storedGbit, batteryWh, station } of activities) {
    const own = solution.satellites.find(({ id }) => id === satellite);
    expect(own.storedGbit).toContainEqual([(Date.parse(station ? end : start) - START) / 1000, storedGbit]);
    expect(own.batteryWh).toContainEqual([(Date.parse(start) - START) / 1000, batteryWh]);
  }
  expect(solution.satellites[0].batteryWh.at(-1)).toEqual([10_800, 100]);
  const [head, flight] = JSON.parse(imaging.imagingToCzml(solution));
  expect([head.clock.interval, flight.position.epoch]).toEqual([`${at(0)}/${at(10_800)}`, at(0)]);
  const { lat, lon, heightMeters } = orbit.locationAt(START + 180_000);
  const sample = [180, expect.closeTo(lon, 3), expect.closeTo(lat, 3), Math.round(heightMeters)];
  expect(flight.position.cartographicDegrees.slice(4, 8)).toEqual(sample);
});

test.each([1, 2, 3, 4, 5, 6])('the grid bounds the heaviest sequence closely (seed %i)', async (seed) => {
  const random = new Random(seed);
  const input = cluster(random, 30, 120);
  if (seed % 2) OPTIONS.slew(input);
  if (seed > 3) input.targets.slice(0, 5).forEach((target) => (target.area = square(target, 0.4)));
  input.settings.satellites.push({ match: '*', swathKm: 30, scanKmPerSecond: 3 });
  const mission = missionOf(input, () => {});
  const geometry = await geometryOf(mission, new ImagingWindows(), { threads: 1, budget: new Budget(), warnings: [] });
  const campaign = campaignOf(mission, geometry);
  const weights = Float64Array.from(campaign.chances, () => random.between(-1, 5));
  const piece = Int32Array.from(weights.keys());
  const exact = new TimedPaths(campaign.pointing, campaign.pointing.reach).heaviest(piece, weights).bound;
  const { bound, windows } = new GridPaths(campaign, 0).heaviest(piece, weights);
  expect(bound).toBeGreaterThanOrEqual(exact - 1e-9);
  expect(bound).toBeLessThan(1.15 * exact);
  expect(windows.reduce((sum, window) => sum + weights[window], 0)).toBeCloseTo(bound, 9);
});

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findEclipses, findPasses, findWindows, Orbit, readSatellites } from '../dist/index.js';

const start = '2026-04-28T00:00:17.250Z';
const startMs = Date.parse(start);
const satelliteOf = (more = {}) => ({
  id: 'S',
  elements: {
    epochMs: startMs - 3e7,
    meanMotionRevPerDay: 14.3,
    eccentricity: 0.001,
    inclinationDeg: 98.6,
    raanDeg: 190,
    argumentOfPerigeeDeg: 90,
    meanAnomalyDeg: 0,
    bstar: 0,
    ...more,
  },
});
const day = { start, hours: 24 };
const oslo = { id: 'Oslo', lat: 59.91, lon: 10.75 };
const between = (min, max) => fc.integer({ min: min * 100, max: max * 100 }).map((value) => value / 100);
const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });
const orbits = fc
  .tuple(
    fc.constantFrom([15.9, 0.002], [14.3, 0.02], [10.8, 0.18], [2.006, 0.72], [1.0027, 0.001]),
    fc.record({
      inclinationDeg: between(1, 120),
      raanDeg: between(0, 360),
      argumentOfPerigeeDeg: between(0, 360),
      meanAnomalyDeg: between(0, 360),
    }),
  )
  .map(([[meanMotionRevPerDay, eccentricity], angles]) =>
    satelliteOf({ meanMotionRevPerDay, eccentricity, ...angles }),
  );
/** A place near the ground track, so that there is something to find. */
const nearTrack = fc.tuple(between(0, 2), between(-6, 6), between(-6, 6), between(0, 3000));
function placeNear(orbit, [hours, north, east, heightMeters]) {
  const { lat, lon } = orbit.locationAt(startMs + hours * 3.6e6);
  return {
    id: 'P',
    lat: Math.max(-90, Math.min(90, lat + north)),
    lon: ((lon + east + 540) % 360) - 180,
    heightMeters,
  };
}

/** Asks SGP4 at every other second of two hours whether a window should be open, away from the edges that were found. */
function expectSameAsScan(found, isOpen) {
  const wrong = [];
  const margin = found.some((w) => w.durationSeconds > 1500) ? 2 : 0.05;
  for (let time = 0.5; time < 7200; time += 2) {
    const holds = (slack) => found.some((w) => w.startSeconds - slack <= time && time <= w.endSeconds + slack);
    if (isOpen(startMs + 1000 * time, time) ? !holds(margin) : holds(-margin)) wrong.push(time);
  }
  expect(wrong).toEqual([]);
}

test('passes under any mask are those of a scan', () => {
  const masks = fc.uniqueArray(fc.tuple(between(0, 359), between(0, 50)), {
    selector: (point) => point[0],
    minLength: 1,
    maxLength: 12,
  });
  let count = 0;
  const property = fc.property(
    orbits,
    nearTrack,
    maybe(masks),
    between(-2, 60),
    (satellite, near, points, minElevationDeg) => {
      const orbit = new Orbit(satellite.elements);
      const mask = points?.toSorted((a, b) => a[0] - b[0]);
      const ring =
        mask && [-360, 0, 360].flatMap((turn) => mask.map(([azimuth, elevation]) => [azimuth + turn, elevation]));
      const station = { ...placeNear(orbit, near), mask };
      const passes = [...findPasses([satellite], [station], { start, hours: 2, minElevationDeg }).passes];
      count += passes.length;
      expectSameAsScan(passes, (ms, time) => {
        const { elevationDeg, azimuthDeg } = orbit.lookAt(station, ms);
        const passing = passes.find((pass) => pass.startSeconds <= time && time <= pass.endSeconds);
        if (elevationDeg > passing?.maxElevationDeg + 0.002) throw new Error('the peak is too low');
        if (!ring) return elevationDeg >= minElevationDeg;
        const i = ring.findIndex(([azimuth]) => azimuth > azimuthDeg);
        const [[a, low], [b, high]] = [ring[i - 1], ring[i]];
        return elevationDeg >= low + ((high - low) * (azimuthDeg - a)) / (b - a);
      });
    },
  );
  fc.assert(property, { seed: 1, numRuns: 80 });
  expect(count).toBeGreaterThan(60);
});

test('imaging windows under any limits are those of a scan', () => {
  const limits = fc.record({
    maxOffNadirDeg: between(20, 80),
    minOffNadirDeg: maybe(between(0, 12)),
    maxRollDeg: maybe(between(12, 60)),
    maxPitchDeg: maybe(between(1, 60)),
    minSunElevationDeg: maybe(between(-40, 10)),
    lookSide: maybe(fc.constantFrom('left', 'right')),
    direction: maybe(fc.constantFrom('ascending', 'descending')),
  });
  let count = 0;
  const property = fc.property(orbits, nearTrack, limits, (satellite, near, limit) => {
    const orbit = new Orbit(satellite.elements);
    const target = placeNear(orbit, near);
    const windows = [...findWindows([satellite], [target], { start, hours: 2, ...limit }).windows];
    count += windows.length;
    expectSameAsScan(windows, (ms) => {
      const look = orbit.lookAt(target, ms);
      return (
        look.elevationDeg >= 0 &&
        look.offNadirDeg <= limit.maxOffNadirDeg &&
        look.offNadirDeg >= (limit.minOffNadirDeg ?? 0) &&
        Math.abs(look.rollDeg) <= (limit.maxRollDeg ?? 90) &&
        Math.abs(look.pitchDeg) <= (limit.maxPitchDeg ?? 90) &&
        look.sunElevationDeg >= (limit.minSunElevationDeg ?? -90) &&
        limit.lookSide !== (look.rollDeg > 0 ? 'left' : 'right') &&
        limit.direction !== (look.ascending ? 'descending' : 'ascending')
      );
    });
  });
  fc.assert(property, { seed: 2, numRuns: 150 });
  expect(count).toBeGreaterThan(20);
});

test('eclipses are those of a scan', () => {
  let count = 0;
  const property = fc.property(orbits, (satellite) => {
    const orbit = new Orbit(satellite.elements);
    const eclipses = [...findEclipses([satellite], { start, hours: 2 }).eclipses];
    count += eclipses.length;
    for (let time = 0; time < 7200; time += 10) {
      const holds = (margin) => eclipses.some((e) => e.startSeconds - margin <= time && time <= e.endSeconds + margin);
      expect(orbit.shadowAt(startMs + 1000 * time) > 0 ? holds(3) : !holds(-3)).toBe(true);
    }
    for (const { umbraStart, umbraEnd } of eclipses.filter((eclipse) => eclipse.umbraStart)) {
      expect(orbit.shadowAt(Date.parse(umbraStart))).toBeGreaterThan(0.99);
      expect(orbit.shadowAt(Date.parse(umbraEnd))).toBeGreaterThan(0.99);
    }
  });
  fc.assert(property, { seed: 3, numRuns: 30 });
  expect(count).toBeGreaterThan(10);
});

test('many places together get the windows that each gets alone', () => {
  const targets = Array.from({ length: 300 }, (_, i) => ({
    id: `T${i}`,
    lat: ((i * 37) % 181) - 90,
    lon: ((i * 97) % 361) - 180,
  }));
  const find = (some) => [...findWindows([satelliteOf()], some, { start, hours: 4, maxOffNadirDeg: 55 }).windows];
  const alone = targets.flatMap((target) => find([target])).toSorted((a, b) => a.startSeconds - b.startSeconds);
  expect(alone.length).toBeGreaterThan(100);
  expect(find(targets)).toEqual(alone);
});

test('the passes do not depend on the start', () => {
  const edges = (from) =>
    [...findPasses([satelliteOf()], [oslo], { start: new Date(from), hours: 20 }).passes]
      .slice(0, 4)
      .flatMap((pass) => [Date.parse(pass.start), Date.parse(pass.end)]);
  const first = edges(startMs);
  for (const shift of [1, 29_999, 61_234])
    edges(startMs + shift).forEach((time, i) => expect(Math.abs(time - first[i])).toBeLessThanOrEqual(1));
});

test('a satellite that only rolls sees a target at the instant at which it is abeam', () => {
  const windows = [
    ...findWindows([satelliteOf()], [oslo], { ...day, maxRollDeg: 50, maxPitchDeg: 0, attitudeStepSeconds: 1 }).windows,
  ];
  expect(windows.length).toBeGreaterThan(0);
  for (const { durationSeconds, attitude } of windows)
    expect([durationSeconds, attitude.pitchDeg]).toEqual([0, [expect.closeTo(0, 2)]]);
});

test('the attitude runs from the start to the end, and whole seconds lie inside', () => {
  const options = { ...day, maxRollDeg: 45, maxPitchDeg: 45 };
  const exact = findWindows([satelliteOf()], [oslo], options).windows.at(0);
  const { attitude, ...whole } = findWindows([satelliteOf()], [oslo], {
    ...options,
    wholeSeconds: true,
    attitudeStepSeconds: 20,
  }).windows.at(0);
  expect([Date.parse(whole.start), Date.parse(whole.end)]).toEqual([
    1000 * Math.ceil(Date.parse(exact.start) / 1000),
    1000 * Math.floor(Date.parse(exact.end) / 1000),
  ]);
  expect([attitude.seconds[1], attitude.seconds.at(-1)]).toEqual([20, whole.durationSeconds]);
  expect([attitude.pitchDeg[0], attitude.rollDeg.at(-1)]).toEqual([
    expect.closeTo(whole.startPitchDeg, 2),
    expect.closeTo(whole.endRollDeg, 2),
  ]);
});

test('a mask shortens a pass, and a least peak does not', () => {
  const find = (options) => [...findPasses([satelliteOf()], [oslo], { ...day, ...options }).passes];
  const high = find({}).filter((pass) => pass.maxElevationDeg >= 30);
  expect(find({ minPeakElevationDeg: 30 })).toEqual(high);
  expect(find({ minElevationDeg: 30 }).map((pass, i) => pass.durationSeconds < high[i].durationSeconds)).toEqual(
    high.map(() => true),
  );
});

test('a mast a tenth of a degree wide splits a pass', () => {
  const [pass] = findPasses([satelliteOf()], [oslo], day).passes;
  const [a, b] = [pass.bestAzimuthDeg, pass.bestAzimuthDeg + 0.1];
  const [first, second] = findPasses(
    [satelliteOf()],
    [
      {
        ...oslo,
        mask: [
          [a, 5],
          [a, 89],
          [b, 89],
          [b, 5],
        ],
      },
    ],
    day,
  ).passes;
  expect([first.start, second.end]).toEqual([pass.start, pass.end]);
  expect(Math.abs(second.startAzimuthDeg - first.endAzimuthDeg)).toBeCloseTo(0.1, 2);
});

test('setup and teardown stay clear of an outage of the station', () => {
  const [pass] = findPasses([satelliteOf()], [oslo], day).passes;
  const [from, to] = [100, 130].map((seconds) => new Date(Date.parse(pass.start) + 1000 * seconds).toISOString());
  const options = { ...day, setupSeconds: 20, teardownSeconds: 10 };
  const find = (who) => [
    ...findPasses([satelliteOf()], [oslo], { ...options, outages: [{ ...who, start: from, end: to }] }).passes,
  ];
  expect(find({ station: 'OSLO' }).slice(0, 2)).toMatchObject([
    { busyEnd: from, durationSeconds: 90 },
    { busyStart: to },
  ]);
  expect(find({ satellite: 'S' }).slice(0, 2)).toMatchObject([{ end: from }, { start: to }]);
});

test('a place without a window is told why', () => {
  const [pass] = findPasses([satelliteOf()], [oslo], day).passes;
  const ofStation = (options, station = {}, satellite = satelliteOf()) =>
    findPasses([satellite], [{ ...oslo, ...station }], { ...day, ...options }).unseen[0]?.cause;
  expect(ofStation({})).toBeUndefined();
  expect(ofStation({}, { lat: 78.2 }, satelliteOf({ inclinationDeg: 51.6, meanMotionRevPerDay: 15.5 }))).toBe(
    'latitude',
  );
  expect(ofStation({ hours: pass.startSeconds / 3600 - 0.01 })).toBe('no-pass');
  expect(ofStation({}, { bands: ['S'] }, { ...satelliteOf(), bands: ['x'] })).toBe('band');
  expect(ofStation({}, { bands: ['S', 'X'] }, { ...satelliteOf(), bands: ['x'] })).toBeUndefined();
  expect(
    ofStation(
      {},
      {
        mask: [
          [0, 90],
          [0, 0],
          [0, 90],
        ],
      },
    ),
  ).toBe('mask');
  expect(ofStation({ minDurationSeconds: 2000 })).toBe('too-short');
  expect(ofStation({ minPeakElevationDeg: 90 })).toBe('too-low');
  expect(ofStation({ outages: [{ station: 'Oslo', start: '2026-04-27', end: '2026-04-30' }] })).toBe('outage');

  const [window] = findWindows([satelliteOf()], [oslo], day).windows;
  const hours = window.endSeconds / 3600 + 0.1;
  const ofTarget = (options, target = {}) =>
    findWindows([satelliteOf()], [{ ...oslo, ...target }], { start, hours, ...options }).unseen[0]?.cause;
  expect(ofTarget({}, { lat: 90 })).toBe('latitude');
  expect(ofTarget({}, { minSunElevationDeg: 60 })).toBe('night');
  expect(ofTarget({ lookSide: window.bestRollDeg > 0 ? 'left' : 'right' })).toBe('look-side');
  expect(ofTarget({ direction: window.direction === 'ascending' ? 'descending' : 'ascending' })).toBe('direction');
  expect(ofTarget({ maxPitchDeg: 0, minOffNadirDeg: window.minOffNadirDeg + 0.5 })).toBe('too-steep');
});

// Element sets from public reports of faults in other programs.
const read = (content) => readSatellites({ name: 'case.tle', content });
const near = (time) => expect.toSatisfy((text) => Math.abs(Date.parse(text) - Date.parse(time)) <= 50);

test('a pass that is open at the start is cut and flagged (python-skyfield 550)', async () => {
  const satellites = await read(`1 43076U 17083G   21040.48082306  .00000103  00000-0  29798-4 0  9990
    2 43076  86.3940  58.5385 0002505  86.4765 273.6717 14.34216701164142`);
  const { passes } = findPasses(satellites, [{ id: 'A', lat: 32.5, lon: -85.5, heightMeters: 200 }], {
    start: '2021-02-09',
    hours: 1 / 6,
  });
  expect([...passes]).toMatchObject([
    { openAtStart: true, end: near('2021-02-09T00:04:11.986Z'), maxElevationDeg: 31.205 },
  ]);
});

test('a pass through the zenith sets on time under a high mask (python-skyfield 1000)', async () => {
  const satellites = await read(`1 38707U 12039A   24247.82317651  .00138984  00000-0  16635-2 0  9998
    2 38707  97.4945 189.8924 0007050 108.0286 252.1739 15.60479551673427`);
  const { passes } = findPasses(satellites, [{ id: 'B', lat: 48.6622, lon: 34.8862 }], {
    start: '2024-09-05',
    hours: 24,
    minElevationDeg: 70,
  });
  expect([...passes]).toMatchObject([
    { start: near('2024-09-05T00:00:31.810Z'), end: near('2024-09-05T00:01:08.170Z') },
  ]);
});

test('a pass with two peaks is one pass (python-skyfield 1017)', async () => {
  const satellites = await read(`1 17328U 87008A   24305.23833080  .00000500  00000-0  22722-2 0  9997
    2 17328  63.0833   7.8955 7415190 253.9972  19.6892  2.00632911273252`);
  const { passes } = findPasses(satellites, [{ id: 'C', lat: 33, lon: -118, heightMeters: 30 }], {
    start: '2024-10-31T05:00',
    hours: 12,
    minElevationDeg: 10,
  });
  expect([...passes]).toMatchObject([
    {
      start: near('2024-10-31T05:30:31.232Z'),
      end: near('2024-10-31T16:43:34.306Z'),
      maxElevationDeg: expect.closeTo(89.42, 2),
    },
  ]);
});

test('a satellite stays decayed where SGP4 gives positions again (satellite-js 152)', async () => {
  const satellites = await read(`1 45110U 20007A   23232.80903846 0.00110000  00000-0  32750-2 0    04
    2 45110  69.9913 111.5649 0009740 159.9373 200.0626 15.34502222    06`);
  const after = (days) => satellites[0].elements.epochMs + days * 86_400_000;
  const orbit = new Orbit(satellites[0].elements);
  expect(Math.hypot(...Object.values(orbit.stateAt(after(100)).position))).toBeCloseTo(6725.9, 1);
  expect(findPasses(satellites, [oslo], { start: new Date(after(100)), hours: 24 }).warnings).toEqual([
    expect.stringMatching(/more than 14 days from their epoch.*45110 \(101.0 days\)/),
  ]);
  for (const days of [300, 750, 850]) {
    const { passes, unseen, warnings } = findPasses(satellites, [oslo], { start: new Date(after(days)), hours: 24 });
    expect([passes.length, unseen[0].cause, warnings[1]]).toEqual([
      0,
      'decayed',
      expect.stringMatching(/^45110 has decayed by 2024-03-/),
    ]);
  }
  for (let days = 300; days < 1000; days += 5) expect(() => orbit.stateAt(after(days))).toThrow(/decayed/);
});

test('an Alpha-5 number with a blank designator is read (python-sgp4 77)', async () => {
  const satellites = await read(`1 T0000U          20341.14572529  .00000446  00000-0  15605-2 0  9998
    2 T0000  90.2902 300.0888 0031941  22.1325 338.1165 12.95152933 48676`);
  expect(satellites).toMatchObject([{ id: '270000', catalogNumber: 270_000 }]);
});

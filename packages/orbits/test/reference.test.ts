import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { dataFolder, lacksData } from '@horae/fixtures';
import { describe, expect, test } from 'vitest';
import { findPasses, findWindows, Orbit, readSatellites, readStations, readTargets } from '../dist/index.js';

const file = (name) => ({ name, content: readFileSync(join(dataFolder(), 'orbits', name)) });
const rowsOf = (name) => {
  const [header, ...lines] = String(file(name).content)
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));
  return lines.map((cells) => Object.fromEntries(header.map((label, i) => [label, cells[i]])));
};
const day = { start: '2026-04-28T00:00Z', hours: 24 };
const secondsApart = (a, b) => Math.abs(Date.parse(a) - Date.parse(b)) / 1000;

describe.skipIf(lacksData('orbits'))('against public data', () => {
  test('the 168 passes computed with Skyfield are found, and no others', async () => {
    const expected = rowsOf('reference-passes.csv');
    const stations = new Map(
      expected.map((row) => [
        row.station,
        { id: row.station, lat: +row.lat_deg, lon: +row.lon_deg, heightMeters: +row.height_m },
      ]),
    );
    const passes = [
      ...findPasses(await readSatellites(file('reference-satellites.tle')), [...stations.values()], day).passes,
    ];
    expect([passes.length, expected.length]).toEqual([168, 168]);
    for (const row of expected) {
      const pass = passes.find(
        (p) =>
          p.satellite === row.satellite && p.station === row.station && secondsApart(p.start, row.rise_utc) <= 0.05,
      );
      expect(secondsApart(pass.end, row.set_utc)).toBeLessThanOrEqual(0.05);
      expect(Math.abs(pass.maxElevationDeg - row.max_elevation_deg)).toBeLessThanOrEqual(0.001);
      expect(pass.startAzimuthDeg).toBeCloseTo(+row.rise_azimuth_deg, 1);
      expect(pass.endAzimuthDeg).toBeCloseTo(+row.set_azimuth_deg, 1);
      expect([pass.openAtStart, pass.openAtEnd]).toEqual([row.open_at_start === '1', row.open_at_end === '1']);
      if (pass.durationSeconds > 1000) continue;
      expect(secondsApart(pass.best, row.culmination_utc)).toBeLessThan(1);
      expect(pass.rangeAtBestKm).toBeCloseTo(+row.range_at_culmination_km, 0);
    }
  });

  test('the 374 imaging windows are found, with their angles, and no others', async () => {
    const expected = rowsOf('reference-imaging.csv');
    const satellites = (await readSatellites(file('reference-satellites.tle'))).filter(({ id }) =>
      expected.some((row) => row.satellite === id),
    );
    const targets = (await readTargets(file('cities-top1000.csv'))).slice(0, 200);
    const windows = [...findWindows(satellites, targets, day).windows];
    expect([windows.length, expected.length]).toEqual([374, 374]);
    for (const row of expected) {
      const found = windows.find(
        (w) =>
          w.satellite === row.satellite &&
          w.target === targets[row.city_row - 1].id &&
          secondsApart(w.start, row.open_utc) <= 0.05,
      );
      expect(secondsApart(found.end, row.close_utc)).toBeLessThanOrEqual(0.05);
      expect(found.minOffNadirDeg).toBeCloseTo(+row.min_off_nadir_deg, 2);
      expect(found.bestRollDeg).toBeCloseTo(+row.roll_at_best_deg, 2);
      expect(found.startPitchDeg).toBeCloseTo(+row.pitch_at_open_deg, 1);
      expect(found.sunElevationDeg).toBeCloseTo(+row.sun_elevation_at_best_deg, 1);
    }
    expect(findWindows(satellites, targets, { ...day, minSunElevationDeg: 10 }).windows.length).toBe(205);
  });

  test('one fleet is the same as TLE, and as OMM in JSON, CSV and XML', async () => {
    const [tle, json, csv, xml] = await Promise.all(
      ['tle/planet.tle', 'omm/planet.json', 'omm/planet.csv', 'omm/planet.xml'].map((name) =>
        readSatellites(file(name)),
      ),
    );
    expect(json).toHaveLength(136);
    expect(csv).toEqual(json);
    expect(xml).toEqual(json);
    const at = ({ elements }) => Object.values(new Orbit(elements).stateAt(Date.parse(day.start)).position);
    for (const [i, satellite] of tle.entries()) {
      expect(satellite.id).toBe(json[i].id);
      expect(Math.hypot(...at(satellite).map((part, axis) => part - at(json[i])[axis]))).toBeLessThan(0.05);
    }
  });

  test('every public file opens, with six-digit numbers and a day-of-year epoch', async () => {
    const analyst = await readSatellites(file('omm/analyst.json'));
    expect(analyst.filter(({ catalogNumber }) => catalogNumber > 99_999)).toHaveLength(363);
    expect(new Set(analyst.map(({ id }) => id)).size).toBe(589);
    const [goes] = await readSatellites(file('omm/ccsds-example.kvn'));
    expect(goes.elements.epochMs).toBeCloseTo(Date.parse('2007-03-05T10:34:41.426Z') + 0.4, 2);
    const [vanguard] = await readSatellites(file('omm/vanguard1.csv'));
    expect(vanguard.elements).toMatchObject({ eccentricity: 0.1845686, bstar: -0.22483e-4 });
    expect(await readSatellites(file('omm/vanguard1.xml'))).toEqual([vanguard]);
    const networks = ['atlas', 'aws', 'dsn', 'ksat', 'leaf', 'nen', 'ssc', 'viasat'];
    expect(
      (await Promise.all(networks.map((name) => readStations(file(`stations/${name}.json`))))).flat(),
    ).toHaveLength(117);
  });

  test('satellites that decay are named, and the others go on', async () => {
    const satellites = await readSatellites(file('tle/decaying.tle'));
    const decays = (hours) =>
      findPasses(satellites, [{ id: 'A', lat: 40, lon: 0 }], { ...day, hours }).warnings.filter((warning) =>
        warning.includes('has decayed'),
      ).length;
    expect([decays(24), decays(168)]).toEqual([14, 25]);
  });

  test("positions are those of Vallado's test cases", async () => {
    const lines = String(file('sgp4-verification/SGP4-VER.TLE').content).split('\n');
    const blocks = String(file('sgp4-verification/tcppver.out').content).split(/^(?=\d+ xx)/m);
    // Near the Earth, deep space, resonant in 12 and in 24 hours.
    for (const number of [5, 6251, 4632, 8195, 9880, 14128, 24208, 28057]) {
      const content = lines.filter((line) => /^[12] /.test(line) && Number(line.slice(2, 7)) === number).join('\n');
      const [{ elements }] = await readSatellites({ name: 'cases', content });
      for (const row of blocks
        .find((block) => block.startsWith(`${number} `))
        .trim()
        .split('\n')
        .slice(1)) {
        const [minutes, ...km] = row.trim().split(/\s+/).map(Number);
        const { x, y, z } = new Orbit(elements).stateAt(elements.epochMs + 60_000 * minutes).position;
        expect(Math.hypot(x - km[0], y - km[1], z - km[2])).toBeLessThan(1e-4);
      }
    }
  });
});

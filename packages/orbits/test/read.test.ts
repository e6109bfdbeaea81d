import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import {
  findPasses,
  readMasks,
  readOutages,
  readSatellites,
  readStations,
  readTargets,
  selectSatellites,
} from '../src/index.ts';

const file = (content) => ({ name: 'f', content });
const read = (content) => readSatellites(file(content));
const fleet = readFileSync(new URL('../../../examples/satellites.tle', import.meta.url), 'utf8');
const [, name, line1, line2] = fleet.split('\n');
const withChecksum = (line) =>
  line.slice(0, 68) +
  (line
    .slice(0, 68)
    .split('')
    .reduce((sum, c) => sum + (c === '-' ? 1 : +c || 0), 0) %
    10);
const renumbered = (number) => [line1, line2].map((line) => withChecksum(line.replace('99001', number))).join('\n');

const omm = {
  OBJECT_NAME: 'EXAMPLE-1',
  NORAD_CAT_ID: 99001,
  EPOCH: '2026-04-27T12:00:00.000000',
  MEAN_MOTION: 15.05,
  ECCENTRICITY: 0.001,
  INCLINATION: 97.6,
  RA_OF_ASC_NODE: 194,
  ARG_OF_PERICENTER: 90,
  MEAN_ANOMALY: 0,
  BSTAR: 0.0001,
};
const entries = Object.entries(omm);
const json = (more) => JSON.stringify([{ ...omm, ...more }]);

test.each([
  ['a numbered name, CRLF and padding', `0 ${name}   \r\n${line1} \r\n\r\n${line2}\r\n`],
  ['UTF-16 under a title', Buffer.from(`\uFEFFOur fleet\n${name}\n${line1}\n${line2}`, 'utf16le')],
  ['spaces copied from a page', `${name}\n${line1.replaceAll(' ', '\u00a0')}\n${line2}`],
  ['JSON numbers', json()],
  [
    'JSON texts, alone',
    JSON.stringify(Object.fromEntries(entries.map(([key, value]) => [key.toLowerCase(), String(value)]))),
  ],
  ['JSON that embeds a TLE', JSON.stringify([{ tle0: `0 ${name}`, tle1: line1, tle2: line2 }])],
  ['an epoch with an offset', json({ EPOCH: '2026-04-27T14:00:00+02:00' })],
  [
    'semicolons and decimal commas',
    `${Object.keys(omm).join(';')}\n${Object.values(omm).join(';').replaceAll('.', ',')}`,
  ],
  [
    'KVN with units',
    `CCSDS_OMM_VERS = 2.0\nCOMMENT x\n${entries.map(([key, value]) => `${key} = ${value}${key === 'INCLINATION' ? ' [deg]' : ''}`).join('\n')}`,
  ],
  [
    'XML with prefixes',
    `<n:omm xmlns:n="urn:x"><body>${entries.map(([key, value]) => `<n:${key}> ${value} </n:${key}>`).join('')}</body></n:omm>`,
  ],
])('%s give the same satellite', async (_, content) => {
  expect(await read(content)).toEqual([(await read(fleet))[0]]);
});

test('an epoch keeps its microseconds', async () => {
  const [{ elements }] = await read(json({ EPOCH: '2026-04-27T12:00:00.123789Z' }));
  expect(elements.epochMs - Date.UTC(2026, 3, 27, 12)).toBeCloseTo(123.789, 3);
});

test.each([
  ['1 hello\n2 world', /^f: line 1: a TLE line has 69 characters, this one 7/],
  [`${line1}\n${line2.replace('97.6', '97.7')}`, /line 2: the checksum is/],
  [
    `${line1}\n${withChecksum(line2.replace('99001', '99002'))}`,
    /line 2: this line is of satellite 99002, but the one before it of 99001/,
  ],
  [`${line1}\n${withChecksum(line2.replace(' 97.6000', '97.6000  '))}`, /line 2: column \d+ must be blank/],
  [
    `${line1}\n${withChecksum(line2.replace('97.6', '9x.6'))}`,
    /line 2: the inclination, in columns 9 to 16, cannot be/,
  ],
  [`${name}\n${line1}`, /line 2: line 1 of a TLE is not followed by its line 2/],
  [`${name}\n${line2}`, /line 2: line 2 of a TLE does not follow/],
  [`${fleet}LOST\n`, /"LOST" is not followed by the two lines/],
  [renumbered('I0000'), /"I0000" is not a catalogue number/],
  ['No GP data found', /holds no orbital elements/],
  ['<html><body>Error</body></html>', /holds no orbital elements/],
  ['<omm><EPOCH>', /line 1: not valid XML/],
  [json({ MEAN_MOTION: null }), /entry 1: MEAN_MOTION is missing/],
  [json({ ECCENTRICITY: 1.2 }), /entry 1: the eccentricity must be/],
  [json({ EPOCH: '4/27/2026 12:00' }), /has no seconds/],
  [json({ MEAN_ELEMENT_THEORY: 'SGP4-XP' }), /only SGP4 can be used/],
  [json({ REF_FRAME: 'EME2000' }), /only TEME can be used/],
])('refuses %j', async (content, message) => {
  await expect(read(content)).rejects.toThrow(message);
});

test('ids tell satellites apart, and select them', async () => {
  const satellites = await read(
    `DEB\n${renumbered('A0000')}\nDEB\n${renumbered('Z9999')}\n${renumbered('00005')}\n${fleet}`,
  );
  const ids = (...patterns) => selectSatellites(satellites, patterns).map(({ id }) => id);
  expect(ids('deb', '5')).toEqual(['DEB (100000)', 'DEB (339999)', '5']);
  expect(ids('a0000', 'ex*-2', '99003')).toEqual(['DEB (100000)', 'EXAMPLE-2', 'EXAMPLE-3']);
  expect(() => ids('example 1')).toThrow('no satellite is called "example 1"; there is "EXAMPLE-1"');
});

test('of several epochs the nearest is used', async () => {
  const satellites = await readSatellites([file(json({ EPOCH: '2026-01-01T00:00:00' })), file(json())]);
  const { passes, warnings } = findPasses(satellites, [{ id: 'A', lat: 80, lon: 0 }], {
    start: '2026-04-28',
    hours: 12,
  });
  expect(passes.at(0).elementAgeDays).toBeLessThan(1);
  expect(warnings).toEqual([expect.stringContaining('the nearest in time is used for EXAMPLE-1')]);
});

test('a station is the same from a table and from GeoJSON', async () => {
  const expected = [
    {
      id: 'A',
      lat: 47,
      lon: 15,
      heightMeters: 500,
      bands: ['S', 'X'],
      mask: [
        [0, 5],
        [90, 12.5],
      ],
    },
  ];
  const properties = {
    name: 'A',
    frequency_bands: ['S', 'X'],
    mask: [
      [0, 5],
      [90, 12.5],
    ],
  };
  for (const content of [
    'Station;Lat;Lon;Altitude (km);Bands;Mask\nA;47;15;0,5;S-band, X-band;90:12,5 0:5',
    'name,lat,lon,height_m,bands,mask\nA,47,15,500,s/x,"0:5,90:12.5"',
    JSON.stringify({ geometry: { type: 'Point', coordinates: [15, 47, 500] }, properties }),
  ]) {
    expect(await readStations(file(content))).toEqual(expected);
  }
  expect(await readMasks(file('station,az,el\na,90,12.5\na,0,5'), [{ ...expected[0], mask: undefined }])).toEqual(
    expected,
  );
});

test.each([
  [readStations, 'name,lat,lon,elevation\nA,1,2,10', /line 2: "elevation" can be a height or an angle/],
  [readStations, 'name,lat,lon,mask\nA,1,2,0:5 400:3', /line 2, "mask": an azimuth/],
  [readTargets, 'name,lat,lon\nA,139.7,35.7', /line 2: .*probably swapped/],
  [readOutages, 'station,start,end\nA,04/05/2026,06/05/2026', /line 2, "start": .*day\/month or month\/day/],
  [readOutages, 'station,start,end\nA,2026-04-28T10:00,2026-04-28T09:00', /line 2, "end": .*not after the start/],
])('places and outages: refusal %#', async (reader, content, message) => {
  await expect(reader(file(content))).rejects.toThrow(message);
});

test('an area across the date line stands for its centre', async () => {
  const geometry = {
    type: 'Polygon',
    coordinates: [
      [
        [179, -1],
        [-177, -1],
        [-177, 1],
        [179, 1],
        [179, -1],
      ],
    ],
  };
  expect(await readTargets(file(JSON.stringify({ geometry })))).toMatchObject([
    { lat: expect.closeTo(0), lon: expect.closeTo(-179) },
  ]);
});

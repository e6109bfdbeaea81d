import { generatedTown, osmPbf, osmXml, sketchElements } from '@horae/fixtures';
import { byteSource, concatBytes } from '@horae/kernel/internal/io';
import { describe, expect, test } from 'vitest';
import { encodeMap, importMap, openMap } from '../src/index.ts';
import { positionOf } from '../src/map/geometry.ts';

const importSketch = (sketch, options) => importMap(byteSource('map', osmXml(sketchElements(sketch))), options);
const wayOf = (map, segment) => map.texts[map.wayName[map.segmentWay[segment]]];
const LINE = { A: [0, 0], B: [1, 0], C: [2, 0], D: [3, 0], E: [4, 0] };

test('only roads that some goods vehicle may use are kept', async () => {
  const cases = [
    [{ highway: 'living_street' }, true],
    [{ highway: 'track' }, false],
    [{ highway: 'track', motor_vehicle: 'yes' }, true],
    [{ highway: 'pedestrian', 'vehicle:conditional': 'yes @ (07:00-11:00)' }, true],
    [{ highway: 'pedestrian', access: 'yes' }, false],
    [{ highway: 'construction' }, false],
    [{ highway: 'service', area: 'yes' }, false],
    [{ access: 'private' }, false],
    [{ hgv: 'no' }, true],
    [{ highway: '', route: 'ferry' }, false],
    [{ highway: '', route: 'ferry', motorcar: 'yes' }, true],
  ];
  for (const [tags, kept] of cases) {
    const map = await importSketch({ nodes: LINE, ways: { AB: {}, BC: tags } });
    expect([tags, map.wayId.length]).toEqual([tags, kept ? 2 : 1]);
  }
});

test('a way is cut at a missing node, never bridged, and reported', async () => {
  const map = await importSketch({ nodes: LINE, ways: { ABXDE: {} } });
  expect([...map.segmentMeters].map(Math.round)).toEqual([1000, 1000]);
  expect(map.junctionCount).toBe(4);
  expect(map.report.problems).toEqual([
    { kind: 'missing-nodes', element: 'way', id: 101, detail: expect.stringContaining('1 of its 5') },
  ]);
});

test('the order of elements in the file does not matter', async () => {
  const sketch = {
    nodes: LINE,
    ways: { ABC: {}, CDE: {} },
    relations: [['from:ABC via:C to:CDE', { restriction: 'no_straight_on' }]],
  };
  const reversed = await importMap(byteSource('map', osmXml(sketchElements(sketch).toReversed())));
  expect(reversed.report).toEqual((await importSketch(sketch)).report);
  expect(reversed.restrictions).toHaveLength(1);
});

test('what cannot be read is reported by element', async () => {
  const { report } = await importSketch({
    nodes: { ...LINE, B: [1, 0, { barrier: 'gate', maxheight: 'low' }] },
    ways: {
      ABC: { 'access:conditional': 'no @ military schedule' },
      CD: { 'hgv:conditional': 'no @ (Mo-Fr 08:00-09:00; SH off)' },
      DE: { maxspeed: 'fast' },
    },
    relations: [
      ['from:ABC via:C', { restriction: 'no_left_turn' }],
      ['from:ABC via:C to:DE', { restriction: 'no_left_turn' }],
      ['from:ABC via:C to:CD', { 'restriction:conditional': 'no_left_turn @ market days' }],
    ],
  });
  expect(report.problems.map(({ kind, element, id }) => `${kind} ${element} ${id % 2 ** 33}`).toSorted()).toEqual([
    'broken-restriction relation 201',
    'broken-restriction relation 202',
    'speed way 103',
    'uncertain way 102',
    'unreadable node 66',
    'unreadable relation 203',
    'unreadable way 101',
  ]);
});

describe('zones', () => {
  test('a road is cut where it crosses into another country and time zone', async () => {
    // From Portugal to Spain, near Badajoz.
    const map = await importSketch({ centre: [38.88, -7.05], nodes: { A: [-15, 0], B: [15, 0] }, ways: { AB: {} } });
    expect([...map.segmentZone].map((zone) => map.zones[zone])).toEqual([
      { country: 'PT', region: null, timeZone: 'Europe/Lisbon' },
      { country: 'ES', region: null, timeZone: 'Europe/Madrid' },
    ]);
    expect(Math.abs(map.segmentMeters[0] - 15_000)).toBeLessThan(3000);
  });

  test('a whole border in the map beats the built-in outlines; one with a gap does not', async () => {
    const zonesWith = async (members) => {
      const map = await importSketch({
        nodes: { A: [0, 0], B: [4, 0], P: [1, -1], Q: [3, -1], R: [3, 1], S: [1, 1] },
        ways: { AB: {}, PQR: { highway: '' }, PSR: { highway: '' } },
        relations: [
          [members, { type: 'boundary', boundary: 'administrative', admin_level: '4', 'ISO3166-2': 'DE-BY' }],
        ],
      });
      return [...map.segmentZone].map(
        (zone, i) => `${map.zones[zone].region ?? map.zones[zone].country} ${Math.round(map.segmentMeters[i])}`,
      );
    };
    expect(await zonesWith('outer:PQR outer:PSR')).toEqual(['PL 1000', 'DE-BY 2000', 'PL 1000']);
    expect(await zonesWith('outer:PQR outer:PXR')).toEqual(['PL 4000']);
  });

  test('the user can set both', async () => {
    const sketch = { nodes: LINE, ways: { AB: {} } };
    const { zones } = await importSketch(sketch, { country: 'de-by', timeZone: 'asia/bangkok' });
    expect(zones).toEqual([{ country: 'DE', region: 'DE-BY', timeZone: 'Asia/Bangkok' }]);
    await expect(importSketch(sketch, { country: 'Germany' })).rejects.toThrow('not a country code');
    await expect(importSketch(sketch, { timeZone: 'Mars/Olympus' })).rejects.toThrow('not a time zone');
  });
});

describe('parking', () => {
  const site = { P: [0.4, 0.01], Q: [0.6, 0.01], R: [0.6, 0.16], S: [0.4, 0.16] };
  const nodes = { A: [0, 0], B: [1, 0], C: [0.3, 0.1], D: [0.7, 0.1], ...site };
  const roads = { AB: { highway: 'motorway' }, ACDB: { highway: 'service' } };

  test('an area is attached by the road inside it, not by the nearer carriageway, and its size is estimated', async () => {
    const map = await importSketch({ nodes, ways: { ...roads, PQRSP: { highway: 'services', capacity: '400' } } });
    expect(map.parking).toMatchObject([{ id: 'way 103', capacity: 50, capacityEstimated: true }]);
    expect(map.parking[0].spots.map(({ segment }) => wayOf(map, segment))).toEqual(['ACDB']);
    expect(positionOf(map, map.parking[0].spots[0]).lon).toBeCloseTo(map.parking[0].position.lon, 3);
  });

  test('multipolygons and nodes count too, and car parks do not', async () => {
    const map = await importSketch({
      nodes: {
        ...nodes,
        N: [0.5, 0.12, { amenity: 'parking', hgv: 'designated' }],
        M: [0.5, 0.11, { amenity: 'parking', capacity: '90' }],
        F: [9, 9, { highway: 'rest_area' }],
      },
      ways: { ...roads, PQR: { highway: '' }, RSP: { highway: '' } },
      relations: [['outer:PQR outer:RSP', { type: 'multipolygon', amenity: 'parking', 'capacity:hgv': '12' }]],
    });
    expect(
      map.parking.map(({ id, capacity, capacityEstimated }) => [id.split(' ')[0], capacity, capacityEstimated]),
    ).toEqual([
      ['relation', 12, false],
      ['node', 1, true],
    ]);
    expect(map.report.problems.map(({ kind }) => kind)).toEqual(['unattached-parking']);
  });
});

describe('the map file', async () => {
  const map = await importMap(byteSource('town', concatBytes([...osmPbf(generatedTown(0.1))])));
  const bytes = concatBytes(await encodeMap(map));
  const open = (content, options) => openMap(byteSource('town.horae', content), options);

  test('gives back the map that was stored', async () => {
    const { index, ...loaded } = await open(bytes);
    const { index: original, ...stored } = map;
    expect(loaded).toEqual(stored);
    expect(index.search(0, 0, 97e6, 4755e5)).toEqual(original.search(0, 0, 97e6, 4755e5));
  });

  test('is refused if any byte is changed or missing', async () => {
    for (let at = 8; at < bytes.length; at += Math.ceil(at / 8)) {
      await expect(open(bytes.with(at, bytes[at] ^ 4))).rejects.toThrow(
        /town.horae: byte \d+: .*(damaged|version|cut short)/,
      );
      await expect(open(bytes.subarray(0, at))).rejects.toThrow(/town.horae: byte \d+: the file is cut short/);
    }
  });

  test('names a version that it does not know, and settings that come too late', async () => {
    await expect(open(bytes.with(8, 2))).rejects.toThrow('format version 2, and this release reads version 1');
    await expect(open(bytes, { country: 'DE' })).rejects.toThrow('set when it is imported');
  });
});

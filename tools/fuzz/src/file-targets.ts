import { gzipSync } from 'node:zlib';
import { readStreetWays } from '@horae/arc-routing-metaheuristics';
import { NATIONAL_BANS, planRoutes, readBanData, readClosures, readParking } from '@horae/ban-routing';
import { osmPbf, osmXml, sketchElements, sketchPosition, type Sketch } from '@horae/fixtures';
import {
  byteSource,
  concatBytes,
  parseClock,
  parseDateTime,
  parseDuration,
  parseLatLon,
} from '@horae/kernel/internal/io';
import { readMasks, readOutages, readSatellites, readStations, readTargets } from '@horae/orbits';
import { encodeMap, importMap, openMap, readDimacs, readDimacsCoordinates, readTraffic } from '@horae/road-graph';
import * as satellites from '@horae/satellite-scheduling';
import {
  planFleet,
  readFleetMatrices,
  readFleetStops,
  readFleetVehicles,
  readVroom,
} from '@horae/vehicle-routing/fleet';
import { strToU8, zipSync } from 'fflate';
import { example, published, type Target } from './target.ts';

const SKETCH: Sketch = {
  nodes: {
    A: [0, 0],
    B: [1, 0, { barrier: 'gate', 'access:conditional': 'no @ (22:00-06:00)' }],
    C: [2, 0],
    D: [1, 1],
  },
  ways: { AB: { maxheight: '4.2 m' }, BC: { oneway: 'yes', maxspeed: '30 mph' }, CD: { maxweight: '44' }, DB: {} },
  relations: [['from:AB via:B to:DB', { restriction: 'no_left_turn' }]],
};
const CONDITION =
  'no @ (Mo-Fr 22:00-05:00; PH,Su[1] sunset-sunrise; Dec 24-Jan 02 off); delivery @ (weight>7.5 AND 06:00-11:00)';
const CELLS =
  '<row r="1"><c r="A1" t="inlineStr"><is><t>lat</t></is></c><c r="B1" t="inlineStr"><is><t>lon</t></is></c></row><row r="2"><c r="A2"><v>47.5</v></c><c r="B2"><v>9</v></c></row>';
const VROOM = {
  vehicles: [{ id: 1, start_index: 0, capacity: [4], time_window: [0, 900], costs: { fixed: 5 }, max_tasks: 3 }],
  jobs: [{ id: 1, location_index: 1, delivery: [2], service: 30, time_windows: [[100, 200]], priority: 2 }],
  shipments: [{ amount: [1], pickup: { id: 2, location_index: 1 }, delivery: { id: 3, location_index: 0 } }],
  matrices: {
    car: {
      durations: [
        [0, 60],
        [70, 0],
      ],
    },
  },
};

function workbook(sheet: Uint8Array): Uint8Array {
  const relation = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
  return zipSync({
    'xl/workbook.xml': strToU8(
      `<workbook xmlns:r="${relation}"><sheets><sheet name="a" sheetId="1" r:id="r1"/></sheets></workbook>`,
    ),
    'xl/_rels/workbook.xml.rels': strToU8(
      `<Relationships><Relationship Id="r1" Type="${relation}/worksheet" Target="worksheets/sheet1.xml"/></Relationships>`,
    ),
    'xl/worksheets/sheet1.xml': sheet,
  });
}

async function routeOn(content: Uint8Array | string): Promise<unknown> {
  const map = await openMap(byteSource('map', content), {});
  return planRoutes(map, {
    from: sketchPosition(SKETCH, 0.5, 0),
    to: sketchPosition(SKETCH, 1.5, 0),
    depart: '2026-04-28T21:59',
  });
}

async function* mapTargets(): AsyncGenerator<Target> {
  const xml = osmXml(sketchElements(SKETCH));
  const read: Target['read'] = ({ content }) => routeOn(content);
  yield { name: 'OSM XML', sample: xml, read };
  yield { name: 'OSM gzip', sample: gzipSync(xml), read };
  for (const raw of [false, true])
    yield {
      name: `OSM PBF${raw ? ', uncompressed' : ''}`,
      sample: concatBytes([...osmPbf(sketchElements(SKETCH), { compressed: !raw })]),
      read,
    };
  yield { name: 'imported map', sample: concatBytes(await encodeMap(await importMap(byteSource('map', xml)))), read };
  yield {
    name: 'OSM condition',
    sample: CONDITION,
    read({ content }) {
      const tags = { 'hgv:conditional': new TextDecoder().decode(content) };
      return routeOn(concatBytes([...osmPbf(sketchElements({ ...SKETCH, ways: { ...SKETCH.ways, AB: tags } }))]));
    },
  };
}

/** The readers of operators' files and of flags. */
export async function* fileTargets(): AsyncGenerator<Target> {
  yield* mapTargets();
  const stations = await readStations({ name: 'stations.csv', content: example('stations.csv') });
  const sheet = `<worksheet><sheetData>${CELLS}</sheetData></worksheet>`;
  const asText =
    (parse: (text: string) => unknown): Target['read'] =>
    ({ content }) =>
      parse(new TextDecoder().decode(content));
  const omm = ['vanguard1.csv', 'vanguard1.json', 'vanguard1.xml', 'ccsds-example.kvn'];
  const all: [string, Target['sample'] | undefined, Target['read']][] = [
    ['DIMACS', 'c roads\np sp 3 2\na 1 2 5\na 2 3 7\n', (file) => readDimacs(file)],
    ['DIMACS coordinates', 'p aux sp co 2\nv 1 5 6\nv 2 -7 8\n', readDimacsCoordinates],
    ['bans', JSON.stringify(NATIONAL_BANS), readBanData],
    ['closures', example('closures.geojson'), readClosures],
    ['parking', example('parking.csv'), readParking],
    ['traffic', example('traffic.csv'), readTraffic],
    ['ways', 'way;sides;demand_per_meter\n12;both;0,5\nway/13;;\n', readStreetWays],
    ['stops', example('stops.csv'), readFleetStops],
    ['vehicles', example('vehicles.csv').replace(/Warehouse|Bike shed/g, '49 9'), readFleetVehicles],
    ['matrix rows', 'time,from,to,seconds,km\n7:00,a,b,60,1\n7:00,b,a,-,\n', readFleetMatrices],
    ['matrix columns', 'time,from,a,b\n7:00,a,0,5\n7:00,b,6,0\n', readFleetMatrices],
    ['VROOM', JSON.stringify(VROOM), async (file) => planFleet(readVroom(file)!, { maxIterations: 3 })],
    ['workbook', workbook(strToU8(sheet)), readTargets],
    ['worksheet', sheet, ({ name, content }) => readTargets({ name, content: workbook(content) })],
    ['TLE', example('satellites.tle'), readSatellites],
    ...omm.map((name): (typeof all)[number] => [`OMM ${name}`, published(`orbits/omm/${name}`), readSatellites]),
    ['stations', example('stations.csv'), readStations],
    ['masks', 'station,azimuth,elevation\nGraz,0,5\nGraz,180,12\n', (file) => readMasks(file, stations)],
    ['outages', example('outages.csv'), readOutages],
    ['antennas', example('antennas.csv'), satellites.readGroundStations],
    ['antenna outages', example('outages.csv'), satellites.readAntennaOutages],
    ['needs', example('needs.csv'), satellites.readNeeds],
    [
      'passes',
      'satellite,station,start,end\nA,Graz,2026-04-28 10:00,2026-04-28 10:10\n',
      satellites.readContactRequests,
    ],
    [
      'contacts',
      'satellite,station,antenna,start,end\nA,Graz,1,2026-04-28T10:00Z,2026-04-28T10:10Z\n',
      satellites.readContacts,
    ],
    ['requests', example('requests.csv'), satellites.readImagingRequests],
    ['downlink stations', example('stations.csv'), satellites.readDownlinkStations],
    ['clouds', example('clouds.csv'), satellites.readCloudForecasts],
    ['imaging settings', example('imaging-settings.json'), satellites.readImagingSettings],
    ['time', '2026-04-28T21:50:07.5+02:00', asText(parseDateTime)],
    ['time of day', '7:30 PM', asText(parseClock)],
    ['duration', '1d 2h30m', asText(parseDuration)],
    ['place', `47°15'30"N, 9.5 E`, asText(parseLatLon)],
  ];
  for (const [name, sample, read] of all) if (sample !== undefined) yield { name, sample, read };
}

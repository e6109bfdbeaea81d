import { join } from 'node:path';
import { dataFolder, lacksData, osmXml, sketchElements, sketchPosition } from '@horae/fixtures';
import { Budget, Random } from '@horae/kernel';
import { byteSource, parseClock } from '@horae/kernel/internal/io';
import { withFile } from '@horae/kernel/node';
import { expect, test } from 'vitest';
import { ILLUSTRATIVE_TRAFFIC, importMap, readTraffic } from '../dist/index.js';
import { Driving, OpenRoads, positionOf, Replay, travelTable, vehicleOf } from '../dist/internal.js';

/** Tuesday, from 06:00 on the local clock. */
const PERIOD = { start: Date.parse('2026-04-28T06:00+02:00'), seconds: 8 * 3600, timeZone: 'Europe/Warsaw' };
const NODES = { W: [-1, 0], A: [0, 0], B: [1, 0], C: [2, 0], E: [3, 0], N: [1, 1], S: [1, -1] };
const WAYS = { WA: {}, AB: {}, BC: {}, CE: {}, AN: {}, NC: {}, BS: {} };
const traffic = (text) => readTraffic({ name: 'traffic.csv', content: text });

/** From the middle of WA to the middle of CE: 3 km straight on, 3.83 km by N. */
async function scene(changes = {}, options = {}) {
  const sketch = { ...changes, nodes: { ...NODES, ...changes.nodes }, ways: { ...WAYS, ...changes.ways } };
  const map = await importMap(byteSource('map.osm', osmXml(sketchElements(sketch))));
  const home = sketchPosition(sketch, -0.5, 0);
  const roads = new OpenRoads(map, { vehicle: vehicleOf({ weightTonnes: 3 }), period: PERIOD, home, ...options });
  const halts = [
    roads.home,
    roads.haltAt(sketchPosition(sketch, 2.5, 0)),
    roads.haltAt(sketchPosition(sketch, 0.5, 0)),
  ];
  const driving = new Driving(roads, halts);
  const replay = (path, departure = 0) => {
    const again = new Replay(roads, roads.home, departure);
    again.drive(path);
    return again.violations;
  };
  return { roads, driving, replay, seconds: (departure = 0) => driving.drive(0, 1, departure).arrival - departure };
}

test('the speed changes on the way, and the path with it', async () => {
  const { seconds } = await scene({}, { traffic: await traffic('hour,class,speed_percent\n7,primary,50') });
  expect([0, 3540, 3600, 7140].map((time) => Math.round(seconds(time)))).toEqual([180, 300, 360, 210]);
  const jam = await scene({}, { traffic: await traffic('way;direction;from;to;kmh\n102;forward;07:00;08:00;6') });
  expect([0, 3600].map((time) => Math.round(jam.seconds(time)))).toEqual([180, 230]);
  expect(jam.driving.drive(0, 1, 3600, { steady: true }).arrival).toBeCloseTo(3600 + 230, 0);
  expect(jam.driving.drive(1, 0, 3600).arrival).toBeCloseTo(3600 + 180, 0);
});

test('rules keep to their days, run past midnight, and follow the clocks', async () => {
  const rules = await traffic('days,from,to,time_percent\nMo,22:00,06:30,200\nSa-Su,3,4,300');
  const { seconds } = await scene({}, { traffic: rules });
  expect([0, 1800].map((time) => Math.round(seconds(time)))).toEqual([360, 180]);
  const period = { ...PERIOD, start: Date.parse('2026-03-29T00:00+01:00') };
  expect((await scene({}, { traffic: rules, period })).roads.flow.changes).toEqual([7200, 10_800]);
});

test.each([
  ['hour,percent\n7,130', /line 2: 130% of what/],
  ['hour,speed_percent\n7,0.8', /write 80 for 80%/],
  ['hour,class,kmh\n7,autobahn,80', /line 2, "class": "autobahn" is no road class/],
  ['hour,speed\n7,80', /give one of speed_percent/],
  ['hour,kmh\n7.30,80', /not a time of day/],
  ['hour,days,kmh\n7,1,80', /no days of the week/],
])('the traffic table %j is refused', (text, message) => expect(traffic(text)).rejects.toThrow(message));

test('times of day are read as people write them', () => {
  expect(['7', '07:30', '7h30', '7:30 PM', '12 am', '24:00', '07:30:15'].map(parseClock)).toEqual([
    25_200, 27_000, 27_000, 70_200, 0, 86_400, 27_015,
  ]);
});

test.each([
  ['a one-way', { ways: { BC: { oneway: '-1' } } }, /access: BC/],
  ['a weight limit', { ways: { BC: { maxweight: '2' } } }, /access: BC.*maxweight/],
  ['a closure', { ways: { BC: { 'access:conditional': 'no @ (06:00-07:00)' } } }, /access: BC/],
  ['a bollard', { nodes: { B: [1, 0, { barrier: 'bollard' }] } }, /access: node/],
  ['a road for local traffic', { ways: { AB: { access: 'destination' } } }, /cuts through roads for local traffic/],
  [
    'a turn restriction',
    { relations: [['from:WA via:A to:AN', { restriction: 'only_left_turn' }]] },
    /turn: relation 201/,
  ],
  [
    'one over two junctions',
    { relations: [['from:WA via:AB to:BC', { restriction: 'no_straight_on' }]] },
    /turn: relation 201/,
  ],
])('a trip avoids %s, and the replay rejects one that does not', async (_, changes, complaint) => {
  const { driving, replay, seconds } = await scene(changes);
  expect(seconds()).toBeCloseTo(230, 0);
  expect(replay(driving.drive(0, 1, 0).path)).toEqual([]);
  expect(replay((await scene()).driving.drive(0, 1, 0).path).join()).toMatch(complaint);
});

test('a road for local traffic is open to a trip that ends on it', async () => {
  const { driving, replay } = await scene({ ways: { AB: { access: 'destination' } } });
  const { arrival, path } = driving.drive(0, 2, 0);
  expect([Math.round(arrival), replay(path)]).toEqual([60, []]);
});

test('the replay rejects a jump, an unknown way and a wrong time', async () => {
  const { driving, replay } = await scene();
  const { path } = driving.drive(0, 1, 0);
  expect(replay(path.toSpliced(1, 1))[0]).toMatch(/path: it jumps to BC/);
  expect(replay([[999, 0, 0, 1, 5]])[0]).toMatch(/no stretch .* way 999/);
  expect(replay(path, 2)[0]).toMatch(/^time: /);
});

test.skipIf(lacksData('osm-extracts'))('trips through Heidelberg replay, and the table holds their times', async () => {
  const map = await withFile(join(dataFolder(), 'osm-extracts/heidelberg.osm.pbf'), importMap);
  const options = { period: PERIOD, home: { lat: 49.405, lon: 8.67 }, traffic: ILLUSTRATIVE_TRAFFIC };
  const roads = new OpenRoads(map, { ...options, vehicle: vehicleOf({ weightTonnes: 12 }) });
  const random = new Random(1);
  const halts = Array.from({ length: 150 }, () =>
    roads.haltAt(positionOf(map, { segment: random.int(map.segmentWay.length), meters: 5 })),
  ).filter((halt) => !halt.reason);
  const driving = new Driving(roads, halts);
  const all = [...halts.keys()];
  const table = await travelTable(driving, { from: all, to: all, threads: 2, budget: new Budget() });
  for (const from of all.slice(1)) {
    const departure = random.int(6 * 3600);
    const { arrival, path } = driving.drive(from, from - 1, departure);
    const replay = new Replay(roads, halts[from], departure);
    replay.drive(path);
    expect([replay.violations, replay.isAt(halts[from - 1])]).toEqual([[], true]);
    expect(replay.time).toBeCloseTo(arrival, 3);
    const steady = driving.drive(from, from - 1, 10_800, { steady: true }).arrival - 10_800;
    expect(table.seconds[(from * all.length + from - 1) * table.bandCount + table.bandOfStep[2]]).toBeCloseTo(
      steady,
      1,
    );
  }
});

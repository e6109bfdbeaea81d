import { Random } from '@horae/kernel';
import { describe, expect, test } from 'vitest';
import { ladder, plannerFor, waysOf } from './sketches.ts';

const VAN = { vehicle: { weightTonnes: 3 } };

describe('turns', () => {
  // A junction X with four arms, and a block to the north-east that joins two of them.
  const cross = (relations) => ({
    nodes: { X: [0, 0], S: [0, -1], W: [-1, 0], N: [0, 1], E: [1, 0], K: [1, 1] },
    ways: { SX: {}, XW: {}, XN: {}, XE: {}, NKE: { oneway: 'yes' } },
    relations,
  });
  const ROUND_THE_BLOCK = 'SX XN NKE XE XW';

  test.each([
    ['from:SX via:X to:XW', 'no_left_turn'],
    ['from:SX via:X to:XN', 'only_straight_on'],
    ['from:SX from:XN via:X to:XW', 'no_entry'],
    ['from:SX via:X to:XW to:XE', 'no_exit'],
  ])('%s %s sends a truck round the block, not into a U-turn', async (members, restriction) => {
    const plan = await plannerFor(cross([[members, { restriction }]]));
    expect(waysOf(plan('S', 'W'))).toMatch(
      restriction === 'only_straight_on' || restriction === 'no_exit' ? ROUND_THE_BLOCK : /SX X[EN] .*XW/,
    );
    expect(plan('S', 'W').routes[0].distanceMeters).toBeGreaterThan(3900);
    expect(waysOf(plan('W', 'S'))).toBe('XW SX');
  });

  test('a truck turns round at a turning circle, and a van at a fork', async () => {
    const sketch = (tags) => ({
      nodes: { S: [0, -1], X: [0, 0], W: [-1, 0], N: [0, 1, tags], P: [-9, 1], Q: [9, 1] },
      ways: { SX: {}, XW: {}, XN: {}, PNQ: {} },
      relations: [['from:SX via:X to:XW', { restriction: 'no_left_turn' }]],
    });
    const km = (plan) => Math.round(plan.routes[0].distanceMeters / 1000);
    const [fork, circle] = [await plannerFor(sketch()), await plannerFor(sketch({ highway: 'turning_circle' }))];
    expect([fork('S', 'W'), fork('S', 'W', '12:00', VAN), circle('S', 'W')].map(km)).toEqual([22, 4, 4]);
  });

  test('routes equal a search over whole histories, on grids with overlapping via-way restrictions', async () => {
    const names = 'ABCDEFGHIJKL'.split('');
    const at = (name) => [names.indexOf(name) % 4, Math.floor(names.indexOf(name) / 4)];
    const around = (name) =>
      names.filter((other) => Math.hypot(at(name)[0] - at(other)[0], at(name)[1] - at(other)[1]) === 1);
    const way = (a, b) => (a < b ? a + b : b + a);
    let detours = 0;
    for (let seed = 0; seed < 80; seed++) {
      const random = new Random(seed);
      const rules = Array.from({ length: 14 }, () => {
        let path = random.pick(names);
        for (const length = 3 + random.int(3); path.length < length;) {
          const free = around(path.at(-1)).filter((next) => !path.includes(next));
          path = free.length > 0 ? path + random.pick(free) : random.pick(names);
        }
        return { path, only: random.next() < 0.15 };
      });
      const relations = rules.map(({ path, only }) => {
        const ways = path
          .slice(1)
          .split('')
          .map((node, i) => way(path[i], node));
        const via = ways.length === 2 ? [path[1]] : ways.slice(1, -1).toReversed();
        return [
          `from:${ways[0]} via:${via.join(' via:')} to:${ways.at(-1)}`,
          { restriction: only ? 'only_left_turn' : 'no_left_turn' },
        ];
      });
      const ways = Object.fromEntries(names.flatMap((a) => around(a).map((b) => [way(a, b), {}])));
      const plan = await plannerFor({
        nodes: Object.fromEntries(names.map((name) => [name, at(name)])),
        ways,
        relations,
      });

      const isLegal = (history) =>
        history.at(-1) !== history.at(-3) &&
        rules.every(({ path, only }) => {
          if (!only) return !history.endsWith(path);
          return [2, 3, 4].every(
            (n) => n >= path.length || !history.slice(0, -1).endsWith(path.slice(0, n)) || history.at(-1) === path[n],
          );
        });
      for (const from of names) {
        const steps = new Map();
        let histories = [from];
        for (let step = 0; step < 25; step++) {
          for (const history of histories) if (!steps.has(history.at(-1))) steps.set(history.at(-1), step);
          histories = [
            ...new Set(histories.flatMap((history) => around(history.at(-1)).map((next) => history.slice(-4) + next))),
          ].filter(isLegal);
        }
        const to = random.pick(names);
        const { routes, origin, destination } = plan(from, to, '12:00', { maxSnapMeters: 0.5 });
        expect([origin.snapMeters, destination.snapMeters]).toEqual([0, 0]);
        expect([seed, from, to, routes[0] && Math.round(routes[0].distanceMeters / 1000)]).toEqual([
          seed,
          from,
          to,
          steps.get(to),
        ]);
        if (steps.get(to) > Math.abs(at(from)[0] - at(to)[0]) + Math.abs(at(from)[1] - at(to)[1])) detours++;
      }
    }
    expect(detours).toBeGreaterThan(20);
  });
});

describe('places', () => {
  const ring = {
    nodes: { A: [0, 0], B: [4, 0], C: [4, 1], D: [0, 1] },
    ways: { AB: { oneway: 'yes' }, BCDA: { oneway: 'yes' } },
  };
  const km = (plan) => Math.round(plan.routes[0].distanceMeters / 100) / 10;

  test('two places on one edge are joined along it, or the long way round if it is one-way', async () => {
    const [twoWay, oneWay] = [await plannerFor(ladder({})), await plannerFor(ring)];
    expect(
      [twoWay([-2, 0], [1, 0]), twoWay([1, 0], [-2, 0]), oneWay([1, 0], [3, 0]), oneWay([3, 0], [1, 0])].map(km),
    ).toEqual([3, 3, 2, 8]);
  });

  test('a trip to where it starts takes no time, even during a ban', async () => {
    const plan = await plannerFor(ladder({ 'hgv:conditional': 'no @ (00:00-23:00)' }));
    for (const place of ['B', [1, 0]]) {
      expect(plan(place, place).routes).toMatchObject([
        { drivingSeconds: 0, arrival: '2026-04-24T12:00:00+02:00', geometry: { coordinates: { length: 2 } } },
      ]);
    }
  });

  test('a place goes to the nearest road that the vehicle can use and leave, and the distance is told', async () => {
    const sketch = ladder(
      {},
      {
        nodes: { P: [0, -0.5], Q: [1, -0.5], R: [5, -0.3], S: [-4, -0.3] },
        ways: { BC: {}, PQ: {}, CRS: { hgv: 'no' } },
      },
    );
    const plan = await plannerFor(sketch);
    expect(plan([0.5, -0.5], 'D').origin).toMatchObject({ road: 'BC (way 102)', snapMeters: 500 });
    expect(plan([0.5, -0.5], 'D').warnings.join()).toContain('origin was moved 500 m');
    expect(plan([0.5, -0.5], 'D', '12:00', VAN).origin).toMatchObject({ road: 'CRS (way 104)', snapMeters: 200 });
  });

  test('a place far from the map is refused', async () => {
    const plan = await plannerFor(ladder({}));
    expect(() => plan('A', [0, -50])).toThrow(
      /^to: .* is 50 km from the nearest road, and the limit is 1000 m; the map covers/,
    );
    expect(() => plan('A', 'D', '12:00', { from: { lat: 19, lon: 52 } })).toThrow('probably swapped: try 52,19');
  });
});

describe('destination-only roads', () => {
  test('lead to an open road that lies behind them, but are no short cut on the way there', async () => {
    const plan = await plannerFor(
      ladder(
        {},
        {
          nodes: { F: [15, -2], G: [15, -4] },
          ways: { BC: { access: 'destination' }, DF: { access: 'delivery' }, FG: {} },
        },
      ),
    );
    expect([waysOf(plan('A', 'G')), waysOf(plan('G', 'A'))]).toEqual(['AB BEC CD DF FG', 'FG DF CD BEC AB']);
  });

  test('are not entered again once the truck has left them', async () => {
    // From P the zone is left northwards only; coming back in at Q would save the long way round to Z.
    const zone = { access: 'destination' };
    const plan = await plannerFor({
      nodes: { P: [0, 0], N: [0, 1], Q: [1, 1], Z: [2, 1], L: [1, 9], Y: [3, 1] },
      ways: { PN: zone, PQ: { ...zone, maxspeed: '1' }, NQ: {}, QZ: zone, QLZ: {}, ZY: {} },
    });
    expect(waysOf(plan('P', 'Y'))).toBe('PN NQ QLZ ZY');
  });
});

test('a ferry takes its duration, moves during a national ban, and brings a warning', async () => {
  const ferry = { highway: '', route: 'ferry', motor_vehicle: 'yes', duration: '01:00' };
  const plan = await plannerFor(ladder(ferry, { detour: false }), { country: 'CH' });
  expect(plan('A', 'D').routes[0].drivingSeconds).toBe(4800);
  expect(plan('B', 'C', '23:00').routes[0].arrival).toBe('2026-04-25T00:00:00+02:00');
  expect(plan('A', 'D').warnings.join()).toContain('no timetable');
});

test('a map imported for a slow truck gives a fast van its quickest route', async () => {
  const plan = await plannerFor(
    ladder({}, { ways: { BC: { maxspeed: '35' }, BEC: { maxspeed: '130' } }, detour: false }),
    { vehicle: { maxSpeedKmh: 30 } },
  );
  expect([waysOf(plan('A', 'D')), waysOf(plan('A', 'D', '12:00', VAN))]).toEqual(['AB BC CD', 'AB BEC CD']);
});

describe('no route', () => {
  const only = (tags) => plannerFor(ladder(tags, { detour: false }));

  test('a closure beyond the horizon is named, with the first trip that works', async () => {
    const { routes, noRoute } = (await only({ 'access:conditional': 'no @ (Nov 01-Apr 30)' }))(
      'A',
      'D',
      '2026-01-15T12:00',
    );
    expect(routes).toEqual([]);
    expect(noRoute.reason).toContain('no @ (Nov 01-Apr 30) on BC (way 102)');
    expect(noRoute.earliest).toEqual({
      departure: '2026-04-30T23:50:00+02:00',
      arrival: '2026-05-01T00:20:00+02:00',
      horizonHours: 2532,
    });
  });

  test('a horizon that is too short says how long it must be', async () => {
    const { noRoute } = (await only({}))('A', 'D', '12:00', { horizonHours: 0.25 });
    expect(noRoute).toMatchObject({ reason: 'the drive takes longer than the horizon', earliest: { horizonHours: 1 } });
  });

  test('a limit, a barrier, a one-way, a lasting closure and a gap are each named', async () => {
    const bollard = await plannerFor(
      ladder({}, { detour: false, nodes: { G: [0, 0, { barrier: 'bollard' }] }, ways: { BGC: {} } }),
    );
    const plans = [
      (await only({ maxheight: '3.5' }))('A', 'D'),
      bollard('A', 'D'),
      (await only({ oneway: '-1' }))('A', 'D'),
      (await only({}))('A', 'D', '12:00', { closures: [{ name: 'Landslide', ways: [102], times: '24/7' }] }),
      (await only({ highway: 'footway' }))('A', 'D'),
    ];
    const reasons = [
      /BC \(way 102\) has maxheight=3.5/,
      /barrier=bollard/,
      /has oneway=-1/,
      /400 days: Landslide/,
      /no public road/,
    ];
    expect(plans.map(({ noRoute }) => noRoute)).toMatchObject(
      reasons.map((reason) => ({ reason: expect.stringMatching(reason), earliest: null })),
    );
  });
});

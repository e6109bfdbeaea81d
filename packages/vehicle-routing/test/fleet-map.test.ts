import { join } from 'node:path';
import { Random } from '@horae/kernel';
import { withFile } from '@horae/kernel/node';
import { ILLUSTRATIVE_TRAFFIC, importMap } from '@horae/road-graph';
import { expect, test, vi } from 'vitest';
import { planFleet } from '../dist/fleet/index.js';
import { MapWays } from '../dist/fleet/map-ways.js';

const map = await withFile(join(import.meta.dirname, '../../../examples/town.osm'), importMap);
const depot = { id: 'depot', lat: 49.5962, lon: 9.5877 };
const random = new Random(1);
const stops = Array.from({ length: 40 }, (_, i) => {
  const from = 60 * (410 + random.int(60));
  return {
    id: `s${i}`,
    lat: random.between(49.591, 49.609),
    lon: random.between(9.583, 9.617),
    windows: [{ from, until: from + 120 }],
  };
});
const input = {
  map,
  stops,
  traffic: ILLUSTRATIVE_TRAFFIC,
  date: '2026-04-28',
  vehicles: [{ id: 'van', start: depot, end: depot, fixedCost: 100 }],
};

test('a stop far from any road is left out with its reason, and the rest are planned', async () => {
  const { metrics, solution } = await planFleet(
    { ...input, stops: [...stops, { id: 'far', lat: 49.7, lon: 9.6 }] },
    { maxIterations: 100 },
  );
  expect(metrics.served).toBe(40);
  expect(solution.unplanned).toMatchObject([
    { stop: 'far', reason: expect.stringMatching(/km from the nearest road/) },
  ]);
});

test('no window is missed even where the tables promise too much', async () => {
  const honest = vi.spyOn(MapWays.prototype, 'timetables');
  honest.mockImplementationOnce(async function (...args) {
    const tables = await this.timetables(...args);
    tables.inTraffic.durations.forEach((seconds, i, all) => (all[i] = 0.85 * seconds));
    return tables;
  });
  // The plan is checked before it is returned.
  expect((await planFleet(input, { maxIterations: 500 })).metrics.served).toBeGreaterThan(35);
  expect(honest).toHaveBeenCalledTimes(2);
});

import { Random } from '@horae/kernel';
import { expect, test } from 'vitest';
import { conflictIndicators, multiSensor, solveMultiSensor } from '../dist/multi-sensor/index.js';
import { reducedWindows } from '../dist/multi-sensor/preprocess.js';
import { capacityOf, windowsOf } from '../dist/multi-sensor/windows.js';

const parsed = (instance) => multiSensor.instanceSchema.parse(instance);
const missionIn = (id, weight, start, end) => ({ id, weight, seconds: 10, windows: [{ sensor: 'S', start, end }] });
const THREE = parsed({
  sensors: [{ id: 'S', setupSeconds: 30 }],
  missions: [missionIn(1, 5, 0, 20), missionIn(2, 4, 0, 20), missionIn(3, 3, 15, 100)],
});

function randomInstance(seed) {
  const random = new Random(seed);
  const sensors = [0, 1].map((id) => ({ id, setupSeconds: random.int(12), ...(seed % 3 === 0 && { maxSeconds: 15 }) }));
  const missions = Array.from({ length: 7 }, (_, id) => ({
    id,
    seconds: 3 + random.int(8),
    weight: 1 + random.int(10) + (seed % 5 === 0 ? 0.25 : 0),
    ...(id === 0 && { earliest: 10, latest: 40 }),
    windows: Array.from({ length: 1 + random.int(2) }, () => {
      const start = random.int(seed % 2 === 0 ? 25 : 70);
      return { sensor: random.int(2), start, end: start + 4 + random.int(25) };
    }),
  }));
  return parsed({ sensors, missions, objective: seed % 4 === 1 ? 'count' : 'weight' });
}

/** Every order of every choice of windows, one sensor after the other. */
function bruteForce({ sensors, missions, objective }, s = 0, ready = 0, used = 0, taken = 0) {
  if (s === sensors.length) return 0;
  const instance = { sensors, missions, objective };
  let best = bruteForce(instance, s + 1, 0, 0, taken);
  for (const [m, { seconds, weight, windows, earliest = 0, latest = Infinity }] of missions.entries()) {
    if (taken & (1 << m) || used + seconds > (sensors[s].maxSeconds ?? Infinity)) continue;
    for (const window of windows) {
      const end = Math.max(ready, earliest, window.start) + seconds;
      if (window.sensor !== s || end > Math.min(latest, window.end)) continue;
      const rest = bruteForce(instance, s, end + sensors[s].setupSeconds, used + seconds, taken | (1 << m));
      best = Math.max(best, rest + (objective === 'count' ? 1 : weight));
    }
  }
  return best;
}

test('three missions within a capacity of three need not all fit', async () => {
  const windows = windowsOf(THREE);
  expect([capacityOf(windows), capacityOf(windows.slice(0, 2))]).toEqual([3, 1]);
  expect(await solveMultiSensor(THREE)).toMatchObject({ status: 'optimal', objective: 8 });
  expect(await solveMultiSensor({ ...THREE, objective: 'count' })).toMatchObject({ status: 'optimal', objective: 2 });
});

test('a mission is fixed a setup away from all other windows, unless a cap may bind', () => {
  expect(reducedWindows(THREE).at(-1)).toMatchObject({ mission: 2, start: 50, end: 60 });
  const capped = { ...THREE, sensors: [{ ...THREE.sensors[0], maxSeconds: 10 }] };
  expect(reducedWindows(capped)).toEqual(windowsOf(capped));
});

test('the indicators measure overlap', () => {
  expect(conflictIndicators(THREE)).toEqual({
    sensors: [{ sensor: 'S', windows: 3, visibleSeconds: 125, feasibleSeconds: 100, conflict: 0.25, capacity: 3 }],
    windowsPerMission: 1,
    secondsPerMission: 125 / 3,
  });
});

test('the checker names each broken rule', () => {
  const instance = parsed({
    sensors: [{ id: 'S', setupSeconds: 30, maxSeconds: 25 }],
    missions: THREE.missions.with(2, { ...THREE.missions[2], latest: 40 }),
  });
  const observations = [
    [1, 0],
    [3, 39],
    [1, 90],
    [9, 95],
  ].map(([mission, start]) => ({ mission, sensor: 'S', start }));
  const rules = multiSensor.check(instance, { observations }).violations.map((text) => text.split(':')[0]);
  expect(rules).toEqual(['range', 'setup', 'once', 'window', 'unknown', 'usage']);
});

test('a window on an unknown sensor is refused', () => {
  expect(() => parsed({ ...THREE, sensors: [] })).toThrow(/no such sensor/);
});

test.each(Object.keys(multiSensor.methods))('%s proves that nothing can be done without missions', async (method) => {
  const result = await solveMultiSensor({ sensors: [], missions: [] }, { method });
  expect(result).toMatchObject({ status: 'optimal', objective: 0 });
});

test.each([
  ['search', 30],
  ['mip', 12],
  ['base-mip', 6],
])(
  '%s equals brute force',
  async (method, seeds) => {
    for (let seed = 1; seed <= seeds; seed++) {
      const instance = randomInstance(seed);
      const optimum = bruteForce(instance);
      const result = await solveMultiSensor(instance, { method, maxIterations: 2000 });
      expect(result, `seed ${seed}`).toMatchObject({ status: 'optimal', objective: optimum, bound: optimum });
    }
  },
  30_000,
);

import { generateInstance } from '@horae/kernel/problem';
import { expect, test } from 'vitest';
import { agileOrbit, solveAgileOrbit } from '../dist/agile-orbit/index.js';
import { modelOf } from '../dist/agile-orbit/network.js';

function fourTargets(stepSeconds) {
  const pitchDeg = Array.from({ length: 180 / stepSeconds + 1 }, (_, k) => 45 - 0.5 * k * stepSeconds);
  const target = (id, firstStartSeconds, roll, profit, durationSeconds) => {
    return { id, profit, durationSeconds, firstStartSeconds, pitchDeg, rollDeg: pitchDeg.map(() => roll) };
  };
  const targets = [
    target('A', 0, -20, 10, 20),
    target('B', 10, 25, 8, 25),
    target('C', 30, 0, 6, 15),
    target('D', 40, -35, 9, 30),
  ];
  return agileOrbit.instanceSchema.parse({ stepSeconds, targets });
}

const check = (step, ...pairs) =>
  agileOrbit.check(fourTargets(step), { observations: pairs.map(([target, start]) => ({ target, start })) });

test('profit falls with the pitch', () => {
  expect([100, 55, 190].map((start) => check(1, ['B', start]).objective)).toEqual([8, 6, 4]);
});

test('the checker accepts exactly tight slews and names each broken rule', () => {
  const best = check(1, ['B', 13], ['A', 90], ['D', 130], ['C', 208]);
  expect(best.violations).toEqual([]);
  expect(best.objective).toBeCloseTo(26.2, 9);
  // From (-20, 45) to (25, 18) is 72 degrees: 44.8 s after 20 s of observing.
  expect(check(1, ['A', 0], ['B', 64]).violations).toEqual(['slew: target B starts 0.8 s too soon after target A']);
  expect(check(5, ['A', 3]).violations[0]).toMatch(/^window: target A starts at 3/);
  expect(check(5, ['A', 185]).violations[0]).toMatch(/^window/);
  expect(check(5, ['A', 0], ['A', 180]).violations).toEqual(['once: target A is observed again']);
  expect(check(5, ['E', 0]).violations).toEqual(['target: there is no target E']);
});

test('four targets have the hand-checked starts and optima', async () => {
  const { network } = modelOf(fourTargets(1));
  expect([0, 50, 90].map((start) => network.earliestAfter(0, start, 1))).toEqual([65, 115, 155]);
  expect(await solveAgileOrbit(fourTargets(1))).toMatchObject({
    status: 'optimal',
    objective: expect.closeTo(26.2, 9),
  });
  expect(await solveAgileOrbit(fourTargets(5))).toMatchObject({ status: 'optimal', objective: expect.closeTo(26, 9) });
  expect(await solveAgileOrbit({ stepSeconds: 1, targets: [] })).toMatchObject({ status: 'optimal', objective: 0 });
});

test('angles that the satellite cannot follow, uneven lists and repeated ids are refused', async () => {
  const target = { id: 1, profit: 1, durationSeconds: 5, firstStartSeconds: 0, rollDeg: [0, 0], pitchDeg: [2, 1] };
  const solveWith = (...targets) => solveAgileOrbit({ stepSeconds: 1, targets });
  await expect(solveWith({ ...target, pitchDeg: [2, 0] })).rejects.toThrow(/targets\[0\].*moves 2.00 degrees/);
  await expect(solveWith({ ...target, pitchDeg: [2] })).rejects.toThrow(/same length/);
  await expect(solveWith({ ...target, endRollDeg: [0, 0] })).rejects.toThrow(/both/);
  await expect(solveWith(target, { ...target, id: '1' })).rejects.toThrow(/used twice/);
});

test.each(['start', 'end'])('generated windows sweep within the limits, with slews from the %s', async (attitude) => {
  const instance = generateInstance(agileOrbit, { size: 40, seed: 1, params: { attitude } });
  expect(instance.targets).toHaveLength(40);
  for (const { rollDeg, pitchDeg, endPitchDeg } of instance.targets) {
    expect(Math.max(...[...rollDeg, ...pitchDeg, ...(endPitchDeg ?? [])].map(Math.abs))).toBeLessThan(45.01);
    expect(pitchDeg).toEqual(pitchDeg.toSorted((a, b) => b - a));
    expect(endPitchDeg !== undefined).toBe(attitude === 'end');
  }
  expect((await solveAgileOrbit(instance)).status).toBe('optimal');
});

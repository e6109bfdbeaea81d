import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { dataFolder, lacksData } from '@horae/fixtures';
import { Budget } from '@horae/kernel';
import { checkResult, generateInstance, readInstance } from '@horae/kernel/problem';
import { describe, expect, test } from 'vitest';
import { roadef2003, solveRoadef2003 } from '../dist/index.js';
import { proveLagrangianBound, provePaperBound } from '../dist/roadef-2003/bounds.js';
import { earnedShare } from '../dist/roadef-2003/check.js';
import { Tables } from '../dist/roadef-2003/tables.js';

const shotsOf = (text) => ({
  shots: text.split(' ').map((shot) => ({ strip: Number(shot.slice(0, -1)), direction: Number(shot.endsWith('<')) })),
});

test('a polygon earns a convex share', () => {
  expect([0.2, 0.4, 0.7, 0.85].map(earnedShare)).toEqual(
    [0.05, 0.1, 0.4, 0.7].map((share) => expect.closeTo(share, 12)),
  );
});

/** Every order and direction, cut short only by a broken window. */
function bruteForce(instance, shots = []) {
  const { objective, violations } = roadef2003.check(instance, { shots });
  if (violations.some((violation) => !violation.startsWith('stereo'))) return 0;
  const rest = instance.strips.filter(({ id }) => shots.every(({ strip }) => strip !== id));
  const longer = rest.flatMap(({ id }) =>
    [0, 1].map((direction) => bruteForce(instance, [...shots, { strip: id, direction }])),
  );
  return Math.max(violations.length === 0 ? objective : 0, ...longer);
}

test.each([1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12])(
  'on tiny instance %i the methods equal brute force, and the bounds lie above it',
  async (seed) => {
    const instance = generateInstance(roadef2003, {
      size: 6,
      seed,
      params: { slewRadPerSecond: '0.02', settleSeconds: String(6 + seed) },
    });
    const optimum = bruteForce(instance);
    expect(await solveRoadef2003(instance, { maxIterations: 50 })).toMatchObject({
      status: 'optimal',
      objective: optimum,
    });
    expect((await solveRoadef2003(instance, { method: 'cns', maxIterations: 500 })).objective).toBe(optimum);
    const bounds = [];
    const listener = { shots: [], prove: (bound) => bounds.push(bound) };
    provePaperBound(new Tables(instance), listener, new Budget());
    await proveLagrangianBound(new Tables(instance), listener, { iterations: 100, seconds: Infinity }, new Budget());
    expect(Math.min(...bounds)).toBeGreaterThanOrEqual(optimum - 1e-3);
    expect(bounds).toHaveLength(3);
  },
);

test('a run can be repeated, and its solution read back from the format of the challenge', async () => {
  const instance = generateInstance(roadef2003, { size: 80 });
  const [first, second] = [
    await solveRoadef2003(instance, { maxIterations: 100 }),
    await solveRoadef2003(instance, { maxIterations: 100 }),
  ];
  expect(first.solution).toEqual(second.solution);
  const content = roadef2003.solutionFormat.format(instance, first.solution);
  expect(checkResult(roadef2003, instance, { name: 'own.sol', content })).toMatchObject({
    objective: first.objective,
    violations: [],
  });
});

describe.skipIf(lacksData('roadef-2003'))("on the challenge's files", () => {
  const file = (name) => ({ name, content: readFileSync(join(dataFolder(), 'roadef-2003', name), 'utf8') });
  const load = (name) => readInstance(roadef2003, file(`instance_${name}`));

  test.each([
    ['solution_2_9_36', 10423440],
    ['solution_2_9_66', 115710959],
    ['solution_2_9_170', 191358231],
    ['solution_2_13_111', 539347530],
    ['solution_4_17_186', 175218520],
    ['solution_3_25_22', 333087930],
    ['solution_2_27_22', 615164930],
    ['best_4_17_186', 185406780],
    ['best_3_25_22', 425983220],
  ])("%s has the gain that the challenge's checker prints", (name, objective) => {
    expect(checkResult(roadef2003, load(name.replace(/^[a-z]+_/, '')), file(`solutions/${name}`))).toMatchObject({
      objective,
      violations: [],
    });
  });

  test.each([
    ['2_9_66', '1>', 1893312],
    ['2_9_66', '2> 3>', 34254850],
    ['2_9_66', '2> 3> 4<', 84929300],
    ['2_9_170', '12> 19>', 10423440],
    ['2_9_170', '8> 17>', 25780250],
  ])('in %s the shots %s gain %i', (name, shots, gain) => {
    const { objective, violations } = roadef2003.check(load(name), shotsOf(shots));
    expect([Math.abs(objective - gain) <= 1, violations]).toEqual([true, []]);
  });

  test.each([
    ['2_9_66', '7> 1>', /^window: strip 1 starts/],
    ['2_9_66', '1> 1<', /^once/],
    ['2_9_66', '8>', /^strip/],
    ['2_9_170', '12>', /^stereo: strip 12 needs its twin 19/],
    ['2_9_170', '12> 19<', /^stereo/],
  ])('in %s the shots %s are rejected', (name, shots, message) => {
    expect(roadef2003.check(load(name), shotsOf(shots)).violations).toContainEqual(expect.stringMatching(message));
  });

  test('the small files are proved', async () => {
    expect((await solveRoadef2003(load('2_9_36'))).metrics.transitionSeconds).toBeGreaterThan(2.5);
    expect(roadef2003.check(load('2_9_36'), shotsOf('1> 2>')).metrics.transitionSeconds).toBeCloseTo(5.29173, 6);
    for (const [name, objective] of [
      ['2_9_66', 115710959],
      ['2_9_170', 191358231],
    ]) {
      expect(await solveRoadef2003(load(name))).toMatchObject({ status: 'optimal', objective });
    }
  });

  test('a cut file, and a solution of another instance, are refused', () => {
    const { content } = file('instance_2_9_66');
    expect(() => readInstance(roadef2003, { name: 'f', content: content.split('\n').slice(0, 20).join('\n') })).toThrow(
      'f: the file ends before an end of a strip',
    );
    expect(() => checkResult(roadef2003, load('2_9_66'), file('solutions/solution_2_9_36'))).toThrow(
      /line 1: this solves 2 9 36/,
    );
  });
});

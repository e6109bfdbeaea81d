import { Random } from '@horae/kernel';
import { expect, test } from 'vitest';
import { modelOf } from '../dist/agile-orbit/network.js';
import { AGILE_SLEW, AgileTransitions, Retimer, Slew, Timeline } from '../dist/timeline/index.js';
import { follows, printedSlew, randomOrbit } from './orienteering-cases.ts';

const networkOf = (instance) => modelOf({ ...instance, slew: AGILE_SLEW }).network;
const startsOf = ({ stepSeconds }, target) => target.rollDeg.map((_, k) => target.firstStartSeconds + k * stepSeconds);

/** Every feasible choice of starts for a sequence, each as the numbers of the starts. */
function timings(instance, sequence) {
  const targets = sequence.map((t) => instance.targets[t]);
  return targets.reduce(
    (partial, target, p) =>
      partial.flatMap((ks) =>
        [...target.rollDeg.keys()]
          .filter((l) => p === 0 || follows(instance, targets[p - 1], ks[p - 1], target, l))
          .map((l) => ks.concat(l)),
      ),
    [[]],
  );
}

test('the slew law has the published values', () => {
  const slew = new Slew(AGILE_SLEW);
  expect([30, 60, 90, 120].map((angle) => slew.seconds(angle))).toEqual([25, 40, 52, 62]);
  for (let angle = 0; angle < 180; angle += 0.25) expect(slew.seconds(angle)).toBeCloseTo(printedSlew(angle), 10);
});

test('earliest and latest starts are those that a scan finds', () => {
  for (let seed = 0; seed < 30; seed++) {
    const instance = randomOrbit(seed, 4);
    const network = networkOf(instance);
    for (const [i, a] of instance.targets.entries()) {
      for (const [j, b] of instance.targets.entries()) {
        const [first, second] = [startsOf(instance, a), startsOf(instance, b)];
        expect(first.map((start) => network.earliestAfter(i, start, j))).toEqual(
          first.map((_, k) => second.find((__, l) => follows(instance, a, k, b, l)) ?? Infinity),
        );
        expect(second.map((start) => network.latestBefore(j, start, i))).toEqual(
          second.map((_, l) => first.findLast((__, k) => follows(instance, a, k, b, l)) ?? -Infinity),
        );
      }
    }
  }
});

test('attitudes are linear between samples, at any step', () => {
  const level = { open: 0, close: 0, duration: 10, attitude: { rollDeg: [0], pitchDeg: [0] } };
  const falling = { open: 0, close: 100, duration: 10, attitude: { rollDeg: [0, 0], pitchDeg: [50, 0] } };
  const law = { floorSeconds: 0, lines: [{ baseSeconds: 2, degPerSecond: 1 }] };
  // t = 10 + 2 + (50 - t / 2) holds at 41.333...
  expect(new AgileTransitions([level, falling], law, 0.001).earliestAfter(0, 0, 1)).toBeCloseTo(41.334, 9);
});

test('after any edits a timeline has the extreme starts, and the retimer the best ones', () => {
  let insertions = 0;
  for (let seed = 0; seed < 40; seed++) {
    const [instance, random] = [randomOrbit(seed, 8), new Random(seed)];
    const network = networkOf(instance);
    const [line, retimer] = [new Timeline(network), new Retimer(network)];
    const sequence = [];
    for (let edit = 0; edit < 25; edit++) {
      const [target, slot] = [random.int(8), random.int(sequence.length + 1)];
      const removes = sequence.length === 3 || sequence.includes(target);
      const fits = !removes && timings(instance, sequence.toSpliced(slot, 0, target)).length > 0;
      expect(!removes && slot >= line.firstSlot(target) && !line.isPast(target, slot) && line.fits(target, slot)).toBe(
        fits,
      );
      if (removes) {
        const position = random.int(sequence.length);
        line.remove(position, sequence.splice(position, 1 + random.int(2)).length);
      } else if (fits) {
        line.insert(target, slot);
        sequence.splice(slot, 0, target);
        insertions++;
      } else continue;
      const starts = sequence.map((t) => startsOf(instance, instance.targets[t]));
      const all = timings(instance, sequence).map((ks) => ks.map((k, p) => starts[p][k]));
      const profitOf = (times) => times.reduce((sum, time, p) => sum + network.profit(sequence[p], time), 0);
      expect([...line.activities.subarray(0, line.length)]).toEqual(sequence);
      expect([...line.earliest.subarray(0, line.length)]).toEqual(all[0]);
      expect([...line.latest.subarray(0, line.length)]).toEqual(all.at(-1));
      const best = all.reduce((most, times) => Math.max(most, profitOf(times)), 0);
      expect(retimer.solve(line)).toBeCloseTo(best, 9);
      expect(profitOf(retimer.starts())).toBeCloseTo(best, 9);
      expect(all.map(String)).toContain(String(retimer.starts()));
    }
  }
  expect(insertions).toBeGreaterThan(200);
});

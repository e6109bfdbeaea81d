import fc from 'fast-check';
import { expect, test } from 'vitest';
import { difference, groupByKey, intersection, intervalsOf, MinHeap, pairsOf, Random, union } from '../src/internal.ts';

fc.configureGlobal({ seed: 1 });

test('the heap pops what a sorted list would, through growth and clearing', () => {
  const steps = fc.array(fc.oneof({ weight: 3, arbitrary: fc.nat(50) }, { weight: 1, arbitrary: fc.constant(-1) }), {
    maxLength: 600,
    size: 'max',
  });
  const heap = new MinHeap();
  fc.assert(
    fc.property(steps, (keys) => {
      heap.clear();
      const model = [];
      for (const key of keys) {
        if (key >= 0) {
          heap.push(key + 100, key);
          model.push(key);
          model.sort((a, b) => b - a);
        }
        const pops = key < 0 && model.length > 0;
        expect(pops && heap.pop()).toBe(pops && model.pop() + 100);
        expect(heap.minKey).toBe(model.at(-1) ?? Infinity);
      }
    }),
  );
});

test('interval sets combine as their points do, and stay merged', () => {
  const pairs = fc.array(fc.tuple(fc.nat(20), fc.nat(20)), { maxLength: 5 });
  const has = (list, t) => list.some(([start, end]) => start <= t && t < end);
  fc.assert(
    fc.property(pairs, pairs, (a, b) => {
      for (const [operation, keep] of [
        [union, (x, y) => x || y],
        [intersection, (x, y) => x && y],
        [difference, (x, y) => x && !y],
      ]) {
        const result = operation(intervalsOf(a), intervalsOf(b));
        expect(result.every((time, i) => i === 0 || time > result[i - 1])).toBe(true);
        for (let t = 0; t <= 20; t++) expect(has(pairsOf(result), t)).toBe(keep(has(a, t), has(b, t)));
      }
    }),
  );
});

test('grouping keeps the order within a group and drops negative keys', () => {
  const { first, items } = groupByKey([2, 0, -1, 2, 0], 4);
  expect([...first]).toEqual([0, 2, 2, 4, 4]);
  expect([...items]).toEqual([1, 4, 0, 3]);
});

test('a seed fixes the random sequence, and the draws are even', () => {
  const draw = (seed) => {
    const random = new Random(seed);
    return Array.from({ length: 10_000 }, () => random.int(10));
  };
  expect(draw(7)).toEqual(draw(7));
  expect(draw(7)).not.toEqual(draw(8));
  for (let digit = 0; digit < 10; digit++) {
    expect(Math.abs(draw(0).filter((d) => d === digit).length - 1000)).toBeLessThan(120);
  }
});

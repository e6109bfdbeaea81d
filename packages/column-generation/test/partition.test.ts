import { Random } from '@horae/kernel';
import { expect, test } from 'vitest';
import { bestPartition } from '../dist/index.js';

test('set partitioning finds the cheapest partition into few enough sets, as a dynamic program does', async () => {
  let impossible = 0;
  for (let seed = 0; seed < 15; seed++) {
    const random = new Random(seed);
    const sets = Array.from({ length: seed % 5 === 0 ? 20 : 700 }, () => {
      const items = [...new Set(Array.from({ length: 4 }, () => random.int(11)))];
      return {
        items,
        cost: items.length + 3 * random.next(),
        mask: items.reduce((mask, item) => mask | (1 << item), 0),
      };
    });
    let least = new Float64Array(2048).fill(Infinity).fill(0, 0, 1);
    for (let count = 0; count < 3; count++) {
      const before = least;
      least = before.slice();
      before.forEach((cost, mask) => {
        if (cost < Infinity)
          for (const set of sets)
            if (!(set.mask & mask)) least[mask | set.mask] = Math.min(least[mask | set.mask], cost + set.cost);
      });
    }
    const optimum = least[2047];
    const found = await bestPartition(sets, { itemCount: 11, maxSets: 3 });
    expect(found.sets?.reduce((sum, { cost }) => sum + cost, 0) ?? Infinity).toBeCloseTo(optimum, 9);
    impossible += Number(optimum === Infinity);

    expect((await bestPartition(sets, { itemCount: 11, maxSets: 3, toBeat: optimum - 1e-6 })).sets).toBeUndefined();
  }
  expect(impossible).toBeGreaterThan(0);
});

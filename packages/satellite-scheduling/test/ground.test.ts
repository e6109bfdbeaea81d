import { Random } from '@horae/kernel';
import { expect, test } from 'vitest';
import { OpeningFinder } from '../dist/ground/opening.js';
import { Timeline } from '../dist/ground/timeline.js';

const orderOf = (timeline, lane) =>
  Array.from(timeline.nodes[lane].subarray(0, timeline.lengths[lane]), (node) => timeline.taskOf[node]);

test('tasks slide to make room, and the one to eject need not be adjacent', () => {
  const [A, B, C, D] = [0, 1, 2, 3];
  const timeline = new Timeline(4, 1);
  const finder = new OpeningFinder(timeline);
  const windows = [
    [0, 20, 10],
    [10, 30, 10],
    [0, 5, 10],
    [12, 13, 15],
  ];
  windows.forEach((window, task) => {
    timeline.define(task, ...window);
    timeline.hold(task, 0);
  });
  timeline.load(Int32Array.of(A, B));
  expect(finder.findFree(C)).toBe(true);
  finder.place(C);
  expect([...timeline.earliest.subarray(0, 3)]).toEqual([10, 20, 0]);
  expect(finder.findFree(D)).toBe(false);

  const ejectedWith = (costs) => {
    finder.costs.set(costs);
    return finder.find(D, Infinity) && [...finder.opening.ejected.subarray(0, finder.opening.count)];
  };
  expect(ejectedWith([1, 1, 2])).toEqual([A]);
  expect(ejectedWith([2, 1, 1])).toEqual([C]);
  expect(ejectedWith([Infinity, 1, Infinity])).toBe(false);
});

/** The earliest starts that orders on lanes allow, by repeated relaxation; undefined if one is too late. */
function earliestStarts(tasks, orders) {
  const starts = tasks.map(({ first }) => first);
  for (let changed = true; changed;) {
    changed = false;
    for (const [lane, order] of orders.entries()) {
      for (let k = 1; k < order.length; k++) {
        const [a, b] = [order[k - 1], order[k]];
        const ready = starts[a] + tasks[a].duration + tasks[a].holds.get(lane).lag + tasks[b].holds.get(lane).lead;
        if (ready > tasks[b].last) return undefined;
        if (ready > starts[b]) [starts[b], changed] = [ready, true];
      }
    }
  }
  return starts;
}

function randomWalk(seed, lanes, width, step) {
  const random = new Random(seed);
  const tasks = Array.from({ length: 14 }, () => {
    const first = random.int(50) - 10;
    const held = Array.from({ length: 1 + random.int(width) }, () => random.int(lanes));
    const holds = new Map(held.map((lane) => [lane, { lead: random.int(4), lag: random.int(3) }]));
    return { first, last: first + random.pick([0, 3, 12, 25]), duration: 1 + random.int(10), holds };
  });
  const timeline = new Timeline(tasks.length, lanes, width);
  const finder = new OpeningFinder(timeline);
  for (const [task, { first, last, duration, holds }] of tasks.entries()) {
    timeline.define(task, first, last, duration);
    for (const [lane, { lead, lag }] of holds) timeline.hold(task, lane, lead, lag);
    finder.costs[task] = 1 + random.int(4);
  }
  for (let move = 0; move < 60; move++) step({ task: random.int(tasks.length), tasks, timeline, finder });
}

test('on one lane an opening is as cheap as any subset of ejections at any position', () => {
  for (let seed = 0; seed < 30; seed++) {
    randomWalk(seed, 1, 1, ({ task, tasks, timeline, finder }) => {
      if (timeline.isPlaced[task]) return;
      const order = orderOf(timeline, 0);
      let least = Infinity;
      for (let mask = 0; mask < 2 ** order.length; mask++) {
        const kept = order.filter((_, k) => (mask >> k) & 1);
        const cost = order.reduce((sum, other) => sum + (kept.includes(other) ? 0 : finder.costs[other]), 0);
        for (let at = 0; at <= kept.length && cost < least; at++)
          if (earliestStarts(tasks, [kept.toSpliced(at, 0, task)])) least = cost;
      }
      expect([finder.find(task, Infinity), finder.opening.cost]).toEqual([true, least]);
      finder.place(task);
    });
  }
});

test('across lanes the earliest and latest starts stay those of a recomputation', () => {
  for (let seed = 0; seed < 100; seed++) {
    randomWalk(seed, 4, 3, ({ task, tasks, timeline, finder }) => {
      if (timeline.isPlaced[task]) timeline.remove(task);
      else if (finder.find(task, Infinity)) finder.place(task);
      const orders = [0, 1, 2, 3].map((lane) => orderOf(timeline, lane));
      const mirrored = tasks.map(({ first, last, duration, holds }) => ({
        first: -last - duration,
        last: -first - duration,
        duration,
        holds: new Map([...holds].map(([lane, { lead, lag }]) => [lane, { lead: lag, lag: lead }])),
      }));
      const earliest = earliestStarts(tasks, orders);
      const backwards = earliestStarts(
        mirrored,
        orders.map((order) => order.toReversed()),
      );
      expect(orders.flat().map((t) => [timeline.earliest[t], timeline.latest[t]])).toEqual(
        orders.flat().map((t) => [earliest[t] + 0, 0 - backwards[t] - tasks[t].duration]),
      );
    });
  }
});

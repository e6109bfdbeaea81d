import { describe, expect, test } from 'vitest';
import { Random } from '../src/index.ts';
import { Run } from '../src/problem/run.ts';
import { ConsistentSearch } from '../src/search/index.ts';
import { MoveChoice } from '../src/search/move-choice.ts';

const NONE = -1;
const runOf = (maxIterations, seed = 1) => new Run('max', { maxIterations, seed });

/** Partial colouring (Blöchliger and Zufferey 2008). A move is a vertex with a colour. */
function colouring(size, edges, colours, { start = Array(size).fill(NONE), reassign = false, tenure = () => 2 } = {}) {
  const neighbours = Array.from({ length: size }, () => []);
  for (const [a, b] of edges) {
    neighbours[a].push(b);
    neighbours[b].push(a);
  }
  const colour = [...start];
  const palette = Array.from({ length: colours }, (_, c) => c);
  const clashes = (vertex, c) => neighbours[vertex].filter((other) => colour[other] === c);
  return {
    colour,
    best: [],
    elements: size,
    tabuOn: 'assigned',
    tenure,
    get value() {
      return colour.filter((c) => c !== NONE).length;
    },
    offerMoves({ choice, tabu }) {
      for (let vertex = 0; vertex < size; vertex++) {
        for (const c of colour[vertex] === NONE ? palette : []) {
          const lost = clashes(vertex, c);
          if (!lost.some((other) => tabu.has(other))) choice.offer(vertex * colours + c, 1 - lost.length, c);
        }
      }
    },
    apply(move, search) {
      const [vertex, c] = [Math.floor(move / colours), move % colours];
      colour[vertex] = c;
      search.assigned(vertex);
      for (const other of clashes(vertex, c)) {
        colour[other] = (reassign ? palette.find((free) => clashes(other, free).length === 0) : NONE) ?? NONE;
        if (colour[other] === NONE) search.unassigned(other);
      }
    },
    record() {
      this.best = [...colour];
    },
  };
}

describe('graph colouring', () => {
  const path = [
    [0, 1],
    [1, 2],
  ];

  test("takes the paper's two moves on a path", async () => {
    const state = colouring(3, path, 2, { start: [0, NONE, 1] });
    const search = new ConsistentSearch(state, runOf(100));
    expect(await search.phase({ iterations: 1 })).toBe('done');
    expect(state.colour).toEqual([0, 1, NONE]);
    expect(await search.phase()).toBe('stuck');
    expect(state.best).toEqual([0, 1, 0]);
  });

  test('needs one move with reassignment', async () => {
    const state = colouring(3, path, 2, { start: [0, NONE, 1], reassign: true });
    await new ConsistentSearch(state, runOf(1)).phase();
    expect(state.best).toEqual([0, 1, 0]);
  });

  async function colourPlanted(seed) {
    const [size, colours, random] = [60, 4, new Random(5)];
    const edges = [];
    for (let a = 0; a < size; a++)
      for (let b = 0; b < a; b++) if ((a - b) % colours !== 0 && random.next() < 0.25) edges.push([a, b]);
    const run = runOf(20_000, seed);
    const state = colouring(size, edges, colours, { tenure: () => run.random.int(10) });
    const search = new ConsistentSearch(state, run);
    while (search.bestValue < size && (await search.phase()) !== 'finished') search.tabu.release();
    return { edges, best: state.best };
  }

  test('finds a planted colouring, and the same one for the same seed', async () => {
    const { edges, best } = await colourPlanted(1);
    expect(best).not.toContain(NONE);
    expect(edges.filter(([a, b]) => best[a] === best[b])).toEqual([]);
    expect((await colourPlanted(1)).best).toEqual(best);
  });

  test('ends a phase on patience, on the iteration limit and on a stop', async () => {
    const run = runOf(50);
    const search = new ConsistentSearch(colouring(3, [...path, [0, 2]], 2, { tenure: () => 1 }), run);
    expect([await search.phase({ patience: 10 }), run.iterations, search.bestValue]).toEqual(['stalled', 12, 2]);
    expect([await search.phase(), run.iterations]).toEqual(['finished', 50]);
    const stopped = runOf(50);
    stopped.budget.stop();
    expect(await new ConsistentSearch(colouring(3, path, 2), stopped).phase()).toBe('finished');
    expect(stopped.iterations).toBe(0);
  });
});

describe('a relaxed constraint', () => {
  /** Items worth 5, 4 and 3, of which only one fits. */
  function knapsack({ onCopy }) {
    const profits = [5, 4, 3];
    let kept;
    const state = {
      taken: [],
      records: [],
      elements: 3,
      tabuOn: 'unassigned',
      tenure: (_, frequency) => 10 * frequency,
      get value() {
        return state.taken.reduce((sum, item) => sum + profits[item], 0);
      },
      offerMoves: ({ choice, tabu }) =>
        profits.forEach((profit, item) => state.taken.includes(item) || tabu.has(item) || choice.offer(item, profit)),
      apply: (item) => state.taken.push(item),
      record: () => state.records.push([...state.taken]),
      relaxation: {
        threshold: 'best',
        holds: () => state.taken.length <= 1,
        restore(search) {
          kept = [...state.taken];
          for (const item of state.taken.splice(1)) if (!onCopy) search.unassigned(item);
        },
        ...(onCopy && { undo: () => (state.taken = kept) }),
      },
    };
    return state;
  }

  test('is restored before recording, and what was dropped stays out', async () => {
    const state = knapsack({ onCopy: false });
    const search = new ConsistentSearch(state, runOf(100));
    expect(await search.phase()).toBe('stuck');
    expect([state.records, state.taken]).toEqual([[[], [0]], [0]]);
    expect([...search.tabu.freeAt]).toEqual([0, 12, 13]);
  });

  test('can be restored on a copy', async () => {
    const state = knapsack({ onCopy: true });
    await new ConsistentSearch(state, runOf(100)).phase();
    expect(state.records).toEqual([[], [0]]);
    expect(state.taken).toEqual([0, 1, 2]);
  });
});

test('moves are ranked by gain, then by the rules in turn, then evenly by chance', () => {
  const choice = new MoveChoice(new Random(1));
  const wins = [0, 0, 0, 0, 0, 0];
  const offers = [
    [0, 9, 9],
    [1, 2, 3],
    [1, 1, 9],
    [1, 2, 3],
    [1, 2, 2],
    [1, 2, 3],
  ];
  for (let round = 0; round < 3000; round++) {
    choice.clear();
    offers.forEach(([gain, first, second], move) => choice.offer(move, gain, first, second));
    wins[choice.move]++;
  }
  expect(wins.map((count) => Math.round(count / 200))).toEqual([0, 5, 0, 5, 0, 5]);
});

import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  arrivalAtSpeeds,
  arrivalInBands,
  arrivalsFromMatrices,
  arriveWithin,
  bestDeparture,
  compose,
  delayOf,
  domainOf,
  EMPTY,
  evaluate,
  fromPoints,
  inverse,
  isEmpty,
  lowerEnvelope,
  restrict,
  simplify,
  upperEnvelope,
} from '../src/index.ts';
import { FunctionStore, pack } from '../src/internal.ts';

fc.configureGlobal({ seed: 1, numRuns: 400 });

/** Whole breakpoints and slopes of 0, 1/2, 1 and 2, so that ties, jumps and shared ends are common and exact. */
function functions({ rising = false, gaps = true, side = 'lower' } = {}) {
  const slopes = rising ? [0, 0.5, 1, 2] : [-2, -1, 0, 0.5, 1];
  const piece = fc.tuple(
    fc.constantFrom(0, 0, 0, gaps ? 2 : 0),
    fc.constantFrom(0, 0, 3, rising ? 1 : -2),
    fc.nat(4),
    fc.constantFrom(...slopes),
  );
  return fc.tuple(fc.nat(6), fc.nat(6), fc.array(piece, { maxLength: 6 })).map(([x, y, steps]) => {
    const pieces = steps.flatMap(([gap, jump, width, slope]) => [
      (x += gap),
      (y += jump),
      (x += width),
      (y += slope * width),
    ]);
    return { pieces: Float64Array.from(pieces), side };
  });
}

/** The definition, piece by piece. */
function valueAt({ pieces, side }, t) {
  const values = [];
  for (let p = 0; p < pieces.length; p += 4) {
    const [x0, y0, x1, y1] = pieces.subarray(p, p + 4);
    if (x0 <= t && t <= x1) values.push(x0 === x1 ? y0 : y0 + ((t - x0) * (y1 - y0)) / (x1 - x0));
  }
  return side === 'lower' ? Math.min(...values) : Math.max(...values);
}

const TIMES = Array.from({ length: 400 }, (_, i) => (i - 8) / 8);
const sample = (f) => TIMES.map((t) => Math.round(1e6 * f(t)) / 1e6 + 0);
const values = (f) => sample((t) => evaluate(f, t));

test('evaluation and the store follow the definition', () => {
  fc.assert(
    fc.property(fc.array(functions(), { minLength: 1, maxLength: 5 }), (all) => {
      const store = new FunctionStore(FunctionStore.of([pack(all.slice(0, 2)), pack(all.slice(2))], 3, 20).buffer);
      all.forEach((f, i) => {
        expect(values(f)).toEqual(sample((t) => valueAt(f, t)));
        expect(sample((t) => store.evaluate(i, t))).toEqual(values(f));
        expect(store.leastDuration(i)).toBeCloseTo(bestDeparture(f)?.duration ?? Infinity, 9);
      });
    }),
  );
});

test('envelopes are the pointwise minimum and maximum', () => {
  fc.assert(
    fc.property(functions(), functions(), (f, g) => {
      const lower = lowerEnvelope(f, g);
      expect(values(lower)).toEqual(sample((t) => Math.min(valueAt(f, t), valueAt(g, t))));
      expect(lowerEnvelope(lower, g)).toBe(lower);
      const [u, v] = [f, g].map(({ pieces }) => ({ pieces, side: 'upper' }));
      expect(values(upperEnvelope(u, v))).toEqual(sample((t) => Math.max(valueAt(u, t), valueAt(v, t))));
    }),
  );
});

test('composing arrival functions is evaluating one after the other', () => {
  const fromTheStart = functions({ rising: true, gaps: false }).map((f) =>
    isEmpty(f)
      ? f
      : lowerEnvelope(
          f,
          fromPoints([
            [-1, f.pieces[1]],
            [f.pieces[0], f.pieces[1]],
          ]),
        ),
  );
  fc.assert(
    fc.property(fromTheStart, functions({ rising: true }), (outer, inner) => {
      expect(values(compose(outer, inner))).toEqual(sample((t) => valueAt(outer, valueAt(inner, t))));
    }),
  );
});

test('any function can be composed with one that does not jump, rising or falling', () => {
  const continuous = fc.array(fc.constantFrom(-4, -1, 0, 2, 8), { maxLength: 8 }).map((steps) => {
    let y = 8;
    return fromPoints([0, ...steps].map((step, i) => [2 * i, (y += step)]));
  });
  fc.assert(
    fc.property(functions(), continuous, (outer, inner) => {
      expect(values(compose(outer, inner))).toEqual(sample((t) => valueAt(outer, valueAt(inner, t))));
    }),
  );
});

test('restricting keeps the values inside the window, and a stop makes the early wait and the late fail', () => {
  fc.assert(
    fc.property(functions({ rising: true }), fc.nat(25), fc.nat(25), (f, from, to) => {
      expect(values(restrict(f, from, to))).toEqual(sample((t) => (from <= t && t <= to ? valueAt(f, t) : Infinity)));
      const atStop = (t) => (Math.max(from, valueAt(f, t)) <= to ? Math.max(from, valueAt(f, t)) : Infinity);
      expect(values(arriveWithin(f, from, to))).toEqual(sample(atStop));
    }),
  );
});

test('the inverse is the latest departure that arrives in time, and its inverse is the function again', () => {
  fc.assert(
    fc.property(functions({ rising: true, gaps: false }), (f) => {
      const latest = inverse(f);
      const inRange = (y) => y >= f.pieces[1] && y <= f.pieces.at(-1);
      const fine = Array.from({ length: 600 }, (_, i) => i / 16);
      expect(values(latest)).toEqual(
        sample((y) => (inRange(y) ? fine.findLast((t) => valueAt(f, t) <= y) : -Infinity)),
      );
      const [first = 0, last = -1] = domainOf(inverse(latest)) ?? [];
      expect(values(inverse(latest))).toEqual(values(restrict(f, first, last)));
    }),
    { numRuns: 100 },
  );
  expect(() =>
    inverse(
      fromPoints([
        [0, 5],
        [1, 4],
      ]),
    ),
  ).toThrow('falls at time 0');
});

test('the best departure is as short as any, and the earliest such', () => {
  fc.assert(
    fc.property(
      functions().filter((f) => !isEmpty(f)),
      (f) => {
        const durations = TIMES.map((t) => valueAt(f, t) - t);
        const duration = Math.min(...durations);
        expect(bestDeparture(f)).toMatchObject({ duration, departure: TIMES[durations.indexOf(duration)] });
      },
    ),
  );
  expect(bestDeparture(EMPTY)).toBeUndefined();
});

test('simplifying stays within the error, keeps the domain, and does drop pieces', () => {
  fc.assert(
    fc.property(functions(), fc.constantFrom(0, 0.3, 2), (f, error) => {
      const simple = values(simplify(f, error));
      expect(
        values(f).filter((value, i) => value !== simple[i] && !(Math.abs(value - simple[i]) <= error + 1e-5)),
      ).toEqual([]);
    }),
  );
  const ripple = fromPoints(TIMES.map((t, i) => [t, t + 0.01 * (i % 2)]));
  expect(simplify(ripple, 0.02).pieces).toHaveLength(4);
});

describe('speeds', () => {
  const steps = fc.uniqueArray(fc.nat(40), { maxLength: 6 }).chain((times) =>
    fc.record({
      changes: fc.constant(times.toSorted((a, b) => a - b)),
      values: fc.array(fc.constantFrom(0.1, 0.5, 1, 1.3, 4), {
        minLength: times.length + 1,
        maxLength: times.length + 1,
      }),
    }),
  );
  const covered = ({ changes, values: speeds }, from, to) =>
    speeds.reduce(
      (sum, speed, i) =>
        sum + speed * Math.max(0, Math.min(to, changes[i] ?? to) - Math.max(from, changes[i - 1] ?? from)),
      0,
    );

  test('between departure and arrival a vehicle covers exactly the length, with few breakpoints', () => {
    fc.assert(
      fc.property(steps, fc.nat(30), (speeds, length) => {
        const f = arrivalAtSpeeds(length, speeds, -1, 49);
        expect(sample((t) => covered(speeds, t, evaluate(f, t)))).toEqual(TIMES.map(() => length));
        expect(f.pieces.length / 4).toBeLessThanOrEqual(2 * speeds.changes.length + 1);
      }),
    );
  });

  test('a table of durations by band lets nobody gain by leaving later', () => {
    const f = arrivalInBands({ changes: [60], values: [30, 10] }, 0, 100);
    expect([0, 30, 45, 59, 60].map((t) => evaluate(f, t))).toEqual([30, 60, 65, expect.closeTo(69.667, 2), 70]);
    const matrices = [
      [
        [0, 30],
        [5, 0],
      ],
      [
        [0, 10],
        [5, 0],
      ],
    ];
    expect(arrivalsFromMatrices([60], matrices, 0, 100).map((g) => evaluate(g, 45))).toEqual([45, 65, 50, 45]);
  });

  test('a store finds the latest departure for an arrival', () => {
    const road = arrivalAtSpeeds(4, { changes: [10, 14], values: [1, 2, 0.5] }, 0, 20);
    const waiting = arriveWithin(road, 8, 100);
    const store = FunctionStore.of([pack([road, waiting, EMPTY])], 0, 20);
    for (let time = 0; time <= 20; time += 0.25) expect(store.latestFor(0, evaluate(road, time))).toBeCloseTo(time, 9);
    expect([3, 1000].map((arrival) => store.latestFor(0, arrival))).toEqual([-Infinity, 20]);
    expect([7, 8].map((arrival) => store.latestFor(1, arrival))).toEqual([-Infinity, 4]);
    expect(store.latestFor(2, 5)).toBe(-Infinity);
  });

  test('a store can carry the last duration on', () => {
    const store = FunctionStore.of(
      [pack([arrivalAtSpeeds(4, { changes: [10], values: [1, 2] }, 0, 10)], { keepsDuration: true })],
      0,
      10,
    );
    expect([-1, 6, 1000].map((t) => store.evaluate(0, t))).toEqual([Infinity, 10, 1002]);
  });
});

describe('worked examples', () => {
  const speeds = { changes: [10], values: [1, 2] };

  test('Vidal et al., Appendix B: a later start is nearly made up for', () => {
    const services = [
      [4, 5],
      [2, 7],
      [1, 8],
    ].map(([length, change]) => arrivalAtSpeeds(length, { changes: [change], values: [1, 2] }, 0, 20));
    const completions = (start) => services.map((f) => (start = evaluate(f, start)));
    expect([completions(1), completions(5)]).toEqual([
      [5, 7, 8],
      [7, 8, 8.5],
    ]);
  });

  test('the departure that arrives at a change of speed is a breakpoint', () => {
    expect([...arrivalAtSpeeds(4, speeds, 0, 20).pieces]).toEqual([0, 4, 6, 10, 6, 10, 10, 12, 10, 12, 20, 22]);
  });

  test('a choice of stops with windows makes the return time jump (after Bornay, Gendreau and Gendron)', () => {
    const after = (f, duration) => compose(delayOf(duration, 0, 100), f);
    const byFirst = after(arriveWithin(arrivalAtSpeeds(10, speeds, 0, 30), 12, 14), 3);
    const bySecond = after(arriveWithin(delayOf(8, 0, 30), 20, 40), 6);
    const back = after(arriveWithin(lowerEnvelope(byFirst, bySecond), 18, 30), 4);
    expect([0, 8, 8.01, 12, 16, 16.01].map((t) => evaluate(back, t))).toEqual([22, 22, 30, 30, 34, Infinity]);
    expect(bestDeparture(back)).toEqual({ departure: 8, arrival: 22, duration: 14 });
  });
});

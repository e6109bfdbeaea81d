import { InputError, type Random } from '@horae/kernel';
import { MAX_PHOTOGRAPHS, type Spot5 } from './model.ts';

const SIZE_UNIT = 451.15;
/** Photographs further apart in the list than this never clash. */
const REACH = 14;

type Photograph = Spot5['photographs'][number];

function drawPhotograph(random: Random): Photograph {
  const profit = random.pick([1, 1, 1, 1, 2, 5, 1000, 2000]);
  const kind = random.next();
  const size = SIZE_UNIT * random.pick([0, 1, 1, 2]);
  if (kind < 0.25) return { profit, cameras: [{ camera: 13, size: 2 * size }] };
  if (kind < 0.4) return { profit, cameras: [{ camera: 2, size }] };
  return { profit, cameras: ([1, 2, 3] as const).map((camera) => ({ camera, size })) };
}

function shareInstrument(a: number, b: number): boolean {
  return a === b || (a === 13 && b !== 2) || (b === 13 && a !== 2);
}

/**
 * An instance of our own, in the manner of the SPOT 5 files: photographs in the order of their times, which clash on
 * one instrument if its mirror cannot turn from one to the other in time, and in threes if the data flow is too high.
 */
export function generateSpot5(size: number, random: Random): Spot5 {
  if (size > MAX_PHOTOGRAPHS) throw new InputError(`the size must be at most ${MAX_PHOTOGRAPHS} photographs`);
  const photographs = Array.from({ length: size }, () => drawPhotograph(random));
  let clock = 0;
  const places = photographs.map(() => ({
    time: (clock += random.next() < 0.02 ? 30 : random.between(0, 2)),
    angle: random.between(0, 10),
  }));
  const forbidden: number[][] = [];
  for (let a = 0; a < size; a++) {
    for (let b = a + 1; b < Math.min(size, a + REACH); b++) {
      if (places[b].time - places[a].time >= 3 + Math.abs(places[b].angle - places[a].angle)) continue;
      for (const { camera: first } of photographs[a].cameras)
        for (const { camera: second } of photographs[b].cameras)
          if (shareInstrument(first, second)) forbidden.push([a, first, b, second]);
    }
    const trio = photographs.slice(a, a + 3);
    if (trio.length === 3 && trio.every(({ cameras }) => cameras.length === 3) && random.next() < 0.5)
      for (const order of ['123', '132', '213', '231', '312', '321'])
        forbidden.push(trio.flatMap((_, k) => [a + k, Number(order[k])]));
  }
  return { format: 'horae-spot5/1', photographs, forbidden, capacity: 130 * size, capacityRule: 'file-capacity' };
}

import { InputError } from '@horae/kernel';
import { delayOf, EMPTY, writer, type TimeFunction } from './function.ts';

/** A step function of time: `values[0]` until `changes[0]`, then `values[1]`, and the last value for ever. */
export interface Steps {
  readonly changes: readonly number[];
  readonly values: readonly number[];
}

function checkSteps({ changes, values }: Steps): void {
  if (values.length !== changes.length + 1) throw new InputError('there must be one value more than there are changes');
  if (!changes.every((time, i) => Number.isFinite(time) && !(time <= changes[i - 1])))
    throw new InputError('changes must be in rising order');
  if (!values.every((value) => value > 0 && value < Infinity))
    throw new InputError('speeds and durations must be above 0');
}

/**
 * The arrival at the end of a road, for departures from `from` to `to`, where the speed changes on the way (Ichoua,
 * Gendreau and Potvin 2003). Leaving later always arrives later. Its breakpoints are the changes of speed, and the
 * departures that arrive at one (Vidal, Martinelli, Pham and Hà 2021, section 3.1).
 */
export function arrivalAtSpeeds(length: number, speeds: Steps, from: number, to: number): TimeFunction {
  checkSteps(speeds);
  if (!(length >= 0 && length < Infinity && Number.isFinite(to - from)))
    throw new InputError('the length and the times must be finite');
  if (from > to) return EMPTY;
  if (length === 0) return delayOf(0, from, to);
  const { changes, values } = speeds;
  const endOf = (step: number): number => changes[step] ?? Infinity;
  // The steps in which the departure and the arrival lie.
  let leaving = changes.filter((change) => change <= from).length;
  let arriving = leaving;
  let arrival = from;
  let rest = length;
  for (; values[arriving] * (endOf(arriving) - arrival) <= rest; arrival = endOf(arriving++)) {
    rest -= values[arriving] * (endOf(arriving) - arrival);
  }
  arrival += rest / values[arriving];

  writer.begin('lower').add(from, arrival, from, arrival);
  for (let time = from; time < to;) {
    const slope = values[leaving] / values[arriving];
    const arrivalChanges = time + Math.max(0, endOf(arriving) - arrival) / slope;
    const end = Math.min(to, endOf(leaving), arrivalChanges);
    writer.add(time, arrival, end, (arrival += slope * (end - time)));
    if (end === arrivalChanges) arriving++;
    if (end === endOf(leaving)) leaving++;
    time = end;
  }
  return writer.finish();
}

/**
 * The arrival for a trip that takes `durations.values[i]` in band `i`. One that spans bands covers its way at each band's
 * pace, so that, unlike with the table itself, nobody gains by leaving later. A duration of 0 must hold in all bands.
 */
export function arrivalInBands(durations: Steps, from: number, to: number): TimeFunction {
  const { changes, values } = durations;
  if (values.every((duration) => duration === 0)) return delayOf(0, from, to);
  return arrivalAtSpeeds(1, { changes, values: values.map((duration) => 1 / duration) }, from, to);
}

/** The same for every pair of places, from one square matrix for each band; row by row. */
export function arrivalsFromMatrices(
  changes: readonly number[],
  matrices: readonly (readonly (readonly number[])[])[],
  from: number,
  to: number,
): TimeFunction[] {
  const size = matrices[0]?.length ?? 0;
  if (matrices.some((matrix) => matrix.length !== size || matrix.some((row) => row.length !== size))) {
    throw new InputError('the matrices must be square and of one size');
  }
  return Array.from({ length: size * size }, (_, pair) => {
    const values = matrices.map((matrix) => matrix[Math.floor(pair / size)][pair % size]);
    return arrivalInBands({ changes, values }, from, to);
  });
}

import { InputError, quote, type Budget } from '@horae/kernel';
import { parseClock } from '@horae/kernel/internal/io';
import type { Steps } from '@horae/td-functions';
import { BandTable } from '@horae/td-functions/internal';
import { sharedDoubles, sharedFloats } from '../routes/travel.ts';
import type { Input } from './input.ts';
import type { Job } from './job.ts';
import { refuse } from './requests.ts';
import { IN_ZONE, type Leg, type Timetables, type Ways } from './ways.ts';

type Matrix = NonNullable<Input['matrices']>[number];

/** Sites, squared, times bands: 1.6 GB. */
const MAX_DURATIONS = 200_000_000;
/** A trip that takes time in one band takes at least this in all, since it proceeds at each band's pace. */
const LEAST_SECONDS = 0.001;

/** The name of the matrices that are a vehicle's: its profile, else its id or `bike` if there are such, else none. */
export function profileOf(
  { profile, id, bike }: Input['vehicles'][number],
  matrices: readonly Matrix[],
): string | undefined {
  return profile ?? [id, ...(bike ? ['bike'] : [])].find((name) => matrices.some((matrix) => matrix.profile === name));
}

export class MatrixWays implements Ways {
  /** Which matrix holds when. */
  readonly bands: Steps;
  private readonly matrices: readonly Matrix[];
  /** By matrix and site: its row and column; -1 for an open end or a site that is closed. */
  private readonly rows: readonly number[][];
  private readonly isClosed: readonly boolean[];
  /** By matrix: its share of the period. */
  private readonly shares: number[];

  constructor({ input, calendar, sites }: Job, vehicles: readonly number[]) {
    const first = input.vehicles[vehicles[0]];
    const profile = profileOf(first, input.matrices!);
    const named = input.matrices!.filter((matrix) => matrix.profile === profile);
    const own = named.length > 0 ? named : input.matrices!.filter((matrix) => matrix.profile === undefined);
    if (own.length === 0) refuse(first, `there is no matrix for the profile ${quote(profile ?? first.id)}`);
    const startOf = ({ from = '00:00' }: Matrix): number => parseClock(from) % 86_400;
    const matrices = (this.matrices = own.toSorted((a, b) => startOf(a) - startOf(b)));
    const starts = matrices.map(startOf);
    const twice = matrices.find((_, m) => starts[m] === starts[m - 1]);
    if (twice)
      throw new InputError(`two matrices hold from ${twice.from ?? 'midnight'}; give each band its time`, twice.source);
    if (sites.length ** 2 * matrices.length > MAX_DURATIONS)
      throw new InputError(`the matrices hold more than ${MAX_DURATIONS} times`);
    this.bands = calendar.daily(starts, (second) =>
      Math.max(
        0,
        starts.findLastIndex((start) => start <= second),
      ),
    );
    const { changes, values } = this.bands;
    this.shares = matrices.map(() => 0);
    values.forEach(
      (m, step) =>
        (this.shares[m] += ((changes[step] ?? calendar.seconds) - (changes[step - 1] ?? 0)) / calendar.seconds),
    );
    this.isClosed = sites.map((site) => site !== undefined && site.inZone && !first.bike);
    this.rows = matrices.map(({ ids, seconds, meters = seconds, source }) => {
      const rowOf = new Map(ids.map((id, row) => [id, row]));
      if (rowOf.size < ids.length) throw new InputError('an id is listed twice', source);
      if ([seconds, meters].some((rows) => rows.length !== ids.length || rows.some((row) => row.length !== ids.length)))
        throw new InputError(`expected ${ids.length} rows of ${ids.length} numbers`, source);
      return sites.map((site, s) => {
        if (!site || this.isClosed[s]) return -1;
        const id = site.matrixId ?? site.id;
        return rowOf.get(id) ?? refuse(site, `${source?.file ?? 'the matrix'} has no place ${quote(id)}`);
      });
    });
    const needy = vehicles
      .map((v) => input.vehicles[v])
      .find(({ costPerKm, maxMeters }) => costPerKm > 0 || maxMeters !== undefined);
    if (needy && !matrices.some(({ meters }) => meters))
      refuse(needy, 'a cost or a limit by distance needs a matrix of distances');
  }

  obstacleTo(site: number): string | undefined {
    return this.isClosed[site] ? IN_ZONE : undefined;
  }

  haltAt(): undefined {
    return undefined;
  }

  /** By matrix: the seconds of a trip. */
  durationsOf(from: number, to: number): number[] {
    if (this.isClosed[from] || this.isClosed[to]) return this.matrices.map(() => Infinity);
    const given = this.matrices.map((_, m) => this.valueOf(m, 'seconds', from, to));
    if (given.includes(Infinity)) return given.fill(Infinity);
    return given.includes(0) && given.some(Boolean) ? given.map((seconds) => Math.max(LEAST_SECONDS, seconds)) : given;
  }

  /** By the first matrix that has distances. */
  metersOf(from: number, to: number): number | undefined {
    const m = this.matrices.findIndex(({ meters }) => meters);
    return m < 0 ? undefined : this.valueOf(m, 'meters', from, to);
  }

  async timetables(_threads: number, budget: Budget, withMeters: boolean): Promise<Timetables | undefined> {
    const { changes, values: columns } = this.bands;
    const places = this.isClosed.length;
    const used = changes.length > 0 ? this.matrices.map((_, m) => m) : columns;
    const durations = sharedDoubles(places * places * used.length);
    const means = changes.length > 0 ? sharedDoubles(places * places) : durations;
    const meters = withMeters ? sharedFloats(places * places) : undefined;
    const { shares } = this;
    for (let from = 0, pair = 0; from < places; from++) {
      for (let to = 0; to < places; to++, pair++) {
        const own = this.durationsOf(from, to);
        for (let i = 0; i < used.length; i++) durations[pair * used.length + i] = own[used[i]];
        if (means !== durations)
          means[pair] = own.reduce((sum, seconds, m) => sum + (shares[m] && shares[m] * seconds), 0);
        if (meters) meters[pair] = this.metersOf(from, to)!;
      }
      if (budget.due()) await budget.breathe();
      if (budget.stopped) return undefined;
    }
    const steady = { places, changes: [], durations: means };
    return { inTraffic: changes.length > 0 ? { places, changes, columns, durations } : steady, steady, meters };
  }

  drive(from: number, to: number, departure: number): Leg {
    const { changes, values: columns } = this.bands;
    const trip = new BandTable({
      places: 1,
      changes,
      columns,
      durations: Float64Array.from(this.durationsOf(from, to)),
    });
    return { arrival: trip.arrival(0, 0, departure), meters: this.metersOf(from, to) };
  }

  private valueOf(m: number, field: 'seconds' | 'meters', from: number, to: number): number {
    const [row, column] = [this.rows[m][from], this.rows[m][to]];
    if (row < 0 || column < 0 || row === column) return 0;
    const value = this.matrices[m][field]![row][column];
    if (value === null) return Infinity;
    if (typeof value === 'number' && value >= 0 && value <= 1e10) return value;
    const { ids, source } = this.matrices[m];
    const cause =
      value === undefined ? 'are missing' : `are ${JSON.stringify(value).slice(0, 40)}, not a number of 0 or more`;
    throw new InputError(`the ${field} from ${quote(ids[row])} to ${quote(ids[column])} ${cause}`, source);
  }
}

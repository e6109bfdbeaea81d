import { InputError, intervalsOf, locate, quote, type Intervals } from '@horae/kernel/internal';
import { msOf } from '../geometry/grid.ts';
import type { Outage, Station } from '../places/places.ts';
import type { Survey } from './survey.ts';

const ANY = -1;

function indexByName(names: readonly (readonly (string | number | undefined)[])[]): Map<string, number> {
  return new Map(
    names.flatMap((own, i) =>
      own.flatMap((name) => (name === undefined ? [] : [[String(name).toUpperCase(), i] as const])),
    ),
  );
}

/** Outages by satellite and station, in seconds of the horizon. */
export class OutageBook {
  readonly #times = new Map<string, [number, number][]>();

  constructor(outages: readonly Outage[], survey: Survey, stations: readonly Station[]) {
    const satelliteNamed = indexByName(survey.satellites.map(({ id, catalogNumber }) => [id, catalogNumber]));
    const stationNamed = indexByName(stations.map(({ id }) => [id]));
    const unknown = new Set<string>();
    const find = (name: string | undefined, named: Map<string, number>): number | undefined => {
      if (name !== undefined && !named.has(name.toUpperCase())) unknown.add(quote(name));
      return name === undefined ? ANY : named.get(name.toUpperCase());
    };
    for (const [i, { satellite, station, start, end }] of outages.entries()) {
      const place = `outage ${i + 1}`;
      const [from, to] = locate({ place }, () => [start, end].map((time) => (msOf(time) - survey.grid.startMs) / 1000));
      if (from >= to) throw new InputError('its end is not after its start', { place });
      const key = `${find(satellite, satelliteNamed)} ${find(station, stationNamed)}`;
      if (!this.#times.has(key)) this.#times.set(key, []);
      this.#times.get(key)!.push([from, to]);
    }
    if (unknown.size > 0) {
      survey.warnings.push(
        `Outages of ${[...unknown].slice(0, 5).join(', ')} are not used: no such satellite or station takes part.`,
      );
    }
  }

  /** When no contact can run. The setup and the teardown must also miss an outage of the station. */
  blocked(satellite: number, station: number, setup: number, teardown: number): Intervals {
    if (this.#times.size === 0) return [];
    const of = (a: number, b: number): [number, number][] => this.#times.get(`${a} ${b}`) ?? [];
    const ofStation = [...of(ANY, station), ...of(ANY, ANY)].map(
      ([from, to]) => [from - teardown, to + setup] as const,
    );
    return intervalsOf([...ofStation, ...of(satellite, ANY), ...of(satellite, station)]);
  }
}

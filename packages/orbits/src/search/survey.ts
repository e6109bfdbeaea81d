import { InputError, locate, quote } from '@horae/kernel';
import type { Satellite } from '../elements/satellite.ts';
import { DAY_MS } from '../geometry/earth.ts';
import { Grid, type Horizon } from '../geometry/grid.ts';
import { Track } from '../geometry/track.ts';
import { thousandths } from './scanner.ts';

export interface SurveyOptions extends Horizon {
  /** Elements that are used further from their epoch than this get a warning. @defaultValue 14 */
  readonly maxAgeDays?: number | undefined;
  /** Called after each satellite. */
  readonly onProgress?: ((done: number, total: number) => void) | undefined;
}

/** What every pass, window and eclipse has. */
export interface Interval {
  readonly satellite: string;
  /** ISO 8601, in UTC. */
  readonly start: string;
  readonly end: string;
  /** Since the start of the horizon. */
  readonly startSeconds: number;
  readonly endSeconds: number;
  readonly durationSeconds: number;
  /** It is cut by the start or the end of the horizon. */
  readonly openAtStart: boolean;
  readonly openAtEnd: boolean;
  /** From the epoch of the satellite's elements to `start`. */
  readonly elementAgeDays: number;
}

const MAX_SATELLITE_DAYS = 1_000_000;
const NAMED_IN_WARNING = 5;

function namesOf(items: readonly string[]): string {
  const more = items.length - NAMED_IN_WARNING;
  return items.slice(0, NAMED_IN_WARNING).join(', ') + (more > 0 ? ` and ${more} more` : '');
}

/** Satellites over a horizon. Each is propagated once, whatever is then asked of its track. */
export class Survey {
  readonly grid: Grid;
  readonly track: Track;
  /** One for each id: the element set whose epoch is nearest to the middle of the horizon. */
  readonly satellites: readonly Satellite[];
  readonly warnings: string[] = [];
  readonly #options: SurveyOptions;

  constructor(given: readonly Satellite[], options: SurveyOptions) {
    const { maxAgeDays = 14 } = options;
    if (!(maxAgeDays >= 0)) throw new InputError(`the greatest age of elements must not be ${maxAgeDays} days`);
    this.#options = options;
    this.grid = new Grid(options);
    this.track = new Track(this.grid);
    const halfMs = 500 * this.grid.seconds;
    const distance = ({ elements }: Satellite): number => Math.abs(this.grid.startMs + halfMs - elements.epochMs);
    const byId = new Map<string, Satellite>();
    const repeated = new Set<string>();
    for (const satellite of given) {
      const other = byId.get(satellite.id);
      if (other && distance(other) !== distance(satellite)) repeated.add(satellite.id);
      if (!other || distance(satellite) < distance(other)) byId.set(satellite.id, satellite);
    }
    this.satellites = [...byId.values()];
    if ((byId.size * options.hours) / 24 > MAX_SATELLITE_DAYS) {
      throw new InputError(
        `more than ${MAX_SATELLITE_DAYS} satellite-days; ask for fewer hours or satellites at a time`,
      );
    }

    const stale = this.satellites
      .map((satellite) => ({ id: satellite.id, days: (distance(satellite) + halfMs) / DAY_MS }))
      .filter(({ days }) => days > maxAgeDays)
      .toSorted((a, b) => b.days - a.days)
      .map(({ id, days }) => `${id} (${days.toFixed(1)} days)`);
    if (repeated.size > 0)
      this.warnings.push(`Of several element sets, the nearest in time is used for ${namesOf([...repeated])}.`);
    if (stale.length > 0) {
      this.warnings.push(
        `Elements are used more than ${maxAgeDays} days from their epoch, so times may be off: ${namesOf(stale)}.`,
      );
    }
  }

  /** Calls `visit` for each satellite that is in orbit for some of the horizon, with `track` holding its path. */
  forEach(visit: (satellite: Satellite, index: number) => void): void {
    const { track } = this;
    for (const [index, satellite] of this.satellites.entries()) {
      locate({ place: `satellite ${quote(satellite.id)}` }, () => track.follow(satellite.elements));
      if (track.failureMs !== undefined) {
        const time = `${new Date(track.failureMs).toISOString().slice(0, 16)}Z`;
        this.warnings.push(
          track.failureMs < satellite.elements.epochMs
            ? `The elements of ${satellite.id} cannot be followed back past ${time}; nothing earlier is listed for it.`
            : `${satellite.id} has decayed by ${time}, going by its elements; nothing later is listed for it.`,
        );
      }
      if (track.from < track.until) visit(satellite, index);
      this.#options.onProgress?.(index + 1, this.satellites.length);
    }
  }

  /** The common fields, with `place` right after the satellite. */
  interval<Place extends object>(index: number, place: Place, start: number, end: number): Interval & Place {
    const { grid } = this;
    const { id, elements } = this.satellites[index];
    return {
      satellite: id,
      ...place,
      start: grid.iso(start),
      end: grid.iso(end),
      startSeconds: start,
      endSeconds: end,
      durationSeconds: thousandths(end - start),
      openAtStart: start <= 0,
      openAtEnd: end >= grid.seconds,
      elementAgeDays: thousandths((grid.startMs + 1000 * start - elements.epochMs) / DAY_MS),
    };
  }
}

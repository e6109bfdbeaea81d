// Nothing here imports a parser or a solver, so that listing the jobs takes no time.
import type { Fields } from './field.ts';
import { FLEET } from './fleet.ts';
import { CONTACTS, IMAGING, PASSES, SURVEY, WINDOWS } from './orbit.ts';
import { ROUTE } from './road.ts';
import { SOLVE } from './search.ts';
import { STREETS } from './streets.ts';

export { flagName, type Field, type Fields, type FlagsOf } from './field.ts';
export { MAP as MAP_FIELDS } from './road.ts';
export { settingsJsonSchema } from './schema.ts';

export interface Job {
  readonly summary: string;
  readonly fields: Fields;
  /** What its answer can be written as, besides `table` and `json`. Each is also the extension of such a file. */
  readonly formats: readonly string[];
  /** Whether `checkJob` can verify its answer. */
  readonly checkable?: boolean;
}

const LIST = { formats: ['csv'] };

export const JOBS = {
  route: {
    summary: 'plan every truck route that no other beats in both arrival and cost, under driving bans',
    fields: ROUTE,
    formats: ['geojson', 'gpx'],
    checkable: true,
  },
  streets: {
    summary: 'plan rounds that serve streets, such as gritting or collection, in changing traffic',
    fields: STREETS,
    formats: ['csv', 'geojson', 'gpx'],
    checkable: true,
  },
  fleet: {
    summary: 'plan delivery or ride tours in changing traffic',
    fields: FLEET,
    formats: ['csv', 'geojson', 'gpx', 'vroom'],
    checkable: true,
  },
  imaging: {
    summary: 'plan what each satellite photographs and downloads, and when',
    fields: IMAGING,
    formats: ['csv', 'geojson', 'czml'],
    checkable: true,
  },
  contacts: {
    summary: 'plan which antenna tracks which satellite, and when',
    fields: CONTACTS,
    formats: ['csv', 'ics'],
    checkable: true,
  },
  passes: { summary: 'list the passes of satellites over ground stations', fields: PASSES, ...LIST },
  windows: { summary: 'list when satellites can image targets', fields: WINDOWS, ...LIST },
  eclipses: { summary: "list when satellites are in the Earth's shadow", fields: SURVEY, ...LIST },
  solve: { summary: 'solve an instance of a problem', fields: SOLVE, formats: ['sol'], checkable: true },
} as const satisfies Record<string, Job>;

export type JobName = keyof typeof JOBS;

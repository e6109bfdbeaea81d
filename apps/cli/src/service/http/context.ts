import type { HttpBindings } from '@hono/node-server';
import type { Context, Hono } from 'hono';
import type { Limits } from '../limits.ts';
import type { ServedMap } from '../maps.ts';
import type { RoutePool } from '../processes/route-pool.ts';
import type { JobQueue } from '../queue/job.ts';

export type Env = { Bindings: HttpBindings };
export type App = Hono<Env>;
export type Call = Context<Env>;

/** What the handlers work with. */
export interface Service {
  readonly version: string;
  readonly limits: Limits;
  readonly maps: readonly ServedMap[];
  readonly queue: JobQueue;
  readonly routes: RoutePool;
  /** For uploads. */
  readonly scratch: string;
}

const MEDIA_TYPES: Readonly<Record<string, string>> = {
  json: 'application/json',
  history: 'application/json',
  vroom: 'application/json',
  czml: 'application/json',
  geojson: 'application/geo+json',
  gpx: 'application/gpx+xml',
  csv: 'text/csv; charset=utf-8',
  ics: 'text/calendar; charset=utf-8',
};

/** Any other format is plain text, so that nothing that a user wrote becomes a page of this origin. */
export function mediaTypeOf(format: string): string {
  return MEDIA_TYPES[format] ?? 'text/plain; charset=utf-8';
}

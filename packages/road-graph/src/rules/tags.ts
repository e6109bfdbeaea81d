import type { TagList } from '../osm/elements.ts';

/** The tags of a way, node or relation that bear on driving. An imported map stores them as they were written. */
export type Tags = Readonly<Record<string, string | undefined>>;

const PLAIN_KEYS = /^(highway|route|junction|service|duration|barrier|locked|type|except|(day|hour|date)_(on|off))$/;
const QUALIFIED_KEYS = new RegExp(
  '^(access|vehicle|motor_vehicle|motorcar|hgv|goods|hazmat|trailer|oneway|restriction' +
    '|max(weight|weightrating|axleload|length|width|height|speed))' +
    '(:(vehicle|motor_vehicle|motorcar|hgv|goods|physical|water|[B-E]))?(:(forward|backward))?(:conditional)?$',
);
/** OpenStreetMap allows 255 characters. */
const MAX_VALUE_LENGTH = 2000;

/** Picks the tags that bear on driving, in a fixed order, so that equal rules give equal JSON. */
export function drivingTags(list: TagList): Tags {
  const entries: [string, string][] = [];
  for (let i = 0; i < list.length; i += 2) {
    if (!PLAIN_KEYS.test(list[i]) && !QUALIFIED_KEYS.test(list[i])) continue;
    const value = list[i + 1].trim();
    if (value !== '') entries.push([list[i], value.length > MAX_VALUE_LENGTH ? `${value.slice(0, 80)}...` : value]);
  }
  return Object.fromEntries(entries.toSorted((a, b) => (a[0] < b[0] ? -1 : 1)));
}

/** Our own estimates of speed in km/h, for roads without a signed limit. The keys are the roads that are imported. */
export const CLASS_KMH: ReadonlyMap<string, number> = new Map(
  Object.entries({
    motorway: 110,
    motorway_link: 50,
    trunk: 85,
    trunk_link: 45,
    primary: 60,
    primary_link: 40,
    secondary: 55,
    secondary_link: 40,
    tertiary: 45,
    tertiary_link: 35,
    unclassified: 35,
    residential: 25,
    living_street: 7,
    service: 15,
    track: 10,
    pedestrian: 5,
    ferry: 15,
  }),
);

/** The `highway` value, or `ferry` for ferries and shuttle trains. */
export function roadClassOf(tags: Tags): string {
  return tags.route === 'ferry' || tags.route === 'shuttle_train' ? 'ferry' : (tags.highway ?? '');
}

/** Tags as alternating keys and values. Readers reuse the list: copy what must outlive the call. */
export type TagList = readonly string[];

export interface Member {
  readonly type: 'node' | 'way' | 'relation';
  readonly id: number;
  readonly role: string;
}

/** Receives the elements of the kinds it has a method for. Coordinates are whole numbers of 1e-7 degrees. */
export interface OsmVisitor {
  readonly node?: (id: number, lat: number, lon: number, tags: TagList) => void;
  /** The list of nodes is reused, like the tags. */
  readonly way?: (id: number, nodes: readonly number[], tags: TagList) => void;
  readonly relation?: (id: number, members: readonly Member[], tags: TagList) => void;
}

/** One pass over a map file, in constant memory. It can be repeated. */
export type OsmPass = (visitor: OsmVisitor, onProgress?: (fraction: number) => void) => Promise<void>;

export const UNITS_PER_DEGREE = 1e7;

// The OSM database allows 2,000 nodes, 32,000 members and 5,000 tags; converted data can have more.
export const MAX_WAY_NODES = 1_000_000;
export const MAX_MEMBERS = 1_000_000;
export const MAX_TAGS = 10_000;

export function tagOf(tags: TagList, key: string): string | undefined {
  for (let i = 0; i < tags.length; i += 2) if (tags[i] === key) return tags[i + 1];
  return undefined;
}

export function isOnEarth(lat: number, lon: number): boolean {
  return Math.abs(lat) <= 90 * UNITS_PER_DEGREE && Math.abs(lon) <= 180 * UNITS_PER_DEGREE;
}

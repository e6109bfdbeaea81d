import { Interner, NumberList } from '@horae/kernel/internal';
import type { LatLon } from '@horae/kernel/io';
import { tagOf, UNITS_PER_DEGREE, type Member, type OsmPass, type TagList } from '../osm/elements.ts';
import { everOpen } from '../rules/access.ts';
import { CLASS_KMH, drivingTags, roadClassOf, type Tags } from '../rules/tags.ts';
import { NodeTable } from './node-table.ts';
import { parkingTagsOf, type ParkingTags } from './parking.ts';

export type ScanPhase = 'ways' | 'areas' | 'nodes';

export interface RestrictionRelation {
  readonly id: number;
  readonly tagSet: number;
  readonly members: readonly Member[];
}

/** A parking place before it is attached to roads: a node, or the ways of its outline. */
export interface ParkingElement {
  readonly element: Member['type'];
  readonly id: number;
  readonly tags: ParkingTags;
  readonly position?: LatLon;
  readonly ways: readonly number[];
}

/** A country (`LI`) or one of its regions (`DE-BY`), with the ways of its outline. */
export interface Boundary {
  readonly code: string;
  readonly ways: readonly number[];
}

/** The parsers hand out slices of large strings; a copy lets those be freed. */
function detached<T>(value: T): T {
  return structuredClone(value);
}

function outlineOf(members: readonly Member[]): number[] {
  const ways = members.filter(
    ({ type, role }) => type === 'way' && (role === 'outer' || role === 'inner' || role === ''),
  );
  return [...new Set(ways.map(({ id }) => id))];
}

function boundaryCodeOf(tags: TagList): string | undefined {
  if (tagOf(tags, 'boundary') !== 'administrative') return undefined;
  const level = tagOf(tags, 'admin_level');
  if (level === '2') return /^[A-Z]{2}$/.exec(tagOf(tags, 'ISO3166-1:alpha2') ?? tagOf(tags, 'ISO3166-1') ?? '')?.[0];
  return level === '4' ? /^[A-Z]{2}-\w{1,3}$/.exec(tagOf(tags, 'ISO3166-2') ?? '')?.[0] : undefined;
}

/** On a node that is no barrier, a plain `access` tag speaks of a crossing or an entrance beside the road. */
function nodeTagsOf(list: TagList): Tags | undefined {
  const { highway, access, ...tags } = drivingTags(list);
  const turning = highway === 'turning_circle' || highway === 'turning_loop' || highway === 'mini_roundabout';
  const restricts = Object.keys(tags).some((key) =>
    /^(barrier|access|vehicle|motor|hgv|goods|hazmat|max(?!speed))/.test(key),
  );
  if (!turning && !restricts) return undefined;
  return {
    ...tags,
    ...(turning && { highway }),
    ...(tags.barrier !== undefined && access !== undefined && { access }),
  };
}

/**
 * What the import needs of an OSM file. Three passes read ways and relations, the outlines that relations name, and
 * nodes. So elements may come in any order, and memory grows with the roads and not with the buildings.
 */
export class Scan {
  readonly counts = { nodes: 0, ways: 0, relations: 0, highways: 0, restrictions: 0 };
  readonly tagSets = new Interner<Tags>();
  readonly texts = new Interner<string>();
  readonly wayId = new NumberList(Float64Array);
  readonly wayTagSet = new NumberList(Int32Array);
  readonly wayName = new NumberList(Int32Array);
  readonly wayRef = new NumberList(Int32Array);
  /** The nodes of road `w` are `wayNodes[firstNode[w]]` up to but excluding `wayNodes[firstNode[w + 1]]`. */
  readonly firstNode = new NumberList(Int32Array);
  wayNodes = new Int32Array(0);
  nodes = new NodeTable(new Float64Array(0));
  /** By the number of the node. */
  readonly taggedNodes = new Map<number, { id: number; tagSet: number }>();
  readonly restrictions: RestrictionRelation[] = [];
  readonly parking: ParkingElement[] = [];
  readonly boundaries: Boundary[] = [];
  /** By way id: where in `wayNodes` the nodes of an outline lie. */
  private readonly outlines = new Map<number, [start: number, end: number]>();
  private references = new NumberList(Float64Array);
  private readonly drivable: boolean[] = [];

  static async of(pass: OsmPass, onProgress: (phase: ScanPhase, fraction: number) => void): Promise<Scan> {
    const scan = new Scan();
    await scan.readWays(pass, (fraction) => onProgress('ways', fraction));
    await scan.readOutlines(pass, (fraction) => onProgress('areas', fraction));
    await scan.readNodes(pass, (fraction) => onProgress('nodes', fraction));
    return scan;
  }

  /** The lines of an outline, as far as the file has them, and whether they are all there and form closed rings. */
  outline(ways: readonly number[]): { lines: LatLon[][]; closed: boolean } {
    const lines: LatLon[][] = [];
    const looseEnds = new Set<number>();
    let whole = true;
    for (const way of ways) {
      const nodes = [...this.wayNodes.subarray(...(this.outlines.get(way) ?? [0, 0]))];
      const present = nodes.filter((node) => this.nodes.has(node));
      if (nodes.length < 2 || present.length < nodes.length) whole = false;
      for (const end of [nodes[0], nodes[nodes.length - 1]]) if (!looseEnds.delete(end)) looseEnds.add(end);
      if (present.length > 0) lines.push(present.map((node) => this.nodes.positionOf(node)));
    }
    return { lines, closed: whole && ways.length > 0 && looseEnds.size === 0 };
  }

  private tagSetOf(tags: Tags): number {
    return this.tagSets.idOf(JSON.stringify(tags), () => detached(tags));
  }

  private textOf(text = ''): number {
    return this.texts.idOf(text.length > 12 ? detached(text.slice(0, 255)) : text, () => detached(text.slice(0, 255)));
  }

  private readWays(pass: OsmPass, onProgress: (fraction: number) => void): Promise<void> {
    this.textOf('');
    this.firstNode.push(0);
    return pass(
      {
        way: (id, nodes, tags) => this.way(id, nodes, tags),
        relation: (id, members, tags) => this.relation(id, members, tags),
      },
      onProgress,
    );
  }

  private way(id: number, nodes: readonly number[], list: TagList): void {
    this.counts.ways++;
    const parking = parkingTagsOf(list);
    if (parking) this.parking.push({ element: 'way', id, tags: detached(parking), ways: [id] });
    const highway = tagOf(list, 'highway');
    if (highway !== undefined) this.counts.highways++;
    const roadClass = roadClassOf({ highway: highway === 'ferry' ? '' : highway?.trim(), route: tagOf(list, 'route') });
    if (!CLASS_KMH.has(roadClass) || tagOf(list, 'area') === 'yes' || nodes.length < 2) return;

    const tags = drivingTags(list);
    const tagSet = this.tagSetOf(tags);
    this.drivable[tagSet] ??= everOpen(tags, 'forward') || everOpen(tags, 'backward');
    if (!this.drivable[tagSet]) return;
    this.wayId.push(id);
    this.wayTagSet.push(tagSet);
    this.wayName.push(this.textOf(tagOf(list, 'name')));
    this.wayRef.push(this.textOf(tagOf(list, 'ref')));
    for (const node of nodes) this.references.push(node);
    this.firstNode.push(this.references.length);
  }

  private relation(id: number, members: readonly Member[], list: TagList): void {
    this.counts.relations++;
    const type = tagOf(list, 'type');
    if (type?.startsWith('restriction')) {
      this.counts.restrictions++;
      this.restrictions.push({ id, tagSet: this.tagSetOf(drivingTags(list)), members: detached(members) });
    }
    const code = boundaryCodeOf(list);
    if (code) this.boundaries.push({ code, ways: outlineOf(members) });
    const parking = type === 'multipolygon' ? parkingTagsOf(list) : undefined;
    if (parking) this.parking.push({ element: 'relation', id, tags: detached(parking), ways: outlineOf(members) });
  }

  private async readOutlines(pass: OsmPass, onProgress: (fraction: number) => void): Promise<void> {
    const wanted = new Set([...this.parking, ...this.boundaries].flatMap(({ ways }) => ways));
    if (wanted.size === 0) return;
    const way = (id: number, nodes: readonly number[]): void => {
      if (!wanted.has(id)) return;
      this.outlines.set(id, [this.references.length, this.references.length + nodes.length]);
      for (const node of nodes) this.references.push(node);
    };
    await pass({ way }, onProgress);
  }

  private readNodes(pass: OsmPass, onProgress: (fraction: number) => void): Promise<void> {
    const references = this.references.view();
    const nodes = (this.nodes = new NodeTable(references));
    this.wayNodes = new Int32Array(references.length).map((_, i) => nodes.find(references[i]));
    this.references = new NumberList(Float64Array);
    const node = (id: number, lat: number, lon: number, list: TagList): void => {
      this.counts.nodes++;
      const number = nodes.find(id);
      if (number >= 0) {
        nodes.positions[2 * number] = lat;
        nodes.positions[2 * number + 1] = lon;
      }
      if (list.length === 0) return;
      const tags = number >= 0 ? nodeTagsOf(list) : undefined;
      if (tags) this.taggedNodes.set(number, { id, tagSet: this.tagSetOf(tags) });
      const parking = parkingTagsOf(list);
      if (!parking) return;
      const position = { lat: lat / UNITS_PER_DEGREE, lon: lon / UNITS_PER_DEGREE };
      this.parking.push({ element: 'node', id, tags: detached(parking), position, ways: [] });
    };
    return pass({ node }, onProgress);
  }
}

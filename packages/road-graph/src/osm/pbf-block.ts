import { InputError } from '@horae/kernel';
import { PbfReader } from 'pbf';
import { isOnEarth, MAX_MEMBERS, MAX_TAGS, MAX_WAY_NODES, type Member, type OsmVisitor } from './elements.ts';

// Field numbers are those of osmformat.proto in openstreetmap/OSM-binary.
const MEMBER_TYPES = ['node', 'way', 'relation'] as const;
const KIND_OF_GROUP_FIELD = [undefined, 'node', 'node', 'way', 'relation'] as const;

/** A protocol buffer reader that never trusts a length. */
export class CheckedReader extends PbfReader {
  /** Reads the length of a nested field and returns the position of its end. */
  fieldEnd(limit = this.length): number {
    const end = this.readVarint() + this.pos;
    if (this.type !== 2 || end > limit) throw new InputError('a field runs past the end of its message');
    return end;
  }

  bytes(): Uint8Array {
    const end = this.fieldEnd();
    return this.buf.subarray(this.pos, (this.pos = end));
  }

  /** Appends a repeated field, packed or not. `deltas` are signed differences from the entry before. */
  repeated(list: number[], coding: 'plain' | 'deltas', most: number): void {
    const end = this.type === 0 ? this.pos + 1 : this.fieldEnd();
    let sum = list.length > 0 ? list[list.length - 1] : 0;
    while (this.pos < end) {
      if (list.push(coding === 'plain' ? this.readVarint() : (sum += this.readSVarint())) > most) {
        throw new InputError(`an element has more than ${most} tags, nodes or members`);
      }
    }
  }
}

/** Decodes one PrimitiveBlock. */
export class PrimitiveBlock {
  private readonly pbf: CheckedReader;
  private readonly groups: [start: number, end: number][] = [];
  /** Where each string lies. Most are never needed, so they are decoded on first use. */
  private readonly stringAt: number[] = [];
  private readonly strings: (string | undefined)[] = [];
  private granularity = 100;
  private latOffset = 0;
  private lonOffset = 0;
  private readonly tags: string[] = [];
  private readonly keys: number[] = [];
  private readonly values: number[] = [];
  private readonly refs: number[] = [];

  constructor(bytes: Uint8Array) {
    const pbf = (this.pbf = new CheckedReader(bytes));
    for (let field = pbf.nextField(); field; field = pbf.nextField()) {
      if (field === 1) {
        const end = pbf.fieldEnd();
        while (pbf.nextField(end)) {
          this.stringAt.push(pbf.pos);
          this.strings.push(undefined);
          pbf.pos = pbf.fieldEnd(end);
        }
      } else if (field === 2) {
        const end = pbf.fieldEnd();
        this.groups.push([pbf.pos, (pbf.pos = end)]);
      } else if (field === 17) this.granularity = pbf.readVarint();
      else if (field === 19) this.latOffset = pbf.readVarint(true);
      else if (field === 20) this.lonOffset = pbf.readVarint(true);
    }
    if (pbf.pos !== pbf.length) throw new InputError('the block ends in the middle of a field');
  }

  /** Passes the elements to `visitor`, and returns the kinds that the block holds. */
  visit(visitor: OsmVisitor): Set<keyof OsmVisitor> {
    const { pbf } = this;
    const kinds = new Set<keyof OsmVisitor>();
    for (const [start, groupEnd] of this.groups) {
      pbf.pos = start;
      for (let field = pbf.nextField(groupEnd); field; field = pbf.nextField(groupEnd)) {
        const kind = KIND_OF_GROUP_FIELD[field];
        if (kind === undefined) continue;
        kinds.add(kind);
        const end = pbf.fieldEnd(groupEnd);
        if (field === 2 && visitor.node) this.denseNodes(end, visitor);
        else if (visitor[kind]) this.element(kind, end, visitor);
        pbf.pos = end;
      }
    }
    return kinds;
  }

  private string(index: number): string {
    const known = this.strings[index];
    if (known !== undefined) return known;
    if (!(index < this.strings.length)) throw new InputError('a tag or role is missing from the string table');
    const { pbf } = this;
    const resume = pbf.pos;
    pbf.pos = this.stringAt[index];
    const text = (this.strings[index] = pbf.readString());
    pbf.pos = resume;
    return text;
  }

  private node(id: number, rawLat: number, rawLon: number, visitor: OsmVisitor): void {
    const lat = Math.round((this.latOffset + this.granularity * rawLat) / 100);
    const lon = Math.round((this.lonOffset + this.granularity * rawLon) / 100);
    if (!isOnEarth(lat, lon)) throw new InputError(`node ${id} has no position on Earth`);
    visitor.node!(id, lat, lon, this.tags);
  }

  private element(kind: keyof OsmVisitor, end: number, visitor: OsmVisitor): void {
    const { pbf, tags, keys, values, refs } = this;
    tags.length = keys.length = values.length = refs.length = 0;
    const roles: number[] = [];
    const types: number[] = [];
    let [id, lat, lon] = [0, NaN, NaN];
    for (let field = pbf.nextField(end); field; field = pbf.nextField(end)) {
      if (field === 1) id = kind === 'node' ? pbf.readSVarint() : pbf.readVarint(true);
      else if (field === 2) pbf.repeated(keys, 'plain', MAX_TAGS);
      else if (field === 3) pbf.repeated(values, 'plain', MAX_TAGS);
      else if (kind === 'node') {
        if (field === 8) lat = pbf.readSVarint();
        else if (field === 9) lon = pbf.readSVarint();
      } else if (kind === 'way') {
        if (field === 8) pbf.repeated(refs, 'deltas', MAX_WAY_NODES);
      } else if (field === 8) pbf.repeated(roles, 'plain', MAX_MEMBERS);
      else if (field === 9) pbf.repeated(refs, 'deltas', MAX_MEMBERS);
      else if (field === 10) pbf.repeated(types, 'plain', MAX_MEMBERS);
    }
    for (let i = 0; i < keys.length; i++) tags.push(this.string(keys[i]), this.string(values[i]));
    if (kind === 'node') this.node(id, lat, lon, visitor);
    else if (kind === 'way') visitor.way!(id, refs, tags);
    else {
      const members = refs.map((ref, i): Member => {
        if (!(types[i] < 3)) throw new InputError(`relation ${id} has a member of no known type`);
        return { type: MEMBER_TYPES[types[i]], id: ref, role: this.string(roles[i]) };
      });
      visitor.relation!(id, members, tags);
    }
  }

  private denseNodes(end: number, visitor: OsmVisitor): void {
    const { pbf, tags } = this;
    const columns = new Map<number, PbfReader>();
    for (let field = pbf.nextField(end); field; field = pbf.nextField(end)) {
      if (field === 1 || (field >= 8 && field <= 10)) columns.set(field, new PbfReader(pbf.bytes()));
    }
    const [ids, lats, lons, pairs] = [1, 8, 9, 10].map(
      (field) => columns.get(field) ?? new PbfReader(new Uint8Array()),
    );
    for (let id = 0, lat = 0, lon = 0; ids.pos < ids.length;) {
      if (lats.pos >= lats.length || lons.pos >= lons.length) throw new InputError('nodes lack their coordinates');
      id += ids.readSVarint();
      lat += lats.readSVarint();
      lon += lons.readSVarint();
      if (tags.length > 0) tags.length = 0;
      while (pairs.pos < pairs.length) {
        const key = pairs.readVarint();
        if (key === 0) break;
        if (tags.push(this.string(key), this.string(pairs.readVarint())) > 2 * MAX_TAGS) {
          throw new InputError(`node ${id} has more than ${MAX_TAGS} tags`);
        }
      }
      this.node(id, lat, lon, visitor);
    }
  }
}

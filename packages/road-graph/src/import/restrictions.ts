import { lowerBound } from '@horae/kernel/internal';
import type { ImportProblem, Restriction, Roads } from '../map/road-map.ts';
import type { Member } from '../osm/elements.ts';
import { everOpen } from '../rules/access.ts';
import { modernTurnTags } from '../rules/turns.ts';
import type { RestrictionRelation } from './scan.ts';

// A link is `2 * segment`, plus 1 for backward. So `segmentEnds[link]` is its tail and `segmentEnds[link ^ 1]` its head.

const MAX_MEMBERS = 64;

class Broken extends Error {}

/** Turns restriction relations into paths of links. */
class Resolver {
  private readonly roads: Roads;
  private readonly junctionOfNode: (id: number) => number;
  private readonly wayNumbers = new Map<number, number>();

  constructor(roads: Roads, relations: readonly RestrictionRelation[], junctionOfNode: (id: number) => number) {
    this.roads = roads;
    this.junctionOfNode = junctionOfNode;
    const wanted = new Set(relations.flatMap(({ members }) => members.map(({ id }) => id)));
    roads.wayId.forEach((id, way) => wanted.has(id) && this.wayNumbers.set(id, way));
  }

  pathsOf({ members, tagSet }: RestrictionRelation): number[][] {
    if (members.length > MAX_MEMBERS) throw new Broken(`it has more than ${MAX_MEMBERS} members`);
    const [from, via, to] = ['from', 'via', 'to'].map((role) => {
      const found = members.filter((member) => member.role === role);
      if (found.length === 0) throw new Broken(`it has no "${role}" member`);
      return found;
    });
    const values = Object.values(modernTurnTags(this.roads.tagSets[tagSet])).join();
    if (to.length > 1 && values.includes('only_')) throw new Broken('it names several ways as the only one allowed');
    const passages = this.passagesOf(via);
    return from.flatMap((fromWay) =>
      to.flatMap((toWay) => this.join(fromWay, passages, toWay, values.includes('u_turn'))),
    );
  }

  /** The forward links of a way, in order. */
  private linksOf({ type, id, role }: Member): number[] {
    const way = type === 'way' ? this.wayNumbers.get(id) : undefined;
    const { segmentWay } = this.roads;
    const [first, end] = way === undefined ? [0, 0] : [lowerBound(segmentWay, way), lowerBound(segmentWay, way + 1)];
    if (first === end)
      throw new Broken(`its "${role}" ${type} ${id} is not in the file, or is no road for goods vehicles`);
    return Array.from({ length: end - first }, (_, i) => 2 * (first + i));
  }

  /** Each way to drive through the via members: one junction, or the ways from end to end in either direction. */
  private passagesOf(via: readonly Member[]): { entry: number; links: number[]; exit: number }[] {
    const ends = this.roads.segmentEnds;
    const viaWays = via.filter(({ type }) => type !== 'node');
    if (viaWays.length === 0) {
      const junction = via.length === 1 ? this.junctionOfNode(via[0].id) : -1;
      if (junction < 0) throw new Broken('its "via" is not one junction of the roads in the file');
      return [{ entry: junction, links: [], exit: junction }];
    }
    const runs = viaWays.flatMap((member) => {
      const links = this.linksOf(member);
      return [links, links.toReversed().map((link) => link ^ 1)].map((run) => ({ member, run }));
    });
    // The members are not always listed in order.
    return runs.flatMap((start) => {
      const links: number[] = [];
      const used = new Set<Member>();
      for (let next: typeof start | undefined = start; next;) {
        used.add(next.member);
        for (const link of next.run) links.push(link);
        next = runs.find(({ member, run }) => !used.has(member) && ends[run[0]] === ends[links.at(-1)! ^ 1]);
      }
      const whole =
        used.size === viaWays.length && links.every((link, i) => i === 0 || ends[link] === ends[links[i - 1] ^ 1]);
      return whole ? [{ entry: ends[links[0]], links, exit: ends[links.at(-1)! ^ 1] }] : [];
    });
  }

  private join(from: Member, passages: ReturnType<Resolver['passagesOf']>, to: Member, uTurn: boolean): number[][] {
    const { segmentEnds: ends, segmentWay, wayTagSet, tagSets } = this.roads;
    const [entering, leaving] = [from, to].map((member) => this.linksOf(member).flatMap((link) => [link, link ^ 1]));
    let paths = passages.flatMap(({ entry, links, exit }) =>
      entering
        .filter((link) => ends[link ^ 1] === entry)
        .flatMap((first) => leaving.filter((link) => ends[link] === exit).map((last) => [first, ...links, last])),
    );
    if (paths.length === 0) throw new Broken('its members do not meet');
    if (paths.length === 1) return paths;
    // A member that runs on through the junction leaves a choice, which one-way rules may settle.
    const open = (link: number): boolean =>
      everOpen(tagSets[wayTagSet[segmentWay[link >> 1]]], link & 1 ? 'backward' : 'forward');
    paths = paths.filter((path) => path.every(open));
    if (from.id === to.id && paths[0]?.length === 2)
      return paths.filter(([first, last]) => (first === (last ^ 1)) === uTurn);
    if (paths.length > 1) throw new Broken('a member runs on through the junction, so the turn is ambiguous');
    return paths;
  }
}

/** Resolves the relations that are whole, and reports the others. */
export function resolveRestrictions(
  roads: Roads,
  relations: readonly RestrictionRelation[],
  junctionOfNode: (id: number) => number,
  problems: ImportProblem[],
): Restriction[] {
  const resolver = new Resolver(roads, relations, junctionOfNode);
  return relations.flatMap((relation) => {
    const { id, tagSet } = relation;
    // Restrictions for buses or bicycles alone have none of the keys that were kept.
    if (!Object.keys(roads.tagSets[tagSet]).some((key) => key.startsWith('restriction'))) return [];
    try {
      return resolver.pathsOf(relation).map((path) => ({ id, tagSet, path }));
    } catch (error) {
      if (!(error instanceof Broken)) throw error;
      problems.push({ kind: 'broken-restriction', element: 'relation', id, detail: error.message });
      return [];
    }
  });
}

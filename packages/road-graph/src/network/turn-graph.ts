import { NumberList } from '@horae/kernel/internal';
import type { RoadMap } from '../map/road-map.ts';
import { alwaysClosing } from '../rules/rule.ts';
import { TICKS_PER_SECOND } from '../rules/speed.ts';
import { membersOf, type Links } from './links.ts';
import { FREE, type Passages } from './passages.ts';

/** A barrier or a turn restriction that is in force at some times, or for through traffic only. */
export interface Gate {
  readonly element: 'node' | 'relation';
  readonly id: number;
  readonly tagSet: number;
  readonly passage: number;
}

/**
 * The graph in which turns are arcs. A vertex is a vehicle about to drive a link, and its arcs drive that link and turn
 * into the next. Vertex `link` is the plain case. Further vertices remember how much of a via-way restriction lies behind
 * the vehicle, or stand for a gate, whose one arc takes one tick so that a ban can hold it.
 */
export interface TurnGraph {
  readonly linkOf: NumberList<Int32Array>;
  readonly firstOut: NumberList<Int32Array>;
  readonly head: NumberList<Int32Array>;
  readonly weight: NumberList<Int32Array>;
  readonly gates: ReadonlyMap<number, Gate>;
  /** By link: its further vertices, gates into it included. */
  readonly copies: ReadonlyMap<number, readonly number[]>;
}

/** Our own estimates of the time that turning round takes. */
export const U_TURN_TICKS = { heavy: 60 * TICKS_PER_SECOND, light: 20 * TICKS_PER_SECOND };

/** A restriction whose links up to `position` the vehicle has just driven. */
interface Match {
  readonly number: number;
  readonly links: readonly number[];
  readonly position: number;
  readonly only: boolean;
  readonly gate: Gate;
}

const NO_MATCHES: readonly Match[] = [];

class TurnGraphBuilder implements TurnGraph {
  readonly linkOf = new NumberList(Int32Array);
  readonly firstOut = new NumberList(Int32Array);
  readonly head = new NumberList(Int32Array);
  readonly weight = new NumberList(Int32Array);
  readonly gates = new Map<number, Gate>();
  readonly copies = new Map<number, number[]>();
  private readonly links: Links;
  private readonly passages: Passages;
  private readonly heavy: boolean;
  private readonly turningPlaces: Set<number>;
  private readonly barriers = new Map<number, Gate>();
  /** By vertex. */
  private readonly matches = new Map<number, Match[]>();
  private readonly vertexOfMatches = new Map<string, number>();
  private readonly behindGate = new Map<number, number>();
  /** By link: 1 if a restriction starts on it or a barrier stands at its head. */
  private readonly special: Uint8Array;

  constructor(map: RoadMap, links: Links, passages: Passages, heavy: boolean, turningPlaces: Iterable<number>) {
    this.links = links;
    this.passages = passages;
    this.heavy = heavy;
    this.turningPlaces = new Set(turningPlaces);
    this.special = new Uint8Array(2 * links.count);
    for (const { id, junction, tagSet } of map.taggedNodes) {
      if (map.tagSets[tagSet].highway !== undefined) this.turningPlaces.add(junction);
      const passage = passages.ofNode(tagSet);
      if (passage === FREE) continue;
      this.barriers.set(junction, { element: 'node', id, tagSet, passage });
      for (const link of membersOf(links.entering, junction)) this.special[link] = 1;
    }
    let number = 0;
    for (const { id, tagSet, path } of map.restrictions) {
      // Of the first and last segment, only the piece at the junction matters.
      const along = path.map((link) => links.linksAlong(link));
      const sequence = [along[0].at(-1)!, ...along.slice(1, -1).flat(), along.at(-1)![0]];
      for (const kind of ['no', 'only'] as const) {
        const gate = { element: 'relation', id, tagSet, passage: passages.ofTurn(tagSet, kind) } as const;
        if (gate.passage === FREE) continue;
        const match = { number: number++, links: sequence, position: 0, only: kind === 'only', gate };
        append(this.matches, sequence[0], match);
        this.special[sequence[0]] = 1;
      }
    }

    for (let link = 0; link < 2 * links.count; link++) this.linkOf.push(link);
    // Further vertices join the end of the list as they are met, and get their arcs in turn.
    for (let vertex = 0; vertex < this.linkOf.length; vertex++) {
      this.firstOut.push(this.head.length);
      const behind = vertex < 2 * links.count ? undefined : this.behindGate.get(vertex);
      if (behind !== undefined) this.addArc(behind, 1);
      else if (links.ticks[this.linkOf.data[vertex]] >= 0) this.addTurns(vertex);
    }
    this.firstOut.push(this.head.length);
  }

  private addArc(head: number, ticks: number): void {
    this.head.push(head);
    this.weight.push(ticks);
  }

  private addVertex(link: number): number {
    append(this.copies, link, this.linkOf.length);
    this.linkOf.push(link);
    return this.linkOf.length - 1;
  }

  private addTurns(vertex: number): void {
    const { tail, ticks, leaving } = this.links;
    const link = this.linkOf.data[vertex];
    const junction = tail[link ^ 1];
    const plain = vertex === link && !this.special[link];
    for (let i = leaving.first[junction]; i < leaving.first[junction + 1]; i++) {
      const next = leaving.items[i];
      const uTurn = next === (link ^ 1);
      if (uTurn && !this.mayTurnRound(link, junction)) continue;
      const head = plain ? next : this.turn(vertex, next, uTurn ? undefined : this.barriers.get(junction));
      if (head >= 0) this.addArc(head, ticks[link] + (uTurn ? U_TURN_TICKS[this.heavy ? 'heavy' : 'light'] : 0));
    }
  }

  /** A truck turns round only where the road ends for it, at a turning place or at a parking place; a van at any fork too. */
  private mayTurnRound(link: number, junction: number): boolean {
    const { passage, leaving } = this.links;
    const { all } = this.passages;
    const localOnly = (number: number): boolean => number !== FREE && alwaysClosing(all[number].through) !== undefined;
    const blocks = (number: number): boolean =>
      localOnly(number) && (all[number].closedBy !== undefined || !localOnly(passage[link]));
    if (this.special[link] && blocks(this.barriers.get(junction)?.passage ?? FREE)) return true;
    let exits = 0;
    for (let i = leaving.first[junction]; i < leaving.first[junction + 1]; i++) {
      if (leaving.items[i] !== (link ^ 1) && !blocks(passage[leaving.items[i]])) exits++;
    }
    return exits === 0 || (exits > 1 && !this.heavy) || this.turningPlaces.has(junction);
  }

  /** The vertex that a turn into `next` leads to, or -1 if the turn is never allowed. */
  private turn(vertex: number, next: number, barrier: Gate | undefined): number {
    const gates = barrier ? [barrier] : [];
    const ongoing: Match[] = [];
    for (const match of this.matches.get(vertex) ?? NO_MATCHES) {
      const follows = match.links[match.position + 1] === next;
      const completes = follows && match.position + 2 === match.links.length;
      if (match.only ? !follows : completes) gates.push(match.gate);
      else if (follows && !completes) ongoing.push({ ...match, position: match.position + 1 });
    }
    if (gates.some(({ passage }) => this.passages.all[passage].closedBy !== undefined)) return -1;

    let head = next;
    if (ongoing.length > 0) {
      const key = ongoing.map(({ number, position }) => `${number}:${position}`).join();
      if (!this.vertexOfMatches.has(key)) {
        const copy = this.addVertex(next);
        this.vertexOfMatches.set(key, copy);
        this.matches.set(copy, [...ongoing, ...(this.matches.get(next) ?? NO_MATCHES)]);
      }
      head = this.vertexOfMatches.get(key)!;
    }
    for (const gate of gates) {
      const before = this.addVertex(next);
      this.gates.set(before, gate);
      this.behindGate.set(before, head);
      head = before;
    }
    return head;
  }
}

function append<T>(lists: Map<number, T[]>, key: number, item: T): void {
  if (lists.get(key)?.push(item) === undefined) lists.set(key, [item]);
}

export function buildTurnGraph(
  map: RoadMap,
  links: Links,
  passages: Passages,
  heavy: boolean,
  turningPlaces: Iterable<number>,
): TurnGraph {
  return new TurnGraphBuilder(map, links, passages, heavy, turningPlaces);
}

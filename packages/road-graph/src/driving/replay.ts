import type { LatLon } from '@horae/kernel/io';
import { pointOf, positionOf } from '../map/geometry.ts';
import { roadNameOf, type Restriction, type TaggedNode } from '../map/road-map.ts';
import { closedTimes, type Rule } from '../rules/rule.ts';
import type { OpenRoads } from './open-roads.ts';
import { segmentOf, type PathStep } from './path.ts';

const TOLERANCE_SECONDS = 1;
/** More of one vehicle would only follow from the first few. */
const MAX_VIOLATIONS = 10;

interface Point {
  readonly segment: number;
  readonly fraction: number;
}

interface RuleIndex {
  readonly nodes: Map<number, TaggedNode>;
  /** By their first link. */
  readonly restrictions: Map<number, Restriction[]>;
}

const indexes = new WeakMap<OpenRoads, RuleIndex>();

function indexOf(roads: OpenRoads): RuleIndex {
  if (!indexes.has(roads)) {
    const restrictions = new Map<number, Restriction[]>();
    for (const each of roads.map.restrictions)
      restrictions.set(each.path[0], [...(restrictions.get(each.path[0]) ?? []), each]);
    indexes.set(roads, { restrictions, nodes: new Map(roads.map.taggedNodes.map((node) => [node.junction, node])) });
  }
  return indexes.get(roads)!;
}

/**
 * Drives one vehicle's paths again, step by step, against the map's own tags and restrictions at the time of each step. It
 * uses neither the graph that the searches use nor their clock.
 */
export class Replay {
  readonly violations: string[] = [];
  /** Seconds from the start of the period. A checker moves it on for waits and services. */
  time: number;
  meters = 0;
  /** When the last step began, after any U-turn before it. */
  stepStart = 0;
  private readonly roads: OpenRoads;
  private at: Point;
  private link = -1;
  /** The restrictions whose first links it has just driven, and how many. */
  private under: { restriction: Restriction; driven: number }[] = [];
  /** Since the last halt: 1 once it has been on a through road, 2 once it has then needed the right of local traffic. */
  private phase = 0;

  constructor(roads: OpenRoads, start: Point, departure: number) {
    this.roads = roads;
    this.at = start;
    this.time = departure;
  }

  get position(): LatLon {
    const { segment, fraction } = this.at;
    return positionOf(this.roads.map, { segment, meters: fraction * this.roads.map.segmentMeters[segment] });
  }

  isAt({ segment, fraction }: Point): boolean {
    return segment === this.at.segment && Math.abs(fraction - this.at.fraction) < 1e-6;
  }

  /** Says that the vehicle has business here, so that the next trip may begin on roads for local traffic. */
  halt(): void {
    this.phase = 0;
  }

  /** `maxKmh` is for a vehicle at work. Without `checksTimes`, the steps' own times are ignored. */
  drive(path: readonly PathStep[], { maxKmh = Infinity, checksTimes = true } = {}): void {
    const { map, network, avoided } = this.roads;
    for (const step of path) {
      const [way, part, from, to, end] = step;
      const segment = segmentOf(map, step);
      if (segment === undefined || from === to || Math.min(from, to) < 0 || Math.max(from, to) > 1) {
        this.violate(`path: the map has no stretch from ${from} to ${to} of part ${part} of way ${way}`);
        continue;
      }
      const link = 2 * segment + +(to < from);
      const name = roadNameOf(map, segment);
      if (from > 0 && from < 1) {
        if (!this.isAt({ segment, fraction: from })) this.violate(`path: it jumps to ${name}`);
        if (link !== this.link) this.begin(link, []);
      } else this.turnInto(link, name);

      const start = (this.stepStart = this.time);
      const meters = Math.abs(to - from) * map.segmentMeters[segment];
      this.advance(link, Math.abs(to - from), (3.6 * meters) / maxKmh);
      this.obey(
        network.passages.ofWay(map.wayTagSet[map.segmentWay[segment]], link & 1),
        segment,
        start,
        `access: ${name} is closed in this direction`,
      );
      if (avoided.has(segment)) this.violate(`zone: ${name} is in an area that the vehicle may not enter`);
      this.noteThroughRoad(link, name);
      if (checksTimes && !(Math.abs(end - this.time) <= TOLERANCE_SECONDS))
        this.violate(`time: it leaves ${name} after ${this.time.toFixed(1)} s, not ${end} s`);
      this.meters += meters;
      this.at = { segment, fraction: to };
    }
  }

  private violate(text: string): void {
    if (this.violations.length < MAX_VIOLATIONS) this.violations.push(text);
  }

  private begin(link: number, under: Replay['under']): void {
    const starting = indexOf(this.roads).restrictions.get(link) ?? [];
    this.link = link;
    this.under = [...under, ...starting.map((restriction) => ({ restriction, driven: 1 }))];
  }

  private turnInto(link: number, name: string): void {
    const { map, network, uTurnSeconds } = this.roads;
    const { segment, fraction } = this.at;
    const junction = map.segmentEnds[link];
    if (fraction % 1 !== 0 || map.segmentEnds[2 * segment + fraction] !== junction)
      this.violate(`path: it jumps to ${name}`);
    const node = indexOf(this.roads).nodes.get(junction);
    if (link === (this.link ^ 1)) this.time += uTurnSeconds;
    else if (node)
      this.obey(network.passages.ofNode(node.tagSet), segment, this.time, `access: node ${node.id} is closed`);

    const ongoing = this.under.filter(({ restriction: { id, tagSet, path }, driven }) => {
      const follows = path[driven] === link;
      if (follows && driven + 1 < path.length) return true;
      const passage = network.passages.ofTurn(tagSet, follows ? 'no' : 'only');
      this.obey(passage, segment, this.time, `turn: relation ${id} forbids the turn into ${name}`);
      return false;
    });
    this.begin(
      link,
      ongoing.map(({ restriction, driven }) => ({ restriction, driven: driven + 1 })),
    );
  }

  /** Covers a share of a link, step of traffic by step, taking at least `leastSeconds`. */
  private advance(link: number, share: number, leastSeconds: number): void {
    const { changes, bandOfStep, slowness, profileOf, freeSeconds } = this.roads.flow;
    let left = 1;
    bandOfStep.some((band, step) => {
      const available = (changes[step] ?? Infinity) - this.time;
      if (available <= 0) return false;
      const whole = Math.max(leastSeconds, share * freeSeconds[link] * slowness[profileOf[link]][band]);
      const ends = left * whole <= available;
      this.time += ends ? left * whole : available;
      left -= available / whole;
      return ends;
    });
  }

  /** Tests a passage from `since` until now. */
  private obey(number: number, segment: number, since: number, complaint: string): void {
    const { map, network, period } = this.roads;
    const { through, local } = network.passages.all[number];
    const { timeZone } = map.zones[map.segmentZone[segment]];
    const calendar = { timeZone, position: pointOf(map, map.firstPoint[segment]), isHoliday: () => undefined };
    const from = period.start + Math.ceil(1000 * since);
    const to = Math.max(from + 1, period.start + Math.floor(1000 * this.time));
    const closes = (rule: Rule): boolean => closedTimes(rule, calendar, from, to).length > 0;
    const closing = local.find(closes);
    if (closing) this.violate(`${complaint} (${closing.label})`);
    else if (this.phase === 1 && through.some(closes)) this.phase = 2;
  }

  private noteThroughRoad(link: number, name: string): void {
    const { network, usable, through } = this.roads;
    const vertices = network.verticesOf(link).filter((v) => usable[v] && !network.gates.has(v));
    if (vertices.length === 0 || !vertices.every((v) => through[v])) return;
    if (this.phase === 2) this.violate(`access: it cuts through roads for local traffic to reach ${name}`);
    this.phase = 1;
  }
}

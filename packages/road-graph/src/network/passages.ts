import { Interner } from '@horae/kernel/internal';
import { nodeRules, wayRules } from '../rules/access.ts';
import { alwaysClosing, type Rule, type Traveller, type UnreadablePolicy } from '../rules/rule.ts';
import type { Tags } from '../rules/tags.ts';
import { turnRules, type RestrictionKind } from '../rules/turns.ts';
import { isHeavy, type Vehicle } from '../rules/vehicle.ts';

/** When one vehicle may pass a way, a node or a turn. */
export interface Passage {
  readonly through: readonly Rule[];
  /** For a trip that starts or ends there. */
  readonly local: readonly Rule[];
  /** Local traffic may do more than through traffic. */
  readonly restricted: boolean;
  /** The tags that keep the vehicle out altogether, if any do. */
  readonly closedBy: string | undefined;
}

/** The number of the passage without any rule. */
export const FREE = 0;

/** The passages of one vehicle, each evaluated once and numbered. */
export class Passages {
  readonly vehicle: Vehicle;
  private readonly interner = new Interner<Passage>();
  private readonly tagSets: readonly Tags[];
  private readonly who: Traveller;
  /** By tag set: as a way forward and backward, as a node, and as a `no` and an `only` restriction. */
  private readonly known: Int32Array;

  constructor(tagSets: readonly Tags[], vehicle: Vehicle, unreadable: UnreadablePolicy) {
    this.vehicle = vehicle;
    this.tagSets = tagSets;
    this.who = { vehicle, heavy: isHeavy(vehicle), local: false, unreadable };
    this.known = new Int32Array(5 * tagSets.length).fill(-1);
    this.evaluate(() => []);
  }

  get all(): readonly Passage[] {
    return this.interner.values;
  }

  ofWay(tagSet: number, backward: number): number {
    const known = this.known[5 * tagSet + backward];
    if (known >= 0) return known;
    return this.remember(tagSet, backward, (tags, who) => wayRules(tags, backward ? 'backward' : 'forward', who));
  }

  ofNode(tagSet: number): number {
    return this.remember(tagSet, 2, nodeRules);
  }

  ofTurn(tagSet: number, kind: RestrictionKind): number {
    return this.remember(tagSet, kind === 'no' ? 3 : 4, (tags, who) => turnRules(tags, kind, who));
  }

  private remember(tagSet: number, use: number, rulesOf: (tags: Tags, who: Traveller) => Rule[]): number {
    const slot = 5 * tagSet + use;
    if (this.known[slot] < 0) this.known[slot] = this.evaluate((who) => rulesOf(this.tagSets[tagSet], who));
    return this.known[slot];
  }

  private evaluate(rulesOf: (who: Traveller) => Rule[]): number {
    const through = rulesOf(this.who);
    const local = rulesOf({ ...this.who, local: true });
    const [throughKey, localKey] = [JSON.stringify(through), JSON.stringify(local)];
    return this.interner.idOf(throughKey + localKey, () => ({
      through,
      local,
      restricted: throughKey !== localKey,
      closedBy: alwaysClosing(through) && alwaysClosing(local)?.label,
    }));
  }
}

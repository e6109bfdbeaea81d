import { difference, intersection, union, type Intervals } from '@horae/kernel/internal';
import { scheduledTimes, type Calendar } from './calendar.ts';
import { parseConditional } from './conditional.ts';
import type { Schedule } from './schedule.ts';
import type { Tags } from './tags.ts';
import type { Vehicle } from './vehicle.ts';

/** Whether a restriction that cannot be read closes the road or leaves it open. */
export type UnreadablePolicy = 'closed' | 'open';

/** Who asks whether a road is open. */
export interface Traveller {
  /** Undefined stands for whichever vehicle fares best. */
  readonly vehicle: Vehicle | undefined;
  readonly heavy: boolean;
  /** The trip starts or ends here. */
  readonly local: boolean;
  readonly unreadable: UnreadablePolicy;
}

/** When one family of tags closes a road to one traveller: the first case whose schedules all hold decides. */
export interface Rule {
  readonly cases: readonly { readonly schedules: readonly Schedule[]; readonly closed: boolean }[];
  readonly otherwise: boolean;
  /** The tags behind it, for messages. */
  readonly label: string;
}

/** What a value means: true closes, false opens, undefined is unreadable, and null leaves it to less specific keys. */
export type Verdict = (value: string, key: string) => boolean | undefined | null;

/**
 * Evaluates all that does not depend on time. `keys` run from the most specific to the least; a key's conditional
 * clauses, the last one first, come before its plain value. If no tag decides, the road is closed by `closedByDefault`,
 * which names the cause, or else open. Returns no rule for a road that is always open.
 */
export function ruleOf(
  tags: Tags,
  keys: readonly string[],
  verdict: Verdict,
  who: Traveller,
  closedByDefault?: string,
): Rule[] {
  const cautious = who.unreadable === 'closed';
  const cases: Rule['cases'][number][] = [];
  const labels = new Set<string>();
  const finish = (otherwise: boolean, label: string | undefined): Rule[] => {
    while (cases.at(-1)?.closed === otherwise) cases.pop();
    if (cases.length === 0) labels.clear();
    if (otherwise && label) labels.add(label);
    return otherwise || cases.length > 0 ? [{ cases, otherwise, label: [...labels].join(', ') }] : [];
  };

  for (const key of keys) {
    const conditional = tags[`${key}:conditional`];
    for (const { value, terms } of conditional === undefined ? [] : parseConditional(conditional).toReversed()) {
      const meaning = verdict(value, key);
      if (meaning === null) continue;
      const closed = meaning ?? cautious;
      const possible = terms.every((term) => {
        if (term.kind === 'vehicle') return who.vehicle ? term.holds(who.vehicle) : !closed;
        if (term.kind === 'local') return who.vehicle ? who.local : !closed;
        return term.kind === 'times' || closed === cautious;
      });
      if (!possible) continue;
      const schedules = terms.flatMap((term) => (term.kind === 'times' ? [term.schedule] : []));
      if (schedules.length === 0) return finish(closed, `${key}:conditional=${conditional}`);
      cases.push({ schedules, closed });
      labels.add(`${key}:conditional=${conditional}`);
    }
    const meaning = tags[key] === undefined ? null : verdict(tags[key], key);
    if (meaning !== null) return finish(meaning ?? cautious, `${key}=${tags[key]}`);
  }
  return finish(closedByDefault !== undefined, closedByDefault);
}

/** The rule, if any, that closes the road at all times. */
export function alwaysClosing(rules: readonly Rule[]): Rule | undefined {
  return rules.find((rule) => rule.cases.length === 0);
}

/** The instants in [`from`, `to`) at which the rule closes the road. */
export function closedTimes(rule: Rule, calendar: Calendar, from: number, to: number): Intervals {
  let times: Intervals = rule.otherwise ? [from, to] : [];
  for (const { schedules, closed } of rule.cases.toReversed()) {
    const holds = schedules
      .map((schedule) => scheduledTimes(schedule, calendar, closed ? 'widest' : 'narrowest', from, to))
      .reduce(intersection);
    times = closed ? union(times, holds) : difference(times, holds);
  }
  return times;
}

import { keysByMode } from './access.ts';
import { LOCAL_TRAFFIC } from './conditional.ts';
import { ruleOf, type Rule, type Traveller } from './rule.ts';
import type { Tags } from './tags.ts';

/** `no` forbids the listed sequence of roads; `only` forbids leaving it. */
export type RestrictionKind = 'no' | 'only';

export function restrictionKindOf(text: string): RestrictionKind | 'none' | undefined {
  const value = text.toLowerCase();
  // These say nothing of where a vehicle may go.
  if (value === 'none' || value.endsWith('_on_red') || value === 'give_way' || value === 'stop') return 'none';
  return /^(no|only)_/.exec(value)?.[1] as RestrictionKind | undefined;
}

/** Rewrites the older spellings, `type=restriction:hgv` and `day_on`, `hour_on` and `date_on`, as today's keys. */
export function modernTurnTags(tags: Tags): Tags {
  const { restriction, ...others } = tags;
  if (restriction === undefined) return tags;
  const key = tags.type?.startsWith('restriction:') ? tags.type : 'restriction';
  const range = (unit: string, spell: (text: string) => string): string => {
    const [starts, ends] = [tags[`${unit}_on`], tags[`${unit}_off`] ?? (unit === 'day' ? tags.day_on : undefined)];
    if (starts === undefined && ends === undefined) return '';
    const endList = (ends ?? '').split(';');
    return (starts ?? '')
      .split(';')
      .map((start, i) => `${spell(start.trim())}-${spell((endList[i] ?? '').trim())}`)
      .join(',');
  };
  const hours = range('hour', (hour) =>
    /^\d\d?$/.test(hour) ? `${hour}:00` : hour.replace(/^(\d\d?:\d\d):00$/, '$1'),
  );
  const times = [range('date', String), range('day', String), hours].filter(Boolean).join(' ');
  if (times === '') return { [key]: restriction, ...others };
  return { [`${key}:conditional`]: `${restriction} @ (${times})`, ...others };
}

/** When a turn restriction of the given kind binds the traveller; no rule if it never does. */
export function turnRules(relationTags: Tags, kind: RestrictionKind, who: Traveller): Rule[] {
  const tags = modernTurnTags(relationTags);
  const exempt = (tags.except ?? '').split(/[;,]/).some((text) => {
    const group = text.trim().toLowerCase();
    return (
      group === (who.heavy ? 'hgv' : 'goods') || group === 'motor_vehicle' || (who.local && LOCAL_TRAFFIC.has(group))
    );
  });
  if (exempt) return [];
  const [own, ...general] = keysByMode('restriction', who.heavy);
  // A value of unknown kind forbids nothing: closing a guessed turn is no safer than leaving it open.
  return ruleOf(tags, [own, 'restriction:motorcar', ...general], (value) => restrictionKindOf(value) === kind, who);
}

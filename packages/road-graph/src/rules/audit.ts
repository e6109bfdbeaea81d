import { accessClosed, LIMITS, onewayClosed } from './access.ts';
import { parseConditional } from './conditional.ts';
import { namesHolidays } from './schedule.ts';
import { roadClassOf, type Tags } from './tags.ts';
import { modernTurnTags, restrictionKindOf } from './turns.ts';
import { kmhOf, secondsOf } from './units.ts';

export interface TagProblem {
  /**
   * `unreadable`: a restriction that is not understood. `uncertain`: one that depends on school holidays or a comment,
   * and is taken at its strictest. `speed`: a speed or duration that is not used.
   */
  readonly kind: 'unreadable' | 'uncertain' | 'speed';
  readonly detail: string;
}

function readerOf(family: string): ((value: string) => unknown) | undefined {
  if (/^(access|vehicle|motor_vehicle|motorcar|hgv|goods|hazmat|trailer)$/.test(family))
    return (value) => accessClosed(value, false);
  if (family === 'oneway') return (value) => onewayClosed(value, 'forward');
  if (family === 'restriction') return restrictionKindOf;
  if (family === 'maxspeed') return kmhOf;
  return LIMITS.find(([key]) => key === family)?.[2];
}

/** What in these tags cannot be followed to the letter, whatever the vehicle. */
export function auditTags(tags: Tags): TagProblem[] {
  const problems: TagProblem[] = [];
  for (const [key, text = ''] of Object.entries(modernTurnTags(tags))) {
    const [family] = key.split(':');
    const read = readerOf(family);
    if (!read) continue;
    const clauses = key.endsWith(':conditional') ? parseConditional(text) : [{ value: text, terms: [] }];
    const terms = clauses.flatMap((clause) => clause.terms);
    const unreadable =
      clauses.some(({ value }) => read(value) === undefined) || terms.some(({ kind }) => kind === 'unreadable');
    const uncertain = terms.some(
      (term) =>
        term.kind === 'times' && (namesHolidays(term.schedule, 'sh') || term.schedule.some((rule) => rule.commented)),
    );
    const detail = `${key}=${text}`;
    if (family === 'maxspeed') {
      if (unreadable || terms.some(({ kind }) => kind !== 'vehicle')) problems.push({ kind: 'speed', detail });
    } else if (unreadable || uncertain) problems.push({ kind: unreadable ? 'unreadable' : 'uncertain', detail });
  }
  if (roadClassOf(tags) === 'ferry' && secondsOf(tags.duration ?? '') === undefined) {
    problems.push({
      kind: 'speed',
      detail: tags.duration ? `duration=${tags.duration}` : 'a ferry without a duration',
    });
  }
  return problems;
}

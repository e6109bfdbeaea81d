import type { Budget } from '@horae/kernel';
import { SAME_GAIN, type Incumbent } from './incumbent.ts';
import type { Tables } from './tables.ts';

const MAX_STRIPS = 40;

/**
 * Tries all sequences of a small instance, depth first. A sequence ends where it could not win even with every strip
 * whose window is still open, where a twin is out of reach, or where the same strips were done earlier in another order.
 */
export async function proveByExhaustion(
  tables: Tables,
  best: Incumbent,
  maxNodes: number,
  budget: Budget,
): Promise<void> {
  const { open, close, seconds, transition, shotCount, settle, twin } = tables;
  const shots = [...open.keys()].filter((shot) => open[shot] < Infinity).toSorted((a, b) => close[a] - close[b]);
  const strips = [...new Set(shots.map((shot) => shot >> 1))];
  if (strips.length > MAX_STRIPS) return;
  const bitOf = new Map(strips.map((strip, i) => [strip, 2 ** i]));
  const earliestOf = new Map<string, number>();
  const path: number[] = [];
  let nodes = 0;

  const visit = async (end: number, set: number): Promise<boolean> => {
    if (++nodes > maxNodes || budget.stopped) return false;
    if (budget.due()) await budget.breathe();
    const taken = path.map((shot) => shot >> 1);
    const owed = path.map((shot) => tables.twinShot(shot)).filter((shot) => shot >= 0 && !path.includes(shot));
    if (owed.length === 0) best.offer([...path], tables.gainOf(taken));
    const isOpen = (shot: number): boolean => close[shot] >= end + settle;
    const key = `${set} ${path.at(-1)} ${owed.toSorted((a, b) => a - b).join()}`;
    if (!owed.every(isOpen) || (earliestOf.get(key) ?? Infinity) <= end) return true;
    earliestOf.set(key, end);
    const mayFollow = (shot: number): boolean => {
      if (taken.includes(shot >> 1) || !isOpen(shot)) return false;
      return (
        twin[shot >> 1] < 0 || (taken.includes(twin[shot >> 1]) ? owed.includes(shot) : isOpen(tables.twinShot(shot)))
      );
    };
    const nexts = shots.filter(mayFollow);
    const most = tables.gainOf(new Set([...taken, ...nexts.map((shot) => shot >> 1)]));
    for (const next of nexts) {
      if (most <= best.gain + SAME_GAIN) break;
      const start =
        path.length === 0 ? open[next] : Math.max(open[next], end + transition[(path.at(-1)! ^ 1) * shotCount + next]);
      if (start > close[next]) continue;
      path.push(next);
      if (!(await visit(start + seconds[next >> 1], set + bitOf.get(next >> 1)!))) return false;
      path.pop();
    }
    return true;
  };
  if (await visit(-Infinity, 0)) best.prove(best.gain);
}

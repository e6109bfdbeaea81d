import type { Result } from '@horae/kernel/problem';
import { figure, percent } from '../ui/format.ts';
import type { Tile } from '../ui/parts.ts';

/** How good a solution is known to be. */
export function qualityTile(
  label: string,
  { status, objective, bound, gap }: Extract<Result, { objective: number }>,
): Tile {
  const near = bound === undefined ? 'checked; no bound' : `within ${percent(gap!)} of the bound ${figure(bound)}`;
  return [label, figure(objective), status === 'optimal' ? 'proved optimal' : near];
}

import { InputError, Random } from '@horae/kernel';
import type { SavedRun } from '../saved-run.ts';
import { mean, type Row, type Table } from '../suite.ts';

interface Measure {
  readonly columns: RegExp;
  /** In per cent, or points of a percentage; positive for the worse. */
  readonly change: (before: number, after: number, table: Table) => number;
  /** A smaller mean change is of no interest, however sure. */
  readonly least: number;
}

/** Symmetric in the two, so that noise has no lean. */
const ratio = (before: number, after: number): number =>
  before === after ? 0 : (200 * (after - before)) / (Math.abs(before) + Math.abs(after));

const MEASURES: readonly Measure[] = [
  {
    columns: /^value$/,
    change: (a, b, { traces }) => (traces?.[0]?.sense === 'max' ? -1 : 1) * ratio(a, b),
    least: 0.01,
  },
  { columns: /^(gap|certified) %$/, change: (a, b) => b - a, least: 0.01 },
  { columns: /^(?!paper|peer).*(\b(s|ms|seconds)|µs)$/, change: ratio, least: 10 },
  { columns: /^peak MB$/, change: ratio, least: 10 },
];
const SIGNIFICANCE = 0.05;
/** With fewer pairs, even changes that all point one way are likelier than that to be chance. */
const FEWEST_PAIRS = 6;
const FLIPS = 10_000;

/** How often changes of these sizes, each with a sign by chance, would add up to as much. */
function chanceOf(changes: readonly number[]): number {
  const random = new Random(1);
  const observed = Math.abs(changes.reduce((a, b) => a + b));
  let count = 0;
  for (let flip = 0; flip < FLIPS; flip++) {
    if (
      Math.abs(changes.reduce((sum, change) => sum + (random.next() < 0.5 ? change : -change), 0)) >=
      observed - 1e-12
    )
      count++;
  }
  return count / FLIPS;
}

/** By suite, seed, table and row. A row is known by its first cell, and by how many before it have the same. */
function rowsOf(runs: readonly SavedRun[]): Map<string, { group: string; table: Table; row: Row }> {
  const rows: ReturnType<typeof rowsOf> = new Map();
  for (const { suite, seed, tables } of runs) {
    for (const table of tables) {
      // What stands in brackets in a title is measured, and so differs between runs.
      const group = `${suite}: ${table.title.replace(/ \(.*\)/, '')}`;
      for (const row of table.rows) {
        let key = JSON.stringify([group, seed, Object.values(row)[0]]);
        while (rows.has(key)) key += '+';
        rows.set(key, { group, table, row });
      }
    }
  }
  return rows;
}

function numberOf(cell: Row[string] | undefined): number {
  return cell === null || cell === undefined || typeof cell === 'boolean' ? NaN : Number(cell);
}

/** A row for each table and measure, by a paired test over the table's rows and seeds. */
export function compareRuns(before: readonly SavedRun[], after: readonly SavedRun[]): Row[] {
  const earlier = rowsOf(before);
  const series = new Map<string, { table: string; measure: string; least: number; changes: number[] }>();
  const rows: Row[] = [];
  for (const [key, { group, table, row }] of rowsOf(after)) {
    const old = earlier.get(key)?.row;
    if (!old) continue;
    if ((row.ok === false && old.ok !== false) || (row.value === null && old.value !== null))
      rows.push({
        table: group,
        measure: `${Object.values(row)[0]} has no valid result`,
        pairs: 1,
        'change %': null,
        chance: null,
        verdict: 'worse',
      });
    for (const column of Object.keys(row)) {
      const measure = MEASURES.find(({ columns }) => columns.test(column));
      const change = measure?.change(numberOf(old[column]), numberOf(row[column]), table) ?? NaN;
      if (!measure || !Number.isFinite(change) || (column === 'value' && !table.traces)) continue;
      const name = `${group} ${column}`;
      if (!series.has(name)) series.set(name, { table: group, measure: column, least: measure.least, changes: [] });
      series.get(name)!.changes.push(change);
    }
  }
  for (const { least, changes, ...names } of series.values()) {
    const [change, chance] = [mean(changes), chanceOf(changes)];
    const sure = change > 0 ? 'worse' : 'better';
    const unsure = changes.length < FEWEST_PAIRS ? 'too few to tell' : 'noise';
    const verdict = Math.abs(change) < least ? 'same' : chance < SIGNIFICANCE ? sure : unsure;
    rows.push({ ...names, pairs: changes.length, 'change %': change, chance, verdict });
  }
  if (rows.length === 0) throw new InputError('the runs share no suite, seed, table and instance');
  return rows;
}

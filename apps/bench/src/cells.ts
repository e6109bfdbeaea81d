import { formatTable } from '@horae/kernel/io';
import type { Row, Table } from './suite.ts';

function cellText(value: Row[string] | undefined): string {
  if (value === null || value === undefined) return '-';
  if (typeof value === 'boolean') return value ? 'yes' : 'NO';
  if (typeof value === 'string' || Number.isInteger(value)) return String(value);
  return Math.abs(value) >= 100 ? value.toFixed(0) : value.toPrecision(3);
}

/** The header and the rows as texts, without the columns that are empty. */
export function cellsOf(rows: readonly Row[]): string[][] {
  const columns = Object.keys(rows[0]).filter((column) => rows.some((row) => row[column] !== null));
  return [columns, ...rows.map((row) => columns.map((column) => cellText(row[column])))];
}

export function tableText({ title, rows, summary }: Table): string {
  return `${title}\n${formatTable(cellsOf(rows))}\n${summary ? `${summary}\n` : ''}\n`;
}

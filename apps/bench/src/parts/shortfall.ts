import type { Table } from '../suite.ts';

/** Puts the absolute distance from the reference in place of the percentage, which hides it where values are large. */
export function withShortfall(table: Table): Table {
  const rows = table.rows.map((row) => {
    const shortfall = row.reference === null ? null : String(Math.abs(Number(row.value) - Number(row.reference)));
    return Object.fromEntries(
      Object.entries(row).map((cell) => (cell[0] === 'gap %' ? ['shortfall', shortfall] : cell)),
    );
  });
  return { ...table, rows };
}

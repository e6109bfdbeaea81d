/** Text that is safe on a terminal and stays on one line: control and direction characters become spaces. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu, ' ');
}

/** Text for an XML element or attribute, without the characters that XML 1.0 forbids. */
export function escapeXml(text: string): string {
  return printable(text)
    .replace(/[\p{Cs}\ufffe\uffff]/gu, '\ufffd')
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** `45 s`, `12 min`, `7 h 05`. */
export function formatDuration(seconds: number): string {
  if (seconds < 60) return `${Math.round(seconds)} s`;
  const minutes = Math.round(seconds / 60);
  return minutes < 60 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${String(minutes % 60).padStart(2, '0')}`;
}

/** Without the noise in its last digits. */
export function formatNumber(value: number): string {
  return String(Number(value.toPrecision(10)));
}

/** Indented, except that a pair of coordinates or a list of numbers stays on one line. */
export function formatJson(value: unknown): string {
  return `${JSON.stringify(value, null, 2).replace(/\[\n([-\d.e+,\s]+)\]/g, (_, numbers: string) => `[${numbers.trim().replace(/\s+/g, ' ')}]`)}\n`;
}

/** Rows of equal length as aligned columns, the first row being the header. Columns of figures are set flush right. */
export function formatTable(rows: readonly (readonly string[])[]): string {
  const cells = rows.map((row) => row.map(printable));
  const columns = cells[0].map((_, i) => ({
    width: cells.reduce((width, row) => Math.max(width, row[i].length), 0),
    figures: cells.slice(1).every((row) => /^(-?\d[\d.,]*( ?[a-zµ%]+( \d\d)?)?|-)$/i.test(row[i])),
  }));
  const line = (row: readonly string[]): string =>
    row
      .map((cell, i) => (columns[i].figures ? cell.padStart(columns[i].width) : cell.padEnd(columns[i].width)))
      .join('  ');
  return cells.map((row) => line(row).trimEnd()).join('\n');
}

export type CsvValue = string | number | boolean | null | undefined;

/**
 * One line of CSV (RFC 4180), with its line end. A text that a spreadsheet would run as a formula gets an apostrophe
 * before it, also where it follows a semicolon, at which many spreadsheets split a line whatever its quotation marks.
 */
export function csvLine(values: readonly CsvValue[]): string {
  const cells = values.map((value) => {
    if (typeof value !== 'string') return String(value ?? '');
    const text = printable(value).replace(/(^|;)(?=[\s"]*[=+\-@＝＋－＠])/g, "$1'");
    return /[",;]|^ | $/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  });
  return `${cells.join(',')}\r\n`;
}

import type { Fields } from './fields.ts';
import { parseFeatures, type Feature } from './geojson.ts';
import type { TableLayout } from './header.ts';
import { looksLikeJson } from './screen.ts';
import { parseTable } from './table.ts';
import { decodeText, isArchive, type InputFile, type Warn } from './text.ts';

/** The one reader of users' tables: separated text in any usual encoding, or an .xlsx workbook. */
export async function readTable<Field extends string>(
  file: InputFile,
  layout: TableLayout<Field>,
  warn?: Warn,
): Promise<Fields<Field>[]> {
  if (!isArchive(file.content)) return parseTable(decodeText(file, warn, { isTable: true }), file.name, layout, warn);
  const { readWorkbook } = await import('./workbook.ts');
  return readWorkbook(file.content, file.name, layout, warn);
}

/** Reads the features of a GeoJSON file, or the rows of a table as features without a shape. */
export async function readRecords<Field extends string>(
  file: InputFile,
  layout: TableLayout<Field>,
  warn?: Warn,
): Promise<Feature<Field>[]> {
  const content = isArchive(file.content) ? file.content : decodeText(file, warn, { isTable: true });
  if (typeof content === 'string' && looksLikeJson(content)) {
    return parseFeatures(content, file.name, layout.columns, warn);
  }
  return (await readTable({ name: file.name, content }, layout, warn)).map((fields) => ({ fields, shape: undefined }));
}

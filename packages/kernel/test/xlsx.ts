import { strToU8, zipSync } from 'fflate';

/** A value, or the XML of a cell after its address, such as `{ xml: 't="e"><v>#N/A</v>' }`. */
export type SheetCell = string | number | Date | null | { readonly xml: string };

function cellXml(cell: SheetCell, address: string): string {
  if (cell === null) return '';
  const wrap = (content: string): string => `<c r="${address}" ${content}</c>`.replace(' >', '>');
  if (cell instanceof Date) return wrap(`s="1"><v>${cell.getTime() / 86_400_000 + 25_569}</v>`);
  if (typeof cell === 'object') return wrap(cell.xml);
  if (typeof cell === 'number') return wrap(`><v>${cell}</v>`);
  return wrap(`t="inlineStr"><is><t>${cell.replaceAll('&', '&amp;').replaceAll('<', '&lt;')}</t></is>`);
}

/** A small .xlsx file (ECMA-376), of at most 26 columns. */
export function xlsx(sheets: Readonly<Record<string, readonly (readonly SheetCell[])[]>>): Uint8Array {
  const names = Object.keys(sheets);
  const relation = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
  const each = (write: (name: string, id: number) => string): string =>
    names.map((name, i) => write(name, i + 1)).join('');
  const parts: Record<string, string> = {
    'xl/workbook.xml': `<workbook xmlns:r="${relation}"><sheets>${each((name, id) => `<sheet name="${name}" sheetId="${id}" r:id="r${id}"/>`)}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${each((_, id) => `<Relationship Id="r${id}" Type="${relation}/worksheet" Target="worksheets/sheet${id}.xml"/>`)}</Relationships>`,
    'xl/styles.xml': '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="22"/></cellXfs></styleSheet>',
  };
  for (const [i, name] of names.entries()) {
    const rows = sheets[name].map((row, r) => {
      return `<row r="${r + 1}">${row.map((cell, c) => cellXml(cell, String.fromCharCode(65 + c) + (r + 1))).join('')}</row>`;
    });
    parts[`xl/worksheets/sheet${i + 1}.xml`] = `<worksheet><sheetData>${rows.join('')}</sheetData></worksheet>`;
  }
  return zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)])));
}

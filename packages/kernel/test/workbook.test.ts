import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { csvLine, readPlaces, readRecords, readTable } from '../src/io/internal.ts';
import { xlsx } from './xlsx.ts';

const layout = { columns: { name: ['name'], weight: ['weight'], time: ['time'] }, required: ['name', 'weight'] };
const read = async (content, warn) =>
  (await readTable({ name: 'book.xlsx', content }, layout, warn)).map((row) => [
    row.text('name'),
    row.number('weight'),
    row.text('time'),
  ]);
const header = ['Name', 'WEIGHT', 'Time'];

function edited(content, from, to) {
  const parts = unzipSync(content);
  return zipSync({
    ...parts,
    'xl/worksheets/sheet1.xml': strToU8(strFromU8(parts['xl/worksheets/sheet1.xml']).replaceAll(from, to)),
  });
}

test('the sheet with the columns is read, past titles and empty rows, with its numbers and dates as stored', async () => {
  const content = xlsx({
    Notes: [['Read me']],
    Data: [
      ['Loads'],
      [],
      header,
      ['A & B', 1.234, new Date('2026-04-28T21:50:07Z')],
      [],
      [7, '2,5', new Date('2026-04-28')],
      ['C', null, new Date('1899-12-30T08:30Z')],
      ['D', { xml: '><f>1+2</f><v>3</v>' }, { xml: 't="d"><v>2026-04-28T10:00:00</v>' }],
    ],
  });
  expect(await read(content)).toEqual([
    ['A & B', 1.234, '2026-04-28T21:50:07'],
    ['7', 2.5, '2026-04-28'],
    ['C', undefined, '08:30:00'],
    ['D', 3, '2026-04-28T10:00:00'],
  ]);
});

test('places are the same from a workbook as from text', async () => {
  const shapes = async (content) =>
    (await readPlaces({ name: 'places', content }, {})).map(({ id, shape }) => [id, shape]);
  expect(
    await shapes(
      xlsx({
        Sheet: [
          ['Name', 'Lat', 'Lon'],
          ['Oslo', 59.913, 10.75],
        ],
      }),
    ),
  ).toEqual(await shapes('name,lat,lon\nOslo,59.913,10.75'));
});

const small = xlsx({ Data: [header, ['A', 1, 'noon']] });
test.each([
  [
    'an error value',
    xlsx({ Data: [header, ['A', { xml: 't="e"><v>#N/A</v>' }]] }),
    /book.xlsx: row 2, "WEIGHT": "#N\/A" is not a number/,
  ],
  [
    'a formula without a value',
    xlsx({ Data: [header, ['A', { xml: '><f>1+2</f><v/>' }]] }),
    /row 2, "WEIGHT": "#uncalculated formula"/,
  ],
  ['two sheets that fit', xlsx({ Old: [header], New: [header] }), /sheets "Old" and "New" both/],
  ['no sheet that fits', xlsx({ A: [['x']], B: [[], ['name']] }), /sheet "B", row 2: no column named weight/],
  ['an empty sheet', xlsx({ A: [] }), /the file is empty/],
  ['a cut file', small.slice(0, 400), /workbook is damaged/],
  ['another archive', zipSync({ 'content.xml': strToU8('<a/>') }), /no .xlsx workbook/],
  ['a row far down', edited(small, '<row r="2">', '<row r="999999999">'), /span more than/],
  ['a cell far to the right', edited(small, '"C2"', '"XFD2"'), /more than 1000 columns/],
  ['the old format', Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0), /save it as .xlsx or CSV/],
])('%s is refused', async (_, content, message) => {
  await expect(read(content)).rejects.toThrow(message);
});

test('a misspelt column gets a warning, and an unrelated one does not', async () => {
  const warnings = [];
  const columns = { ...layout.columns, priority: ['priority'] };
  await readTable({ name: 'f', content: 'name,weight,priorty,country\nA,1,2,CH' }, { ...layout, columns }, (w) =>
    warnings.push(w),
  );
  expect(warnings).toEqual(['f: "priorty" is not used; if it means "priority", name it so.']);
});

test.each([
  ['a table', 'name,weight,Crates,Slot,Phone,Street,Cooled\nA,1,2,8:00-9:00,0123,12 High Street,no'],
  ['GeoJSON', '{"properties":{"name":"A","Crates":2,"Slot":"8:00-9:00","Phone":123,"Street":"12 High Street"}}'],
])('unused numbers and times in %s get a warning, and texts and identifiers do not', async (_, content) => {
  const warnings = [];
  await readRecords({ name: 'f', content }, layout, (w) => warnings.push(w));
  expect(warnings).toEqual([expect.stringMatching(/^f: the values under "Crates", "Slot" are not used/)]);
});

test('nobody is told to rename a column whose unit would then be lost', async () => {
  const warnings = [];
  const columns = { ...layout.columns, service: ['service'] };
  await readTable({ name: 'f', content: 'name,weight,Service (h)\nA,1,2' }, { ...layout, columns }, (w) =>
    warnings.push(w),
  );
  expect(warnings).toEqual([expect.stringMatching(/^f: the values under "Service \(h\)" are not used/)]);
});

test('texts stay texts in a spreadsheet, and numbers numbers', () => {
  expect(csvLine(['=1+1', ' @A1', '-x', -2, 'a;=1', 'say "hi", twice', 'two\nlines', null])).toBe(
    `'=1+1,' @A1,'-x,-2,"a;'=1","say ""hi"", twice",two lines,\r\n`,
  );
});

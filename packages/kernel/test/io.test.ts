import { describe, expect, test } from 'vitest';
import {
  decodeText,
  parseDateTime,
  parseDuration,
  parseJson,
  parseLatLon,
  parseNumber,
  readPlaces,
} from '../src/io/internal.ts';
import { findMistake } from '../src/io/json-mistakes.ts';

const read = async (content, warn) =>
  (await readPlaces({ name: 'places.csv', content }, { size: ['size'] }, warn)).map(({ id, shape, fields }) => ({
    id,
    ...shape.point,
    size: fields.number('size'),
  }));

describe('places', () => {
  const clean = 'name,lat,lon,size\nZürich €,47.3769,8.5417,1200\n"Rest, North",-47.125,-9.5,\n';
  const expected = [
    { id: 'Zürich €', lat: 47.3769, lon: 8.5417, size: 1200 },
    { id: 'Rest, North', lat: -47.125, lon: -9.5, size: undefined },
  ];
  const point = (name, coordinates, size) => ({ geometry: { type: 'Point', coordinates }, properties: { name, size } });

  test.each([
    ['clean', clean],
    ['UTF-8 with a mark', Buffer.from(`\uFEFF${clean}`)],
    ['UTF-16 with a mark', Buffer.from(`\uFEFF${clean}`, 'utf16le')],
    ['UTF-16 big-endian without a mark', Buffer.from(clean, 'utf16le').swap16()],
    ['CRLF', clean.replaceAll('\n', '\r\n')],
    ['a title and empty rows', `Depots 2026\n\n${clean.replace('1200\n', '1200\n,,,\n\n')}`],
    ['semicolons', 'sep=;\nNAME;Latitude (deg);LNG;Size\nZürich €;47,3769;8,5417;1.200\nRest, North;-47,125;-9,5;\n'],
    ['tabs and hemispheres', 'lon\tlat\tname\tsize\n8.5417° E\t47.3769 N\tZürich €\t1 200\n9.5W\t47.125S\tRest, North'],
    [
      'GeoJSON',
      JSON.stringify({ features: [point('Zürich €', [8.5417, 47.3769], 1200), point('Rest, North', [-9.5, -47.125])] }),
    ],
  ])('%s gives the same places', async (_, content) => {
    expect(await read(content)).toEqual(expected);
  });

  test('a legacy code page is read as Windows-1252, with a warning', async () => {
    const warnings = [];
    expect(await read(Buffer.from(clean.replace('€', '\x80'), 'latin1'), (w) => warnings.push(w))).toEqual(expected);
    expect(warnings).toEqual([expect.stringContaining('Windows-1252')]);
  });

  test('a stray byte does not make a UTF-8 file a legacy one', async () => {
    const warnings = [];
    const places = await read(Buffer.concat([Buffer.from(`${clean}x`), Buffer.of(0xe9), Buffer.from(',1,2')]), (w) =>
      warnings.push(w),
    );
    expect(places.map(({ id }) => id)).toEqual(['Zürich €', 'Rest, North', 'x\ufffd']);
    expect(warnings).toEqual([expect.stringContaining('line 4')]);
  });

  test('repeated names get their row', async () => {
    expect((await read('name,lat,lon\nA,1,2\nA,3,4\n,5,6')).map((p) => p.id)).toEqual([
      'A (row 1)',
      'A (row 2)',
      'row 3',
    ]);
  });

  test.each([
    ['name,lat\nA,1', /places.csv: line 1: no column named lon/],
    ['lat,lon\n\n1,2\n120,47', /line 4: latitude 120 .*swapped/],
    ['lat,lon\n47,1,9,5', /line 2: 4 values for 2 columns/],
    ['name,lat,lon\n"two\nlines",1,2\nB,x,2', /line 4, "lat": "x" is not a number/],
    ['name,lat,lon\n"A,1,2', /line 2: a quotation mark/],
    ['lat,lon,Lat\n1,2,3', /two columns are named "lat"/],
    ['lat;lon;size\n1;2;1.200', /"1.200" can mean 1200 or a fraction/],
    ['id,lat,lon\n7,1,2\n7,3,4', /line 3: the id "7" is also that of line 2/],
    ['name,lat,lon\nA,1,2\nTotal,1,2', /line 3: "Total" looks like a row of totals/],
    ['\n\n', /the file is empty/],
    [Buffer.from('PK\x03\x04'), /workbook/],
    ['{"features": [{"geometry": {"type": "Point", "coordinates": [2600000, 1200000]}}]}', /feature 1: latitude/],
  ])('refuses %j', async (content, message) => {
    await expect(read(content)).rejects.toThrow(message);
  });
});

test('numbers are read with either decimal mark and with digit groups', () => {
  const numbers = ['1,5', '1.234,5', '1,234.5', "1'234", '1,234,567', '−2', '0,125', '1e3'].map((t) => parseNumber(t));
  expect(numbers).toEqual([1.5, 1234.5, 1234.5, 1234, 1234567, -2, 0.125, 1000]);
  for (const text of ['', '0x10', '1,2,3', 'Infinity', '1e999'])
    expect(() => parseNumber(text)).toThrow(/number|large/);
});

test.each([
  '2026-04-28T21:50',
  '2026-04-28 21:50:00',
  '2026/4/28 21:50',
  '28.04.2026 21:50',
  '28/04/2026 21:50',
  '4/28/2026 9:50 PM',
  'Tue, 28 Apr 2026 21:50',
  'April 28, 2026 9:50 pm',
  '20260428T2150',
  '2026-118T21:50',
])('%s is the evening of 28 April', (text) => {
  expect(parseDateTime(text)).toEqual({ wallMs: Date.UTC(2026, 3, 28, 21, 50), offsetMs: undefined, dateOnly: false });
});

test('offsets are kept, and dates that are ambiguous or do not exist are refused', () => {
  expect(parseDateTime('2026-04-28T21:50-03:30').offsetMs).toBe(-3.5 * 3_600_000);
  expect(parseDateTime('2026-04-28T21:50Z').offsetMs).toBe(0);
  expect(() => parseDateTime('04/05/2026 10:00')).toThrow(/day\/month or month\/day/);
  expect(() => parseDateTime('28.04.26')).toThrow(/two-digit year/);
  expect(() => parseDateTime('2026-02-29T10:00')).toThrow(/no such day/);
  expect(() => parseDateTime('2026-02-28T24:01')).toThrow(/no such time/);
});

test('durations and places are read as people type them', () => {
  expect(['48h', '2d', '1h30m', '90 min', '1,5h'].map(parseDuration)).toEqual([172800, 172800, 5400, 5400, 5400]);
  expect(() => parseDuration('48')).toThrow(/duration/);
  for (const text of [
    '47.5,-9.25',
    '47.5, -9.25',
    '47,5;-9,25',
    '47,5 -9,25',
    '47,5, -9,25',
    '47.5N 9.25W',
    '47°30′N, 9°15\'00"W',
  ]) {
    expect(parseLatLon(text)).toEqual({ lat: 47.5, lon: -9.25 });
  }
  expect(() => parseLatLon('35.4,243.1')).toThrow(/write -116.9$/);
  expect(() => parseLatLon('47,5,9,25')).toThrow(/LAT,LON/);
});

test('JSON errors name the line, and deep nesting is refused', () => {
  expect(parseJson('{ // note\n "a": [1,], }', 'f')).toEqual({ a: [1] });
  expect(() => parseJson('{\n"a": 1\n"b": 2}', 'f')).toThrow('f: line 3: not valid JSON: comma expected');
  expect(() => parseJson('['.repeat(100_000), 'f')).toThrow(/nested deeper than 64/);
});

test('a large JSON text is refused for a mistake at its top, but not for where its opening is cut', () => {
  const decode = (content) => decodeText({ name: 'f', content: content.padEnd(2 ** 20 + 1) });
  expect(() => decode('{\n: :')).toThrow('f: line 2: not valid JSON');
  expect(() => decode('\uFEFF{}')).not.toThrow();
  const text = '{"k": ["a\\u00e4", true, -1.5e+3, /* a */ {"b": null}, // c\n]}';
  for (let end = 1; end < text.length; end++) expect(() => findMistake(text.slice(0, end), 'f', true)).not.toThrow();
});

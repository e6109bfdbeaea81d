import { createReadStream } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { dataFolder, lacksData, osmExtracts, osmPbf, osmXml } from '@horae/fixtures';
import { InputError, Random } from '@horae/kernel';
import { byteSource, concatBytes } from '@horae/kernel/internal/io';
import { withFile } from '@horae/kernel/node';
import { OSMTransform } from 'osm-pbf-parser-node';
import { describe, expect, test } from 'vitest';
import { importMap } from '../src/index.ts';
import { openOsm } from '../src/osm/open.ts';

const tagsOf = (list) => Object.fromEntries(list.flatMap((key, i) => (i % 2 === 0 ? [[key, list[i + 1]]] : [])));

async function elementsOf(source) {
  const elements = [];
  const pass = await openOsm(source);
  await pass({
    node: (id, lat, lon, tags) =>
      elements.push({ type: 'node', id, lat: lat / 1e7, lon: lon / 1e7, tags: tagsOf(tags) }),
    way: (id, nodes, tags) => elements.push({ type: 'way', id, nodes: [...nodes], tags: tagsOf(tags) }),
    relation: (id, members, tags) =>
      elements.push({ type: 'relation', id, members: members.map((m) => [m.type, m.id, m.role]), tags: tagsOf(tags) }),
  });
  return elements;
}

const ELEMENTS = [
  { type: 'node', id: -3, lat: -33.9, lon: -70.123456, tags: {} },
  { type: 'node', id: 2 ** 40, lat: -33.901, lon: -70.12, tags: { name: 'Ñuñoa <"&">', barrier: 'gate' } },
  { type: 'way', id: 2 ** 33, nodes: [2 ** 40, -3], tags: { highway: 'primary' } },
  {
    type: 'relation',
    id: 7,
    members: [
      ['way', 2 ** 33, 'from'],
      ['node', -3, ''],
    ],
    tags: { type: 'restriction' },
  },
];
const XML = osmXml(ELEMENTS);
const pbf = (style) => concatBytes([...osmPbf(ELEMENTS, style)]);
const read = (content) => elementsOf(byteSource('map', content));

test.each([
  ['PBF', pbf()],
  ['PBF with plain nodes and raw blocks', pbf({ dense: false, compressed: false })],
  ['PBF with its own granularity and offsets', pbf({ granularity: 1000, offset: -5e9 })],
  ['XML', XML],
  ['gzipped XML', gzipSync(XML)],
  ['XML with a byte-order mark, a blank line and CRLF', `\uFEFF\n${XML.replaceAll('\n', '\r\n')}`],
  ['XML in UTF-16', Buffer.from(`\uFEFF${XML}`, 'utf16le')],
  ['XML in a declared legacy encoding', Buffer.from(XML.replace('UTF-8', 'ISO-8859-1'), 'latin1')],
  [
    'XML with deleted elements',
    XML.replace('</osm>', '<node id="9" visible="false"/><way id="9" action="delete"/></osm>'),
  ],
])('%s gives the elements that were written', async (_, content) => {
  expect(await read(content)).toEqual(ELEMENTS);
});

test.each([
  ['nothing', '', /map: the file is empty/],
  ['a table', 'lat,lon\n1,2', /not an OpenStreetMap file/],
  ['a truncated PBF', pbf().subarray(0, -5), /map: byte \d+: the file is cut short/],
  [
    'a PBF with a changed byte',
    pbf().map((byte, i, all) => (i === all.length - 9 ? byte ^ 1 : byte)),
    /byte \d+: .*damaged/,
  ],
  ['a history file', pbf({ features: ['HistoricalInformation'] }), /history file/],
  ['truncated XML', XML.slice(0, -60), /map: line 6: the file is cut short/],
  ['truncated gzip', gzipSync(XML).subarray(0, -20), /cut short or damaged/],
  ['another kind of XML', '<gpx></gpx>', /line 1: expected an <osm> map, found "gpx"/],
  ['a node off the Earth', XML.replace('-33.9000000', '133.9'), /line 3: node -3 has no position on Earth/],
  ['undeclared Latin-1', Buffer.from(XML, 'latin1'), /not valid UTF-8/],
  ['deep nesting', `<osm>${'<a>'.repeat(100_000)}`, /nested deeper than 16/],
  ['an entity bomb', '<!DOCTYPE osm [<!ENTITY a "aaaa">]><osm a="&a;"/>', /undefined entity/],
  [
    'a gzip bomb, before it is parsed',
    gzipSync(`<gpx>${'<a/>'.repeat(2 ** 23)}`),
    /map: it inflates to more than 200 times/,
  ],
])('%s is refused with its cause', async (_, content, message) => {
  await expect(read(content)).rejects.toThrow(message);
});

test('a file with random changes gives a map or an input error, and nothing else', async () => {
  const random = new Random(1);
  const outcomes = new Set();
  for (const clean of [pbf({ compressed: false }), pbf({ compressed: false, dense: false }), Buffer.from(XML)]) {
    for (let i = 0; i < 400; i++) {
      const bytes = Uint8Array.from(clean);
      for (let changes = 1 + random.int(3); changes > 0; changes--) bytes[random.int(bytes.length)] = random.int(256);
      outcomes.add(
        await importMap(byteSource('map', bytes)).then(
          () => 'map',
          (error) => (error instanceof InputError ? 'refused' : error),
        ),
      );
    }
  }
  expect(outcomes).toEqual(new Set(['map', 'refused']));
});

describe.skipIf(lacksData('osm-extracts'))('the public extracts', () => {
  test('have the counts that osmium-tool found', async () => {
    for (const { file, path, counts } of osmExtracts(dataFolder())) {
      const elements = await withFile(path, elementsOf);
      const count = (keep) => elements.filter(keep).length;
      const isHighway = ({ type, tags }) => type === 'way' && 'highway' in tags;
      const found = {
        nodes: count(({ type }) => type === 'node'),
        ways: count(({ type }) => type === 'way'),
        relations: count(({ type }) => type === 'relation'),
        hw: count(isHighway),
        mw: count((element) => isHighway(element) && element.tags.highway === 'motorway'),
        cond: count(
          (element) => isHighway(element) && Object.keys(element.tags).some((key) => key.endsWith(':conditional')),
        ),
        restr: count(({ type, tags }) => type === 'relation' && tags.type?.startsWith('restriction')),
        park: count(({ tags }) => tags.amenity === 'parking'),
        rest: count(({ tags }) => tags.highway === 'rest_area' || tags.highway === 'services'),
        maxw: count((element) => (isHighway(element) || 'barrier' in element.tags) && 'maxweight' in element.tags),
        maxh: count((element) => (isHighway(element) || 'barrier' in element.tags) && 'maxheight' in element.tags),
      };
      expect({ ...counts, file }).toMatchObject({ ...found, file });
      const { report } = await withFile(path, importMap);
      expect(Object.values(report.read)).toEqual([
        counts.nodes,
        counts.ways,
        counts.relations,
        counts.hw,
        counts.restr,
      ]);
    }
  });

  test('are read as an independent parser reads them', async () => {
    const { path } = osmExtracts(dataFolder()).find(({ file }) => file.startsWith('ny-'));
    const theirs = [];
    for await (const batch of createReadStream(path).pipe(new OSMTransform({ withTags: true, withInfo: false }))) {
      theirs.push(...batch.filter(({ type }) => type));
    }
    const summary = ({ id, lat, lon, nodes, refs, tags }) => [
      id,
      lat?.toFixed(7),
      lon?.toFixed(7),
      nodes ?? refs,
      { ...tags },
    ];
    expect((await withFile(path, elementsOf)).map(summary)).toEqual(theirs.map(summary));
  });
});

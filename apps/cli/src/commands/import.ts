import { importJobMap } from '@horae/jobs';
import { InputError } from '@horae/kernel';
import { formatJson, printable } from '@horae/kernel/io';
import { checkWritable, writeFileAtomic } from '@horae/kernel/node';
import { encodeMap, type ImportProblem, type RoadMap } from '@horae/road-graph';
import type { ImportFlags } from '../tool-commands.ts';
import { EXIT, print } from '../terminal.ts';
import { TERMINAL } from './host.ts';

const HEADINGS: Readonly<Record<ImportProblem['kind'], string>> = {
  unreadable: 'Restrictions that cannot be read (closed, unless you route with --unreadable open)',
  uncertain: 'Restrictions that depend on school holidays or a comment (taken at their strictest)',
  'broken-restriction': 'Turn restrictions that were skipped',
  'missing-nodes': 'Roads that were cut at missing nodes',
  'unattached-parking': 'Parking places that were left out',
  speed: 'Speeds and durations that are not used',
};
/** Of each kind; `--json` has them all. */
const MAX_LISTED = 10;

function reportText({ report: { read, kept, problems }, zones }: RoadMap, out: string): string {
  const count = (n: number): string => n.toLocaleString('en');
  const lines = [
    `Read ${count(read.nodes)} nodes, ${count(read.ways)} ways (${count(read.highways)} highways) and ${count(read.relations)} relations (${count(read.restrictions)} turn restrictions).`,
    `Kept ${count(kept.ways)} roads of ${count(kept.kilometers)} km in ${count(kept.segments)} segments; turn restrictions: ${count(kept.restrictions)}; truck parking places: ${count(kept.parking)}.`,
    `Zones: ${zones.map(({ country, region, timeZone }) => `${region ?? country ?? 'at sea'} (${timeZone})`).join(', ')}.`,
  ];
  for (const [kind, heading] of Object.entries(HEADINGS)) {
    const found = problems.filter((problem) => problem.kind === kind);
    if (found.length === 0) continue;
    const most = kind === 'unreadable' ? 10 * MAX_LISTED : MAX_LISTED;
    lines.push(
      '',
      `${heading}: ${count(found.length)}`,
      ...found.slice(0, most).map(({ element, id, detail }) => `  ${element} ${id}: ${detail}`),
    );
    if (found.length > most) lines.push(`  and ${count(found.length - most)} more; --json lists them all`);
  }
  return [...lines, '', `Wrote ${out}.`].map(printable).join('\n');
}

export async function runImport(path: string, flags: ImportFlags): Promise<number> {
  if (/\.(osm|pbf|gz|xml|json|geojson|gpx|csv)$/i.test(flags.out)) {
    throw new InputError('an imported map is not of this format; end the name in .horae', { file: flags.out });
  }
  await checkWritable(flags.out, [path]);
  const map = await importJobMap({ ...flags, map: path }, TERMINAL);
  await writeFileAtomic(flags.out, await encodeMap(map));
  const { vehicle, zones, report } = map;
  print(
    flags.json
      ? formatJson({ format: 'horae-import/1', out: flags.out, vehicle, zones, ...report })
      : reportText(map, flags.out),
  );
  return EXIT.answer;
}

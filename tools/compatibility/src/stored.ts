// Makes one file of each stored format, as users would. Files that exist stay as their release wrote them.
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { HORAE_BIN, Rig, ServiceClient } from '@horae/fixtures';
import { allProblems, generateInstanceFile, JOBS, type JobName } from '@horae/jobs';
import { ROOT } from '@horae/release';

export const STORED = resolve(import.meta.dirname, '../stored');

export interface StoredPlan {
  readonly job: JobName;
  readonly result: string;
  readonly settings: Readonly<Record<string, string>>;
}

const ORBITS = { satellites: 'satellites.tle', start: '2026-04-28' };
const IN_TOWN = { map: 'town.horae', depot: '49.5962,9.5877', traffic: 'traffic.csv' };

/** Between them, their inputs are of every stored format that a job reads. */
export const PLANS: readonly StoredPlan[] = [
  {
    job: 'route',
    result: 'route.json',
    settings: {
      map: 'alps.horae',
      from: '48.972,8.437',
      to: '45.535,9.150',
      depart: '2026-10-12T18:00',
      bans: 'bans.json',
    },
  },
  { job: 'streets', result: 'streets.json', settings: { ...IN_TOWN, class: 'primary', start: '2026-04-28T06:30' } },
  { job: 'fleet', result: 'fleet.json', settings: { ...IN_TOWN, stops: 'town-stops.csv', date: '2026-04-28' } },
  {
    job: 'fleet',
    result: 'fleet-by-matrix.json',
    settings: { stops: 'matrix-stops.csv', matrix: 'matrices.json', depot: 'yard', date: '2026-04-28' },
  },
  {
    job: 'imaging',
    result: 'imaging.json',
    settings: { ...ORBITS, targets: 'requests.csv', stations: 'stations.csv', settings: 'imaging-settings.json' },
  },
  { job: 'contacts', result: 'contacts.json', settings: { ...ORBITS, stations: 'stations.csv', hours: '6' } },
];

const EXAMPLES = ['satellites.tle', 'traffic.csv', 'requests.csv', 'stations.csv', 'imaging-settings.json'];

/** Runs the command that writes `file`, unless that exists. */
function make(file: string, ...words: string[]): void {
  if (existsSync(join(STORED, file))) return;
  execFileSync(process.execPath, [HORAE_BIN, ...words, '--out', file], { cwd: STORED });
}

function wordsOf({ job, settings }: StoredPlan): string[] {
  const fields: Readonly<Record<string, { readonly positional?: boolean }>> = JOBS[job].fields;
  const words = Object.entries(settings).flatMap(([key, value]) =>
    fields[key].positional ? value : [`--${key}`, value],
  );
  return [job, ...words, ...('iterations' in fields ? ['--iterations', '20'] : [])];
}

async function storeServiceJob(): Promise<void> {
  if (existsSync(join(STORED, 'jobs'))) return;
  const rig = new Rig();
  try {
    const client = new ServiceClient((await rig.serve('--data', 'data')).url);
    const request = {
      job: 'solve',
      settings: { problem: 'carp', instance: 'in', iterations: 20 },
      fanOut: { seeds: 2 },
    };
    await client.wait((await client.submit(request, { in: readFileSync(join(STORED, 'problems/carp.json')) })).id);
    cpSync(join(rig.folder, 'data/jobs'), join(STORED, 'jobs'), { recursive: true });
  } finally {
    await rig.close();
  }
}

export async function storeMissing(): Promise<void> {
  mkdirSync(join(STORED, 'problems'), { recursive: true });
  for (const { id } of await allProblems()) {
    const instance = join(STORED, `problems/${id}.json`);
    // Indented, a road network would take ten thousand lines.
    if (!existsSync(instance))
      writeFileSync(
        instance,
        `${JSON.stringify(JSON.parse(await generateInstanceFile({ problem: id, size: '8' })))}\n`,
      );
    make(`problems/${id}.result.json`, 'solve', id, `problems/${id}.json`, '--iterations', '20');
  }
  for (const name of EXAMPLES) cpSync(join(ROOT, 'examples', name), join(STORED, name), { force: false });
  make('alps.horae', 'import', join(ROOT, 'examples/alps-schematic.osm'));
  make('town.horae', 'import', join(ROOT, 'examples/town.osm'));
  make('bans.json', 'bans');
  for (const plan of PLANS) make(plan.result, ...wordsOf(plan));
  await storeServiceJob();
  const bench = [join(ROOT, 'apps/bench/dist/main.js'), 'downlink', '--only', 'sparse', '--iterations', '100'];
  if (!existsSync(join(STORED, 'bench.json')))
    execFileSync(process.execPath, [...bench, '--out', 'bench.json'], { cwd: STORED });
}

import { checkJob, hostOfFiles, runJob, type JobName, type Settings } from '@horae/jobs';
import { example, type Target } from './target.ts';

const ORBITS = { satellites: 'satellites.tle', select: 'EXAMPLE-1', start: '2026-04-28', hours: 10 };
const TOWN = { map: 'town.osm', depot: '49.5962,9.5877', start: '2026-04-28T07:00' };

/** Small jobs on the examples. */
const JOBS: readonly (readonly [JobName, Settings])[] = [
  ['streets', { ...TOWN, name: 'Elm Street' }],
  ['fleet', { ...TOWN, stops: 'stops.csv', zone: 'old-town.geojson', transfers: 'transfer-points.csv' }],
  ['contacts', { ...ORBITS, stations: 'antennas.csv' }],
  ['imaging', { ...ORBITS, stations: 'stations.csv', targets: 'requests.csv' }],
];

/** The checkers of the jobs' plans. */
export async function* jobTargets(): AsyncGenerator<Target> {
  for (const [name, settings] of JOBS) {
    const files = Object.values(settings).filter((value) => /\.[a-z]{3,7}$/.test(String(value))) as string[];
    const host = hostOfFiles(Object.fromEntries(files.map((file) => [file, example(file)])));
    const answer = await runJob(name, { ...settings, iterations: 5 }, host);
    const { solution } = JSON.parse([...answer.write('json')!].join('')) as { solution: unknown };
    yield {
      name: `${name} plan`,
      sample: JSON.stringify(solution),
      read: (file) => checkJob(name, settings, host, file),
    };
  }
}

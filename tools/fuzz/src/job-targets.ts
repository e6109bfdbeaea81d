import { checkJob, hostOfFiles, runJob, type JobName, type Settings } from '@horae/jobs';
import { example, type Target } from './target.ts';

const ORBITS = { satellites: 'satellites.tle', select: 'EXAMPLE-1', start: '2026-04-28', hours: 10 };
const TOWN = { map: 'town.osm', depot: '49.5962,9.5877', start: '2026-04-28T07:00' };

/** Small jobs on the examples. */
const JOBS: readonly (readonly [JobName, Settings])[] = [
  [
    'route',
    { map: 'alps-schematic.osm', from: '47.56,7.6', to: '45.535,9.150', depart: '2026-10-12T20:00', maxSnap: 9000 },
  ],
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
    const answer = await runJob(name, name === 'route' ? settings : { ...settings, iterations: 5 }, host);
    const result = JSON.parse([...answer.write('json')!].join('')) as { solution?: unknown };
    yield {
      name: `${name} plan`,
      sample: JSON.stringify(result.solution ?? result),
      read: (file) => checkJob(name, settings, host, file),
    };
  }
}

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { parseTable, type InputFile } from '@horae/kernel/io';
import { findPasses, findWindows, Orbit, readSatellites, readStations, readTargets, type Pass } from '@horae/orbits';
import { isolated, runProgram } from '../processes.ts';
import { isSelected, median, timed, type Row, type SuiteOptions, type Table } from '../suite.ts';

type Times = Pick<Pass, 'satellite' | 'start' | 'end' | 'startSeconds' | 'endSeconds'>;

const DAY = { start: '2026-04-28T00:00Z', hours: 24 };

function fileOf(data: string, name: string): InputFile {
  const content = readFileSync(join(data, 'orbits', name));
  return { name, content: name.endsWith('.gz') ? gunzipSync(content) : content };
}

/** Pairs each reference row with the interval of its satellite and place that starts nearest. */
async function accuracyRow(data: string, kind: 'passes' | 'imaging'): Promise<Row> {
  const file = fileOf(data, `reference-${kind}.csv`);
  const columns = {
    satellite: ['satellite'],
    place: ['station', 'cityrow'],
    start: ['riseutc', 'openutc'],
    end: ['setutc', 'closeutc'],
    lat: ['latdeg'],
    lon: ['londeg'],
    height: ['heightm'],
  };
  const rows = parseTable(String(file.content), file.name, { columns, required: ['start'] });
  const all = await readSatellites(fileOf(data, 'reference-satellites.tle'));
  const satellites = all.filter(({ id }) => rows.some((row) => row.text('satellite') === id));
  const stations = new Map(
    rows.map((row) => [
      row.text('place'),
      {
        id: row.text('place')!,
        lat: row.read('lat', Number)!,
        lon: row.read('lon', Number)!,
        heightMeters: row.number('height'),
      },
    ]),
  );
  const cities = (await readTargets(fileOf(data, 'cities-top1000.csv')))
    .slice(0, 200)
    .map((city, i) => ({ ...city, id: String(i + 1) }));
  const found: (Times & { station?: string; target?: string })[] =
    kind === 'passes'
      ? [...findPasses(satellites, [...stations.values()], DAY).passes]
      : [...findWindows(satellites, cities, DAY).windows];
  const errors = rows.map((row) => {
    const own = found.filter(
      (item) => item.satellite === row.text('satellite') && (item.station ?? item.target) === row.text('place'),
    );
    const errorOf = (item: Times): number =>
      Math.max(
        ...(['start', 'end'] as const).map((edge) => Math.abs(Date.parse(item[edge]) - Date.parse(row.text(edge)!))),
      );
    return Math.min(...own.map(errorOf));
  });
  const worst = Math.max(...errors);
  return {
    set: kind,
    reference: rows.length,
    found: found.length,
    'worst edge ms': worst,
    ok: found.length === rows.length && worst <= 50,
  };
}

/** The first call in a fresh process, and the median of five more. Each makes every pass into an object. */
export async function measurePasses(data: string, network: string, count: number): Promise<Row> {
  const satellites = await readSatellites(fileOf(data, 'tle/planet.tle'));
  const stations = (await readStations(fileOf(data, `stations/${network}.json`))).slice(0, count);
  const runs = Array.from({ length: 6 }, () => timed(() => [...findPasses(satellites, stations, DAY).passes].length));
  const [cold, ...warm] = runs.map(({ seconds }) => (1000 * seconds) / satellites.length / stations.length);
  return { stations: stations.length, passes: runs[0].result, 'first ms': cold, 'later ms': median(warm) };
}

/** From the files to the last window as an object. Every thousandth window is compared with SGP4 at its best time. */
export async function measureWindows(data: string, name: string): Promise<Row> {
  const satellites = await readSatellites(fileOf(data, 'tle/planet.tle'));
  const targets = await readTargets(fileOf(data, name));
  const { windows } = findWindows(satellites, targets, DAY);
  let [count, error] = [0, 0];
  for (const { satellite, target, best, minOffNadirDeg } of windows) {
    if (count++ % 1000 > 0) continue;
    const orbit = new Orbit(satellites.find(({ id }) => id === satellite)!.elements);
    const look = orbit.lookAt(
      targets.find(({ id }) => id === target)!,
      Date.parse(best),
    );
    error = Math.max(error, Math.abs(look.offNadirDeg - minOffNadirDeg));
  }
  return {
    satellites: satellites.length,
    targets: targets.length,
    windows: count,
    seconds: process.uptime(),
    ok: error < 0.002,
  };
}

export async function* suite(options: SuiteOptions): AsyncGenerator<Table> {
  const { data, quick, peer } = options;
  if (isSelected(options, 'accuracy')) {
    yield {
      title: 'Against the reference windows',
      rows: [await accuracyRow(data, 'passes'), await accuracyRow(data, 'imaging')],
    };
  }
  if (isSelected(options, 'passes')) {
    const rows = [1, 20, 36].map((count) => {
      const { peakMb: _, ...row } = isolated(import.meta.url, measurePasses, data, 'ksat', count);
      if (!peer) return row;
      const files = ['tle/planet.tle', 'stations/ksat.json'].map((name) => join(data, 'orbits', name));
      const theirs = JSON.parse(runProgram([...peer, ...files, String(count), DAY.start])) as { milliseconds: number };
      return { ...row, 'peer ms': theirs.milliseconds };
    });
    yield { title: 'Passes of 136 satellites over a day, in milliseconds per satellite-station-day', rows };
  }
  const lists = ['cities-top1000.csv', ...(quick ? [] : ['world-cities.csv.gz'])].filter((name) =>
    isSelected(options, 'windows', name),
  );
  yield {
    title: 'Imaging windows over a day, within 30° of nadir',
    rows: lists
      .map((name) => isolated(import.meta.url, measureWindows, data, name))
      .map(({ peakMb, ...row }) => ({ ...row, 'peak MB': peakMb })),
  };
}

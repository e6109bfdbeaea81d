import { Agent, get } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { Random } from '@horae/kernel';
import type { RoadMap } from '@horae/road-graph';

const UNITS_PER_DEGREE = 1e7;
const YEAR_MINUTES = 365 * 1440;
const TIMEOUT_MS = 30_000;

export interface Load {
  /** In milliseconds, sorted. Each counts from the moment at which its query was due, even if it was sent later. */
  readonly latencies: readonly number[];
  readonly seconds: number;
  readonly errors: number;
  /** The other answers say why there is none. */
  readonly withRoute: number;
}

/** Queries between random points of the map's roads, at random times of 2026, for three vehicles. */
export function* routeQueries({ points }: RoadMap, seed: number): Generator<string, never> {
  const random = new Random(seed);
  const place = (): string => {
    const point = 2 * random.int(points.length / 2);
    return `${points[point] / UNITS_PER_DEGREE},${points[point + 1] / UNITS_PER_DEGREE}`;
  };
  for (;;) {
    const depart = new Date(Date.UTC(2026, 0, 1, 0, random.int(YEAR_MINUTES))).toISOString();
    const weight = ['40', '18', '7.5'][random.int(3)];
    yield `/v1/route?from=${place()}&to=${place()}&depart=${depart}&weight=${weight}&maxSnap=10000`;
  }
}

function ask(url: string, agent: Agent): Promise<'route' | 'none' | 'error'> {
  return new Promise((resolve) => {
    const request = get(url, { agent, timeout: TIMEOUT_MS }, (response) => {
      const chunks: Buffer[] = [];
      response.on('data', (chunk: Buffer) => chunks.push(chunk)).on('error', () => resolve('error'));
      response.on('end', () => {
        const body = Buffer.concat(chunks);
        if (response.statusCode !== 200) resolve('error');
        else if (body.includes('"routes":[{"departure"')) resolve('route');
        else resolve(body.includes('"noRoute":{"reason"') ? 'none' : 'error');
      });
    });
    request.on('timeout', () => request.destroy()).on('error', () => resolve('error'));
  });
}

/** Sends queries at a fixed rate, whether or not the earlier ones have been answered. */
export async function sendQueries(
  url: string,
  queries: Iterator<string, never>,
  rate: number,
  seconds: number,
): Promise<Load> {
  const agent = new Agent({ keepAlive: true, maxSockets: 256 });
  const latencies: number[] = [];
  const answers: Promise<string>[] = [];
  const start = performance.now();
  for (let i = 0; i < rate * seconds; i++) {
    const due = start + (1000 * i) / rate;
    while (performance.now() < due) await sleep(due - performance.now());
    answers.push(ask(url + queries.next().value, agent).finally(() => latencies.push(performance.now() - due)));
  }
  const kinds = await Promise.all(answers);
  agent.destroy();
  return {
    latencies: latencies.toSorted((a, b) => a - b),
    seconds: (performance.now() - start) / 1000,
    errors: kinds.filter((kind) => kind === 'error').length,
    withRoute: kinds.filter((kind) => kind === 'route').length,
  };
}

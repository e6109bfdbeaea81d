import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { parseTable } from '@horae/kernel/io';
import { readDimacs, readDimacsCoordinates, type ArcList } from '@horae/road-graph';

export const ROAD_GRAPHS = ['bremen_time', 'bremen_dist', 'NY-geo', 'moscow', 'BAY', 'FLA'] as const;
export type RoadGraphName = (typeof ROAD_GRAPHS)[number];

function unzipped(data: string, name: string): { name: string; content: Buffer } {
  return { name, content: gunzipSync(readFileSync(join(data, 'road-graphs', name))) };
}

function integersOf({ content }: { content: Buffer }): Int32Array {
  return new Int32Array(Uint8Array.from(content).buffer);
}

/** Both directions of each edge in `ends`, whose ids count from 1. */
function bothWays(vertexCount: number, ends: Int32Array, weigh: (u: number, v: number) => number): ArcList {
  return {
    vertexCount,
    tail: ends.map((id) => id - 1),
    head: ends.map((_, i) => ends[i ^ 1] - 1),
    weight: ends.map((id, i) => weigh(id, ends[i ^ 1])),
  };
}

export function loadCoordinates(data: string, name: 'NY-geo' | 'moscow'): { x: Int32Array; y: Int32Array } {
  if (name === 'NY-geo') return readDimacsCoordinates(unzipped(data, 'USA-road-d.NY.co.gz'));
  const pairs = integersOf(unzipped(data, 'moscow-roads.co.bin.gz'));
  return { x: pairs.filter((_, i) => i % 2 === 0), y: pairs.filter((_, i) => i % 2 === 1) };
}

/** Reads a public graph. Where the files hold no weights, they follow the formulas in the data set's SOURCE.md. */
export function loadRoadGraph(data: string, name: RoadGraphName): ArcList {
  if (name === 'BAY' || name === 'FLA') {
    const text = unzipped(data, `${name}.pace.gr.gz`).content.toString();
    const ends = Int32Array.from(text.replace(/^[cp].*$/gm, '').match(/\d+/g)!, Number);
    const weigh = (u: number, v: number): number => 1 + ((7919 * Math.min(u, v) + 104729 * Math.max(u, v)) % 997);
    return bothWays(Number(/^p tw (\d+)/m.exec(text)![1]), ends, weigh);
  }
  if (name === 'moscow') {
    const { x, y } = loadCoordinates(data, name);
    const weigh = (u: number, v: number): number =>
      Math.max(1, Math.ceil(Math.sqrt((x[u - 1] - x[v - 1]) ** 2 + (y[u - 1] - y[v - 1]) ** 2)));
    return bothWays(x.length, integersOf(unzipped(data, 'moscow-roads.gr.bin.gz')), weigh);
  }
  return readDimacs(unzipped(data, `${name}.gr.gz`), { firstId: firstIdOf(name) });
}

function firstIdOf(name: RoadGraphName): number {
  return name.startsWith('bremen') ? 0 : 1;
}

export function loadReferenceDistances(
  data: string,
  name: RoadGraphName,
): { source: number; target: number; distance: number }[] {
  const file = join(data, 'road-graphs', 'reference', `${name}.csv`);
  const columns = { source: ['source'], target: ['target'], distance: ['distance'] };
  return parseTable(readFileSync(file, 'utf8'), file, { columns, required: ['source', 'target', 'distance'] }).map(
    (row) => ({
      source: row.number('source')! - firstIdOf(name),
      target: row.number('target')! - firstIdOf(name),
      distance: row.number('distance') === -1 ? Infinity : row.number('distance')!,
    }),
  );
}

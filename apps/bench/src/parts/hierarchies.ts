import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Random } from '@horae/kernel';
import { buildHierarchy, distanceTable, HierarchyQuery, type ArcList } from '@horae/road-graph';
import { Bench } from 'tinybench';
import { isolated, runProgram } from '../processes.ts';
import { timed, type Row, type SuiteOptions } from '../suite.ts';
import { loadReferenceDistances, loadRoadGraph, type RoadGraphName } from './road-graphs.ts';

const QUERIES = 10_000;
const TABLE_SIDE = 1000;

interface Timing {
  readonly buildSeconds: number;
  readonly queryMicroseconds: number;
  /** Over the random queries that have a path. */
  readonly distanceSum: number;
}

function randomEnds({ vertexCount }: ArcList, seed: number): Int32Array {
  const random = new Random(seed);
  return new Int32Array(2 * QUERIES).map(() => random.int(vertexCount));
}

export async function measureHierarchy(
  data: string,
  name: RoadGraphName,
  seed: number,
): Promise<Timing & { exact: number; references: number; tableSeconds: number }> {
  const arcs = loadRoadGraph(data, name);
  const built = timed(() => {
    const hierarchy = buildHierarchy(arcs);
    return { hierarchy, query: new HierarchyQuery(hierarchy) };
  });
  const { hierarchy, query } = built.result;

  const ends = randomEnds(arcs, seed);
  let distanceSum = 0;
  const bench = new Bench({ iterations: 3, time: 0, warmupIterations: 1, warmupTime: 0 }).add('queries', () => {
    distanceSum = 0;
    for (let i = 0; i < ends.length; i += 2) {
      const distance = query.distance(ends[i], ends[i + 1]);
      if (distance < Infinity) distanceSum += distance;
    }
  });
  const [{ result }] = await bench.run();
  if (result.state !== 'completed') throw new Error(`the queries ended as ${result.state}`);

  // A reference counts as met if the query, the unpacked path and the table all give its distance.
  const references = loadReferenceDistances(data, name);
  const sideOf = (key: 'source' | 'target', shift: number): number[] =>
    Array.from({ length: TABLE_SIDE }, (_, i) => references[i]?.[key] ?? ends[2 * i + shift]);
  const table = timed(() => distanceTable(hierarchy, sideOf('source', 0), sideOf('target', 1)));
  const exact = references.filter(({ source, target, distance }, i) => {
    const path = query.path(source, target);
    const joined =
      path &&
      [source, ...path.map((arc) => arcs.head[arc])].join() === [...path.map((arc) => arcs.tail[arc]), target].join();
    const length = joined ? path.reduce((sum, arc) => sum + arcs.weight[arc], 0) : path ? NaN : Infinity;
    return [query.distance(source, target), length, table.result[i * TABLE_SIDE + i]].every(
      (value) => value === distance,
    );
  }).length;
  const queryMicroseconds = (1000 * result.latency.mean) / QUERIES;
  return {
    buildSeconds: built.seconds,
    queryMicroseconds,
    distanceSum,
    exact,
    references: references.length,
    tableSeconds: table.seconds,
  };
}

/** The peer gets a DIMACS graph file and a DIMACS query file, and prints a `Timing` as JSON. */
function measurePeer(peer: readonly string[], name: RoadGraphName, { data, seed, scratch }: SuiteOptions): Timing {
  const arcs = loadRoadGraph(data, name);
  const ends = randomEnds(arcs, seed);
  const [graphFile, queryFile] = [join(scratch, 'graph.gr'), join(scratch, 'queries.p2p')];
  const arcLines = Array.from(arcs.tail, (tail, arc) => `a ${tail + 1} ${arcs.head[arc] + 1} ${arcs.weight[arc]}\n`);
  const queryLines = Array.from({ length: QUERIES }, (_, i) => `q ${ends[2 * i] + 1} ${ends[2 * i + 1] + 1}\n`);
  writeFileSync(graphFile, `p sp ${arcs.vertexCount} ${arcLines.length}\n${arcLines.join('')}`);
  writeFileSync(queryFile, `p aux sp p2p ${QUERIES}\n${queryLines.join('')}`);
  return JSON.parse(runProgram([...peer, graphFile, queryFile])) as Timing;
}

export function hierarchyRow(name: RoadGraphName, options: SuiteOptions): Row {
  const ours = isolated(import.meta.url, measureHierarchy, options.data, name, options.seed);
  const peer = options.peer && measurePeer(options.peer, name, options);
  return {
    graph: name,
    exact: `${ours.exact}/${ours.references}`,
    'build s': ours.buildSeconds,
    'query µs': ours.queryMicroseconds,
    '1000² table s': ours.tableSeconds,
    'peak MB': ours.peakMb,
    ...(peer && {
      'peer build s': peer.buildSeconds,
      'peer query µs': peer.queryMicroseconds,
      'build ratio': ours.buildSeconds / peer.buildSeconds,
      'query ratio': ours.queryMicroseconds / peer.queryMicroseconds,
    }),
    ok: ours.exact === ours.references && (!peer || peer.distanceSum === ours.distanceSum),
  };
}

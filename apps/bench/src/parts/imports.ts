import { statSync } from 'node:fs';
import { join } from 'node:path';
import { RoutePlanner } from '@horae/ban-routing';
import { generatedTown, osmPbf, type Extract } from '@horae/fixtures';
import { withFile, writeFileAtomic } from '@horae/kernel/node';
import { encodeMap, importMap, openMap, type ImportReport } from '@horae/road-graph';
import { isolated } from '../processes.ts';
import { timed, type Row } from '../suite.ts';

/** All that `horae import` does. */
export async function measureImport(
  path: string,
  out: string,
): Promise<Omit<ImportReport, 'problems'> & { seconds: number }> {
  const start = performance.now();
  const map = await withFile(path, importMap);
  await writeFileAtomic(out, await encodeMap(map));
  return { read: map.report.read, kept: map.report.kept, seconds: (performance.now() - start) / 1000 };
}

/** All that `horae route` does before its search. */
export async function measureLoad(path: string): Promise<{ loadSeconds: number; vehicleSeconds: number }> {
  const start = performance.now();
  const map = await withFile(path, openMap);
  return {
    loadSeconds: (performance.now() - start) / 1000,
    vehicleSeconds: timed(() => new RoutePlanner(map)).seconds,
  };
}

export function extractRow({ file, path, counts }: Extract, scratch: string): Row {
  const { read, kept, seconds, peakMb } = isolated(import.meta.url, measureImport, path, join(scratch, 'map.horae'));
  const expected = [counts.nodes, counts.ways, counts.relations, counts.hw, counts.restr];
  const ok = [read.nodes, read.ways, read.relations, read.highways, read.restrictions].every(
    (count, i) => count === expected[i],
  );
  return { file, ...read, junctions: kept.junctions, seconds, 'peak MB': peakMb, ok };
}

/** Time and memory are also given as multiples of those of the first scale. */
export async function townRows(scales: readonly number[], scratch: string): Promise<Row[]> {
  const [path, out] = [join(scratch, 'town.osm.pbf'), join(scratch, 'town.horae')];
  const rows: Row[] = [];
  let first: { seconds: number; peakMb: number } | undefined;
  for (const scale of scales) {
    await writeFileAtomic(path, osmPbf(generatedTown(scale)));
    const imported = isolated(import.meta.url, measureImport, path, out);
    const loaded = isolated(import.meta.url, measureLoad, out);
    first ??= imported;
    rows.push({
      scale,
      nodes: imported.read.nodes,
      junctions: imported.kept.junctions,
      'import s': imported.seconds,
      'time x': imported.seconds / first.seconds,
      'peak MB': imported.peakMb,
      'memory x': imported.peakMb / first.peakMb,
      'file MB': statSync(out).size / 2 ** 20,
      'load s': loaded.loadSeconds,
      'vehicle s': loaded.vehicleSeconds,
      'route peak MB': loaded.peakMb,
    });
  }
  return rows;
}

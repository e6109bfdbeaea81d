import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { readTable } from '@horae/kernel/io';
import { readInputFile, writeFileAtomic } from '@horae/kernel/node';
import { checkResult, openInstance } from '@horae/kernel/problem';
import { satnet, type SatnetSolution } from '@horae/satellite-scheduling/satnet';
import { measure } from '../parts/ground.ts';
import { isSelected, type Row, type SuiteOptions, type Table } from '../suite.ts';

/** Hours for each antenna, U_rms and U_max, as stored with the schedules of SatNet's simulator. */
const FIXTURES = { W10_2018: [780.0317, 0.31475, 0.733522], W40_2018: [832.565, 0.502955, 1] };

async function fixtures(options: SuiteOptions, folder: string): Promise<Table> {
  const rows: Row[] = [];
  for (const [name, stored] of Object.entries(FIXTURES)) {
    if (!isSelected(options, `fixtures:${name}`)) continue;
    const week = await openInstance(satnet, join(folder, `${name}.json`), readInputFile);
    const { violations, metrics } = checkResult(
      satnet,
      week,
      await readInputFile(join(folder, `${name}.example-solution.json`)),
    );
    const { hours, antennaHours, uRms, uMax } = metrics!;
    const agrees = [antennaHours, uRms, uMax].every((value, k) => Math.abs(value - stored[k]) < 5e-5);
    const figures = {
      hours: hours.toFixed(4),
      'antenna hours': antennaHours.toFixed(4),
      U_rms: uRms.toFixed(6),
      U_max: uMax.toFixed(6),
    };
    rows.push({ instance: name, ...figures, ok: violations.length === 0 && agrees });
  }
  return { title: "satnet, fixtures: the checker on the simulator's schedules", rows };
}

async function weeks(options: SuiteOptions, folder: string): Promise<Table> {
  const { seconds = options.quick ? 10 : 60 } = options.overrides;
  const columns = { name: ['instance'], hours: ['hours'], uRms: ['urms'] };
  const baselines = await readTable(await readInputFile(join(folder, 'baselines.csv')), {
    columns,
    required: ['name'],
  });
  const rows: Row[] = [];
  for (const name of new Set(baselines.map((row) => row.text('name')!))) {
    if (!isSelected(options, `weeks:${name}`)) continue;
    const published = (field: 'hours' | 'uRms'): number[] =>
      baselines.filter((row) => row.text('name') === name).map((row) => row.number(field)!);
    const [bestHours, bestURms] = [Math.max(...published('hours')), Math.min(...published('uRms'))];
    const limits = { seed: options.seed, timeLimitSeconds: seconds };
    const { result, effort, isValid } = await measure<SatnetSolution>(
      'satnet',
      join(folder, `${name}.json`),
      {},
      limits,
    );
    const { hours, antennaHours, satisfied, uRms, uMax } = result.metrics;
    if (options.records !== undefined && isValid && hours > bestHours && uRms < bestURms) {
      mkdirSync(options.records, { recursive: true });
      await writeFileAtomic(
        join(options.records, `${name}-${result.objective.toFixed(2)}.json`),
        JSON.stringify(result),
      );
    }
    rows.push({
      instance: name,
      hours,
      published: bestHours,
      'more %': 100 * (hours / bestHours - 1),
      'hours bound': result.solution.hoursBound!,
      'antenna hours': antennaHours,
      satisfied,
      U_rms: uRms.toFixed(3),
      'published U_rms': bestURms,
      'lower %': 100 * (1 - uRms / bestURms),
      U_max: uMax.toFixed(3),
      ...effort,
      ok: isValid && hours <= result.solution.hoursBound! + 1e-6,
    });
  }
  return { title: `satnet, weeks: ${seconds} s`, rows };
}

export async function* suite(options: SuiteOptions): AsyncGenerator<Table> {
  for (const table of [fixtures, weeks]) yield await table(options, join(options.data, 'satnet'));
}

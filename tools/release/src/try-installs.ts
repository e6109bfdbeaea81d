// Installs Horae outside the checkout in each way that users do, and runs it. Further Node versions may be named.
import { execFile } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { manifestOf, publishedPackages, ROOT, type Package } from './workspace.ts';

const scratch = mkdtempSync(join(tmpdir(), 'horae-install-'));
const packages = publishedPackages();
const PNPM = ['npx', '-y', manifestOf(ROOT).packageManager!];
const NPM_INSTALL = ['npm', 'install', '--no-audit', '--no-fund', '--prefer-offline'];
// The clone reuses this checkout's builds of the sources that it shares.
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_local_prefix)/.test(name)),
  ),
  TURBO_CACHE_DIR: join(ROOT, '.turbo/cache'),
};

async function run(cwd: string, ...[program, ...args]: readonly string[]): Promise<string> {
  try {
    return (await promisify(execFile)(program, args, { cwd, env, maxBuffer: 2 ** 26 })).stdout;
  } catch (error) {
    const { stdout, stderr } = error as { stdout: string; stderr: string };
    throw new Error(`${[program, ...args].join(' ')} failed in ${cwd}:\n${stdout}${stderr}`, { cause: error });
  }
}

function project(name: string, manifest: object = {}): string {
  const folder = join(scratch, name);
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ private: true, type: 'module', ...manifest }));
  return folder;
}

function tarballOf({ id }: Package): string {
  return join(scratch, `horae-${id}.tgz`);
}

function report(text: string): void {
  process.stdout.write(`${performance.now().toFixed(0).padStart(7)} ms  ${text}\n`);
}

async function pack(): Promise<void> {
  await run(
    ROOT,
    ...PNPM,
    '-r',
    ...packages.flatMap(({ name }) => ['--filter', name]),
    'pack',
    '--out',
    join(scratch, '%s.tgz'),
  );
  for (const each of packages) await run(ROOT, join(ROOT, 'node_modules/.bin/publint'), '--strict', tarballOf(each));
  report(`${packages.length} packages pack, and publint is clean`);
}

/** Each library in a project of its own. Nothing is hoisted, so it finds only the dependencies that it declares. */
async function tryLibraries(nodes: readonly string[]): Promise<void> {
  const libraries = packages.filter(({ exports }) => exports?.['.']);
  const overrides = Object.fromEntries(packages.map((each) => [each.name, `file:${tarballOf(each)}`]));
  const root = project('libraries');
  writeFileSync(join(root, 'pnpm-workspace.yaml'), JSON.stringify({ packages: ['*'], hoist: false, overrides }));
  for (const { id, name, folder } of libraries) {
    const example = /^#[^#]*?```ts\n(.*?)```/s.exec(readFileSync(join(folder, 'README.md'), 'utf8'))?.[1];
    if (example === undefined) throw new Error(`The README of ${name} does not open with a TypeScript example`);
    writeFileSync(join(project(`libraries/${id}`, { dependencies: { [name]: '*' } }), 'example.ts'), example);
  }
  await run(root, ...PNPM, 'install', '--prefer-offline', '--no-frozen-lockfile');
  const types = ['--typeRoots', join(ROOT, 'node_modules/@types'), '--types', 'node'];
  const examples = libraries.map(({ id }) => `${id}/example.ts`);
  await run(
    root,
    join(ROOT, 'node_modules/.bin/tsc'),
    '--strict',
    '--module',
    'nodenext',
    '--target',
    'es2023',
    '--skipLibCheck',
    ...types,
    ...examples,
  );
  for (const node of nodes) {
    for (const { id } of libraries)
      if ((await run(join(root, id), node, 'example.js')) === '')
        throw new Error(`The example of ${id} prints nothing`);
  }
  report(`${libraries.length} libraries install alone, and their examples type-check and run`);
}

async function tryCommand(name: string, specifiers: readonly string[], nodes: readonly string[]): Promise<void> {
  const folder = project(name);
  await run(folder, ...NPM_INSTALL, ...specifiers);
  const example = (file: string): string => join(ROOT, 'examples', file);
  for (const node of nodes) {
    const horae = async (...args: string[]): Promise<Record<string, unknown>> =>
      JSON.parse(await run(folder, node, 'node_modules/.bin/horae', ...args, '--json')) as Record<string, unknown>;
    const trip = ['--from', '48.972,8.437', '--to', '45.535,9.150', '--depart', '2026-10-12T18:00'];
    const { routes } = await horae('route', example('alps-schematic.osm'), ...trip);
    const threaded = await horae('solve', 'tdcarp', example('gritting.json'), '--threads', '2', '--iterations', '500');
    await horae('generate', 'multi-sensor', '--size', '10', '--out', 'instance.json');
    const proved = await horae('solve', 'multi-sensor', 'instance.json', '--method', 'mip', '--time-limit', '60');
    if ((routes as unknown[]).length === 0 || threaded.status !== 'feasible' || proved.status !== 'optimal')
      throw new Error(`The command from ${name} gave wrong answers under ${node}`);
  }
  report(`the command from ${name} routes, solves on two threads and runs HiGHS`);
}

try {
  const nodes = [process.execPath];
  for (const version of process.argv.slice(2))
    nodes.push((await run(scratch, 'npx', '-y', `node@${version}`, '-p', 'process.execPath')).trim());
  const fromTarballs = async (): Promise<void> => {
    await pack();
    await tryLibraries(nodes);
    await tryCommand('tarballs', packages.map(tarballOf), nodes);
  };
  const outcomes = await Promise.allSettled([
    fromTarballs(),
    tryCommand('git', [`git+${pathToFileURL(ROOT).href}`], nodes),
  ]);
  for (const outcome of outcomes) if (outcome.status === 'rejected') throw outcome.reason;
} finally {
  rmSync(scratch, { recursive: true, force: true });
}

import { execFile, spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { gunzipSync } from 'node:zlib';
import { dataFolder, lacksData } from '@horae/fixtures';
import { Random } from '@horae/kernel';
import { afterAll, expect, test } from 'vitest';
import { compareRuns } from '../src/compare/compare.ts';
import { download } from '../src/data/download.ts';
import origins from '../src/data/origins.json' with { type: 'json' };
import { reportOf } from '../src/report/page.ts';

const MAIN = join(import.meta.dirname, '../dist/main.js');
const JOURNALS = join(import.meta.dirname, '../../../.bench');
const folder = mkdtempSync(join(tmpdir(), 'horae-'));
afterAll(() => rmSync(folder, { recursive: true }));

const bench = (...args) =>
  new Promise((resolve) =>
    execFile(process.execPath, [MAIN, ...args], (error, stdout, stderr) =>
      resolve({ code: error?.code ?? 0, stdout, stderr }),
    ),
  );

async function serving(files, use) {
  const server = createServer(({ url }, response) => response.writeHead(url in files ? 200 : 404).end(files[url]));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  try {
    return await use(`http://127.0.0.1:${server.address().port}`);
  } finally {
    server.close().closeAllConnections();
  }
}

test('a download is kept only if it has its checksum, and is not repeated', async () => {
  const sum = createHash('sha256').update('right').digest('hex');
  const origin = (...files) => [
    { set: 'set', repository: 'a/b', commit: 'c', credit: 'By us', files: files.map((file) => `${sum} ${file}`) },
  ];
  const lines = [];
  await serving({ '/a/b/c/good': 'right', '/a/b/c/bad': 'wrong' }, async (base) => {
    const fetch = (...files) => download(origin(...files), folder, base, (line) => lines.push(line));
    await fetch('one good', 'deep/two.gz good');
    await fetch('one gone', 'deep/two.gz gone');
    await expect(fetch('three bad')).rejects.toThrow('/a/b/c/bad: its checksum is not the pinned one');
    await expect(fetch('three gone')).rejects.toThrow('the server answers 404');
    writeFileSync(join(folder, 'set/one'), 'edited');
    await expect(fetch('one good')).rejects.toThrow('it differs from the published file');
  });
  expect(lines).toEqual(['set: 2 files of a/b, 2 fetched. By us', 'set: 2 files of a/b, 0 fetched. By us']);
  expect([readdirSync(join(folder, 'set')), String(gunzipSync(readFileSync(join(folder, 'set/deep/two.gz'))))]).toEqual(
    [['deep', 'one'], 'right'],
  );
});

test.skipIf(lacksData('optw'))(
  'a set is downloaded from a mirror, and its suite then runs without published values',
  async () => {
    const { repository, commit, files } = origins.find(({ set }) => set === 'optw');
    const served = files
      .map((line) => line.split(' '))
      .map(([, name, path]) => [`/${repository}/${commit}/${path}`, readFileSync(join(dataFolder(), 'optw', name))]);
    const { stdout } = await serving(Object.fromEntries(served), (base) =>
      bench('data', 'optw', '--data', folder, '--origin', base),
    );
    expect(stdout).toMatch(/^optw: 29 files of .*, 29 fetched/);
    expect(await bench('optw', '--data', folder, '--only', 'pr01')).toMatchObject({
      code: 0,
      stdout: expect.stringMatching(/pr01 +optimal +308/),
    });
  },
);

test('a generated suite runs without data, resumes after an interruption, and makes a report', async () => {
  const run = join(folder, 'run.json');
  const flags = [
    'multi-user',
    '--quick',
    '--time-limit',
    '0.5',
    '--seed',
    '913',
    '--data',
    join(folder, 'none'),
    '--out',
    run,
  ];
  const before = new Set(existsSync(JOURNALS) ? readdirSync(JOURNALS) : []);
  const first = spawn(process.execPath, [MAIN, ...flags], { stdio: 'ignore' });
  const hasNoted = () =>
    existsSync(JOURNALS) &&
    readdirSync(JOURNALS).some(
      (name) => !before.has(name) && readFileSync(join(JOURNALS, name), 'utf8').includes('\\"seed\\":913'),
    );
  while (!hasNoted() && first.exitCode === null) await setTimeout(20);
  first.kill('SIGKILL');
  expect((await bench(...flags, '--resume')).stderr).toMatch(/^[1-9] finished runs are taken over/);
  expect((await bench('report', run, '--out', join(folder, 'report.html'))).code).toBe(0);
  expect(readFileSync(join(folder, 'report.html'), 'utf8')).toMatch(/--seed 913.*Gap against time.*<table>/s);
  expect(await bench('tdcarp', '--data', join(folder, 'none'))).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('pnpm bench data'),
  });
});

const runOf = (rows, traces) => ({
  suite: 's',
  seed: 1,
  machine: 'm',
  command: 'c',
  began: 'b',
  tables: [{ title: 't', rows, traces }],
});

test('a comparison tells a slowdown from noise, and from too little evidence', () => {
  const random = new Random(3);
  const run = (count, factor, ok = true) => [
    runOf(
      Array.from({ length: count }, (_, i) => ({
        instance: `i${i}`,
        'total s': factor * (i + 1) * random.between(0.8, 1.25),
        ok,
      })),
    ),
  ];
  const verdicts = (before, after) => compareRuns(before, after).map(({ verdict }) => verdict);
  expect([
    verdicts(run(20, 1), run(20, 1.4)),
    verdicts(run(20, 1.4), run(20, 1)),
    verdicts(run(3, 1), run(3, 2)),
  ]).toEqual([['worse'], ['better'], ['too few to tell']]);
  expect(
    Array.from({ length: 20 }, () => verdicts(run(8, 1), run(8, 1))[0]).filter((verdict) => verdict === 'worse').length,
  ).toBeLessThan(3);
  expect(verdicts(run(1, 1), run(1, 1, false))[0]).toBe('worse');
});

test('a report draws peer and paper, and keeps names as text', () => {
  const trace = {
    name: '<img>',
    sense: 'min',
    seconds: 2,
    reference: 100,
    paperSeconds: 50,
    peer: { seconds: 2, objective: 103 },
    points: [
      [0.5, 110],
      [1, 100],
    ],
  };
  const page = reportOf([runOf([{ instance: '<img>' }], [trace])]);
  expect([page.includes('<img>'), page.includes('NaN'), page.match(/<circle/g).length]).toEqual([false, false, 2]);
  expect(page).toContain('Performance profile');
});

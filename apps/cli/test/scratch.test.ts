import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { makeScratch } from '../src/service/scratch.ts';
import { folder } from './horae.ts';

test('a new temporary folder replaces those of dead processes of this machine, and no others', async () => {
  const living = basename(await makeScratch(folder));
  const dead = living.replace(`-${process.pid}-`, `-${spawnSync(process.execPath, ['--version']).pid}-`);
  const foreign = dead.replace(/-\w{8}-/, '-00000000-');
  for (const name of [dead, foreign]) mkdirSync(join(folder, name, 'run-1'), { recursive: true });
  const next = basename(await makeScratch(folder));
  expect(readdirSync(folder).toSorted()).toEqual([living, foreign, next].toSorted());
});

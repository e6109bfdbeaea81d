import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll } from 'vitest';

export const ROOT = resolve(import.meta.dirname, '../../..');
export const BIN = join(ROOT, 'apps/cli/bin/horae.js');
export const folder = mkdtempSync(join(tmpdir(), 'horae-'));
afterAll(() => rmSync(folder, { recursive: true }));

export function horae(args, TZ = 'UTC') {
  return spawnSync(process.execPath, [BIN, ...args], {
    cwd: ROOT,
    encoding: 'utf8',
    env: { ...process.env, TZ },
  });
}

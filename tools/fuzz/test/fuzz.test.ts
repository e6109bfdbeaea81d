import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';

test('damaged files end in a result or an input error', () => {
  const { stdout, stderr } = spawnSync(
    process.execPath,
    [join(import.meta.dirname, '../dist/main.js'), '--rounds', '25'],
    { encoding: 'utf8' },
  );
  expect(stdout + stderr).toMatch(/^\d{2,} readers: \d{3,} files read, \d{3,} refused, 0 faults\n$/);
});

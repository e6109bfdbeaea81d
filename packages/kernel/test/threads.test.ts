import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';

test('a team may end while V8 still optimises the code of its threads', async () => {
  // A slow compiler, and a heap in which its first allocation asks for a collection.
  const flags = ['--concurrent-recompilation-delay=300', '--min-semi-space-size=1024', '--initial-old-space-size=20'];
  const script = fileURLToPath(new URL('hot-team.js', import.meta.url));
  const { stdout } = await promisify(execFile)(process.execPath, [...flags, '--max-semi-space-size=1024', script]);
  expect(stdout).toBe('true\n');
});

import { spawnSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { HOSTILE_INPUTS, ServiceClient } from '@horae/fixtures';
import { runJob } from '@horae/jobs';
import { readInputFile, withFile } from '@horae/kernel/node';
import { expect, test } from 'vitest';
import { BIN } from './horae.ts';
import { rig } from './service.ts';

const path = join(rig.folder, 'input');

test.each(HOSTILE_INPUTS)('$name is refused with its cause', async ({ write, request, refusal }) => {
  write(path, 0.1);
  const { job, settings } = request(path);
  await expect(runJob(job, settings, { read: readInputFile, withSource: withFile })).rejects.toMatchObject({
    name: 'InputError',
    file: path,
    message: expect.stringMatching(refusal),
  });
  rmSync(path);
});

test('the command and the server refuse alike, in little memory', async () => {
  const client = new ServiceClient((await rig.serve('--max-memory', '200')).url);
  const chosen = HOSTILE_INPUTS.filter(({ name }) => /^(JSON, of empty|gzip map of|xlsx of)/.test(name));
  expect(chosen).toHaveLength(3);
  for (const { write, request, command } of chosen) {
    write(path, 0.1);
    const args = ['--max-old-space-size=100', BIN, ...command('input')];
    const { status, stderr } = spawnSync(process.execPath, args, { cwd: rig.folder, encoding: 'utf8' });
    const { error } = await client.wait((await client.submit(request('input'), { input: readFileSync(path) })).id);
    const withoutLine = (message) => message.replace(/line \d+/, '');
    expect([status, withoutLine(stderr)]).toEqual([2, `error: ${withoutLine(error.message)}\n`]);
  }
});

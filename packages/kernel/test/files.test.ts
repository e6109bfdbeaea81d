import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { checkWritable, readInputFile, withFile, writeFileAtomic } from '../src/node/index.ts';

const folder = mkdtempSync(join(tmpdir(), 'horae-'));
afterAll(() => rmSync(folder, { recursive: true }));
const path = join(folder, 'plan.txt');

test('a write that fails midway leaves the old file and nothing else', async () => {
  await writeFileAtomic(path, 'old');
  function* failing() {
    yield Buffer.from('new');
    throw new Error('interrupted');
  }
  await expect(writeFileAtomic(path, failing())).rejects.toThrow('interrupted');
  expect(readFileSync(path, 'utf8')).toBe('old');
  expect(readdirSync(folder)).toEqual(['plan.txt']);
});

test('a read past the end returns what there is', async () => {
  writeFileSync(path, 'abcdef');
  expect(Buffer.from(await withFile(path, (source) => source.read(4, 10))).toString()).toBe('ef');
});

test('missing files, folders and overwritten inputs are input errors', async () => {
  writeFileSync(path, '');
  await expect(readInputFile(join(folder, 'none'))).rejects.toThrow(/none: cannot be read: no such file/);
  await expect(readInputFile(folder)).rejects.toThrow(/it is a folder/);
  await expect(checkWritable(join(folder, 'none', 'x'))).rejects.toThrow(/cannot be written: no such file/);
  await expect(checkWritable(path, [`${folder}/./plan.txt`])).rejects.toThrow(/also an input/);
});

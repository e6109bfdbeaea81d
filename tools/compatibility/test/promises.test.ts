import { expect, test } from 'vitest';
import { offered, promised, PROMISES } from '../dist/promises.js';
import { readdirSync } from 'node:fs';

const now = await offered();
const names = new Set([...now.keys(), ...readdirSync(PROMISES).map((file) => file.replace('.txt', ''))]);

test.each([...names])('%s keeps every promise, and offers nothing that is not recorded', (name) => {
  const [is, was] = [new Set(now.get(name)), new Set(promised(name))];
  expect(
    [...was].filter((line) => !is.has(line)),
    'released programs may rely on these',
  ).toEqual([]);
  expect(
    [...is].filter((line) => !was.has(line)),
    'to promise these for good, run "npm run promise"',
  ).toEqual([]);
});

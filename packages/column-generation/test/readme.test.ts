import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';

test("the README's example cuts every order from the least number of rolls, in under 50 lines", () => {
  const cwd = new URL('..', import.meta.url);
  const code = /```js\n(.*?)```/s.exec(readFileSync(new URL('README.md', cwd), 'utf8'))[1];
  expect(code.split('\n').length).toBeLessThan(50);
  const env = { ...process.env, FORCE_COLOR: '0' };
  const output = execFileSync(process.execPath, ['--input-type=module', '-e', code], { cwd, env, encoding: 'utf8' });
  const [head, ...patterns] = output.trim().split('\n');
  // Chvátal (1983), chapter 13: the relaxation needs 452.25 rolls.
  expect(head).toBe('optimal 453');
  const cut = { 45: 0, 36: 0, 31: 0, 14: 0 };
  for (const pattern of patterns) {
    const [rolls, ...widths] = pattern.match(/\d+/g).map(Number);
    expect(widths.reduce((a, b) => a + b)).toBeLessThanOrEqual(100);
    for (const width of widths) cut[width] += rolls;
  }
  for (const [width, count] of Object.entries({ 45: 97, 36: 610, 31: 395, 14: 211 })) {
    expect(cut[width]).toBeGreaterThanOrEqual(count);
  }
});

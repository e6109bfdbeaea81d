import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';

test("the README's example cuts every order from the least number of rolls, in under 50 lines", async () => {
  const cwd = new URL('..', import.meta.url);
  const code = /```ts\n(.*?)```/s.exec(readFileSync(new URL('README.md', cwd), 'utf8'))[1];
  expect(code.split('\n').length).toBeLessThan(50);
  const folder = mkdtempSync(join(tmpdir(), 'horae-'));
  writeFileSync(
    join(folder, 'example.ts'),
    code.replace('@horae/column-generation', join(import.meta.dirname, '../dist/index.js')),
  );
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  await import(join(folder, 'example.ts'));
  rmSync(folder, { recursive: true });
  const [head, ...patterns] = log.mock.calls.map((words) => words.join(' '));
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

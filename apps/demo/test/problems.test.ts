import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { example, horae, lacksBrowser, useBrowser } from './browser.ts';

describe.skipIf(lacksBrowser)('in a browser', () => {
  const { open, folder } = useBrowser();

  test('two methods race on a dropped instance, and HiGHS proves it optimal', async () => {
    const visit = await open('#problems');
    await visit.field('problem').locator('select').selectOption('tdcarp');
    await visit.page.getByRole('checkbox', { name: 'branch-cut-price' }).check();
    await visit.type({ timeLimit: '60', iterations: '3000' });
    await visit.drop({ 'gritting.json': example('gritting.json') });
    expect(await visit.settled()).toMatch(/^Optimal and checked/);
    const { path, text } = await visit.exported('JSON');
    const { objective, bound, method } = JSON.parse(text);
    expect([method, bound]).toEqual(['branch-cut-price', expect.closeTo(objective, 4)]);
    expect(horae('check', 'tdcarp', 'gritting.json', path).status).toBe(0);
    const ends = await visit.page.$$eval('.split circle', (dots) =>
      dots.map((dot) => dot.getAttribute('aria-label').replace(/ [\d.,]+$/, '')),
    );
    expect(ends).toEqual(['strings: objective', 'branch-cut-price: objective', 'branch-cut-price: bound']);
    expect(await visit.bars()).toContainEqual(expect.stringMatching(/^Serving/));
  });

  test('an integer program is stopped in its course, and keeps its solution and bound', async () => {
    const visit = await open('#problems');
    await visit.page.getByRole('checkbox', { name: 'mip' }).check();
    for (const name of ['dp', 'annealing']) await visit.page.getByRole('checkbox', { name }).uncheck();
    await visit.type({ timeLimit: '600', size: '30' });
    await visit.page.waitForSelector('.choice:has-text("mip"):has-text("bound")');
    await visit.press('Stop');
    expect(await visit.settled()).toBe('Stopped; the best plan is kept and checked');
    const [instance, result] = [await visit.exported('Instance'), await visit.exported('JSON')];
    expect(horae('check', 'tsp-service', instance.path, result.path).status).toBe(0);
    expect(JSON.parse(result.text).bound).toBeGreaterThan(0);
  });

  test.each([
    [
      'passes',
      ['--satellites', 'satellites.tle', '--stations', 'stations.csv', '--start', '2026-04-28'],
      (json) => json.passes.length,
    ],
    [
      'solve',
      ['tdcarp', 'gritting.json', '--iterations', '100'],
      (json) => json.solution.routes.flatMap(({ path }) => path).length,
    ],
  ])('horae %s writes a report that needs no other file', async (job, args, barsOf) => {
    const path = join(folder, `${job}.html`);
    const { stdout } = horae(job, ...args, '--json', '--out', path);
    const report = await open(path);
    await report.tiles();
    expect(await report.bars()).toHaveLength(barsOf(JSON.parse(stdout)));
  });
});

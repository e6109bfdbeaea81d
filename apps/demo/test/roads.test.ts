import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { dataFolder, lacksData } from '@horae/fixtures';
import { describe, expect, test } from 'vitest';
import { example, horae, lacksBrowser, useBrowser } from './browser.ts';

const TRIP = ['--from', '48.972,8.437', '--to', '45.535,9.150', '--depart', '2026-10-12T18:00', '--weight', '40'];

describe.skipIf(lacksBrowser)('in a browser', () => {
  const { open } = useBrowser();

  test('the route view shows the routes and bans of its example, and exports what the command does', async () => {
    const visit = await open('#route');
    expect(await visit.settled()).toBe('4 routes, checked');
    expect(await visit.tiles()).toMatchObject({ 'Earliest arrival': 'Tue 04:04', 'Cheapest arrives': 'Tue 09:00' });
    expect(await visit.bars()).toContain(
      'Waits 7 h 00 at Altdorf services (schematic), until Tue 05:00, for: Swiss night ban',
    );
    expect(await visit.page.locator('.chart circle').count()).toBe(4);
    for (const [label, format] of [
      ['JSON', 'json'],
      ['GPX', 'gpx'],
    ]) {
      const { stdout } = horae('route', 'alps-schematic.osm', ...TRIP, '--format', format);
      expect((await visit.exported(label)).text).toBe(stdout);
    }

    // Western Switzerland is a ban area in the night, and not at 18:00.
    await visit.drawn();
    expect(await visit.tipAt(0.45, 0.6)).toBe('Swiss night ban');
    await visit.page.getByRole('slider').press('Home');
    expect(await visit.page.textContent('.moment')).toBe('Mon 12 Oct 18:00');
    await visit.drawn();
    expect(await visit.tipAt(0.46, 0.6)).toBeUndefined();

    await visit.type({ weight: 'heavy' });
    await visit.settled();
    expect(await visit.field('weight').getByRole('alert').textContent()).toContain('"heavy"');
  });

  test.skipIf(lacksData('osm-extracts'))(
    'a broken map is refused at its field, and a whole one is routed on by two clicks',
    async () => {
      const path = join(dataFolder(), 'osm-extracts/liechtenstein-2024.osm.pbf');
      const visit = await open('#route');
      const upload = (files) => visit.field('map').locator('input').setInputFiles(files);
      await upload({
        name: 'cut.osm.pbf',
        mimeType: 'application/octet-stream',
        buffer: readFileSync(path).subarray(0, 90_000),
      });
      expect(await visit.settled()).toMatch(/^Not solved/);
      expect(await visit.field('map').getByRole('alert').textContent()).toMatch(/^cut\.osm\.pbf: /);

      await upload(path);
      expect(await visit.settled()).toBe('Click the origin on the map');
      expect(await visit.page.textContent('.credit')).toBe('© OpenStreetMap contributors');
      await visit.drawn();
      const canvas = visit.page.locator('canvas');
      const { width, height } = await canvas.boundingBox();
      await canvas.click({ position: { x: width / 2 - 0.05 * height, y: 0.3 * height }, force: true });
      expect(await visit.settled()).toBe('Click the destination on the map');
      await canvas.press('Enter');
      expect(await visit.settled()).toMatch(/^\d routes?, checked$/);

      const [, , , ...flags] = (await visit.page.textContent('aside code')).split(' ');
      const own = JSON.parse((await visit.exported('JSON')).text);
      expect(own.routes[0].distanceMeters).toBeGreaterThan(1000);
      expect(own).toEqual(JSON.parse(horae('route', path, ...flags, '--json').stdout));
    },
  );

  test('the streets view stops with a checked plan, and its slider moves the traffic', async () => {
    const visit = await open('#streets');
    await visit.type({ timeLimit: '600' });
    await visit.page.waitForSelector('.figures:has-text("best")');
    await visit.press('Stop');
    expect(await visit.settled()).toBe('Stopped; the best plan is kept and checked');
    const { solution } = await visit.checked();
    expect(await visit.tiles()).toMatchObject({ Rounds: String(solution.routes.length) });
    expect((await visit.exported('CSV')).text).toContain('High Street');
    expect(await visit.bars()).toContain('The slowest roads run at 20% of free speed');

    const pictureAt = async (key) => {
      await visit.page.getByRole('slider').press(key);
      await visit.drawn();
      return visit.page.locator('canvas').screenshot();
    };
    expect((await pictureAt('Home')).equals(await pictureAt('End'))).toBe(false);
  });

  test('a Stop also holds for a run that has not begun yet', async () => {
    const visit = await open('#streets');
    await visit.type({ timeLimit: '600' });
    await visit.page.getByRole('button', { name: 'Stop', exact: true }).evaluate((stop) => {
      document.querySelector('form').requestSubmit();
      stop.click();
    });
    expect(await visit.settled()).toBe('Stopped');
  });

  test('the fleet view plans its example, and dropped stops from a depot that is clicked', async () => {
    const visit = await open('#fleet');
    await visit.type({ iterations: '300' });
    expect(await visit.settled()).toContain('checked');
    const { solution } = await visit.checked();
    expect(await visit.tiles()).toMatchObject({
      Vehicles: String(solution.routes.length),
      'Saved over constant speeds': expect.stringMatching(/\d/),
    });
    expect(await visit.page.textContent('.reasons')).toContain('Night porter');

    await visit.drop({ 'today.csv': 'name;lat;lon\n<i>Bakery</i>;49,6094;9,6129\n' }, 'stops');
    expect(await visit.settled()).toBe('Click the depot on the map');
    await visit.drawn();
    await visit.page.locator('canvas').press('Enter');
    expect(await visit.settled()).toContain('checked');
    expect(await visit.bars()).toContainEqual(expect.stringContaining('serves <i>Bakery</i>'));
    expect((await visit.exported('GPX')).text).toContain('<name>&#60;i&#62;Bakery');
  });

  test('names that hold HTML stay text, in the page and in its report', async () => {
    const name = '</script><img src=x onerror=alert(1)>';
    const escaped = name.replaceAll('<', '&lt;').replaceAll('>', '&gt;');
    const visit = await open('#route');
    await visit.drop({ '<b>alps.osm': example('alps-schematic.osm').replace('Altdorf services (schematic)', escaped) });
    await visit.settled();
    expect(await visit.field('map').textContent()).toContain('<b>alps.osm');
    const report = await open((await visit.exported('HTML report')).path);
    await report.drawn();
    for (const { page } of [visit, report]) {
      expect(await page.textContent('.choices')).toContain(`at ${name}, until`);
      expect(await page.locator('main img, main b').count()).toBe(0);
    }
  });
});

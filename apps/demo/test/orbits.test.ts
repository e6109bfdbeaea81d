import { describe, expect, test } from 'vitest';
import { example, lacksBrowser, useBrowser } from './browser.ts';

describe.skipIf(lacksBrowser)('in a browser', () => {
  const { open } = useBrowser();

  test('the imaging view plans dropped targets, and says why one is planned or not', async () => {
    const visit = await open('#imaging');
    await visit.type({ iterations: '20' });
    await visit.drop({ 'requests.csv': example('requests.csv') });
    expect(await visit.settled()).toContain('checked');
    const { solution } = await visit.checked();
    expect(await visit.tiles()).toMatchObject({ Images: String(solution.observations.length) });
    expect(JSON.parse((await visit.exported('GeoJSON')).text).features).toHaveLength(solution.observations.length);
    expect(await visit.page.locator('.labels').textContent()).toMatch(/EXAMPLE-1Storage .* GbitBattery .* Wh/);

    const story = () => visit.page.textContent('.story');
    const { reason } = solution.unplanned.find(({ target }) => target === 'South Pole');
    await visit.page.getByRole('button', { name: 'South Pole' }).press('Enter');
    expect(await story()).toBe(`South PoleNot planned, with priority 1: ${reason}.`);

    // Choosing Turin puts it in the middle of the map, at zoom 7. Milan is then a click away.
    await visit.page.getByRole('button', { name: 'Turin' }).press('Enter');
    await visit.drawn();
    const canvas = visit.page.locator('canvas');
    const { width, height } = await canvas.boundingBox();
    await canvas.click({ position: { x: width / 2 + 273, y: height / 2 - 101 }, force: true });
    expect(await story()).toMatch(/^MilanPlanned.*EXAMPLE-\d takes it on Tue/);
  });

  test('the contacts view shows shaved and cancelled passes, also on a narrow screen', async () => {
    const visit = await open('#contacts', { width: 360, height: 740 });
    await visit.type({ iterations: '2000' });
    expect(await visit.settled()).toContain('checked');
    const { solution } = await visit.checked();
    const [tiles, bars] = [await visit.tiles(), await visit.bars()];
    expect(tiles.Contacts).toBe(String(solution.contacts.length));
    for (const [tile, words] of [
      ['Shaved', 'before shaving'],
      ['Cancelled', 'is cancelled'],
    ]) {
      expect(Number(tiles[tile])).toBeGreaterThan(0);
      expect(bars.filter((bar) => bar.endsWith(words))).toHaveLength(Number(tiles[tile]));
    }
    expect((await visit.exported('Calendar')).text.match(/BEGIN:VEVENT/g)).toHaveLength(solution.contacts.length);
    expect(await visit.page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);

    // A file whose name says nothing is asked about, and its fault is shown at its field.
    await visit.drop({ 'export.csv': 'name,latitude,longitude\nNowhere,95,10\n' });
    await visit.page.locator('.question').getByRole('button', { name: 'Stations' }).press('Enter');
    expect(await visit.settled()).toMatch(/^Not solved/);
    expect(await visit.field('stations').getByRole('alert').textContent()).toMatch(/^export\.csv: line 2/);
  });
});

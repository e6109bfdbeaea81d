import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { chromiumPath, serveDemo } from '@horae/fixtures';
import { chromium } from 'playwright-core';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';

export const EXAMPLES = resolve(import.meta.dirname, '../../../examples');
export const example = (name) => readFileSync(join(EXAMPLES, name), 'utf8');

/** `.ci/run` installs a browser, so there its absence is a failure. */
export const lacksBrowser = !chromiumPath() && !process.env.HORAE_NEEDS_BROWSER;
if (lacksBrowser)
  process.stderr.write(
    'Skipping the browser tests of the demo and the reports; install Chromium, or set HORAE_CHROMIUM.\n',
  );

/** Runs the command in the folder of the examples, where files have the names that they have in the demo. */
export function horae(...args) {
  const bin = resolve(import.meta.dirname, '../../cli/bin/horae.js');
  return spawnSync(process.execPath, [bin, ...args], { cwd: EXAMPLES, encoding: 'utf8' });
}

/** What a user does on a page. */
class Visit {
  constructor(page, folder) {
    Object.assign(this, { page, folder });
  }

  field(key) {
    return this.page.locator(`[data-key=${key}]`);
  }

  /** Types into fields, and solves by pressing Enter. */
  async type(values) {
    for (const [key, text] of Object.entries(values)) {
      await this.field(key).evaluate((field) => field.closest('details')?.setAttribute('open', ''));
      await this.field(key).locator('input').fill(text);
    }
    await this.page.keyboard.press('Enter');
  }

  /** Drops files, given by name and text, on the page or on one field. */
  async drop(files, key) {
    const target = key ? this.field(key) : this.page.locator('.stage');
    await target.evaluate((element, entries) => {
      const dataTransfer = new DataTransfer();
      for (const [name, text] of entries) dataTransfer.items.add(new File([text], name));
      element.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
    }, Object.entries(files));
  }

  press(name) {
    return this.page.getByRole('button', { name, exact: true }).dispatchEvent('click');
  }

  /** Waits for the end of the run, and returns what the toolbar says. */
  async settled() {
    await this.page.waitForSelector('.desk:not([data-state=running])');
    return this.page.textContent('.state');
  }

  drawn() {
    return this.page.waitForSelector('.atlas[aria-busy=false]');
  }

  async tiles() {
    await this.page.waitForSelector('.tile');
    const pairs = await this.page.$$eval('.tile', (tiles) =>
      tiles.map((tile) => [tile.querySelector('dt').textContent, tile.querySelector('strong').textContent]),
    );
    return Object.fromEntries(pairs);
  }

  /** What the bars of the timelines say of themselves. */
  bars() {
    return this.page.$$eval('.lanes rect', (bars) => bars.map((bar) => bar.getAttribute('aria-label')));
  }

  /** The text under the pointer, at shares of the map's width and height. */
  async tipAt(x, y) {
    const { width, height } = await this.page.locator('.frame').boundingBox();
    await this.page.locator('.frame').hover({ position: { x: x * width, y: y * height }, force: true });
    return this.page.evaluate(() => document.querySelector('.tip:not([hidden])')?.textContent);
  }

  async exported(label) {
    const [download] = await Promise.all([this.page.waitForEvent('download'), this.press(label)]);
    const path = join(this.folder, download.suggestedFilename());
    await download.saveAs(path);
    return { path, text: readFileSync(path, 'utf8') };
  }

  /** Exports the result, and has the command line check it against the inputs that the page says it used. */
  async checked() {
    const { path, text } = await this.exported('JSON');
    const [, job, ...args] = (await this.page.textContent('aside code')).split(' ');
    const { stdout, stderr } = horae('check', job, path, ...args);
    assert.match(stdout + stderr, /^Valid/);
    return JSON.parse(text);
  }
}

/** Each test fails if its pages log an error, or ask for anything but the site's own files. */
export function useBrowser() {
  const folder = mkdtempSync(join(tmpdir(), 'horae-demo-'));
  const faults = [];
  let browser, site;
  beforeAll(async () => {
    [browser, site] = await Promise.all([chromium.launch({ executablePath: chromiumPath() }), serveDemo()]);
  });
  afterEach(async () => {
    for (const context of browser.contexts()) await context.close();
    expect([...new Set(faults.splice(0))]).toEqual([]);
  });
  afterAll(async () => {
    site?.close();
    await browser?.close();
    rmSync(folder, { recursive: true });
  });
  /** Opens a view by its `#name`, or a file by its path. */
  async function open(address, viewport = { width: 1100, height: 760 }) {
    // Far from the examples' time zones, so that a time shown on the reader's clock would be noticed.
    const context = await browser.newContext({ viewport, timezoneId: 'Pacific/Auckland' });
    context.setDefaultTimeout(40_000);
    const url = address.startsWith('#') ? `${site.url}${address}` : `file://${address}`;
    const isOwn = (asked) => asked.startsWith(address.startsWith('#') ? site.url : url) || /^(blob|data):/.test(asked);
    context.on('request', (request) => isOwn(request.url()) || faults.push(`request for ${request.url()}`));
    context.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
    context.on('weberror', (error) => faults.push(error.error().stack));
    const page = await context.newPage();
    await page.goto(url);
    return new Visit(page, folder);
  }
  return { open, folder };
}

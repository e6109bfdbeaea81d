import { chromiumPath, serveDemo } from '@horae/fixtures';
import { InputError } from '@horae/kernel';
import { chromium, type Browser } from 'playwright-core';
import { isSelected, median, type SuiteOptions, type Table } from '../suite.ts';

const VIEWS = ['route', 'streets', 'fleet', 'imaging', 'contacts', 'problems'];
const GOAL_SECONDS = 3;

/** Runs in the page, by its own clock: when a checked plan is first shown, and when its map has been drawn too. */
const STOPWATCH = `
  window.times = new Promise((resolve) => {
    let result;
    new MutationObserver(() => {
      if (document.querySelector('.tile')) result ??= performance.now();
      if (result && !document.querySelector('[aria-busy=true]')) resolve([result, performance.now()]);
      if (document.querySelector('[data-state=failed]')) resolve([NaN, NaN]);
    }).observe(document, { subtree: true, childList: true, attributes: true });
  })`;

/** Each visit has an empty cache. */
async function visit(browser: Browser, url: string): Promise<number[]> {
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
  try {
    await page.addInitScript(STOPWATCH);
    await page.goto(url, { waitUntil: 'commit' });
    return (await page.evaluate<number[]>('window.times')).map((ms) => ms / 1000);
  } finally {
    await page.close();
  }
}

export async function* suite(options: SuiteOptions): AsyncGenerator<Table> {
  const executablePath = chromiumPath();
  if (executablePath === undefined) throw new InputError('install Chromium, or name a browser in HORAE_CHROMIUM');
  const visits = options.quick ? 1 : 3;
  const browser = await chromium.launch({ executablePath });
  const site = await serveDemo();
  try {
    const rows = [];
    for (const view of VIEWS.filter((name) => isSelected(options, name))) {
      const times: number[][] = [];
      while (times.length < visits) times.push(await visit(browser, `${site.url}#${view}`));
      const [results, drawings] = [0, 1].map((k) => times.map((pair) => pair[k]));
      const [typical, worst] = [median(results), Math.max(...results)];
      rows.push({ view, 'first result s': typical, 'worst s': worst, 'all drawn s': median(drawings), ok: worst > 0 });
    }
    const within = rows.filter((row) => row['worst s'] <= GOAL_SECONDS).length;
    yield {
      title: `demo: from opening a view to its first checked plan, median of ${visits} in Chromium ${browser.version()}`,
      rows,
      summary: `${within} of ${rows.length} views showed a plan within ${GOAL_SECONDS} s each time.`,
    };
  } finally {
    site.close();
    await browser.close();
  }
}

import type { Report } from '@horae/jobs';
import { reportPage } from '@horae/jobs/page';
import type { Progress } from '@horae/kernel/problem';
import type { Outcome } from '../solver/protocol.ts';
import { box, button, download, fill, h } from '../ui/dom.ts';
import { figure } from '../ui/format.ts';

const NAMES: Readonly<Record<string, string>> = {
  table: 'Text',
  geojson: 'GeoJSON',
  ics: 'Calendar',
  html: 'HTML report',
};
const TICK_MS = 200;

async function pageOf(report: Report): Promise<Blob> {
  const response = await fetch(new URL('report.html', document.baseURI));
  return new Blob([reportPage(await response.text(), report)], { type: 'text/html' });
}

/** Solve and Stop, what is going on, and the exports. */
export class Toolbar {
  readonly element: HTMLElement;
  readonly #stop: HTMLButtonElement;
  /** Read aloud when it changes, unlike the figures beside it. */
  readonly #state = h('span', { className: 'state', role: 'status' });
  readonly #figures = h('span', { className: 'figures' });
  readonly #bar = h('progress', { hidden: true, ariaLabel: 'Time used' });
  readonly #exports = h('div', { className: 'exports', role: 'group', ariaLabel: 'Export' });
  #ticker: ReturnType<typeof setInterval> | undefined;
  #progress: Progress | undefined;

  constructor(onSolve: () => void, onStop: () => void) {
    this.#stop = button({ disabled: true, onclick: onStop }, 'Stop');
    const solve = button({ className: 'primary', onclick: onSolve }, 'Solve');
    this.element = box(
      'toolbar',
      solve,
      this.#stop,
      box('status', this.#state, this.#figures),
      this.#exports,
      this.#bar,
    );
  }

  /** Says what is being done. With `seconds`, the bar fills in that time. */
  busy(text: string, seconds = NaN): void {
    const began = performance.now();
    this.#set(text, true);
    const tick = (): void => {
      const spent = (performance.now() - began) / 1000;
      const { objective, bound } = this.#progress ?? {};
      const figures = [
        objective !== undefined && `best ${figure(objective)}`,
        bound !== undefined && `bound ${figure(bound)}`,
        `${spent.toFixed(1)} s`,
      ];
      this.#figures.textContent = figures.filter(Boolean).join(' · ');
      if (seconds > 0) this.#bar.value = spent / seconds;
    };
    this.#ticker = setInterval(tick, TICK_MS);
  }

  say(text: string): void {
    this.#state.textContent = text;
  }

  showProgress(progress: Progress): void {
    this.#progress = progress;
  }

  idle(text: string): void {
    this.#set(text, false);
  }

  /** Offers the files of an answer, and any others, such as its instance. */
  offer(name: string, outcome: Outcome | undefined, others: Readonly<Record<string, File>> = {}): void {
    const entry = (format: string, content: () => Promise<Blob> | Blob): HTMLElement => {
      const save = async (): Promise<void> =>
        download(`${name}.${format === 'table' ? 'txt' : format}`, await content());
      const onclick = (): unknown => save().catch(() => this.say('The page for reports could not be loaded.'));
      return button({ onclick }, NAMES[format] ?? format.toUpperCase());
    };
    const focused = [...this.#exports.children].indexOf(document.activeElement!);
    fill(
      this.#exports,
      outcome && [
        h('span', {}, 'Export'),
        Object.entries(outcome.exports).map(([format, blob]) => entry(format, () => blob)),
        entry('html', () => pageOf(outcome.report)),
        Object.entries(others).map(([label, file]) => button({ onclick: () => download(file.name, file) }, label)),
      ],
    );
    (this.#exports.children[focused] as HTMLElement | undefined)?.focus();
  }

  #set(text: string, isBusy: boolean): void {
    clearInterval(this.#ticker);
    this.say(text);
    this.#figures.textContent = '';
    this.#progress = undefined;
    this.#stop.disabled = this.#bar.hidden = !isBusy;
    this.#bar.value = 0;
  }
}

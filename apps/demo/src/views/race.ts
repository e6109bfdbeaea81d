import type { ReportOf } from '@horae/jobs';
import type { Progress } from '@horae/kernel/problem';
import { Chart } from '../charts/chart.ts';
import { convergencePlot } from '../charts/convergence.ts';
import { COLOR, seriesColor } from '../ui/colors.ts';
import { box, button, fill, h } from '../ui/dom.ts';
import { figure, number } from '../ui/format.ts';
import { card, legend, swatch } from '../ui/parts.ts';

/** One method's run. */
export interface Entrant {
  readonly method: string;
  readonly points: Progress[];
  report?: ReportOf<'solve'>;
  /** Why it could not run. */
  failure?: string;
  isRunning: boolean;
}

function factsOf({ points, report, failure, isRunning }: Entrant): [value: string, facts: string] {
  const { objective, bound } = (isRunning ? points.at(-1) : report?.result) ?? {};
  const state = isRunning
    ? 'running'
    : report
      ? `${report.result.status} after ${number(report.result.seconds, 1)} s`
      : (failure ?? 'stopped');
  return [
    typeof objective === 'number' ? figure(objective) : '–',
    bound === undefined ? state : `bound ${figure(bound)} · ${state}`,
  ];
}

/** Several methods on one instance, side by side. */
export class RaceView {
  readonly element: HTMLElement;
  readonly #chart = new Chart();
  readonly #list = box('choices');
  readonly #onChoose: (entrant: Entrant) => void;
  #entrants: readonly Entrant[] = [];

  constructor(onChoose: (entrant: Entrant) => void) {
    this.#onChoose = onChoose;
    const keys = legend([
      ['Best value', COLOR.ink, 'line'],
      ['Bound', COLOR.ink, 'dashed'],
    ]);
    this.element = box(
      'split',
      card('Value and bound over time', this.#chart.element, keys),
      box('side', card('Methods', this.#list)),
    );
  }

  /** `seconds` is how long the runs have lasted. */
  show(entrants: readonly Entrant[], chosen: Entrant | undefined, seconds: number): void {
    if (entrants !== this.#entrants)
      fill(
        this.#list,
        entrants.map((entrant) => button({ className: 'choice', onclick: () => this.#onChoose(entrant) })),
      );
    this.#entrants = entrants;
    entrants.forEach((entrant, i) => {
      const [entry, [value, facts]] = [this.#list.children[i], factsOf(entrant)];
      entry.ariaPressed = String(entrant === chosen);
      fill(
        entry,
        swatch(seriesColor(i), 'dot'),
        h('strong', {}, entrant.method),
        h('span', { className: 'amount' }, value),
        h('small', {}, facts),
      );
    });
    const courses = entrants.map(({ method, points, isRunning }, i) => {
      const last = points.at(-1);
      return {
        method,
        color: seriesColor(i),
        points: isRunning && last ? [...points, { ...last, seconds: Math.max(seconds, last.seconds) }] : points,
      };
    });
    const longest = Math.max(0.01, ...courses.map(({ points }) => points.at(-1)?.seconds ?? 0));
    this.#chart.show(() => convergencePlot(courses, longest));
  }
}

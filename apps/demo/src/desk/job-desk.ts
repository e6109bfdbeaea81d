import type { Report } from '@horae/jobs';
import { JOBS } from '@horae/jobs/catalogue';
import type { Position } from '../map/shapes.ts';
import { planWithDraft } from '../solver/draft.ts';
import type { Outcome } from '../solver/protocol.ts';
import { Ended, Solver } from '../solver/solver.ts';
import { TITLES } from '../ui/titles.ts';
import type { AnswerView } from '../views/answer.ts';
import { Desk } from './desk.ts';
import { Places } from './places.ts';
import type { Preset } from './presets.ts';
import { commandOf, secondsOf, verdictOf } from './words.ts';

/** What the page of a job does. */
class JobWork {
  readonly desk: Desk;
  readonly #preset: Preset;
  readonly #solver = new Solver();
  readonly #view: Promise<AnswerView>;
  /** The file of the map that is on show. */
  #mapFile: File | undefined;

  constructor(preset: Preset) {
    const { job, intro } = (this.#preset = preset);
    const layout = { ...preset, fields: JOBS[job].fields };
    this.desk = new Desk({ title: TITLES[job], intro, layout, solvers: () => [this.#solver], run: () => this.#run() });
    this.#view = import('../views/index.ts').then(({ answerView }) => {
      const view = answerView(job, { onPick: (at) => this.#pick(at), isMadeUp: () => this.desk.form.isExample('map') });
      this.desk.stage.append(view.element);
      return view;
    });
  }

  get #places(): Places {
    return new Places(this.desk.form, this.#preset.places?.(this.desk.form) ?? []);
  }

  #pick(at: Position): void {
    if (!this.#places.pick(at)) return;
    void this.#outdate();
    this.desk.toolbar.offer(this.#preset.job, undefined);
    this.desk.solve();
  }

  async #run(): Promise<string> {
    const { job } = this.#preset;
    const { form, toolbar, command } = this.desk;
    await this.#openMap();
    if (this.desk.isStopped) throw new Ended();
    const places = this.#places;
    if (places.missing) {
      await this.#outdate();
      return places.hint;
    }
    const request = form.request();
    command.textContent = commandOf(job, request.settings);
    let shown = Promise.resolve();
    let report: Report | undefined;
    await planWithDraft(this.#solver, job, request, {
      isStopped: () => this.desk.isStopped,
      onStatus: (text) => toolbar.say(text),
      onProgress: (progress) => toolbar.showProgress(progress),
      onSearch: () =>
        toolbar.busy(report ? 'Improving this plan' : 'Planning', job === 'route' ? NaN : secondsOf(request.settings)),
      onOutcome: (outcome) => ([shown, report] = [this.#show(outcome), outcome.report]),
    });
    await shown;
    return verdictOf(report!, this.desk.isStopped);
  }

  /** Draws a new map before the job runs, since places may have to be chosen on it. */
  async #openMap(): Promise<void> {
    const { form, toolbar } = this.desk;
    const { settings, files } = form.request();
    const file = files[settings.map as string] as File | undefined;
    if (!file || file === this.#mapFile) return;
    const map = await this.#solver.call('drawMap', [{ settings, files }], { onStatus: (text) => toolbar.say(text) });
    this.#mapFile = file;
    this.#places.keepWithin(map.bounds);
    void this.#view.then(({ roads }) => roads?.showMap(map));
    void this.#show(undefined);
  }

  /** Leaves the last plan in its place, but dimmed, so that the map does not jump between two clicks. */
  async #outdate(): Promise<AnswerView> {
    const view = await this.#view;
    view.element.classList.add('outdated');
    view.roads?.showPins(this.#places.pins);
    view.roads?.setHint(this.#places.hint);
    return view;
  }

  async #show(outcome: Outcome | undefined): Promise<void> {
    const view = await this.#outdate();
    view.element.classList.remove('outdated');
    view.show(outcome?.report);
    this.desk.toolbar.offer(this.#preset.job, outcome);
  }
}

export function jobDesk(preset: Preset): Desk {
  return new JobWork(preset).desk;
}

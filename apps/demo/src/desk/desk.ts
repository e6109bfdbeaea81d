import { Ended, Refusal, type Solver } from '../solver/solver.ts';
import { box, button, h } from '../ui/dom.ts';
import { Form, type FormLayout } from './form.ts';
import { Toolbar } from './toolbar.ts';

export interface Work {
  readonly title: string;
  readonly intro: string;
  readonly layout: FormLayout;
  readonly solvers: () => readonly Solver[];
  /** Solves what the form holds, and returns the last word on it. */
  readonly run: (desk: Desk) => Promise<string>;
  /** Called before a run for which a file or a choice has changed. */
  readonly onChange?: (key: string, desk: Desk) => void;
}

/** A run that a new one replaces gets so long to return by itself, which keeps its worker and the imported map. */
const PATIENCE_MS = 500;

/** One page of the demo: a form, a toolbar, and a stage for the answer. It starts solving at once. */
export class Desk {
  readonly element: HTMLElement;
  readonly form: Form;
  readonly toolbar = new Toolbar(
    () => this.solve(),
    () => this.#stopAll(),
  );
  readonly stage = box('stage stack');
  readonly command = h('code');
  isStopped = false;
  readonly #work: Work;
  #running: Promise<void> = Promise.resolve();
  #turn = 0;
  /** The last turn at which the user pressed Stop. */
  #stoppedTurn = 0;

  constructor(work: Work) {
    this.#work = work;
    this.form = new Form(work.layout, (changed) => {
      if (changed !== undefined) work.onChange?.(changed, this);
      this.solve();
    });
    const reset = (): void => {
      this.form.lay(work.layout);
      this.solve();
    };
    const inputs = h(
      'aside',
      { ariaLabel: 'Inputs' },
      this.form.element,
      h('details', {}, h('summary', {}, 'On the command line'), this.command),
      button({ className: 'quiet', onclick: reset }, 'Back to the example'),
    );
    this.element = box(
      'desk',
      box('intro', h('h1', {}, work.title), h('p', {}, work.intro)),
      inputs,
      this.toolbar.element,
      this.stage,
    );
    this.solve();
  }

  solve(): void {
    const turn = ++this.#turn;
    this.stop();
    const timer = setTimeout(() => this.stop(), PATIENCE_MS);
    this.element.dataset.state = 'running';
    this.element.toggleAttribute('data-restarting', true);
    this.#running = this.#running.then(async () => {
      clearTimeout(timer);
      if (turn !== this.#turn) return;
      this.element.toggleAttribute('data-restarting', false);
      const [state, text] = turn === this.#stoppedTurn ? ['done', 'Stopped'] : await this.#run();
      if (turn !== this.#turn) return;
      this.element.dataset.state = state;
      this.toolbar.idle(text);
    });
  }

  /** A second call ends a search that has not answered the first. */
  stop(): void {
    this.isStopped = true;
    this.toolbar.say('Stopping');
    for (const solver of this.#work.solvers()) solver.stop();
  }

  /** Also the run that still waits for the one before it to end. */
  #stopAll(): void {
    this.#stoppedTurn = this.#turn;
    this.stop();
  }

  async #run(): Promise<[state: string, text: string]> {
    this.isStopped = false;
    this.form.showFailure(undefined);
    this.toolbar.busy('Reading');
    try {
      return ['done', await this.#work.run(this)];
    } catch (error) {
      if (error instanceof Ended) return ['done', 'Stopped'];
      this.form.showFailure(
        error instanceof Refusal ? error.failure : { message: `The page failed: ${String(error)}` },
      );
      return ['failed', 'Not solved: see the message at the inputs'];
    }
  }
}

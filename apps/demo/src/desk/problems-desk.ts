import type { ReportOf } from '@horae/jobs';
import { JOBS } from '@horae/jobs/catalogue';
import { planWithDraft } from '../solver/draft.ts';
import type { Outcome, Request } from '../solver/protocol.ts';
import { Ended, Refusal, Solver } from '../solver/solver.ts';
import { TITLES } from '../ui/titles.ts';
import type { AnswerView } from '../views/answer.ts';
import type { Entrant, RaceView } from '../views/race.ts';
import type { Value } from './control.ts';
import { Desk } from './desk.ts';
import type { FormLayout } from './form.ts';
import { commandOf, secondsOf, verdictOf } from './words.ts';

interface Listed {
  readonly id: string;
  readonly title: string;
  readonly sense: 'min' | 'max';
  readonly methods: readonly string[];
  readonly defaultMethod: string;
}

/** Filled in by the build. */
declare const PROBLEMS: readonly Listed[];

const LISTED = PROBLEMS;
const EXAMPLE = { problem: 'tsp-service', size: '36', method: ['dp', 'annealing'], timeLimit: '5' };
const INTRO =
  'The published problems, exactly as defined. Each method runs in a worker of its own, so they share your cores.';
const REDRAW_MS = 300;

const listed = (id: Value): Listed => LISTED.find((problem) => problem.id === id)!;

function layoutOf(values: Readonly<Record<string, Value>>): FormLayout {
  const { title, methods } = listed(values.problem);
  const { problem, instance, method, ...others } = JOBS.solve.fields;
  return {
    fields: {
      problem: { ...problem, help: title, choices: LISTED.map(({ id }) => id) },
      instance: { ...instance, help: "the benchmark's own file, or our JSON; without one, we generate it" },
      size: { kind: 'text', placeholder: 'number', help: "in the problem's own count" },
      instanceSeed: { kind: 'text', placeholder: 'number', help: '(default: 1)' },
      method: { ...method, help: 'to run side by side', choices: methods, repeatable: true },
      companions: { kind: 'file', repeatable: true, help: 'further files that the instance or a parameter names' },
      ...others,
    },
    main: {
      problem: 'Problem',
      instance: 'Instance',
      size: 'Size',
      instanceSeed: 'Instance seed',
      method: 'Methods',
      param: 'Parameters',
      timeLimit: 'Time limit',
    },
    values,
    fileNames: { instance: /./ },
  };
}

type Runner = Entrant & { outcome?: Outcome };

/** Runs several methods on one instance. */
class ProblemsWork {
  readonly desk: Desk;
  readonly #solvers: Solver[] = [new Solver()];
  readonly #views: Promise<[RaceView, AnswerView]>;
  #runners: Runner[] = [];
  /** By the user; otherwise the best is shown. */
  #chosen: Runner | undefined;
  #shown: Outcome | undefined;
  #generated: Record<string, File> = {};
  #problem = listed(EXAMPLE.problem);
  #began = 0;

  constructor() {
    this.desk = new Desk({
      title: TITLES.solve,
      intro: INTRO,
      layout: layoutOf(EXAMPLE),
      solvers: () => this.#solvers,
      run: () => this.#run(),
      onChange: (key, { form }) => {
        if (key !== 'problem') return;
        const { id, defaultMethod } = listed(form.get('problem'));
        form.lay(
          layoutOf({
            problem: id,
            method: [defaultMethod],
            timeLimit: form.get('timeLimit'),
            instance: form.get('instance'),
          }),
        );
      },
    });
    this.#views = import('../views/index.ts').then(({ answerView, RaceView: Race }) => {
      const race = new Race((entrant) => {
        this.#chosen = entrant;
        void this.#redraw();
      });
      const answer = answerView('solve', {});
      this.desk.stage.append(race.element, answer.element);
      return [race, answer];
    });
  }

  async #run(): Promise<string> {
    const { form, command } = this.desk;
    const { settings: typed, files } = form.request();
    const { size, instanceSeed, companions: _, method, ...settings } = typed as Record<string, unknown>;
    const methods = method as string[] | undefined;
    if (!methods) throw new Refusal({ file: 'method', message: 'choose at least one' });
    this.#problem = listed(settings.problem as string);
    this.#generated = {};
    if (settings.instance === undefined) {
      const text = await this.#solvers[0].call('generate', [
        this.#problem.id,
        size as string,
        instanceSeed as string,
        settings.param as string[],
      ]);
      this.#generated = { Instance: new File([text], (settings.instance = `${this.#problem.id}-instance.json`)) };
    }
    if (this.desk.isStopped) throw new Ended();
    const all = { ...files, ...Object.fromEntries(Object.values(this.#generated).map((file) => [file.name, file])) };
    command.textContent = methods.map((name) => commandOf('solve', { ...settings, method: name })).join('\n');
    this.#runners = methods.map((name) => ({ method: name, points: [], isRunning: true }));
    this.#chosen = undefined;
    const ticker = setInterval(() => void this.#redraw(), REDRAW_MS);
    const errors = await Promise.all(
      this.#runners.map((runner, i) =>
        this.#race(runner, i, { settings: { ...settings, method: runner.method }, files: all }),
      ),
    );
    clearInterval(ticker);
    // Each worker holds its own copy of the solvers, and of HiGHS.
    for (const solver of this.#solvers.splice(2)) solver.end();
    await this.#redraw();
    if (!this.#best) throw errors[0];
    return verdictOf(this.#best.report!, this.desk.isStopped);
  }

  /** Returns what has ended the method's run, if it did not end by itself. */
  async #race(runner: Runner, index: number, request: Request): Promise<unknown> {
    try {
      await planWithDraft((this.#solvers[index] ??= new Solver()), 'solve', request, {
        isStopped: () => this.desk.isStopped,
        onProgress: (progress) => runner.points.push(progress),
        onSearch: () => {
          this.#began = performance.now();
          this.desk.toolbar.busy('Searching', secondsOf(request.settings));
        },
        onOutcome: (outcome) => {
          Object.assign(runner, { outcome, report: outcome.report as ReportOf<'solve'> });
          void this.#redraw();
        },
      });
      const { objective, bound, seconds } = runner.report!.result;
      if (seconds >= (runner.points.at(-1)?.seconds ?? 0))
        runner.points.push({ sense: this.#problem.sense, objective: objective ?? undefined, bound, seconds });
      return undefined;
    } catch (error) {
      if (error instanceof Refusal) runner.failure = error.message;
      return error;
    } finally {
      runner.isRunning = false;
    }
  }

  /** Among equal values, one with a proof. */
  get #best(): Runner | undefined {
    const sign = this.#problem.sense === 'min' ? 1 : -1;
    const valueOf = ({ report }: Runner): number => sign * (report!.result.objective ?? sign * Infinity);
    const isProved = ({ report }: Runner): number => +(report!.result.status === 'optimal');
    return this.#runners
      .filter(({ report }) => report)
      .toSorted((a, b) => isProved(b) - isProved(a) || valueOf(a) - valueOf(b))[0];
  }

  async #redraw(): Promise<void> {
    const [race, answer] = await this.#views;
    const runner = this.#chosen ?? this.#best;
    race.show(this.#runners, runner, (performance.now() - this.#began) / 1000);
    if (runner?.outcome === this.#shown) return;
    this.#shown = runner?.outcome;
    answer.show(this.#shown?.report);
    this.desk.toolbar.offer(`${this.#problem.id}-${runner?.method}`, this.#shown, this.#generated);
  }
}

export function problemsDesk(): Desk {
  return new ProblemsWork().desk;
}

import { withTeam, type MemberFactory, type Team } from '@horae/kernel/internal';
import type { Run } from '@horae/kernel/problem';
import type { Cooling } from '@horae/kernel/internal/search';
import type { Decomposition } from './decomposition.ts';
import type { Answer, Task } from './helper.ts';
import { respond, sumOf, type Response } from './lagrange.ts';
import type { RuinRecreate } from './ruin-recreate.ts';
import { repeat, workShift, type Shift } from './shift.ts';

/** With fewer windows a thread costs more to start than it saves. Each holds them all, which limits their sum. */
const WINDOWS = { least: 1000, mostInAll: 2_000_000 };
/** The changes of a shift. Longer shifts collide more often, and shorter ones spend their time on messages. */
const SHIFT = { perActivity: 0.1, least: 200, most: 2000 };
/** The first thread looks for the others' answers after so many changes. */
const BATCH = 16;
const START_SECONDS = 1;

/**
 * Threads that share the work on one plan. They price a part of the blocks each. In the search they anneal copies of the plan
 * around different windows for some milliseconds, and then the first thread repeats what the others have kept.
 */
export class Crew {
  readonly size: number;
  private readonly team: Team<Task | undefined, Answer>;
  private readonly run: Run<unknown>;
  private readonly prepared: Promise<unknown>;
  /** What the others know. */
  private extras: readonly unknown[] = [];
  private usage: Float32Array | undefined;

  constructor(team: Team<Task | undefined, Answer>, size: number, run: Run<unknown>) {
    [this.team, this.size, this.run] = [team, size, run];
    this.prepared = this.assign(() => ({ kind: 'prepare', seed: run.random.int(2 ** 30) }));
    // A failure is heard when the crew is first needed.
    this.prepared.catch(() => {});
  }

  async respond(decomposition: Decomposition, duals: Float64Array): Promise<Response | undefined> {
    await this.prepared;
    const parts = this.size;
    const [answers, own] = await Promise.all([
      this.assign((part) => ({ kind: 'price', duals, part, parts })),
      respond(decomposition, { duals, part: 0, parts }, this.run.budget),
    ]);
    const responses = [own, ...answers.map(({ response }) => response)];
    return responses.every((response) => response !== undefined) ? sumOf(responses) : undefined;
  }

  /** As the kernel's `anneal`; the iterations are those of all threads together. */
  async anneal(search: RuinRecreate, cooling: Cooling): Promise<number> {
    const { run, size } = this;
    const { startTemperature, endTemperature, iterations, seconds } = cooling;
    if (!run.budget.stopped) await this.prepared;
    const [began, activities] = [run.seconds, search.best.reduce((sum, { length }) => sum + length, 0)];
    const length = Math.min(SHIFT.most, Math.max(SHIFT.least, Math.ceil(SHIFT.perActivity * activities)));
    for (let done = 0; ;) {
      const progress = Math.max(done / iterations, (run.seconds - began) / seconds);
      if (!(progress >= 0 && progress < 1) || run.budget.stopped) return done;
      done += await this.share(search, {
        temperature: startTemperature * (endTemperature / startTemperature || 0) ** progress,
        changes: Math.min(length, Math.ceil((iterations - done) / size)),
        from: run.random.next(),
        width: 1 / size,
      });
    }
  }

  /** One shift of every thread. Returns their changes. */
  private async share(search: RuinRecreate, shift: Shift): Promise<number> {
    const { budget, maxIterations } = this.run;
    const snapshot = search.plan.sequences();
    const { extras = [] } = snapshot;
    const news = extras.map((extra, track) => (extra === this.extras[track] ? undefined : extra));
    const sequences = Object.assign([...snapshot], { extras: news });
    const usage = search.usage === this.usage ? undefined : search.usage;
    [this.extras, this.usage] = [extras, search.usage];
    const others = { isDone: false };
    const answering = this.assign((member) => {
      return { kind: 'anneal', shift: { ...shift, from: shift.from + member * shift.width }, sequences, usage };
    }).finally(() => (others.isDone = true));
    // Under a time limit this thread goes on for as long as the others take, so that it never waits.
    const work = async (): Promise<number> => {
      if (maxIterations < Infinity) return workShift(search, shift, budget);
      let changes = 0;
      while (!others.isDone && !budget.stopped) {
        changes += await workShift(search, { ...shift, changes: BATCH }, budget);
        await budget.breathe();
      }
      return changes;
    };
    const [answers, own] = await Promise.all([answering, work()]);
    for (const { kept = [] } of answers) for (const change of kept) repeat(search, change);
    search.pause();
    return own + answers.length * shift.changes;
  }

  private async assign(taskOf: (member: number) => Task): Promise<Answer[]> {
    const tasks = Array.from({ length: this.size }, (_, member) => (member === 0 ? undefined : taskOf(member)));
    return (await this.team(tasks)).slice(1);
  }
}

/** Runs `use` with a crew of the run's threads, or with none where that would not pay. */
export function withCrew<Data, T>(
  helpers: { moduleUrl: string; factory: MemberFactory<Data, Task | undefined, Answer>; data: Data },
  windowCount: number,
  run: Run<unknown>,
  use: (crew: Crew | undefined) => Promise<T>,
): Promise<T> {
  const threads = Math.min(run.threads, Math.floor(WINDOWS.mostInAll / windowCount));
  // A thread cannot be stopped while it builds its plan, which may take as long as all that came before.
  const isLate = run.share(1).seconds < START_SECONDS + run.seconds;
  if (threads < 2 || windowCount < WINDOWS.least || isLate) return use(undefined);
  return withTeam({ ...helpers, threads, budget: run.budget }, (team) => use(new Crew(team, threads, run)));
}

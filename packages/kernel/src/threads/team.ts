import { platform } from '#spawn';
import type { Budget } from '../budget.ts';
import { InputError } from '../errors.ts';
import type { Briefing, MemberFactory, Thread } from './protocol.ts';

export interface TeamOptions<Data, Task, Result, News> {
  /** The `import.meta.url` of the module that exports `factory`. */
  readonly moduleUrl: string;
  readonly factory: MemberFactory<Data, Task, Result, News>;
  readonly data: Data;
  readonly threads: number;
  readonly budget: Budget;
  readonly onNews?: (news: News) => void;
}

/** Gives task `i` to member `i`, at most one each, and returns the results in that order. */
export type Team<Task, Result> = (tasks: readonly Task[]) => Promise<Result[]>;

/** Memory that the members of a team read without a copy, where the platform allows it. */
export function sharedBuffer(bytes: number): ArrayBufferLike {
  return typeof SharedArrayBuffer === 'function' ? new SharedArrayBuffer(bytes) : new ArrayBuffer(bytes);
}

function remoteMember<Task, Result>(
  briefing: Briefing,
  threads: Thread[],
  onNews: (news: never) => void,
): (task: Task) => Promise<Result> {
  let waiting: { resolve: (result: Result) => void; reject: (error: unknown) => void } | undefined;
  let failure: Error | undefined;
  const thread = platform!.spawn(briefing, (answer) => {
    if ('news' in answer) onNews(answer.news as never);
    else if ('result' in answer) waiting?.resolve(answer.result as Result);
    else {
      failure = answer.reason === undefined ? (answer.error as Error) : new InputError(answer.reason);
      waiting?.reject(failure);
    }
  });
  threads.push(thread);
  return (task) =>
    new Promise((resolve, reject) => {
      waiting = { resolve, reject };
      if (failure) reject(failure);
      else thread.send({ task });
    });
}

/** Runs `use` with a pool of threads that lives no longer. The first member is the calling thread itself. */
export async function withTeam<Data, Task, Result, News, T>(
  { moduleUrl, factory, data, threads: size, budget, onNews = () => {} }: TeamOptions<Data, Task, Result, News>,
  use: (team: Team<Task, Result>) => Promise<T>,
): Promise<T> {
  const threads: Thread[] = [];
  const stopAll = (): void => threads.forEach((thread) => thread.send('stop'));
  budget.signal.addEventListener('abort', stopAll);
  try {
    const briefing = { moduleUrl, factoryName: factory.name, data, deadline: budget.deadline };
    // More threads than cores only cost time to start, so the members beyond that take turns on this one.
    const remote = budget.stopped ? 0 : (platform?.maxThreads ?? 1) - 1;
    const others = Array.from({ length: size - 1 }, (_, i) =>
      i < remote ? remoteMember<Task, Result>(briefing, threads, onNews) : factory(data, budget, onNews),
    );
    const own = factory(data, budget, onNews);
    return await use((tasks) => {
      // The other threads get their tasks before this one is busy with its own.
      const begun = tasks.slice(1).map((task, i) => others[i](task));
      return Promise.all([...tasks.slice(0, 1).map(own), ...begun]);
    });
  } finally {
    budget.signal.removeEventListener('abort', stopAll);
    await Promise.all(threads.map((thread) => thread.end()));
  }
}

import type { Budget } from '../budget.ts';

/**
 * Makes one member of a team: a function that does tasks. It must be exported under its own name from its module.
 * `data`, tasks, results and news are cloned between threads; shared buffers are not copied.
 */
export type MemberFactory<Data, Task, Result, News = never> = (
  data: Data,
  budget: Budget,
  tell: (news: News) => void,
) => (task: Task) => Promise<Result>;

export interface Briefing {
  readonly moduleUrl: string;
  readonly factoryName: string;
  readonly data: unknown;
  readonly deadline: number;
}

export type Order = { readonly task: unknown } | 'stop' | 'end';
export type Answer =
  { readonly result: unknown } | { readonly news: unknown } | { readonly error: unknown; readonly reason?: string };

export interface Thread {
  send(order: Order): void;
  end(): Promise<unknown>;
}

export type Spawn = (briefing: Briefing, receive: (answer: Answer) => void) => Thread;

/** How a platform starts threads, and how many of them are worth starting. */
export interface Platform {
  readonly spawn: Spawn;
  readonly maxThreads: number;
}

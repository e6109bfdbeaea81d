import type { ChildProcess } from 'node:child_process';
import type { Settings } from '@horae/jobs';
import { InputError } from '@horae/kernel';
import { FIXED_LIMITS, type Limits } from '../limits.ts';
import { logFault } from '../log.ts';
import type { ServedMap } from '../maps.ts';
import { Refusal, type Failure } from '../refusal.ts';
import { startWatched } from './watched.ts';

export interface RouteQuery {
  readonly settings: Settings;
  readonly files: readonly (readonly [name: string, content: Uint8Array])[];
  readonly format: string;
}

export type RouteReply = { readonly body: Uint8Array<ArrayBuffer> } | { readonly error: Failure };

/** The first one has no reply: it says that the process is ready. */
export interface RouteNews {
  readonly reply?: RouteReply;
  readonly residentBytes: number;
}

interface Waiting {
  readonly query: RouteQuery;
  readonly since: number;
  /** Whether the client has gone. */
  readonly isGone: () => boolean;
  readonly settle: (reply: RouteReply) => void;
}

const RESTART_MS = 1000;
/** The files of the queries that wait are in memory. */
const MAX_WAITING_WITH_FILES = 64;
const LOST: Failure = { code: 'unavailable', message: 'the process of this query was ended; try again' };
const BUSY: Failure = { code: 'unavailable', message: 'too many route queries are waiting; try again' };

/** Processes that hold the maps and answer one query at a time. One that passes a limit is replaced. */
export class RoutePool {
  readonly #maps: readonly ServedMap[];
  readonly #limits: Limits;
  /** With the bytes that each held at its last answer. */
  readonly #children = new Map<ChildProcess, number>();
  /** What takes a query, for each process that has none. */
  readonly #idle = new Map<ChildProcess, (waiting: Waiting) => void>();
  readonly #waiting: Waiting[] = [];
  #isClosed = false;

  constructor(maps: readonly ServedMap[], limits: Limits) {
    this.#maps = maps;
    this.#limits = limits;
  }

  get isEmpty(): boolean {
    return this.#children.size === 0;
  }

  get residentBytes(): number {
    return [...this.#children.values()].reduce((sum, bytes) => sum + bytes, 0);
  }

  async start(processes: number): Promise<void> {
    const failure = (await Promise.all(Array.from({ length: processes }, () => this.#spawn()))).find(Boolean);
    if (failure) throw new InputError(`the maps cannot be loaded: ${failure.message}`, { file: '--map' });
  }

  /** Resolves when the process is ready, or with the reason for which it never will be. */
  #spawn(): Promise<Failure | undefined> {
    const { maxMemoryMb, maxRouteSeconds } = this.#limits;
    const { child, ended } = startWatched(new URL('./route-main.js', import.meta.url), maxMemoryMb);
    let current: { settle: Waiting['settle']; timer: NodeJS.Timeout } | undefined;
    let isReady = false;
    const settle = (reply: RouteReply): void => {
      clearTimeout(current?.timer);
      current?.settle(reply);
      current = undefined;
    };
    const giveUp = (): void => {
      const message = `it took longer than the limit of ${maxRouteSeconds} s (--max-route-seconds); submit it as a job`;
      settle({ error: { code: 'time', message } });
      child.kill('SIGKILL');
    };
    const take = (waiting: Waiting): void => {
      current = { settle: waiting.settle, timer: setTimeout(giveUp, 1000 * maxRouteSeconds) };
      child.send(waiting.query);
    };
    this.#children.set(child, 0);
    child.send(this.#maps);
    return new Promise((resolve) => {
      child.on('message', ({ reply, residentBytes }: RouteNews) => {
        this.#children.set(child, residentBytes);
        if (!reply) {
          isReady = true;
          resolve(undefined);
        } else settle(reply);
        if (!child.killed) this.#idle.set(child, take);
        this.#dispatch();
      });
      void ended.then((failure = LOST) => {
        this.#children.delete(child);
        this.#idle.delete(child);
        settle({ error: failure });
        resolve(failure);
        if (isReady) void this.#replace();
      });
    });
  }

  async #replace(): Promise<void> {
    const failure = this.#isClosed ? undefined : await this.#spawn();
    if (!failure || this.#isClosed) return;
    logFault(`a process for route queries could not be started: ${failure.message}`);
    if (this.isEmpty) for (const { settle } of this.#waiting.splice(0)) settle({ error: LOST });
    setTimeout(() => void this.#replace(), RESTART_MS).unref();
  }

  #dispatch(): void {
    while (this.#idle.size > 0 && this.#waiting.length > 0) {
      const waiting = this.#waiting.shift()!;
      if (waiting.isGone() || performance.now() - waiting.since > 1000 * this.#limits.maxRouteSeconds) {
        waiting.settle({ error: BUSY });
        continue;
      }
      const [[child, take]] = this.#idle;
      this.#idle.delete(child);
      take(waiting);
    }
  }

  async answer(query: RouteQuery, isGone: () => boolean): Promise<Uint8Array<ArrayBuffer>> {
    const most = query.files.length > 0 ? MAX_WAITING_WITH_FILES : FIXED_LIMITS.maxWaitingRoutes;
    const reply = await new Promise<RouteReply>((settle) => {
      if (this.#waiting.length >= most) return settle({ error: BUSY });
      this.#waiting.push({ query, since: performance.now(), isGone, settle });
      this.#dispatch();
    });
    if ('error' in reply) throw new Refusal(reply.error.code, reply.error.message);
    return reply.body;
  }

  close(): void {
    this.#isClosed = true;
    for (const { settle } of this.#waiting.splice(0)) settle({ error: LOST });
    for (const child of this.#children.keys()) child.kill('SIGKILL');
  }
}

import { basename } from 'node:path';
import { Rig, ServiceClient } from '@horae/fixtures';
import { InputError, messageOf } from '@horae/kernel';
import { readInputFile } from '@horae/kernel/node';
import { openInstance, type AnyProblem, type Result } from '@horae/kernel/problem';
import { note, recall } from './journal.ts';
import type { Measured, Solve, Trace } from './suite.ts';

const WEEK_SECONDS = 7 * 86_400;
/** The server only passes solves on: it limits none, and deletes no job of other servers for its age. */
const SERVER_FLAGS = Object.entries({
  concurrency: 0,
  'max-body': 512,
  'max-queue': 100_000,
  'max-seconds': WEEK_SECONDS,
  'max-memory': 16_384,
  keep: '36500d',
}).flatMap(([name, value]) => [`--${name}`, String(value)]);

/** The workers of one Redis, reached through a `horae serve` of our own on loopback. */
export class Cluster {
  readonly #rig = new Rig();
  readonly #client = new ServiceClient('', WEEK_SECONDS);
  /** Submitted, and not yet collected. */
  readonly #open = new Set<string>();

  /** Returns the number of workers. */
  async join(redis: string): Promise<number> {
    const server = await this.#rig.serve('--redis', redis, ...SERVER_FLAGS).catch((error: unknown) => {
      throw new InputError(
        messageOf(error)
          .replace(/^.*?error: /s, '')
          .trim(),
      );
    });
    this.#client.url = server.url;
    const { workers } = await this.#client.json<{ workers: number }>('/v1/service');
    if (workers === 0) throw new InputError('no "horae worker" has joined it', { file: '--redis' });
    return workers;
  }

  async #submit(problem: AnyProblem, { path, params, options }: Solve): Promise<string> {
    // Some benchmarks have a second file, beside the first or named by a parameter.
    const contents = new Map<string, string | Uint8Array>();
    await openInstance(
      problem,
      path,
      (name) => readInputFile(name).then((file) => (contents.set(name, file.content), file)),
      params,
    );
    const { method, seed, threads, target, timeLimitSeconds: timeLimit, maxIterations: iterations } = options;
    const param = Object.entries(params).map(
      ([key, value]) => `${key}=${contents.has(value) ? basename(value) : value}`,
    );
    const settings = {
      problem: problem.id,
      instance: basename(path),
      param,
      method,
      seed,
      threads,
      target,
      timeLimit,
      iterations,
    };
    const files = Object.fromEntries(Array.from(contents, ([name, content]) => [basename(name), content]));
    const { id } = await this.#client.submit({ job: 'solve', settings }, files);
    this.#open.add(id);
    return id;
  }

  async #collect(id: string, { path }: Solve): Promise<Measured> {
    const { state, error, runs } = await this.#client.wait(id);
    if (state !== 'done') throw new InputError(`it failed on a worker: ${error?.message ?? state}`, { file: path });
    const result = await this.#client.json<Result>(`/v1/jobs/${id}/result`);
    const points = await this.#client.json<Trace['points']>(`/v1/jobs/${id}/result?format=history`);
    await this.#delete(id);
    return { result, points, peakMb: runs[0].peakMb! };
  }

  async #delete(id: string): Promise<void> {
    this.#open.delete(id);
    await fetch(`${this.#client.url}/v1/jobs/${id}`, { method: 'DELETE' });
  }

  /** Queues all the solves at once. Those that an interrupted run has finished are taken over. */
  async solveAll(problem: AnyProblem, solves: readonly Solve[]): Promise<Measured[]> {
    const commands = solves.map((solve) => [problem.id, JSON.stringify(solve)]);
    const known = commands.map(recall);
    const ids: (string | undefined)[] = [];
    for (const [i, solve] of solves.entries()) ids.push(known[i] ? undefined : await this.#submit(problem, solve));
    const outputs: string[] = [];
    for (const [i, solve] of solves.entries())
      outputs.push(known[i] ?? note(commands[i], JSON.stringify(await this.#collect(ids[i]!, solve))));
    return outputs.map((output) => JSON.parse(output) as Measured);
  }

  async close(): Promise<void> {
    await Promise.allSettled(Array.from(this.#open, (id) => this.#delete(id)));
    await this.#rig.close();
  }
}

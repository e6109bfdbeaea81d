import type { Progress } from '@horae/kernel/problem';
import type { Calls, Failure, Order, Reply } from './protocol.ts';

export interface Listener {
  readonly onStatus?: (text: string) => void;
  readonly onProgress?: (progress: Progress) => void;
}

/** A call that the input, or a fault of ours, has ended. */
export class Refusal extends Error {
  readonly failure: Failure;

  constructor(failure: Failure) {
    super(failure.message);
    this.failure = failure;
  }
}

/** A call that was ended before it had an answer. */
export class Ended extends Error {}

interface Pending extends Listener {
  readonly resolve: (value: never) => void;
  readonly reject: (error: Error) => void;
  canBeAsked: boolean;
}

/** A worker that runs the real packages, one call at a time. It is started anew after it had to be ended. */
export class Solver {
  #worker: Worker | undefined;
  #pending: Pending | undefined;

  call<Name extends keyof Calls>(
    call: Name,
    args: Parameters<Calls[Name]>,
    listener: Listener = {},
  ): ReturnType<Calls[Name]> {
    return new Promise((resolve, reject) => {
      this.#pending = { ...listener, resolve, reject, canBeAsked: false };
      this.#send({ call, args });
    }) as ReturnType<Calls[Name]>;
  }

  /** Asks a search for its best plan. Whatever else is going on, a search that was asked before included, is ended. */
  stop(): void {
    if (!this.#pending) return;
    if (!this.#pending.canBeAsked) return this.end();
    this.#pending.canBeAsked = false;
    this.#send('stop');
  }

  end(error: Error = new Ended()): void {
    this.#worker?.terminate();
    this.#pending?.reject(error);
    this.#worker = this.#pending = undefined;
  }

  #send(order: Order): void {
    if (!this.#worker) {
      this.#worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
      this.#worker.onmessage = ({ data }: MessageEvent<Reply>) => this.#receive(data);
      this.#worker.onerror = ({ message }) =>
        this.end(new Refusal({ message: `The solver failed: ${message ?? 'it could not be loaded'}` }));
    }
    this.#worker.postMessage(order);
  }

  #receive(reply: Reply): void {
    const pending = this.#pending;
    if (!pending) return;
    if (reply.type === 'status') return pending.onStatus?.(reply.text);
    if (reply.type === 'progress') return pending.onProgress?.(reply.progress);
    if (reply.type === 'searching') return void (pending.canBeAsked = true);
    this.#pending = undefined;
    if (reply.type === 'done') pending.resolve(reply.value as never);
    else pending.reject(new Refusal(reply.failure));
  }
}

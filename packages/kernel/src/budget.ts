/** Milliseconds on a clock that all threads share. */
export function now(): number {
  return performance.timeOrigin + performance.now();
}

const BREATH_MS = 25;

/**
 * Tells long computations when to stop. They run on the thread that also receives Ctrl-C and messages, so their loops
 * read `if (budget.due()) await budget.breathe()`, and end once `stopped` is true.
 */
export class Budget {
  readonly deadline: number;
  readonly #controller = new AbortController();
  readonly #followers: Budget[] = [];
  #breathedAt = now();

  constructor(deadline = Infinity) {
    this.deadline = deadline;
  }

  get stopped(): boolean {
    return this.#controller.signal.aborted || now() >= this.deadline;
  }

  get secondsLeft(): number {
    return (this.deadline - now()) / 1000;
  }

  /** Fires on `stop()`, but not at the deadline. */
  get signal(): AbortSignal {
    return this.#controller.signal;
  }

  stop(): void {
    this.#controller.abort();
    for (const follower of this.#followers.splice(0)) follower.stop();
  }

  /** A budget that stops when this one is told to, but has a later deadline. */
  extended(seconds: number): Budget {
    return this.#follower(this.deadline + 1000 * seconds);
  }

  /** A budget for one step: it ends with this one, or after so many seconds. */
  within(seconds: number): Budget {
    return this.#follower(Math.min(this.deadline, now() + 1000 * seconds));
  }

  #follower(deadline: number): Budget {
    const budget = new Budget(deadline);
    if (this.signal.aborted) budget.stop();
    else this.#followers.push(budget);
    return budget;
  }

  due(): boolean {
    return now() - this.#breathedAt >= BREATH_MS;
  }

  /** Lets the event loop run once. */
  async breathe(): Promise<void> {
    await new Promise((resolve) => (typeof setImmediate === 'function' ? setImmediate(resolve) : setTimeout(resolve)));
    this.#breathedAt = now();
  }
}

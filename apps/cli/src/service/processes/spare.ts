import { startWatched, type Watched } from './watched.ts';

const MAIN = new URL('./job-main.js', import.meta.url);

/** Keeps a process for the next run started, which saves that run some tenths of a second. Each serves only one run. */
export class SpareProcess {
  #spare: { readonly watched: Watched; readonly maxMemoryMb: number } | undefined;
  #isClosed = false;

  take(maxMemoryMb: number): Watched {
    const spare = this.#spare;
    this.#spare = undefined;
    if (spare?.maxMemoryMb === maxMemoryMb && spare.watched.child.connected) return spare.watched;
    spare?.watched.child.kill('SIGKILL');
    return startWatched(MAIN, maxMemoryMb);
  }

  /** Called while no run is starting, so as to take no time from it. */
  renew(maxMemoryMb: number): void {
    if (!this.#isClosed) this.#spare ??= { watched: startWatched(MAIN, maxMemoryMb), maxMemoryMb };
  }

  close(): void {
    this.#isClosed = true;
    this.#spare?.watched.child.kill('SIGKILL');
  }
}

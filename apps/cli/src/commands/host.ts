import type { Host } from '@horae/jobs';
import { formatNumber } from '@horae/kernel/io';
import { readInputFile, withFile } from '@horae/kernel/node';
import type { Progress, SolveOptions } from '@horae/kernel/problem';
import { showProgress } from '../terminal.ts';

/** Shows progress, and stops the search at the first Ctrl-C; a second one ends the process as usual. */
async function search<T>(work: (options: SolveOptions) => Promise<T>): Promise<T> {
  let latest: Partial<Progress> = {};
  const show = (): void => {
    const [best, bound] = [latest.objective, latest.bound].map((value) =>
      value === undefined ? '-' : formatNumber(value),
    );
    showProgress(`best ${best}, bound ${bound}, ${process.uptime().toFixed(1)} s`);
  };
  const ticker = setInterval(show, 200);
  const controller = new AbortController();
  const stop = (): void => controller.abort();
  process.once('SIGINT', stop).once('SIGTERM', stop);
  try {
    const onProgress = (progress: Progress): void => void (latest = progress);
    return await work({ signal: controller.signal, onProgress, secondsSpent: process.uptime() });
  } finally {
    process.off('SIGINT', stop).off('SIGTERM', stop);
    clearInterval(ticker);
  }
}

export const TERMINAL: Host = { read: readInputFile, withSource: withFile, status: showProgress, search };

export const EXIT = { answer: 0, noSolution: 1, badInput: 2 } as const;

let progressShown = false;
let progressAt = 0;

/** Shows one line of progress in place of the last, on a terminal only. */
export function showProgress(text: string): void {
  if (!process.stderr.isTTY || performance.now() - progressAt < 100) return;
  progressAt = performance.now();
  progressShown = true;
  process.stderr.write(`\r${text}\x1b[K`);
}

export function clearProgress(): void {
  if (progressShown) process.stderr.write('\r\x1b[K');
  progressShown = false;
}

export function print(text: string): void {
  clearProgress();
  process.stdout.write(text.endsWith('\n') ? text : `${text}\n`);
}

/** Prints no faster than the reader reads, and stops when it has gone. */
export async function printParts(parts: Iterable<Uint8Array>): Promise<void> {
  clearProgress();
  for (const part of parts) {
    if (await new Promise((resolve) => process.stdout.write(part, resolve))) return;
  }
}

export function printError(message: string): void {
  clearProgress();
  process.stderr.write(`error: ${message.replace(/\p{Cc}/gu, ' ')}\n`);
}

/** For output whose format has no place for warnings. */
export function printWarning(message: string): void {
  clearProgress();
  process.stderr.write(`warning: ${message.replace(/\p{Cc}/gu, ' ')}\n`);
}

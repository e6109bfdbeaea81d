import { printWarning } from '../terminal.ts';

const REPEAT_MS = 30_000;
let last = { message: '', at: 0 };

/** Tells the operator. A lasting fault, such as a lost connection, is told only now and then. */
export function logFault(message: string): void {
  if (message === last.message && Date.now() - last.at < REPEAT_MS) return;
  last = { message, at: Date.now() };
  printWarning(`${new Date().toISOString()} ${message}`);
}

import { setFlagsFromString } from 'node:v8';

/** For a process that runs for months. Left alone, V8 lets garbage grow to three times the live heap before it collects. */
export function keepHeapLean(): void {
  setFlagsFromString('--heap-growing-percent=30');
}

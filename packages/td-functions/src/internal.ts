// What Horae's own searches build on. Unlike the main export, it may change in any release.
export { BandTable, type BandDurations } from './bands.ts';
export { ArrivalStack } from './stack.ts';
export { FunctionStore, MAX_LINES, pack, type PackedFunctions } from './store.ts';

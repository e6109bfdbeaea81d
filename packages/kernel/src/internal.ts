// For Horae's own packages. It may change in any release.
export * from './index.ts';
export { within } from './errors.ts';
export { MinHeap } from './heap.ts';
export { difference, intersection, intervalsOf, pairsOf, union, type Intervals } from './intervals.ts';
export { groupByKey, grown, Interner, lowerBound, NumberList, type Groups } from './lists.ts';
export { greatestCommonDivisor } from './numbers.ts';
export type { MemberFactory } from './threads/protocol.ts';
export { sharedBuffer, withTeam, type Team } from './threads/team.ts';

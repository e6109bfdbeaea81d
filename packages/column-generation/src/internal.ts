export type { SubsetCut } from './labelling/subset-cuts.ts';
export { separateSubsetCuts } from './labelling/subset-separation.ts';
export type { TourPrices } from './labelling/tour-graph.ts';
export type { TourList } from './labelling/tour-list.ts';
export { searchPartition } from './partition/partition.ts';
export { RouteLog, RoutePool, type KeyedRoutes } from './partition/pool.ts';

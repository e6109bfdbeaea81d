export { GraphRouter, type BanInstance, type GraphBan, type GraphQuery } from './graph-router.ts';
export type { Costs, Route as GraphRoute } from './search/model.ts';
export type { Method, Solution as GraphSolution } from './search/solver.ts';

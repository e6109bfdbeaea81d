// On a map
export { readBanData, type BanData } from './bans/ban-data.ts';
export { readClosures, type Closure } from './bans/closures.ts';
export { NATIONAL_BANS } from './bans/national-bans.ts';
export type { ClosedRoads } from './job/closed-roads.ts';
export type { Driver } from './job/driver.ts';
export { routesToGeoJson, routesToGpx } from './job/formats.ts';
export { readParking, type UserParking } from './job/parking.ts';
export type { PlannedRoute, RoutePlan, Wait } from './job/plan.ts';
export { planRoutes, RoutePlanner, type PlannerOptions } from './job/planner.ts';
export type { RouteRequest } from './job/request.ts';

// On a plain graph
export { GraphRouter, type BanInstance, type GraphBan, type GraphQuery } from './graph-router.ts';
export type { Costs, DriverHours, Route as GraphRoute } from './search/model.ts';
export type { Solution as GraphSolution } from './search/solver.ts';

export type { ArcSolution, CarpInstance, TdcarpInstance } from './model/schemas.ts';
export { evaluateInTraffic, perturbTraffic, withUniformSpeed, type TrafficStudy } from './model/traffic.ts';
export { carp, solveCarp, solveTdcarp, tdcarp } from './problems.ts';
export type { Round, StreetsInput, StreetsPlan } from './streets/input.ts';
export { checkStreets, planStreets } from './streets/job.ts';
export { readStreetWays } from './streets/read.ts';
export { streetsToCsv, streetsToGeoJson, streetsToGpx } from './streets/write.ts';

export type { ArcSolution, CarpInstance, TdcarpInstance } from './model/schemas.ts';
export {
  evaluateInTraffic,
  perturbTraffic,
  withUniformSpeed,
  type TrafficStudy,
  type TrafficStudyOptions,
} from './model/traffic.ts';
export { carp, solveCarp, solveTdcarp, tdcarp } from './problems.ts';

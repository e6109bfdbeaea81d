export * from './dial-a-ride/index.ts';
export * from './fleet/index.ts';
export * from './route-scheduling/index.ts';
export * from './selective-tsp/index.ts';
export * from './tdvrptw/index.ts';
export * from './tsp-service/index.ts';
export * from './two-fleet/index.ts';
export * from './vrptw/index.ts';

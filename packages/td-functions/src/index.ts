export { arriveWithin, compose, inverse, restrict } from './compose.ts';
export { bestDeparture, type Departure } from './durations.ts';
export { lowerEnvelope, upperEnvelope } from './envelope.ts';
export { delayOf, domainOf, EMPTY, evaluate, fromPoints, isEmpty, type TimeFunction } from './function.ts';
export type { Lag, Trend } from './network/lag.ts';
export { TemporalNetwork, type Outcome, type Refusal, type TemporalNetworkOptions } from './network/network.ts';
export { simplify } from './simplify.ts';
export { arrivalAtSpeeds, arrivalInBands, arrivalsFromMatrices, type Steps } from './speeds.ts';
export type { FunctionStore } from './store.ts';

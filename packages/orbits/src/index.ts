export { findEclipses, type Eclipse } from './eclipses.ts';
export { readSatellites } from './elements/read.ts';
export { selectSatellites, type MeanElements, type Satellite } from './elements/satellite.ts';
export { Orbit } from './geometry/orbit.ts';
export { findPasses, type Pass, type PassOptions } from './passes.ts';
export type { Outage, Station, Target } from './places/places.ts';
export { readMasks, readOutages, readStations, readTargets } from './places/read.ts';
export { findWindows, type ImagingWindow, type WindowOptions } from './windows.ts';

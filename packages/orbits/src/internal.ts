export { maskElevation } from './places/mask.ts';
export { checkPlaces, shareBand } from './places/places.ts';
export { OUTAGE_COLUMNS, STATION_COLUMNS, stationOf, TARGET_COLUMNS, targetOf } from './places/read.ts';
export { Survey } from './search/survey.ts';
export { findBareWindows, TargetIndex, type BareWindow } from './windows.ts';

// What Horae's own road packages build on. Unlike the main export, it may change in any release.
export { Area } from './geo/area.ts';
export { checkVertex } from './graph/graph.ts';
export { positionOf, segmentsIn, shapeOf, spansInside, type Stretch } from './map/geometry.ts';
export { parkingSpots } from './map/parking-spots.ts';
export { roadNameOf, tagsOfSegment, type Parking, type RoadPoint, type Zone } from './map/road-map.ts';
export { RoadNetwork, type Condition } from './network/network.ts';
export { obstaclesBetween } from './network/obstacles.ts';
export { Passages } from './network/passages.ts';
export { snap, type Snap } from './network/snap.ts';
export { Trip } from './network/trip.ts';
export { auditTags } from './rules/audit.ts';
export { scheduledTimes, type Calendar } from './rules/calendar.ts';
export { alwaysClosing, closedTimes } from './rules/rule.ts';
export { namesHolidays, parseSchedule, type Schedule } from './rules/schedule.ts';
export { TICKS_PER_SECOND } from './rules/speed.ts';
export { roadClassOf } from './rules/tags.ts';
export { DAY_MS, formatInstant, instantOf, instantsOf, wallTimeOf } from './rules/time-zone.ts';
export { vehicleOf } from './rules/vehicle.ts';

// Plain graphs
export { Dijkstra, type DijkstraOptions, type Path } from './graph/dijkstra.ts';
export { readDimacs, readDimacsCoordinates } from './graph/dimacs.ts';
export { buildGraph, type ArcList, type Graph } from './graph/graph.ts';
export { buildHierarchy } from './hierarchy/contract.ts';
export type { Hierarchy } from './hierarchy/hierarchy.ts';
export { HierarchyPotential } from './hierarchy/potential.ts';
export { HierarchyQuery } from './hierarchy/query.ts';
export { distanceTable } from './hierarchy/table.ts';

// Time-dependent graphs
export { profileTable, TimedProfileSearch, type ProfileTableOptions } from './timed/profiles.ts';
export { TimedDijkstra, type TimedArcs, type TimedStep } from './timed/timed-graph.ts';

// Maps
export type { ImportOptions, ImportPhase } from './import/options.ts';
export { encodeMap } from './map/file.ts';
export { importMap, openMap } from './map/open.ts';
export type { ImportProblem, ImportReport, RoadMap } from './map/road-map.ts';
export type { UnreadablePolicy } from './rules/rule.ts';
export type { Vehicle, VehicleOptions } from './rules/vehicle.ts';

// Traffic
export { readTraffic } from './traffic/read.ts';
export { ILLUSTRATIVE_TRAFFIC, type Traffic, type TrafficRule } from './traffic/rules.ts';
export type { PathStep } from './driving/path.ts';

// Drawing
export type { MapDrawing, Position, TrafficDrawing } from './drawing.ts';

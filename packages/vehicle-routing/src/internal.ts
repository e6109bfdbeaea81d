// What Horae's own commands read their flags with. Unlike the main export, it may change in any release.
export { parseService } from './fleet/read/cells.ts';
export { depotNamed } from './fleet/read/vehicles.ts';

import { Replay } from '@horae/road-graph/internal';
import { driveThroughZones } from '../tdvrptw/check.ts';
import { MapWays } from './map-ways.ts';
import type { MatrixWays } from './matrix-ways.ts';
import type { FleetVisit } from './plan.ts';

/** A checker's vehicle. It is told where it has to be next, and finds out when it is there. */
export interface Traveller {
  /** The arrival, and the metres if they are known. What is wrong on the way is added to `violations`. */
  travel(
    site: number,
    visit: FleetVisit,
    departure: number,
    violations: string[],
  ): { arrival: number; meters: number | undefined };
}

/** When something ends that takes each of `durations` in the step that has it, and goes on at each step's pace. */
export function endAtPaces(start: number, changes: readonly number[], durations: readonly number[]): number {
  if (durations[0] === 0 || durations[0] === Infinity) return start + durations[0];
  return driveThroughZones(
    1,
    start,
    changes,
    durations.map((duration) => 1 / duration),
  );
}

function onMap(ways: MapWays, start: number): Traveller {
  const first = ways.haltAt(start);
  let replay = first && new Replay(ways.roads, first, 0);
  return {
    travel(site, { path = [] }, departure, violations) {
      const halt = ways.haltAt(site);
      // An open route begins at its first stop, and ends at its last.
      replay ??= halt && new Replay(ways.roads, halt, 0);
      if (!replay) return { arrival: departure, meters: 0 };
      const { meters, violations: known } = { meters: replay.meters, violations: replay.violations.length };
      replay.time = departure;
      replay.drive(path);
      replay.halt();
      violations.push(...replay.violations.slice(known));
      if (halt && !replay.isAt(halt)) violations.push(`path: it does not end on ${halt.road}, where the stop is`);
      return { arrival: replay.time, meters: replay.meters - meters };
    },
  };
}

function byMatrices(ways: MatrixWays, start: number): Traveller {
  const { changes, values } = ways.bands;
  let at = start;
  return {
    travel(site, _visit, departure, violations) {
      const [durations, meters] = [ways.durationsOf(at, site), ways.metersOf(at, site)];
      at = site;
      if (durations[0] < Infinity)
        return {
          arrival: endAtPaces(
            departure,
            changes,
            values.map((m) => durations[m]),
          ),
          meters,
        };
      violations.push('path: the matrices have no way there');
      return { arrival: departure, meters };
    },
  };
}

export function travellerOf(ways: MapWays | MatrixWays, start: number): Traveller {
  return ways instanceof MapWays ? onMap(ways, start) : byMatrices(ways, start);
}

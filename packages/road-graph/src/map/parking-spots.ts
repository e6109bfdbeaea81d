import { pairsOf } from '@horae/kernel/internal';
import type { LatLon } from '@horae/kernel/io';
import type { Area } from '../geo/area.ts';
import { roadClassOf } from '../rules/tags.ts';
import { nearestRoads, segmentsIn, spansInside } from './geometry.ts';
import { tagsOfSegment, type RoadPoint, type Roads } from './road-map.ts';

const MAX_SPOTS = 16;
const MAX_PROBES = 32;
/** A side road wins over a carriageway that is up to this much nearer, unless the place lies on the carriageway. */
const CARRIAGEWAY_HANDICAP_METERS = 50;

/**
 * Where on the roads a truck counts as parked at a place. The roads inside its `areas` come first, as the nearest road
 * may be the opposite carriageway; otherwise it is the road nearest to a point of its `outline`.
 */
export function parkingSpots(
  roads: Roads,
  outline: readonly LatLon[],
  areas: readonly Area[],
  maxMeters: number,
  usable: (segment: number) => boolean = () => true,
): RoadPoint[] {
  const classOf = (segment: number): string => roadClassOf(tagsOfSegment(roads, segment));
  const isCarriageway = (segment: number): boolean => classOf(segment) === 'motorway' || classOf(segment) === 'trunk';
  const eligible = (segment: number): boolean => classOf(segment) !== 'ferry' && usable(segment);

  const inside = areas.flatMap((area) =>
    segmentsIn(roads, area.box)
      .filter((segment) => eligible(segment) && !isCarriageway(segment))
      .flatMap((segment) => pairsOf(spansInside(roads, segment, area)).map(([from, to]) => ({ segment, from, to }))),
  );
  const service = inside.filter(({ segment }) => classOf(segment) === 'service');
  if (inside.length > 0) {
    return (service.length > 0 ? service : inside)
      .toSorted((a, b) => b.to - b.from - (a.to - a.from) || a.segment - b.segment)
      .slice(0, MAX_SPOTS)
      .map(({ segment, from, to }) => ({ segment, meters: (from + to) / 2 }));
  }

  let best: RoadPoint[] = [];
  let bestScore = Infinity;
  for (let i = 0; i < outline.length; i += Math.ceil(outline.length / MAX_PROBES)) {
    for (const { segment, meters, distanceMeters } of nearestRoads(roads, outline[i], maxMeters)) {
      if (distanceMeters >= bestScore) break;
      const score = distanceMeters + (isCarriageway(segment) && distanceMeters > 1 ? CARRIAGEWAY_HANDICAP_METERS : 0);
      if (score < bestScore && eligible(segment)) [best, bestScore] = [[{ segment, meters }], score];
    }
  }
  return best;
}

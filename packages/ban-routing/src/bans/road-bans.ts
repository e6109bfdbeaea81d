import { Interner, pairsOf, quote, type Intervals } from '@horae/kernel/internal';
import type { Warn } from '@horae/kernel/io';
import type { RoadMap, Vehicle } from '@horae/road-graph';
import {
  Area,
  roadClassOf,
  segmentsIn,
  spansInside,
  tagsOfSegment,
  type RoadPoint,
  type Stretch,
} from '@horae/road-graph/internal';
import type { BanData, NationalBan } from './ban-data.ts';
import { timingOf, type Closure } from './closures.ts';

/** The national bans and the user's closures that hold on a piece of road. */
export interface BanClass {
  readonly national: readonly NationalBan[];
  readonly closures: readonly Closure[];
}

export function binds(ban: NationalBan, vehicle: Vehicle): boolean {
  const threshold = Math.min(ban.overTonnes, (vehicle.trailer ? ban.withTrailerOverTonnes : undefined) ?? Infinity);
  return vehicle.permittedWeightTonnes > threshold && !(ban.exemptLowNoise && vehicle.lowNoise);
}

function holdsOn(ban: NationalBan, roadClass: string, ref: string): boolean {
  if (roadClass === 'ferry' || ban.exceptRoadClasses?.includes(roadClass)) return false;
  const plain = (number: string): string => number.replace(/\s/g, '').toUpperCase();
  return (
    !ban.onlyRoads || ref.split(';').some((number) => ban.onlyRoads!.some((listed) => plain(listed) === plain(number)))
  );
}

/** Lays national bans and closures onto the roads of a map. */
export class RoadBans {
  /** Where closed areas begin and end. */
  readonly cuts: RoadPoint[] = [];
  readonly classes = new Interner<BanClass>();
  private readonly map: RoadMap;
  private readonly closures: readonly Closure[];
  /** By zone. */
  private readonly binding: NationalBan[][];
  /** By segment. */
  private readonly closed = new Map<number, { closure: number; spans: Intervals }[]>();
  private readonly classOfRoad = new Map<number, number>();

  constructor(map: RoadMap, vehicle: Vehicle, data: BanData | undefined, closures: readonly Closure[], warn: Warn) {
    this.map = map;
    this.closures = closures;
    this.binding = map.zones.map(
      ({ country }) => data?.countries[country ?? '']?.bans.filter((ban) => binds(ban, vehicle)) ?? [],
    );

    const segmentsOfWay = new Map(closures.flatMap(({ ways = [] }) => ways.map((id): [number, number[]] => [id, []])));
    if (segmentsOfWay.size > 0)
      map.segmentWay.forEach((way, segment) => segmentsOfWay.get(map.wayId[way])?.push(segment));
    closures.forEach((closure, number) => {
      const zones = new Set<number>();
      const close = (segment: number, spans: Intervals): void => {
        if (spans.length === 0) return;
        zones.add(map.segmentZone[segment]);
        this.closed.set(segment, [...(this.closed.get(segment) ?? []), { closure: number, spans }]);
        for (const meters of spans)
          if (meters > 0 && meters < map.segmentMeters[segment]) this.cuts.push({ segment, meters });
      };
      for (const area of closure.areas?.map((polygon) => Area.of(polygon)) ?? []) {
        for (const segment of segmentsIn(map, area.box)) close(segment, spansInside(map, segment, area));
      }
      if (closure.areas?.length && zones.size === 0) {
        warn(`The area of closure ${quote(closure.name)} holds no road of the map. GeoJSON gives longitude first.`);
      }
      for (const id of closure.ways ?? []) {
        if (segmentsOfWay.get(id)!.length === 0)
          warn(`Way ${id} of closure ${quote(closure.name)} is no road of the map.`);
        for (const segment of segmentsOfWay.get(id)!) close(segment, [-Infinity, Infinity]);
      }
      // Mistakes in its times show now, and not in the first trip that happens to come near it.
      for (const zone of zones.size > 0 ? zones : [0]) timingOf(closure, map.zones[zone].timeZone);
    });
  }

  /** The number of the piece's class. */
  readonly classify = ({ segment, fromMeters, toMeters }: Stretch): number => {
    const { map } = this;
    const way = map.segmentWay[segment];
    const key =
      (map.wayRef[way] * map.tagSets.length + map.wayTagSet[way]) * map.zones.length + map.segmentZone[segment];
    if (!this.classOfRoad.has(key)) {
      const zone = map.segmentZone[segment];
      const holding = this.binding[zone].map((ban) =>
        holdsOn(ban, roadClassOf(tagsOfSegment(map, segment)), map.texts[map.wayRef[way]]),
      );
      const national = this.binding[zone].filter((_, i) => holding[i]);
      this.classOfRoad.set(
        key,
        this.classes.idOf(`${zone} ${holding.join()}`, () => ({ national, closures: [] })),
      );
    }
    const open = this.classOfRoad.get(key)!;
    // Cuts are made to the metre, so a piece may overlap an area by that much without lying in it.
    const covers = ([from, to]: [number, number]): boolean =>
      Math.min(to, toMeters) - Math.max(from, fromMeters) >= Math.min(1.01, (toMeters - fromMeters) / 2);
    const numbers = this.closed
      .get(segment)
      ?.flatMap(({ closure, spans }) => (pairsOf(spans).some(covers) ? [closure] : []));
    if (!numbers?.length) return open;
    return this.classes.idOf(`${open}+${numbers.join()}`, () => ({
      national: this.classes.values[open].national,
      closures: [...new Set(numbers)].map((number) => this.closures[number]),
    }));
  };
}

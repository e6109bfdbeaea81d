import { InputError, quote } from '@horae/kernel';
import { normalName, type Warn } from '@horae/kernel/internal/io';
import { Area, parseRoadClass, positionOf, roadClassOf, tagsOfSegment } from '@horae/road-graph/internal';
import type { Sides, StreetsInput } from './input.ts';

export interface ChosenSegment {
  readonly segment: number;
  readonly sides: Sides;
  readonly demandPerMeter: number;
}

const TOWN_CLASSES = ['primary', 'secondary', 'tertiary', 'unclassified', 'residential', 'living_street'];
const MAX_SEGMENTS = 200_000;

/** `Hauptstraße` and `HAUPTSTRASSE` are one name. */
function keyOf(name: string): string {
  return normalName(name.toUpperCase());
}

/** The ways that bear one of the names or road numbers. */
function waysNamed({ map, names = [] }: StreetsInput): Set<number> {
  const [wanted, found] = [new Set(names.map(keyOf)), new Set<string>()];
  const matches = map.texts.map((text) =>
    wanted.size > 0
      ? text
          .split(';')
          .map(keyOf)
          .filter((key) => key && wanted.has(key))
      : [],
  );
  const ways = new Set<number>();
  map.wayId.forEach((id, way) => {
    for (const key of [...matches[map.wayName[way]], ...matches[map.wayRef[way]]]) {
      found.add(key);
      ways.add(id);
    }
  });
  const unknown = names.find((name) => !found.has(keyOf(name)));
  if (unknown !== undefined) throw new InputError(`no road of the map is named ${quote(unknown)}`);
  return ways;
}

export function chooseSegments(input: StreetsInput, warn: Warn): ChosenSegment[] {
  const { map, names = [], ways = [], sides = 'one', demandPerMeter = 1 } = input;
  const named = waysNamed(input);
  const listed = new Map(ways.map((entry) => [entry.way, entry]));
  const onMap = new Set(listed.size > 0 ? map.wayId : []);
  const strays = [...listed.keys()].filter((id) => !onMap.has(id));
  if (strays.length > 0)
    warn(
      `${strays.length} of the listed ways are no roads of the map: ${strays.slice(0, 20).join(', ')}${strays.length > 20 ? ', ...' : ''}.`,
    );
  const isPicked = names.length + ways.length > 0;
  const classes = input.classes?.map(parseRoadClass) ?? (isPicked ? undefined : TOWN_CLASSES);
  const areas = input.areas?.map((polygon) => Area.of(polygon));

  const chosen: ChosenSegment[] = [];
  map.segmentWay.forEach((way, segment) => {
    const entry = listed.get(map.wayId[way]);
    if (isPicked && !entry && !named.has(map.wayId[way])) return;
    const roadClass = roadClassOf(tagsOfSegment(map, segment));
    if (classes && !classes.includes(roadClass) && !classes.includes(roadClass.replace('_link', ''))) return;
    const middle = areas && positionOf(map, { segment, meters: map.segmentMeters[segment] / 2 });
    if (middle && !areas.some((area) => area.contains(middle))) return;
    chosen.push({ segment, sides: entry?.sides ?? sides, demandPerMeter: entry?.demandPerMeter ?? demandPerMeter });
  });
  if (chosen.length === 0)
    throw new InputError(
      `no street of the map fits the choice${areas ? '; note that GeoJSON gives longitude first' : ''}`,
    );
  if (chosen.length > MAX_SEGMENTS)
    throw new InputError(`the choice has ${chosen.length} street segments, and the limit is ${MAX_SEGMENTS}`);
  return chosen;
}

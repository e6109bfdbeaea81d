import { InputError, locate, NumberList } from '@horae/kernel/internal';
import type { ByteSource } from '@horae/kernel/io';
import { Area } from '../geo/area.ts';
import { buildHierarchy } from '../hierarchy/contract.ts';
import { pacesOf } from '../map/paces.ts';
import type { ImportProblem, Parking, RoadMap, Roads } from '../map/road-map.ts';
import { openOsm } from '../osm/open.ts';
import { everOpen } from '../rules/access.ts';
import { auditTags, type TagProblem } from '../rules/audit.ts';
import { ticksBetween } from '../rules/speed.ts';
import { vehicleOf, type Vehicle } from '../rules/vehicle.ts';
import type { ImportOptions } from './options.ts';
import { attachParking } from './parking.ts';
import { resolveRestrictions } from './restrictions.ts';
import { Scan } from './scan.ts';
import { SegmentCutter } from './segments.ts';
import { checkOverrides, ZoneFinder } from './zones.ts';

function parkingOf(scan: Scan, roads: Roads, problems: ImportProblem[]): Parking[] {
  return scan.parking.flatMap(({ element, id, tags, position, ways }) => {
    const { lines, closed } = scan.outline(ways);
    const outline = position ? [position] : lines.flat();
    const parking = attachParking(roads, `${element} ${id}`, tags, outline, closed ? new Area(lines) : undefined);
    if (parking.spots.length > 0) return [parking];
    problems.push({ kind: 'unattached-parking', element, id, detail: 'no road for goods vehicles leads to it' });
    return [];
  });
}

/** Everything but the hierarchy. What was read from the file can be freed once this returns. */
async function readRoads(
  source: ByteSource,
  options: ImportOptions,
): Promise<Omit<RoadMap, 'vehicle' | 'hierarchy' | 'hierarchyTicks'>> {
  const { onProgress = () => {} } = options;
  const overrides = checkOverrides(options);
  const scan = await Scan.of(await openOsm(source), onProgress);
  const borders = scan.boundaries.flatMap(({ code, ways }) => {
    const { lines, closed } = scan.outline(ways);
    return closed ? [{ code, area: new Area(lines) }] : [];
  });
  const problems: ImportProblem[] = [];
  const cutter = new SegmentCutter(scan, new ZoneFinder(borders, overrides));
  const roads = cutter.cut(problems, (fraction) => onProgress('segments', fraction));
  if (!roads) {
    const found = `${scan.counts.nodes} nodes and ${scan.counts.ways} ways`;
    const reason = `no road for goods vehicles among its ${found}; the file may be cut short, or filtered`;
    throw new InputError(reason, { file: source.name });
  }

  const taggedNodes = [...scan.taggedNodes]
    .map(([node, { id, tagSet }]) => ({ id, junction: cutter.junctionOf[node], tagSet }))
    .filter(({ junction }) => junction >= 0);
  const junctionOfNode = (id: number): number => cutter.junctionOf[scan.nodes.find(id)] ?? -1;
  const restrictions = resolveRestrictions(roads, scan.restrictions, junctionOfNode, problems);
  const parking = parkingOf(scan, roads, problems);

  const audits = new Map<number, TagProblem[]>();
  const audit = (element: ImportProblem['element'], id: number, tagSet: number): void => {
    if (!audits.has(tagSet)) audits.set(tagSet, auditTags(roads.tagSets[tagSet]));
    for (const { kind, detail } of audits.get(tagSet)!) problems.push({ kind, element, id, detail });
  };
  roads.wayId.forEach((id, way) => audit('way', id, roads.wayTagSet[way]));
  for (const { id, tagSet } of taggedNodes) audit('node', id, tagSet);
  const relations = new Map(restrictions.map(({ id, tagSet }) => [id, tagSet]));
  for (const [id, tagSet] of relations) audit('relation', id, tagSet);

  const kept = {
    ways: roads.wayId.length,
    junctions: roads.junctionCount,
    segments: roads.segmentWay.length,
    restrictions: relations.size,
    parking: parking.length,
    kilometers: Math.round(roads.wayMeters.reduce((sum, meters) => sum + meters, 0) / 100) / 10,
  };
  return { ...roads, taggedNodes, restrictions, parking, report: { read: scan.counts, kept, problems } };
}

/** The hierarchy gives lower bounds: it has every road that is ever open, and knows no turn restriction. */
function hierarchyOf(
  roads: Roads,
  vehicle: Vehicle,
  onProgress: (fraction: number) => void,
): Pick<RoadMap, 'hierarchy' | 'hierarchyTicks'> {
  const paceOf = pacesOf(roads, vehicle);
  const open = Array.from<boolean | undefined>({ length: 2 * roads.tagSets.length });
  const hierarchyTicks = new Int32Array(roads.segmentEnds.length).fill(-1);
  const [tail, head, weight] = [0, 1, 2].map(() => new NumberList(Int32Array));
  for (let link = 0; link < hierarchyTicks.length; link++) {
    const [segment, backward] = [link >> 1, link & 1];
    const tagSet = roads.wayTagSet[roads.segmentWay[segment]];
    if (!(open[2 * tagSet + backward] ??= everOpen(roads.tagSets[tagSet], backward ? 'backward' : 'forward'))) continue;
    hierarchyTicks[link] = ticksBetween(0, roads.segmentMeters[segment], paceOf(segment, backward));
    tail.push(roads.segmentEnds[link]);
    head.push(roads.segmentEnds[link ^ 1]);
    weight.push(hierarchyTicks[link]);
  }
  const arcs = { vertexCount: roads.junctionCount, tail: tail.view(), head: head.view(), weight: weight.view() };
  return { hierarchy: buildHierarchy(arcs, onProgress), hierarchyTicks };
}

export async function importOsm(source: ByteSource, options: ImportOptions): Promise<RoadMap> {
  const vehicle = vehicleOf(options.vehicle);
  const roads = await readRoads(source, options);
  const onProgress = (fraction: number): void => options.onProgress?.('hierarchy', fraction);
  return { ...roads, vehicle, ...locate({ file: source.name }, () => hierarchyOf(roads, vehicle, onProgress)) };
}

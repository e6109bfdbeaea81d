import { NumberList } from '@horae/kernel/internal';
import Flatbush from 'flatbush';
import { metersBetween } from '../geo/distance.ts';
import type { ImportProblem, Roads } from '../map/road-map.ts';
import { UNITS_PER_DEGREE } from '../osm/elements.ts';
import type { Scan } from './scan.ts';
import type { ZoneFinder } from './zones.ts';

/** A long straight line is probed this often (about every kilometre), as it may cut through a corner of another zone. */
const PROBE_UNITS = 0.01 * UNITS_PER_DEGREE;
const MAX_PROBES = 200;

/** Cuts ways into segments: at shared nodes, tagged nodes, missing nodes and borders. */
export class SegmentCutter {
  /** By the number of the node; -1 for one that is no junction. */
  readonly junctionOf: Int32Array;
  private junctionCount = 0;
  private readonly scan: Scan;
  private readonly zones: ZoneFinder;
  private readonly segmentWay = new NumberList(Int32Array);
  private readonly segmentZone = new NumberList(Uint16Array);
  private readonly segmentMeters = new NumberList(Float64Array);
  private readonly segmentEnds = new NumberList(Int32Array);
  private readonly firstPoint = new NumberList(Int32Array);
  private readonly points = new NumberList(Int32Array);
  // The segment being drawn.
  private lat = 0;
  private lon = 0;
  private zone = 0;
  private meters = 0;

  constructor(scan: Scan, zones: ZoneFinder) {
    this.scan = scan;
    this.zones = zones;
    this.junctionOf = new Int32Array(scan.nodes.count).fill(-1);
  }

  /** Returns undefined if no road has two nodes in the file. */
  cut(problems: ImportProblem[], onProgress: (fraction: number) => void): Roads | undefined {
    const { scan } = this;
    const wayCount = scan.wayId.length;
    const nodesOf = (way: number): Int32Array =>
      scan.wayNodes
        .subarray(scan.firstNode.data[way], scan.firstNode.data[way + 1])
        .filter((node, i, all) => node !== all[i - 1]);
    const uses = new Uint8ClampedArray(scan.nodes.count);
    for (let i = 0; i < scan.firstNode.data[wayCount]; i++) uses[scan.wayNodes[i]]++;
    for (const node of scan.taggedNodes.keys()) uses[node]++;

    for (let way = 0; way < wayCount; way++) {
      const nodes = nodesOf(way);
      let missing = 0;
      for (let start = 0, end = 0; start < nodes.length; start = ++end) {
        while (end < nodes.length && scan.nodes.has(nodes[end])) end++;
        if (end - start >= 2) this.draw(way, nodes.subarray(start, end), uses);
        if (end < nodes.length) missing++;
      }
      if (missing > 0) {
        const detail = `${missing} of its ${nodes.length} nodes are not in the file`;
        problems.push({ kind: 'missing-nodes', element: 'way', id: scan.wayId.data[way], detail });
      }
      if (way % 4096 === 0) onProgress(way / wayCount);
    }
    return this.segmentWay.length > 0 ? this.roads() : undefined;
  }

  private draw(way: number, nodes: Int32Array, uses: Uint8ClampedArray): void {
    const { positions } = this.scan.nodes;
    const junctionAt = (node: number): number =>
      this.junctionOf[node] < 0 ? (this.junctionOf[node] = this.junctionCount++) : this.junctionOf[node];
    [this.lat, this.lon] = [positions[2 * nodes[0]], positions[2 * nodes[0] + 1]];
    this.zone = this.zones.zoneAt(this.lat, this.lon);
    this.begin(way, junctionAt(nodes[0]));
    for (let i = 1; i < nodes.length; i++) {
      const [lat, lon] = [positions[2 * nodes[i]], positions[2 * nodes[i] + 1]];
      this.cutAtBorders(way, lat, lon);
      this.lineTo(lat, lon);
      if (i < nodes.length - 1 && uses[nodes[i]] < 2) continue;
      this.end(junctionAt(nodes[i]));
      if (i < nodes.length - 1) this.begin(way, junctionAt(nodes[i]));
    }
  }

  /** Adds a junction wherever the line from the last point to the given one enters another zone. */
  private cutAtBorders(way: number, toLat: number, toLon: number): void {
    const { lat, lon } = this;
    const latAt = (fraction: number): number => Math.round(lat + fraction * (toLat - lat));
    const lonAt = (fraction: number): number => Math.round(lon + fraction * (toLon - lon));
    const zoneAt = (fraction: number): number => this.zones.zoneAt(latAt(fraction), lonAt(fraction));
    const length = Math.abs(toLat - lat) + Math.abs(toLon - lon);
    const probes = Math.min(MAX_PROBES, Math.ceil(length / PROBE_UNITS));
    for (let probe = 1; probe <= probes; probe++) {
      const zone = zoneAt(probe / probes);
      if (zone === this.zone) continue;
      let [before, after] = [(probe - 1) / probes, probe / probes];
      while ((after - before) * length > 10) {
        const middle = (before + after) / 2;
        if (zoneAt(middle) === this.zone) before = middle;
        else after = middle;
      }
      // A node on the border falls to one side or the other; the road on its far side must not inherit that zone.
      if (before === 0 && this.meters === 0) this.zone = zone;
      else if (after < 1) {
        this.lineTo(latAt(after), lonAt(after));
        this.end(this.junctionCount);
        this.zone = zone;
        this.begin(way, this.junctionCount++);
      }
    }
  }

  private begin(way: number, junction: number): void {
    this.segmentWay.push(way);
    this.segmentEnds.push(junction);
    this.firstPoint.push(this.points.length / 2);
    this.points.push(this.lat);
    this.points.push(this.lon);
    this.meters = 0;
  }

  private lineTo(lat: number, lon: number): void {
    const U = UNITS_PER_DEGREE;
    this.meters += metersBetween(this.lat / U, this.lon / U, lat / U, lon / U);
    this.points.push((this.lat = lat));
    this.points.push((this.lon = lon));
  }

  private end(junction: number): void {
    this.segmentEnds.push(junction);
    this.segmentZone.push(this.zone);
    this.segmentMeters.push(this.meters);
  }

  private roads(): Roads {
    const { scan } = this;
    this.firstPoint.push(this.points.length / 2);
    const [segmentWay, segmentMeters] = [this.segmentWay.view(), this.segmentMeters.view()];
    const [firstPoint, points] = [this.firstPoint.view(), this.points.view()];
    const wayMeters = new Float32Array(scan.wayId.length);
    const index = new Flatbush(segmentWay.length, 16, Int32Array);
    for (let segment = 0; segment < segmentWay.length; segment++) {
      wayMeters[segmentWay[segment]] += segmentMeters[segment];
      let [west, south, east, north] = [Infinity, Infinity, -Infinity, -Infinity];
      for (let i = 2 * firstPoint[segment]; i < 2 * firstPoint[segment + 1]; i += 2) {
        south = Math.min(south, points[i]);
        north = Math.max(north, points[i]);
        west = Math.min(west, points[i + 1]);
        east = Math.max(east, points[i + 1]);
      }
      index.add(west, south, east, north);
    }
    index.finish();
    // Probing also meets zones that no road lies in.
    const used = [...new Set(this.segmentZone.view())];
    const renumbered = this.zones.zones.values.map((_, zone) => used.indexOf(zone));
    return {
      junctionCount: this.junctionCount,
      tagSets: scan.tagSets.values,
      texts: scan.texts.values,
      zones: used.map((zone) => this.zones.zones.values[zone]),
      wayId: scan.wayId.view(),
      wayTagSet: scan.wayTagSet.view(),
      wayName: scan.wayName.view(),
      wayRef: scan.wayRef.view(),
      wayMeters,
      segmentWay,
      segmentZone: this.segmentZone.view().map((zone) => renumbered[zone]),
      segmentMeters,
      segmentEnds: this.segmentEnds.view(),
      firstPoint,
      points,
      index,
    };
  }
}

import type { LatLon, Polygon } from '@horae/kernel/io';
import Flatbush from 'flatbush';

/** West, south, east and north, in degrees. */
export type Box = readonly [number, number, number, number];

/** A region bounded by lines, which need not be in order: a point is inside if a ray from it crosses them an odd number of times. */
export class Area {
  readonly box: Box;
  /** Per edge: the longitude and latitude of one end, then of the other. */
  private readonly edges: Float64Array;
  private readonly index: Flatbush;

  /** There must be at least one line of two points. */
  constructor(lines: readonly (readonly LatLon[])[]) {
    const count = lines.reduce((sum, line) => sum + Math.max(0, line.length - 1), 0);
    this.edges = new Float64Array(4 * count);
    this.index = new Flatbush(count);
    for (const line of lines) {
      for (let i = 1; i < line.length; i++) {
        const [a, b] = [line[i - 1], line[i]];
        const edge = this.index.add(
          Math.min(a.lon, b.lon),
          Math.min(a.lat, b.lat),
          Math.max(a.lon, b.lon),
          Math.max(a.lat, b.lat),
        );
        this.edges.set([a.lon, a.lat, b.lon, b.lat], 4 * edge);
      }
    }
    this.index.finish();
    this.box = [this.index.minX, this.index.minY, this.index.maxX, this.index.maxY];
  }

  static of(polygon: Polygon): Area {
    return new Area(polygon.map((ring) => [...ring, ring[0]]));
  }

  contains({ lat, lon }: LatLon): boolean {
    const { edges, box } = this;
    if (lon < box[0] || lat < box[1] || lon > box[2] || lat > box[3]) return false;
    let inside = false;
    for (const edge of this.index.search(lon, lat, box[2], lat)) {
      const [x1, y1, x2, y2] = edges.subarray(4 * edge, 4 * edge + 4);
      if (y1 > lat !== y2 > lat && lon < x1 + ((lat - y1) / (y2 - y1)) * (x2 - x1)) inside = !inside;
    }
    return inside;
  }

  /** False only if the boundary stays clear of the box. */
  mayCross(box: Box): boolean {
    return this.index.search(...box).length > 0;
  }

  /** Where the straight line from `a` to `b` meets the boundary, as sorted fractions of its length. */
  crossings(a: LatLon, b: LatLon): number[] {
    const [dx, dy] = [b.lon - a.lon, b.lat - a.lat];
    const near = this.index.search(
      Math.min(a.lon, b.lon),
      Math.min(a.lat, b.lat),
      Math.max(a.lon, b.lon),
      Math.max(a.lat, b.lat),
    );
    const fractions: number[] = [];
    for (const edge of near) {
      const [x1, y1, x2, y2] = this.edges.subarray(4 * edge, 4 * edge + 4);
      const determinant = dx * (y2 - y1) - dy * (x2 - x1);
      const alongLine = ((x1 - a.lon) * (y2 - y1) - (y1 - a.lat) * (x2 - x1)) / determinant;
      const alongEdge = ((x1 - a.lon) * dy - (y1 - a.lat) * dx) / determinant;
      if (alongLine > 0 && alongLine < 1 && alongEdge >= -1e-9 && alongEdge <= 1 + 1e-9) fractions.push(alongLine);
    }
    return fractions.toSorted((p, q) => p - q);
  }

  /** In square degrees, by summing horizontal strips. */
  size(): number {
    const STRIPS = 32;
    const [west, south, east, north] = this.box;
    let covered = 0;
    for (let strip = 0.5; strip < STRIPS; strip++) {
      const lat = south + (strip / STRIPS) * (north - south);
      const cuts = this.crossings({ lat, lon: west - 1 }, { lat, lon: east + 1 });
      for (let i = 1; i < cuts.length; i += 2) covered += cuts[i] - cuts[i - 1];
    }
    return (covered * (east - west + 2) * (north - south)) / STRIPS;
  }
}

import { InputError } from '@horae/kernel';
import type { LatLon, Polygon } from '@horae/kernel/io';

const MAX_SCENES = 500;
const MAX_ROWS = 5000;
/** No degree of latitude or longitude is longer. */
export const KM_PER_DEG = 111.7;

type Edge = readonly [LatLon, LatLon];

/** The sides of all rings, with longitudes that run on across the date line. */
function edgesOf(polygon: Polygon, centre: number): Edge[] {
  return polygon.flatMap((ring) => {
    const corners = ring.map(({ lat, lon }) => ({ lat, lon: lon - 360 * Math.round((lon - centre) / 360) }));
    return corners.map((corner, i): Edge => [corners.at(i - 1)!, corner]);
  });
}

function lonAt([a, b]: Edge, lat: number): number {
  return a.lon + ((b.lon - a.lon) * (lat - a.lat)) / (b.lat - a.lat);
}

/** The longitudes that a polygon reaches between two latitudes: those of its sides, and what lies inside halfway. */
function spansOf(edges: readonly Edge[], south: number, north: number): [number, number][] {
  const middle = (south + north) / 2;
  const crossings = edges
    .filter(([a, b]) => a.lat < middle !== b.lat < middle)
    .map((edge) => lonAt(edge, middle))
    .toSorted((a, b) => a - b);
  const spans = crossings.flatMap((lon, i): [number, number][] => (i % 2 ? [[crossings[i - 1], lon]] : []));
  for (const edge of edges) {
    const [a, b] = edge;
    if (Math.max(a.lat, b.lat) < south || Math.min(a.lat, b.lat) > north) continue;
    const ends = edge.map(({ lat, lon }) =>
      a.lat === b.lat ? lon : lonAt(edge, Math.max(south, Math.min(north, lat))),
    );
    spans.push([Math.min(...ends), Math.max(...ends)]);
  }
  return spans;
}

/** The centres of squares that cover an area, in rows. Each square fits into the swath at any heading. */
export function scenesOf(area: readonly Polygon[], centreLon: number, swathKm: number): LatLon[] {
  const side = swathKm / Math.SQRT2 / KM_PER_DEG;
  const polygons = area.map((polygon) => edgesOf(polygon, centreLon));
  const lats = area.flat(2).map(({ lat }) => lat);
  const [bottom, top] = [lats.reduce((a, b) => Math.min(a, b), 90), lats.reduce((a, b) => Math.max(a, b), -90)];
  const tooLarge = new InputError(`the area needs more than ${MAX_SCENES} scenes of a ${swathKm} km swath; split it`);
  if (bottom > top) throw new InputError('the area has no corners');
  if (Math.max(top, -bottom) > 85) throw new InputError('an area must lie within 85 degrees of latitude');
  const rows = Math.max(1, Math.ceil((top - bottom) / side));
  if (rows > MAX_ROWS) throw tooLarge;
  const scenes: LatLon[] = [];
  for (let row = 0, height = (top - bottom) / rows; row < rows; row++) {
    const [south, north] = [bottom + row * height, bottom + (row + 1) * height];
    const width = side / Math.cos((Math.max(0, south, -north) * Math.PI) / 180);
    let covered = -Infinity;
    for (const [west, east] of polygons.flatMap((own) => spansOf(own, south, north)).toSorted((a, b) => a[0] - b[0])) {
      while (covered < east) {
        covered = Math.max(covered, west) + width;
        const lon = covered - width / 2;
        if (scenes.push({ lat: (south + north) / 2, lon: lon - 360 * Math.round(lon / 360) }) > MAX_SCENES)
          throw tooLarge;
      }
    }
  }
  return scenes;
}

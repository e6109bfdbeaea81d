import { InputError } from '@horae/kernel';
import type { LatLon, Polygon } from '@horae/kernel/io';
import type { Location } from '@horae/orbits/internal';

/** A rectangle that is scanned from one end to the other. */
export interface Strip {
  readonly ends: readonly [Location, Location];
  /** Counterclockwise. */
  readonly corners: readonly Location[];
  readonly lengthKm: number;
  readonly widthKm: number;
}

/** A point, or the middle of a strip. */
export interface Spot extends Location {
  readonly strip?: Strip;
}

export interface Cut {
  /** Clockwise from north. */
  readonly headingDeg: number;
  readonly widthKm: number;
  readonly maxLengthKm: number;
}

const MAX_STRIPS = 500;
const MAX_ROWS = 5000;
/** No degree of latitude or longitude is longer. */
export const KM_PER_DEG = 111.7;
export const DEG = Math.PI / 180;
/** Sides are straight in latitude and longitude, so they are followed in steps of this before the globe is turned. */
const STEP_DEG = 0.2;
const MAX_REACH_DEG = 45;

type Edge = readonly [LatLon, LatLon];

function tilted({ lat, lon }: LatLon, axis: 'x' | 'y', angleDeg: number): LatLon {
  const [x, y, z] = [
    Math.cos(lat * DEG) * Math.cos(lon * DEG),
    Math.cos(lat * DEG) * Math.sin(lon * DEG),
    Math.sin(lat * DEG),
  ];
  const [sin, cos] = [Math.sin(angleDeg * DEG), Math.cos(angleDeg * DEG)];
  const [u, v, w] =
    axis === 'x' ? [x, y * cos - z * sin, y * sin + z * cos] : [x * cos - z * sin, y, x * sin + z * cos];
  return { lat: Math.atan2(w, Math.hypot(u, v)) / DEG, lon: Math.atan2(v, u) / DEG };
}

export const wrapped = (lon: number): number => lon - 360 * Math.round(lon / 360);

/** A turn of the globe that puts a place at 0, 0 and a heading along the equator, and its inverse. */
export function frameAt(centre: LatLon, headingDeg: number): Record<'into' | 'outOf', (place: LatLon) => LatLon> {
  return {
    into: ({ lat, lon }) => tilted(tilted({ lat, lon: lon - centre.lon }, 'y', -centre.lat), 'x', headingDeg - 90),
    outOf: (place) => {
      const { lat, lon } = tilted(tilted(place, 'x', 90 - headingDeg), 'y', centre.lat);
      return { lat, lon: wrapped(lon + centre.lon) };
    },
  };
}

function edgesOf(polygon: Polygon, into: (place: LatLon) => LatLon): Edge[] {
  return polygon.flatMap((ring) => {
    const corners = ring.flatMap((to, i) => {
      const from = ring.at(i - 1)!;
      const [north, east] = [to.lat - from.lat, wrapped(to.lon - from.lon)];
      const length = Math.max(1, Math.ceil(Math.hypot(north, east) / STEP_DEG));
      return Array.from({ length }, (_, k) =>
        into({ lat: from.lat + (north * k) / length, lon: from.lon + (east * k) / length }),
      );
    });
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

/** Spans in order, joined across gaps up to `gap`. */
function joined(spans: readonly [number, number][], gap: number): [number, number][] {
  const runs: [number, number][] = [];
  for (const [west, east] of spans.toSorted((a, b) => a[0] - b[0])) {
    const last = runs.at(-1);
    if (last && west <= last[1] + gap) last[1] = Math.max(last[1], east);
    else runs.push([west, east]);
  }
  return runs;
}

/** Parallel strips of one width that cover an area. */
export function stripsOf(
  area: readonly Polygon[],
  centre: Location,
  { headingDeg, widthKm, maxLengthKm }: Cut,
): Spot[] {
  const { into, outOf } = frameAt(centre, headingDeg);
  const at = (lat: number, lon: number): Location => ({ ...outOf({ lat, lon }), heightMeters: centre.heightMeters });
  const polygons = area.map((polygon) => edgesOf(polygon, into));
  const corners = polygons.flat().map(([corner]) => corner);
  if (corners.length === 0) throw new InputError('the area has no corners');
  const [bottom, top] = [
    corners.reduce((a, { lat }) => Math.min(a, lat), 90),
    corners.reduce((a, { lat }) => Math.max(a, lat), -90),
  ];
  const tooLarge = new InputError(
    `the area needs more than ${MAX_STRIPS} strips of ${widthKm.toPrecision(3)} by ${maxLengthKm} km; split it`,
  );
  const rows = Math.max(1, Math.ceil(((top - bottom) * KM_PER_DEG) / widthKm));
  if (corners.some(({ lat, lon }) => Math.hypot(lat, lon) > MAX_REACH_DEG))
    throw new InputError(`the area reaches more than ${MAX_REACH_DEG} degrees from its centre; split it`);
  if (rows > MAX_ROWS) throw tooLarge;
  const spots: Spot[] = [];
  for (let row = 0, height = (top - bottom) / rows; row < rows; row++) {
    const [south, middle, north] = [0, 0.5, 1].map((share) => bottom + (row + share) * height);
    const kmPerDeg = KM_PER_DEG * Math.cos(middle * DEG);
    for (const [first, last] of joined(
      polygons.flatMap((own) => spansOf(own, south, north)),
      widthKm / kmPerDeg,
    )) {
      const count = Math.max(1, Math.ceil(((last - first) * kmPerDeg) / maxLengthKm));
      if (spots.length + count > MAX_STRIPS) throw tooLarge;
      for (let k = 0, length = Math.max(1e-4, (last - first) / count); k < count; k++) {
        const [west, east] = [first + k * length, first + (k + 1) * length];
        const strip: Strip = {
          ends: [at(middle, west), at(middle, east)],
          corners: [at(south, west), at(south, east), at(north, east), at(north, west)],
          lengthKm: length * kmPerDeg,
          widthKm: height * KM_PER_DEG,
        };
        spots.push({ ...at(middle, (west + east) / 2), strip });
      }
    }
  }
  return spots;
}

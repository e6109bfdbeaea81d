export type Position = readonly [lon: number, lat: number];
export type Bounds = [west: number, south: number, east: number, north: number];

/** How a shape looks. The layers of `style.ts` read these from each feature. */
interface Look {
  readonly color: string;
  /** Of a line, or the radius of a point. */
  readonly size?: number;
  /** Of a point's rim, or a line's casing. */
  readonly rim?: string;
  /** A line lies so many pixels to the right of its course. */
  readonly offset?: number;
  /** Inside a point. */
  readonly text?: string;
  /** Below a point, or along a line. */
  readonly label?: string;
  readonly tip?: string;
  /** What a click on it reports. */
  readonly id?: string;
  /** A road, which grows wider as the map is zoomed in. */
  readonly scales?: boolean;
}

export type Shape = GeoJSON.Feature<GeoJSON.Geometry, Look>;

function shapeOf(type: string, coordinates: unknown, properties: Look): Shape {
  return { type: 'Feature', geometry: { type, coordinates } as GeoJSON.Geometry, properties };
}

export const point = (at: Position, look: Look): Shape => shapeOf('Point', at, look);
export const lines = (all: readonly (readonly Position[])[], look: Look): Shape =>
  shapeOf('MultiLineString', all, look);
export const areas = (all: readonly (readonly (readonly Position[])[])[], look: Look): Shape =>
  shapeOf('MultiPolygon', all, look);

export function boundsOf(positions: readonly Position[]): Bounds {
  return positions.reduce<Bounds>(
    ([west, south, east, north], [lon, lat]) => [
      Math.min(west, lon),
      Math.min(south, lat),
      Math.max(east, lon),
      Math.max(north, lat),
    ],
    [Infinity, Infinity, -Infinity, -Infinity],
  );
}

/** The point of a line at which a measure that grows along it, such as time, has a value. */
export function pointAlong(line: readonly Position[], measures: readonly number[], value: number): Position {
  const next = measures.findIndex((measure) => measure > value);
  if (next <= 0) return line.at(next)!;
  const share = (value - measures[next - 1]) / (measures[next] - measures[next - 1]);
  const [[x0, y0], [x1, y1]] = [line[next - 1], line[next]];
  return [x0 + share * (x1 - x0), y0 + share * (y1 - y0)];
}

/** For each point of a line, the share of its length that lies before. */
export function sharesAlong(line: readonly Position[]): number[] {
  let length = 0;
  const lengths = line.map(([lon, lat], i) => {
    const [lastLon, lastLat] = line[i - 1] ?? line[0];
    return (length += Math.hypot((lon - lastLon) * Math.cos((lat * Math.PI) / 180), lat - lastLat));
  });
  return lengths.map((value) => value / (length || 1));
}

/** Cuts a line whose longitudes run on past the date line into pieces that each lie on the one world. */
export function wrapped(line: readonly Position[]): Position[][] {
  const pieces: Position[][] = [];
  let turn = NaN;
  line.forEach(([lon, lat], i) => {
    if (i > 0) pieces.at(-1)!.push([lon - 360 * turn, lat]);
    if (Math.round(lon / 360) === turn) return;
    turn = Math.round(lon / 360);
    pieces.push([[lon - 360 * turn, lat]]);
  });
  return pieces.filter(({ length }) => length > 1);
}

import type { ClosedRoads, PlannerOptions } from '@horae/ban-routing';
import type { Polygon } from '@horae/kernel/io';
import type { MapDrawing, Position, RoadMap, Traffic, TrafficDrawing, VehicleOptions } from '@horae/road-graph';
import { drawMap, drawTraffic } from '@horae/road-graph/internal';

export interface RouteScene {
  readonly map: MapDrawing;
  readonly closed: readonly (ClosedRoads & { readonly areas: readonly Position[][][] })[];
}

export interface ToursScene {
  /** Null for a plan made from matrices. */
  readonly map: MapDrawing | null;
  /** From the start of the plan until its last vehicle is back. */
  readonly traffic: TrafficDrawing | null;
  /** Where streets were chosen, or where only bikes may drive. */
  readonly areas: readonly Position[][][];
}

interface Tours {
  readonly start: string;
  readonly routes: readonly {
    readonly arrival: string;
    readonly geometry: { readonly coordinates: readonly (readonly [number, number])[] } | null;
  }[];
}

function ringsOf(polygon: Polygon): Position[][] {
  return polygon.map((ring) => ring.map(({ lat, lon }): Position => [lon, lat]));
}

export async function routeScene(
  roads: RoadMap,
  closed: readonly ClosedRoads[],
  { closures = [], parking = [] }: PlannerOptions,
): Promise<RouteScene> {
  const map = await drawMap(roads);
  const own = parking.map(({ name = null, capacity = null, shape }) => {
    const { lat, lon } = shape.type === 'point' ? shape.point : shape.polygons[0][0][0];
    return { name, capacity, at: [lon, lat] as Position };
  });
  const areasOf = new Map(closures.map(({ name, areas = [] }) => [name, areas.map(ringsOf)]));
  return {
    map: { ...map, parking: [...map.parking, ...own] },
    closed: closed.map((ban) => ({ ...ban, areas: (ban.kind === 'closure' && areasOf.get(ban.name)) || [] })),
  };
}

export async function toursScene(
  map: RoadMap | undefined,
  { start, routes }: Tours,
  { traffic = [], vehicle, areas = [] }: { traffic?: Traffic; vehicle?: VehicleOptions; areas?: readonly Polygon[] },
): Promise<ToursScene> {
  const home = routes.find(({ geometry }) => geometry?.coordinates.length)?.geometry!.coordinates[0];
  const seconds = Math.max(60, ...routes.map(({ arrival }) => (Date.parse(arrival) - Date.parse(start)) / 1000));
  const period = home && { start: new Date(start), seconds, home: { lon: home[0], lat: home[1] }, vehicle };
  return {
    map: map ? await drawMap(map) : null,
    traffic: map && period ? drawTraffic(map, traffic, period) : null,
    areas: areas.map(ringsOf),
  };
}

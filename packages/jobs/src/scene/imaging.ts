import type { Position } from '@horae/road-graph';
import type { ImagingInput, ImagingPlan } from '@horae/satellite-scheduling/imaging';
import { footprintOf, groundTracksOf } from '@horae/satellite-scheduling/internal';

export interface ImagingScene {
  readonly targets: readonly {
    readonly id: string;
    readonly at: Position;
    readonly priority: number;
    readonly areas: Position[][][];
  }[];
  readonly stations: readonly { readonly id: string; readonly at: Position }[];
  /** By satellite: where it is at each step from the start. Longitudes run on past the date line. */
  readonly tracks: readonly Position[][];
  readonly stepSeconds: number;
  /** By observation. */
  readonly footprints: readonly Position[][];
}

/** A large constellation gets longer steps, to stay within so many points. */
const MAX_POINTS = 200_000;

const hundredths = (value: number): number => Math.round(100 * value) / 100;

export function imagingScene(
  plan: ImagingPlan,
  { targets, stations, satellites, hours = 24 }: ImagingInput,
): ImagingScene {
  const stepSeconds = 60 * Math.ceil((60 * hours * satellites.length) / MAX_POINTS);
  return {
    targets: targets.map(({ id, lat, lon, priority = 1, area = [] }) => ({
      id,
      at: [lon, lat],
      priority,
      areas: area.map((polygon) => polygon.map((ring) => ring.map((corner): Position => [corner.lon, corner.lat]))),
    })),
    stations: stations.map(({ id, lat, lon }) => ({ id, at: [lon, lat] })),
    tracks: groundTracksOf(plan, stepSeconds).map(({ points }) => {
      let last = 0;
      return points.map(({ lon, lat }): Position => {
        last = lon + 360 * Math.round((last - lon) / 360);
        return [hundredths(last), hundredths(lat)];
      });
    }),
    stepSeconds,
    footprints: plan.observations.map(footprintOf),
  };
}

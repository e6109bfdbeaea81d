import type { ImportOptions, ImportPhase, RoadMap, VehicleOptions } from '@horae/road-graph';
import type { FlagsOf } from '../catalogue/field.ts';
import type { MAP } from '../catalogue/road.ts';
import { numberFlag } from '../run/flags.ts';
import type { Context, Host } from '../run/host.ts';
import type { Settings } from '../run/run.ts';

type MapFlags = FlagsOf<typeof MAP>;

const PHASES: Readonly<Record<ImportPhase, string>> = {
  ways: '1/5 Reading ways',
  areas: '2/5 Reading outlines',
  nodes: '3/5 Reading nodes',
  segments: '4/5 Building roads',
  hierarchy: '5/5 Building the hierarchy',
};

/** Undefined if no flag describes a vehicle. */
export function vehicleFlags(flags: MapFlags): VehicleOptions | undefined {
  const weight = numberFlag('--weight', flags.weight, 't');
  const vehicle = {
    weightTonnes: numberFlag('--actual-weight', flags.actualWeight, 't') ?? weight,
    permittedWeightTonnes: numberFlag('--permitted-weight', flags.permittedWeight, 't') ?? weight,
    axleLoadTonnes: numberFlag('--axle-load', flags.axleLoad, 't'),
    heightMeters: numberFlag('--height', flags.height, 'm'),
    widthMeters: numberFlag('--width', flags.width, 'm'),
    lengthMeters: numberFlag('--length', flags.length, 'm'),
    maxSpeedKmh: numberFlag('--max-speed', flags.maxSpeed, 'km/h'),
    trailer: flags.trailer,
    hazmat: flags.hazmat,
    lowNoise: flags.lowNoise,
  };
  return Object.values(vehicle).some((value) => value !== undefined) ? vehicle : undefined;
}

function importOptions(flags: MapFlags, status: (text: string) => void): ImportOptions {
  return {
    vehicle: vehicleFlags(flags),
    country: flags.country,
    timeZone: flags.timeZone,
    onProgress: (phase, fraction) => status(`${PHASES[phase]}: ${Math.floor(100 * fraction)}%`),
  };
}

export async function mapOf(name: string, flags: MapFlags, context: Context): Promise<RoadMap> {
  const { openMap } = await import('@horae/road-graph');
  const options = importOptions(flags, context.status);
  const open = (): Promise<RoadMap> => context.withSource(name, (source) => openMap(source, options));
  return context.keepMap(name, JSON.stringify(options), open);
}

/** Imports the OpenStreetMap file that the setting `map` names, as a road job with these settings would. */
export async function importJobMap(settings: Settings, { withSource, status = () => {} }: Host): Promise<RoadMap> {
  const { importMap } = await import('@horae/road-graph');
  return withSource(String(settings.map), (source) => importMap(source, importOptions(settings as MapFlags, status)));
}

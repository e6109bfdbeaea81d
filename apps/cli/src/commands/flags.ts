import { extname } from 'node:path';
import { InputError, locate } from '@horae/kernel';
import { parseDecimal } from '@horae/kernel/io';
import type { ImportOptions, ImportPhase, VehicleOptions } from '@horae/road-graph';
import type { MapFlags } from '../road-commands.ts';
import { showProgress } from '../terminal.ts';

const PHASES: Readonly<Record<ImportPhase, string>> = {
  ways: '1/5 Reading ways',
  areas: '2/5 Reading outlines',
  nodes: '3/5 Reading nodes',
  segments: '4/5 Building roads',
  hierarchy: '5/5 Building the hierarchy',
};

/** Reads the value of a flag; an error names the flag. */
export function flag<T>(name: string, text: string, read: (text: string) => T): T {
  return locate({ file: name }, () => read(text));
}

/** A number, with or without the `unit` that the flag is in. */
export function numberFlag(name: string, text: string | undefined, unit = ''): number | undefined {
  return text === undefined
    ? undefined
    : flag(name, text.toLowerCase().endsWith(unit) ? text.slice(0, text.length - unit.length) : text, parseDecimal);
}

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

export function importOptions(flags: MapFlags): ImportOptions {
  return {
    vehicle: vehicleFlags(flags),
    country: flags.country,
    timeZone: flags.timeZone,
    onProgress: (phase, fraction) => showProgress(`${PHASES[phase]}: ${Math.floor(100 * fraction)}%`),
  };
}

/** The entry of `formats` for the extension of an output file. */
export function formatOfFile<T>(path: string, formats: Readonly<Record<string, T>>): T {
  const format = formats[extname(path).toLowerCase()];
  if (format !== undefined) return format;
  throw new InputError(`the name must end in ${Object.keys(formats).join(' or ')}`, { file: path });
}

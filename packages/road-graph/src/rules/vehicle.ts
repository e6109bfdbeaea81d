import { InputError } from '@horae/kernel';

/** A goods vehicle. With a trailer, the figures are those of the whole combination. */
export interface Vehicle {
  /** Actual weight, which `maxweight` limits. */
  readonly weightTonnes: number;
  /** Permitted gross weight, which decides `hgv` rules, `maxweightrating` and national bans. */
  readonly permittedWeightTonnes: number;
  readonly axleLoadTonnes: number;
  readonly heightMeters: number;
  readonly widthMeters: number;
  readonly lengthMeters: number;
  readonly maxSpeedKmh: number;
  readonly trailer: boolean;
  /** It carries dangerous goods. */
  readonly hazmat: boolean;
  /** It is certified as low-noise, which some night bans exempt. */
  readonly lowNoise: boolean;
}

/** What a user knows of a vehicle. The rest is taken from a typical vehicle of that weight. */
export type VehicleOptions = { readonly [Key in keyof Vehicle]?: Vehicle[Key] | undefined };

/** Our own choice of typical vehicles, by the greatest permitted weight. */
const TYPICAL = [
  { upToTonnes: 3.5, heightMeters: 2.6, widthMeters: 2, lengthMeters: 6, maxSpeedKmh: 120, trailer: false },
  { upToTonnes: 7.5, heightMeters: 3.4, widthMeters: 2.5, lengthMeters: 8, maxSpeedKmh: 80, trailer: false },
  { upToTonnes: 32, heightMeters: 3.8, widthMeters: 2.55, lengthMeters: 10, maxSpeedKmh: 80, trailer: false },
  { upToTonnes: Infinity, heightMeters: 4, widthMeters: 2.55, lengthMeters: 16.5, maxSpeedKmh: 80, trailer: true },
];

const RANGES = {
  weightTonnes: ['weight', 0.1, 500, 'tonnes'],
  permittedWeightTonnes: ['permitted weight', 0.1, 500, 'tonnes'],
  axleLoadTonnes: ['axle load', 0.05, 50, 'tonnes'],
  heightMeters: ['height', 0.5, 10, 'metres'],
  widthMeters: ['width', 0.5, 10, 'metres'],
  lengthMeters: ['length', 1, 150, 'metres'],
  maxSpeedKmh: ['top speed', 1, 250, 'km/h'],
} as const;

/** Completes and checks a description. With nothing given, it is a 40 t articulated truck. */
export function vehicleOf(given: VehicleOptions = {}): Vehicle {
  const weightTonnes = given.weightTonnes ?? given.permittedWeightTonnes ?? 40;
  const permittedWeightTonnes = given.permittedWeightTonnes ?? weightTonnes;
  const typical = TYPICAL.find(({ upToTonnes }) => permittedWeightTonnes <= upToTonnes) ?? TYPICAL[0];
  const vehicle: Vehicle = {
    weightTonnes,
    permittedWeightTonnes,
    axleLoadTonnes: given.axleLoadTonnes ?? Math.min(11.5, Math.ceil(6 * weightTonnes) / 10),
    heightMeters: given.heightMeters ?? typical.heightMeters,
    widthMeters: given.widthMeters ?? typical.widthMeters,
    lengthMeters: given.lengthMeters ?? typical.lengthMeters,
    maxSpeedKmh: given.maxSpeedKmh ?? typical.maxSpeedKmh,
    trailer: given.trailer ?? typical.trailer,
    hazmat: given.hazmat ?? false,
    lowNoise: given.lowNoise ?? false,
  };
  for (const [key, [name, low, high, unit]] of Object.entries(RANGES)) {
    const value = vehicle[key as keyof typeof RANGES];
    if (!(value >= low && value <= high)) {
      throw new InputError(`the vehicle's ${name} must be from ${low} to ${high} ${unit}, not ${value}`);
    }
  }
  if (weightTonnes > permittedWeightTonnes) {
    throw new InputError(`the vehicle weighs ${weightTonnes} t, more than its permitted ${permittedWeightTonnes} t`);
  }
  return vehicle;
}

/** OpenStreetMap's `hgv` is a goods vehicle over 3.5 t; a lighter one is `goods`. */
export function isHeavy(vehicle: Vehicle): boolean {
  return vehicle.permittedWeightTonnes > 3.5;
}

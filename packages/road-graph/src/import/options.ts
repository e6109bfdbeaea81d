import type { VehicleOptions } from '../rules/vehicle.ts';

export type ImportPhase = 'ways' | 'areas' | 'nodes' | 'segments' | 'hierarchy';

export interface ImportOptions {
  /** The vehicle that searches are tuned for; the map serves all others too. @defaultValue a 40 t truck */
  readonly vehicle?: VehicleOptions | undefined;
  /** The country (`DE`) or region (`DE-BY`) of the whole map, in place of the look-up. */
  readonly country?: string | undefined;
  /** The IANA time zone of the whole map, in place of the look-up. */
  readonly timeZone?: string | undefined;
  readonly onProgress?: ((phase: ImportPhase, fraction: number) => void) | undefined;
}

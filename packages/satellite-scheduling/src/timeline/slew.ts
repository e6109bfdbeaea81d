import * as z from '@horae/kernel/internal/zod';

/**
 * The time to turn through an angle: the least of several lines, but no less than a floor. Every such law is continuous,
 * never falls, and makes one turn no slower than two that add up to it. A settling time plus a constant rate is one line.
 */
export const slewLawSchema = z.strictObject({
  floorSeconds: z.number().min(0).max(1e5),
  lines: z
    .array(z.strictObject({ baseSeconds: z.number().min(0).max(1e5), degPerSecond: z.number().min(1e-3).max(1e6) }))
    .min(1)
    .max(16),
});

export type SlewLaw = z.output<typeof slewLawSchema>;

/** The satellite of Liu et al. (2017). They print the floor as 11.66; 35/3 is where the first line meets 10 degrees. */
export const AGILE_SLEW: SlewLaw = {
  floorSeconds: 35 / 3,
  lines: [
    { baseSeconds: 5, degPerSecond: 1.5 },
    { baseSeconds: 10, degPerSecond: 2 },
    { baseSeconds: 16, degPerSecond: 2.5 },
    { baseSeconds: 22, degPerSecond: 3 },
  ],
};

/** While the line of sight moves no faster than this, starting later never lets the next activity start earlier. */
export function slowestRate({ lines }: SlewLaw): number {
  return Math.min(...lines.map(({ degPerSecond }) => degPerSecond));
}

/** A slew law in the form for inner loops. */
export class Slew {
  private readonly floor: number;
  /** Base and seconds per degree, for each line. */
  private readonly lines: Float64Array;

  constructor({ floorSeconds, lines }: SlewLaw) {
    this.floor = floorSeconds;
    this.lines = Float64Array.from(lines.flatMap(({ baseSeconds, degPerSecond }) => [baseSeconds, 1 / degPerSecond]));
  }

  seconds(angleDeg: number): number {
    const { lines, floor } = this;
    let least = lines[0] + angleDeg * lines[1];
    for (let k = 2; k < lines.length; k += 2) {
      const seconds = lines[k] + angleDeg * lines[k + 1];
      if (seconds < least) least = seconds;
    }
    return least > floor ? least : floor;
  }
}

import { parseIaeossp } from '../formats/iaeossp.ts';
import type { ImagingDownload } from './model.ts';

/** The paper's instances are not public. These are derived from an IAEOSSP file by a rule of our own. */
export function deriveFromIaeossp(text: string, file: string): ImagingDownload {
  const { name, profits, satellites } = parseIaeossp(text, file);
  return {
    format: 'horae-imaging-download/1',
    name: `derived by Horae from ${name}`.slice(0, 500),
    strips: profits.map((_, i) => ({ id: i + 1, profit: 1 + ((53 * (i + 1)) % 100), size: 1 + ((37 * (i + 1)) % 97) })),
    satellites: satellites.map(({ observations, downloads }, s) => ({
      id: s + 1,
      capacity: 500,
      settleSeconds: 5,
      slewDegPerSecond: 1,
      windows: observations.map(({ place, start, end, rollDeg }) => {
        const middle = Math.floor((start + end) / 2);
        return { strip: place + 1, start: middle - 15, end: middle + 15, rollDeg };
      }),
      downloads: downloads.map(({ start, end }) => ({ start, capacity: end - start })),
    })),
  };
}

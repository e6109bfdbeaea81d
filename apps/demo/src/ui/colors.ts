// From the palettes of Okabe and Ito and of Paul Tol, which stay apart under all common kinds of colour blindness.
export const COLOR = {
  blue: '#0072b2',
  sky: '#56b4e9',
  green: '#009e73',
  orange: '#e69f00',
  vermilion: '#d55e00',
  purple: '#aa3377',
  indigo: '#332288',
  ink: '#14233c',
  grey: '#8b95a5',
  pale: '#d5dae2',
  white: '#ffffff',
} as const;

/** The warm colours come last, as on maps they stand for traffic and bans. */
const SERIES = [COLOR.blue, COLOR.green, COLOR.purple, COLOR.indigo, COLOR.sky, COLOR.orange, COLOR.vermilion];

/** Whatever has such a colour also has a number or a name. */
export function seriesColor(index: number): string {
  return SERIES[index % SERIES.length];
}

export function faded(color: string, opacity: number): string {
  return `${color}${Math.round(255 * opacity)
    .toString(16)
    .padStart(2, '0')}`;
}

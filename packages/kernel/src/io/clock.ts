import { InputError, quote } from '../errors.ts';

/** Reads a time of day as seconds after midnight: `7`, `7h`, `07:30`, `7h30`, `07:30:15`, `7:30 PM`, `24:00`. */
export function parseClock(text: string): number {
  const match = /^(\d\d?)(?:[:h](\d\d)(?::(\d\d)(?:\.0+)?)?|[.,]00?| ?h)? ?(?:([ap])\.? ?m\.?|uhr)?$/.exec(
    text.trim().toLowerCase().replace(/\s+/g, ' '),
  );
  const [hours, minutes, seconds] = [match?.[1], match?.[2] ?? 0, match?.[3] ?? 0].map(Number);
  const half = match?.[4];
  const total = 3600 * (half ? (hours % 12) + (half === 'p' ? 12 : 0) : hours) + 60 * minutes + seconds;
  if (total <= 86_400 && minutes < 60 && seconds < 60 && !(half && (hours < 1 || hours > 12))) return total;
  throw new InputError(`${quote(text)} is not a time of day such as 07:30`);
}

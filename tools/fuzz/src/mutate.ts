import type { Random } from '@horae/kernel';

const NUMBERS = [
  '0',
  '-1',
  '1',
  '2',
  '0.5',
  '-0',
  '1e9',
  '1e308',
  '-1e308',
  '1e-300',
  '4294967296',
  '9007199254740993',
  '99999',
  'NaN',
  '',
];
const WORDS = [
  '',
  '"',
  "'",
  ',',
  ';',
  '\t',
  '\n',
  '\r',
  '\0',
  '<',
  '&',
  '{',
  '[',
  ']',
  '(',
  '@',
  '-',
  ':',
  '*',
  '\\',
  '__proto__',
  'constructor',
  '\u{1F69A}',
  '\uFEFF',
  '24:00',
  '2026-02-30',
  '9999-12-31',
  ' '.repeat(5000),
  'a'.repeat(5000),
  '1'.repeat(400),
];
const VALUES = [null, true, '', 'x', '__proto__', [], {}, [[]], -1, 0, 1, 2, 0.5, 1e9, 1e308, -1e308, 1e-300, 2 ** 32];

function mutateBytes(bytes: Uint8Array, random: Random): Uint8Array {
  const [at, length] = [random.int(bytes.length), 1 + random.int(16)];
  const copy = Buffer.from(bytes);
  return random.pick([
    () => copy.subarray(0, at),
    () => copy.fill(random.pick([0, 1, 127, 128, 255]), at, Math.min(copy.length, at + random.pick([1, 1, length]))),
    () => copy.fill(copy[at] ^ (1 << random.int(8)), at, Math.min(copy.length, at + 1)),
    () => Buffer.concat([copy.subarray(0, at), copy.subarray(at + length)]),
    () => Buffer.concat([copy.subarray(0, at + length), copy.subarray(at)]),
  ])();
}

/** Half of the changes fall near the start, where headers and counts are. */
function pickIndex(count: number, random: Random): number {
  return random.int(random.next() < 0.5 ? Math.min(count, 25) : count);
}

function mutateText(text: string, random: Random): string {
  const replace = (pattern: RegExp, change: (found: string, all: string[]) => string): string => {
    const found = [...text.matchAll(pattern)];
    const match = found[pickIndex(found.length, random)];
    if (!match) return text;
    return (
      text.slice(0, match.index) +
      change(
        match[0],
        found.map(([each]) => each),
      ) +
      text.slice(match.index + match[0].length)
    );
  };
  return random.pick([
    () => replace(/-?\d+(\.\d+)?/g, () => random.pick(NUMBERS)),
    () => replace(/-?\d+(\.\d+)?/g, (_, all) => random.pick(all)),
    () => replace(/\w+|\W/g, (word) => random.pick(WORDS) + random.pick(['', word])),
    () => replace(/\w+/g, (_, all) => random.pick(all)),
    () => replace(/^.*\n/gm, (line, all) => random.pick(['', line + line, random.pick(all)])),
  ])();
}

/** Changes one value, so that the text stays JSON and reaches the checks behind the syntax. */
function mutateJson(value: unknown, random: Random): unknown {
  if (typeof value !== 'object' || value === null || random.next() < 0.08) return random.pick(VALUES);
  const entries = Object.entries(value);
  const at = random.int(entries.length);
  const chance = random.next();
  if (chance < 0.08) entries.splice(at, 1);
  else if (chance < 0.16 && entries.length > 0) entries.splice(at, 0, random.pick(entries));
  else if (entries.length > 0) entries[at][1] = mutateJson(entries[at][1], random);
  return Array.isArray(value) ? entries.map(([, item]) => item as unknown) : Object.fromEntries(entries);
}

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** A sample with one to three changes. A text is mostly changed as text, and JSON as JSON. */
export function mutate(sample: string | Uint8Array, random: Random): Uint8Array {
  let content = sample;
  for (let count = random.pick([1, 1, 2, 3]); count > 0; count--) {
    if (typeof content !== 'string' || random.next() < 0.1) content = mutateBytes(Buffer.from(content), random);
    else {
      const json = parsed(content);
      content =
        json !== undefined && random.next() < 0.8
          ? JSON.stringify(mutateJson(json, random))
          : mutateText(content, random);
    }
  }
  return Buffer.from(content);
}

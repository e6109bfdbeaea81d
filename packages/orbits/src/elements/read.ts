import { InputError, locate } from '@horae/kernel';
import {
  decodeText,
  isArchive,
  looksLikeJson,
  readTable,
  type Fields,
  type InputFile,
  type Warn,
} from '@horae/kernel/internal/io';
import { parseOmmJson, parseOmmKvn, parseOmmXml } from './omm-syntax.ts';
import { elementSetOf, OMM_LAYOUT, type Keyword } from './omm.ts';
import { identify, type ElementSet, type Satellite } from './satellite.ts';
import { parseTle } from './tle.ts';

const MAX_ELEMENT_SETS = 1_000_000;

/** The messages of a text that is an OMM in any syntax; undefined for another text. */
async function messagesOf(text: string, name: string): Promise<Fields<Keyword>[] | undefined> {
  const opening = text.slice(0, 2 ** 14);
  if (looksLikeJson(opening)) return parseOmmJson(text, name);
  if (opening.trimStart().startsWith('<')) return parseOmmXml(text, name);
  if (/^[ \t]*(CCSDS_OMM_VERS|EPOCH)[ \t]*=/im.test(opening)) return parseOmmKvn(text, name);
  if (/mean.?motion/i.test(opening) && !/^[ \t]*1 .{66}/m.test(opening))
    return readTable({ name, content: text }, OMM_LAYOUT);
  return undefined;
}

async function elementSetsOf(file: InputFile, warn?: Warn): Promise<ElementSet[]> {
  const text = isArchive(file.content) ? undefined : decodeText(file, warn);
  const messages = await (text === undefined ? readTable(file, OMM_LAYOUT) : messagesOf(text, file.name));
  return locate({ file: file.name }, () => {
    const sets = messages?.map(elementSetOf) ?? parseTle(text!);
    if (sets.length === 0)
      throw new InputError('it holds no orbital elements; expected TLE, or OMM as JSON, CSV, XML or KVN');
    if (sets.length > MAX_ELEMENT_SETS) throw new InputError(`more than ${MAX_ELEMENT_SETS} element sets`);
    return sets;
  });
}

/** Reads two- and three-line element sets, and OMM as JSON, CSV, .xlsx, XML or KVN. The content tells which it is. */
export async function readSatellites(files: InputFile | readonly InputFile[], warn?: Warn): Promise<Satellite[]> {
  const sets: ElementSet[][] = [];
  for (const file of [files].flat()) sets.push(await elementSetsOf(file, warn));
  return identify(sets.flat());
}

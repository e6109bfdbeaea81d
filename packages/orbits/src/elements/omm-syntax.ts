import { InputError, messageOf, quote } from '@horae/kernel';
import { parseJson, type Fields } from '@horae/kernel/io';
import { fieldsOf, type Keyword } from './omm.ts';

const MAX_XML_DEPTH = 16;
const MAX_XML_FIELDS = 10_000;

/** The texts and numbers of an object, however they are grouped inside it. */
function leavesOf(object: object): [string, string][] {
  return Object.entries(object).flatMap(([key, value]: [string, unknown]): [string, string][] => {
    if (typeof value === 'string' || typeof value === 'number') return [[key, String(value)]];
    return typeof value === 'object' && value !== null && !Array.isArray(value) ? leavesOf(value) : [];
  });
}

/** One object or a list of them, with numbers as CelesTrak writes them or as texts, as Space-Track does. */
export function parseOmmJson(text: string, file: string): Fields<Keyword>[] {
  return [parseJson(text, file)].flat().map((item, i) => {
    const place = `entry ${i + 1}`;
    if (typeof item !== 'object' || item === null) throw new InputError('expected an object', { file, place });
    return fieldsOf(leavesOf(item), file, place);
  });
}

/** `KEYWORD = value [unit]` lines. A keyword that comes again begins the next message. */
export function parseOmmKvn(text: string, file: string): Fields<Keyword>[] {
  const messages: { place: string; entries: Map<string, string> }[] = [];
  for (const [i, line] of text.split(/\r*\n|\r/).entries()) {
    if (/^\s*(COMMENT\b|#|$)/i.test(line)) continue;
    const place = `line ${i + 1}`;
    const match = /^\s*(\w+)\s*=(.*)$/.exec(line);
    if (!match && messages.length === 0) continue;
    if (!match) throw new InputError(`expected KEYWORD = value, not ${quote(line)}`, { file, place });
    const keyword = match[1].toUpperCase();
    if (messages.at(-1)?.entries.has(keyword) ?? true)
      messages.push({ place: `the message at ${place}`, entries: new Map() });
    messages.at(-1)!.entries.set(keyword, keyword === 'OBJECT_NAME' ? match[2] : match[2].split('[')[0]);
  }
  return messages.map(({ place, entries }) => fieldsOf([...entries], file, place));
}

/** `<omm>` elements, alone or inside `<ndm>`, with or without a namespace prefix. */
export async function parseOmmXml(text: string, file: string): Promise<Fields<Keyword>[]> {
  const { SaxesParser } = await import('saxes');
  const parser = new SaxesParser({ position: true });
  const messages: Fields<Keyword>[] = [];
  let entries: [string, string][] = [];
  let [depth, content, place] = [0, '', ''];
  const fail = (reason: string): never => {
    throw new InputError(reason, { file, place: `line ${parser.line}` });
  };
  const localName = (name: string): string => name.slice(name.indexOf(':') + 1).toUpperCase();
  parser.on('error', (error) => fail(`not valid XML: ${messageOf(error).replace(/^\d+:\d+: /, '')}`));
  parser.on('text', (part) => (content += part));
  parser.on('cdata', (part) => (content += part));
  parser.on('opentag', ({ name }) => {
    if (++depth > MAX_XML_DEPTH) fail(`nested deeper than ${MAX_XML_DEPTH} levels`);
    if (localName(name) === 'OMM') [entries, place] = [[], `the message at line ${parser.line}`];
    content = '';
  });
  parser.on('closetag', ({ name }) => {
    depth--;
    if (localName(name) === 'OMM') messages.push(fieldsOf(entries, file, place));
    else if (entries.push([localName(name), content]) > MAX_XML_FIELDS)
      fail(`more than ${MAX_XML_FIELDS} elements in one message`);
    content = '';
  });
  parser.write(text.trimStart()).close();
  return messages;
}

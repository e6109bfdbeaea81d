import { InputError } from '../errors.ts';
import { screenText, type TextShape } from './screen.ts';

/** A file that a user brought: its name, for messages, and its content. */
export interface InputFile {
  readonly name: string;
  readonly content: Uint8Array | string;
}

/** Receives a remark about input that was read under an assumption. */
export type Warn = (message: string) => void;

/** Largest text file, in bytes. Maps are streamed and have limits of their own. */
export const MAX_TEXT_BYTES = 256 * 2 ** 20;

/** A text of at most so much can do no harm by its shape, and a larger one is looked at in such pieces. */
const PIECE = 2 ** 20;

// Windows-1252 from 0x80 to 0x9f. Node 20's TextDecoder reads these bytes as control characters.
const WINDOWS_1252 = '€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ';

/** The Unicode encoding that the first bytes reveal, by a byte-order mark or by where the zero bytes stand. */
export function sniffEncoding(bytes: Uint8Array): 'utf-8' | 'utf-16le' | 'utf-16be' | 'utf-32' | undefined {
  const [a, b, c, d] = bytes;
  if ((a === 0 && b === 0) || (a !== undefined && c === 0 && d === 0)) return 'utf-32';
  if (a === 0xef && b === 0xbb && c === 0xbf) return 'utf-8';
  if ((a === 0xff && b === 0xfe) || (b === 0 && d === 0)) return 'utf-16le';
  if ((a === 0xfe && b === 0xff) || (a === 0 && c === 0)) return 'utf-16be';
  return undefined;
}

/** For bytes that are not valid UTF-8: either UTF-8 with a few stray bytes, or a legacy code page. */
function decodeDamaged(name: string, bytes: Uint8Array, warn: Warn | undefined): string {
  const text = new TextDecoder().decode(bytes);
  let balance = 0;
  for (let i = 0; i < text.length; i++) if (text.charCodeAt(i) > 0x7f) balance += text[i] === '\ufffd' ? -1 : 1;
  if (balance > 0) {
    warn?.(`${name}: line ${lineAt(text, text.indexOf('\ufffd'))} has a byte that is not UTF-8, which was replaced.`);
    return text;
  }
  warn?.(`${name} is not UTF-8 and was read as Windows-1252; if names look wrong, save it as UTF-8.`);
  return new TextDecoder('latin1').decode(bytes).replace(/[\x80-\x9f]/g, (c) => WINDOWS_1252[c.charCodeAt(0) - 0x80]);
}

function startsAsZip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] === 3;
}

/** Whether a file is a ZIP archive, as an .xlsx workbook is. */
export function isArchive(content: Uint8Array | string): content is Uint8Array {
  return typeof content !== 'string' && startsAsZip(content);
}

/** Refuses what is nested too deeply, or has too many parts, before the whole of it is decoded. */
function screen({ name, content }: InputFile, shape: TextShape): void {
  if (content.length <= PIECE) return;
  // A character that is cut in two comes out wrong, but none that gives a text its shape can be.
  const decoder = new TextDecoder(typeof content === 'string' ? undefined : sniffEncoding(content));
  const pieceAt = (at: number): string =>
    typeof content === 'string' ? content.slice(at, at + PIECE) : decoder.decode(content.subarray(at, at + PIECE));
  function* pieces(): Generator<string> {
    for (let at = 0; at < content.length; at += PIECE) yield pieceAt(at);
  }
  screenText(pieceAt(0), pieces(), content.length, name, shape);
}

/** Decodes UTF-8 or UTF-16, with or without a byte-order mark, and otherwise Windows-1252, with a warning. */
export function decodeText(file: InputFile, warn?: Warn, shape: TextShape = {}): string {
  const { name, content } = file;
  const fail = (reason: string): never => {
    throw new InputError(reason, { file: name });
  };
  if (content.length > MAX_TEXT_BYTES) fail(`larger than the limit of ${MAX_TEXT_BYTES / 2 ** 20} MB`);
  if (typeof content === 'string') {
    screen(file, shape);
    return content.replace(/^\uFEFF+/, '');
  }
  if (content[0] === 0xd0 && content[1] === 0xcf) fail('this is an .xls or a locked workbook; save it as .xlsx or CSV');
  if (content[0] === 0x1f && content[1] === 0x8b) fail('this file is compressed with gzip; unpack it first');
  if (startsAsZip(content)) fail('this is a workbook or an archive, not text');
  const encoding = sniffEncoding(content);
  if (encoding === 'utf-32') fail('this is UTF-32 or not text at all; save it as UTF-8');
  screen(file, shape);
  let text: string;
  try {
    text = new TextDecoder(encoding ?? 'utf-8', { fatal: true }).decode(content);
  } catch {
    if (encoding !== undefined) fail(`the file starts as ${encoding.toUpperCase()} but is cut short or damaged`);
    text = decodeDamaged(name, content, warn);
  }
  if (text.includes('\0')) fail('this is not a text file');
  // DOS programs end a file with Ctrl-Z.
  return (text.endsWith('\x1a') ? text.slice(0, -1) : text).replace(/^\uFEFF+/, '');
}

/** The line, counted from 1, that holds position `offset`. */
export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let i = text.indexOf('\n'); i >= 0 && i < offset; i = text.indexOf('\n', i + 1)) line++;
  return line;
}

/** A column or property name reduced to what tells it apart: `Latitude (deg)` and `latitude_deg` give the same. */
export function normalName(name: string): string {
  return name
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
}

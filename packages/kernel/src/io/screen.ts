// One quick look at a text's shape, in constant memory, before a parser builds anything from it.
import { InputError } from '../errors.ts';
import { findMistake, MAX_JSON_DEPTH } from './json-mistakes.ts';

export const MAX_ROWS = 1_000_000;
/** Rows with content that may stand above the header. */
export const MAX_TITLE_ROWS = 20;
const MAX_JSON_VALUES = 50_000_000;
/** Each takes some 60 bytes once it is parsed, however short it is written. */
const MAX_JSON_CONTAINERS = 5_000_000;
/** The readers allow 16; this count takes the tags inside comments for real ones. */
const MAX_XML_DEPTH = 64;
const MAX_LINES = 4_000_000;
const MAX_LINE_LENGTH = 16_000_000;
const MAX_ROW_LENGTH = 1_000_000;
/** What is no JSON at all shows that within so many characters. */
const JSON_OPENING = 2 ** 12;
/** XML of this size is decoded sooner than it is screened, and its reader counts the levels itself. */
const SMALL_XML = 64 * 2 ** 20;

const [TAB, LF, CR, SPACE, QUOTE, COMMA, SLASH, SEMICOLON, BAR, BACKSLASH] = codesOf('\t\n\r ",/;|\\');
const [LESS, GREATER, BANG, QUESTION, OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = codesOf('<>!?[]{}');

function codesOf(characters: string): number[] {
  return Array.from(characters, (character) => character.charCodeAt(0));
}

function refuse(reason: string, file: string, line: number): never {
  throw new InputError(reason, { file, place: `line ${line}` });
}

/** Whether a text is JSON rather than a table. */
export function looksLikeJson(text: string): boolean {
  return /^\s*(\{|\[\s*[{\]]|\/[/*])/.test(text);
}

export function screenJson(pieces: Iterable<string>, file: string, maxValues = MAX_JSON_VALUES): void {
  let [line, depth, values, containers, skipped] = [1, 0, 0, 0, 0];
  let inString = false;
  for (const text of pieces) {
    let i = skipped;
    for (; i < text.length; i++) {
      const c = text.charCodeAt(i);
      if (c === LF) {
        line++;
        inString = false;
      } else if (c === QUOTE) inString = !inString;
      else if (inString) i += c === BACKSLASH ? 1 : 0;
      else if (c === COMMA) {
        if (++values > maxValues) refuse(`more than ${maxValues} values`, file, line);
      } else if (c === CLOSE_LIST || c === CLOSE_OBJECT) depth = Math.max(0, depth - 1);
      else if (c === OPEN_LIST || c === OPEN_OBJECT) {
        if (++depth > MAX_JSON_DEPTH) refuse(`nested deeper than ${MAX_JSON_DEPTH} levels`, file, line);
        if (++containers > MAX_JSON_CONTAINERS)
          refuse(`more than ${MAX_JSON_CONTAINERS} lists and objects`, file, line);
      }
    }
    skipped = i - text.length;
  }
}

export function screenXml(pieces: Iterable<string>, file: string): void {
  let [line, depth, gap, last] = [1, 0, 0, 0];
  for (const text of pieces) {
    for (let i = 0; i < text.length; i++) {
      const c = text.charCodeAt(i);
      if (last === LESS) {
        gap = 0;
        if (c === SLASH) depth = Math.max(0, depth - 1);
        else if (c !== BANG && c !== QUESTION && ++depth > MAX_XML_DEPTH)
          refuse('nested deeper than 16 levels', file, line);
      } else if (c === GREATER && last === SLASH) depth = Math.max(0, depth - 1);
      else if (c === LF) line++;
      if (++gap > MAX_ROW_LENGTH) refuse(`more than ${MAX_ROW_LENGTH} characters without a tag`, file, line);
      last = c;
    }
  }
}

function screenLines(
  pieces: Iterable<string>,
  file: string,
  { isTable = false, maxLines = MAX_LINES }: TextShape,
): void {
  const maxLength = isTable ? MAX_ROW_LENGTH : MAX_LINE_LENGTH;
  let [line, length, rows, last] = [1, 0, 0, 0];
  let [isQuoted, hasContent] = [false, false];
  for (const text of pieces) {
    for (let i = 0; i < text.length; i++) {
      const c = text.charCodeAt(i);
      if (c === CR || c === LF) {
        if ((c === CR || last !== CR) && line++ > maxLines) refuse(`more than ${maxLines} lines`, file, line);
        if (isTable && hasContent && !isQuoted && ++rows > MAX_ROWS + MAX_TITLE_ROWS + 1)
          refuse(`more than ${MAX_ROWS} rows`, file, line - 1);
        hasContent &&= isQuoted;
        length = 0;
      } else if (++length > maxLength) refuse(`a line is longer than ${maxLength} characters`, file, line);
      else if (c === QUOTE) isQuoted = !isQuoted;
      else hasContent ||= c !== COMMA && c !== SEMICOLON && c !== TAB && c !== BAR && c !== SPACE;
      last = c;
    }
  }
}

/** What a reader expects of a text. */
export interface TextShape {
  /** If it is JSON. */
  readonly maxValues?: number;
  readonly isTable?: boolean;
  /** For a reader that holds no list of the lines. */
  readonly maxLines?: number;
}

/** Refuses a text of `size` whose shape is past the limits. `opening` is its first piece, which tells what it is. */
export function screenText(
  opening: string,
  pieces: Iterable<string>,
  size: number,
  file: string,
  shape: TextShape,
): void {
  if (!shape.isTable && /^\s*\{/.test(opening))
    findMistake(opening.slice(0, JSON_OPENING).replace(/^\uFEFF+/, ''), file, true);
  if (looksLikeJson(opening) || /^\s*\[\s*[["\d]/.test(opening)) screenJson(pieces, file, shape.maxValues);
  else if (!shape.isTable && /^\s*</.test(opening)) screenXml(size > SMALL_XML ? pieces : [opening], file);
  else screenLines(pieces, file, shape);
}

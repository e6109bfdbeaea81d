import { jsoncParser } from '#parsers';
import { InputError } from '../errors.ts';

export const MAX_JSON_DEPTH = 64;
export const LENIENT = { allowTrailingComma: true };

/**
 * Throws at the first mistake. Unlike `JSON.parse` it can say where that is. If `text` is only the opening of a
 * document, what reaches its end is no mistake.
 */
export function findMistake(text: string, file: string, isOpening = false): void {
  const fail = (reason: string, linesBefore: number): never => {
    throw new InputError(reason, { file, place: `line ${linesBefore + 1}` });
  };
  const { visit, printParseErrorCode } = jsoncParser();
  // Brackets and quotation marks in comments can hide the depth from the screen.
  let depth = 0;
  const open = (_offset: number, _length: number, line: number): void => {
    if (++depth > MAX_JSON_DEPTH) fail(`nested deeper than ${MAX_JSON_DEPTH} levels`, line);
  };
  const close = (): number => depth--;
  visit(
    text,
    {
      onObjectBegin: open,
      onArrayBegin: open,
      onObjectEnd: close,
      onArrayEnd: close,
      onError(code, offset, length, line) {
        if (isOpening && offset + length >= text.length) return;
        const cause = printParseErrorCode(code).replace(/(?<=.)(?=[A-Z])/g, ' ');
        fail(`not valid JSON: ${cause.toLowerCase()}`, line);
      },
    },
    LENIENT,
  );
}

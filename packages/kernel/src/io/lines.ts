export interface Line {
  /** Trimmed. */
  readonly text: string;
  /** As in `line 4`. */
  readonly place: string;
}

/** The lines that are not blank, whatever ends them. */
export function filledLines(text: string): Line[] {
  return text
    .split(/\r*\n|\r/)
    .map((line, i) => ({ text: line.trim(), place: `line ${i + 1}` }))
    .filter((line) => line.text !== '');
}

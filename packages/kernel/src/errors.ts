/** Where in a user's input a problem sits. */
export interface InputPlace {
  /** File name, or the option that carried the value. */
  readonly file?: string;
  /** Position inside it, such as `line 4, column "lat"` or `byte 8120`. */
  readonly place?: string;
}

/** Input that cannot be used. The message names file, place and cause, and is meant to be shown as it is. */
export class InputError extends Error {
  override readonly name = 'InputError';
  readonly file: string | undefined;
  readonly place: string | undefined;
  /** The cause alone. */
  readonly reason: string;

  constructor(reason: string, { file, place }: InputPlace = {}) {
    super([file, place, reason].filter(Boolean).join(': '));
    this.file = file;
    this.place = place;
    this.reason = reason;
  }
}

/** Runs `read`, and fills in the file and place that an {@link InputError} from it left open. */
export function locate<T>(where: InputPlace, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.reason, { file: error.file ?? where.file, place: error.place ?? where.place });
  }
}

/** Returns a value that is in its range. `what` names it in the error, as in `the gap`. */
export function within(what: string, value: number, least: number, most: number): number {
  if (value >= least && value <= most) return value;
  throw new InputError(
    `${what} must be ${most === Infinity ? `at least ${least}` : `from ${least} to ${most}`}, not ${value}`,
  );
}

/** A user's text for use in a message: quoted, on one line and of bounded length. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 80 ? `${text.slice(0, 77)}...` : text);
}

/** The message of whatever was thrown. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

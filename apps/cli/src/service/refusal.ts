import type { InputError } from '@horae/kernel';

/** The code of each error that the service answers with, and its HTTP status. */
export const STATUS_OF = {
  input: 400,
  token: 401,
  foreign: 403,
  'not-found': 404,
  conflict: 409,
  'too-large': 413,
  'media-type': 415,
  time: 422,
  memory: 422,
  'queue-full': 429,
  internal: 500,
  unavailable: 503,
} as const;

/** Why a request or a run has no answer. */
export interface Failure {
  readonly code: keyof typeof STATUS_OF;
  readonly message: string;
}

export class Refusal extends Error {
  readonly code: Failure['code'];

  constructor(code: Failure['code'], message: string) {
    super(message);
    this.code = code;
  }
}

/** The jobs' errors name flags, such as `--time-limit`; a request has `timeLimit`. */
export function inputFailure({ file, message }: InputError): Failure {
  if (!file || !/^--[a-z-]+$/.test(file)) return { code: 'input', message };
  const key = file.slice(2).replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
  return { code: 'input', message: key + message.slice(file.length) };
}

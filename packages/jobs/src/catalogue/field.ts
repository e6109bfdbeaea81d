/** One input of a job: a flag of the command line, a property of a request, a control of a form. */
export interface Field<Value = unknown> {
  /** The value of a `file` is a name that the host can open. Numbers and times are `text`, as people type them. */
  readonly kind: 'text' | 'file' | 'switch';
  readonly help: string;
  /** What stands for the value in a usage line, such as `seconds`. */
  readonly placeholder?: string;
  readonly choices?: readonly string[];
  readonly repeatable?: boolean;
  readonly required?: boolean;
  /** On the command line it is an argument, without a flag. */
  readonly positional?: boolean;
  /** For a switch that can be turned off: what that means. */
  readonly offHelp?: string;
  /** The answer may be written over this file. */
  readonly replaceable?: boolean;
  /** The heading under which it is listed. */
  readonly group?: string;
  /** Never set: it carries the type. */
  readonly value?: Value;
}

export type Fields = Readonly<Record<string, Field>>;

/** What a job's code gets for its fields. */
export type FlagsOf<F extends Fields> = {
  readonly [Key in keyof F]: F[Key] extends Field<infer Value> ? Value : never;
};

export function text(placeholder: string, help: string): Field<string | undefined> {
  return { kind: 'text', placeholder, help };
}

export function choice<const Choice extends string>(
  choices: readonly Choice[],
  help: string,
): Field<Choice | undefined> {
  return { kind: 'text', placeholder: 'choice', choices, help };
}

export function file(help: string): Field<string | undefined> {
  return { kind: 'file', placeholder: 'file', help };
}

export function toggle(help: string, offHelp?: string): Field<boolean | undefined> {
  return { kind: 'switch', help, offHelp };
}

export function many(field: Field<string | undefined>): Field<readonly string[] | undefined> {
  return { ...field, repeatable: true, value: undefined };
}

export function required<Value>(field: Field<Value | undefined>): Field<Value> {
  return { ...field, required: true };
}

export function argument(field: Field<string | undefined>): Field<string> {
  return { ...required(field), positional: true };
}

export function grouped<F extends Fields>(group: string, fields: F): F {
  return Object.fromEntries(Object.entries(fields).map(([key, field]) => [key, { ...field, group }])) as unknown as F;
}

/** The flag of a field's key: `--max-age` for `maxAge`. */
export function flagName(key: string): string {
  return `--${key.replace(/[A-Z]/g, '-$&').toLowerCase()}`;
}

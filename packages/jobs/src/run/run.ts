import { InputError, quote } from '@horae/kernel';
import type { InputFile } from '@horae/kernel/io';
import type { Verdict } from '@horae/kernel/problem';
import { flagName, JOBS, type Field, type JobName } from '../catalogue/index.ts';
import type { Answer, Context, Host, JobCode } from './host.ts';

/** The values of a job's fields, by their keys. */
export type Settings = Readonly<Record<string, unknown>>;

const CODE: Readonly<Record<JobName, () => Promise<JobCode<never>>>> = {
  route: () => import('../road/route.ts'),
  streets: () => import('../road/streets.ts'),
  fleet: () => import('../road/fleet.ts'),
  imaging: () => import('../orbit/imaging.ts'),
  contacts: () => import('../orbit/contacts.ts'),
  passes: async () => ({ run: (await import('../orbit/orbits.ts')).listPasses }),
  windows: async () => ({ run: (await import('../orbit/orbits.ts')).listWindows }),
  eclipses: async () => ({ run: (await import('../orbit/orbits.ts')).listEclipses }),
  solve: () => import('../problem/solve.ts'),
};

function valueOf(key: string, field: Field, value: unknown): unknown {
  const fail = (reason: string): never => {
    throw new InputError(reason, { file: field.positional ? key : flagName(key) });
  };
  if (value === undefined || value === null) return field.required ? fail('this option is required') : undefined;
  if (field.kind === 'switch') return typeof value === 'boolean' ? value : fail('expected true or false');
  const one = (item: unknown): string => {
    const text = typeof item === 'string' || typeof item === 'number' ? String(item) : fail('expected a text');
    return !field.choices || field.choices.includes(text) ? text : fail(`expected ${field.choices.join(' or ')}`);
  };
  return field.repeatable ? [value].flat().map(one) : one(value);
}

/** The settings as the job's code expects them. It refuses what is missing, unknown or of the wrong kind. */
export function checkSettings(name: JobName, settings: Settings): Settings {
  if (!Object.hasOwn(JOBS, name))
    throw new InputError(`there is no job ${quote(name)}; there are ${Object.keys(JOBS).join(', ')}`);
  const { fields } = JOBS[name];
  const unknown = Object.keys(settings).find((key) => !Object.hasOwn(fields, key));
  if (unknown !== undefined) throw new InputError(`${name} has no setting ${quote(unknown)}`);
  return Object.fromEntries(Object.entries(fields).map(([key, field]) => [key, valueOf(key, field, settings[key])]));
}

export function contextOf(host: Host): Context {
  const { status = () => {}, search = (work) => work({}), keepMap = (_name, _variant, open) => open() } = host;
  const warnings: string[] = [];
  return { ...host, status, search, keepMap, warnings, warn: (warning) => warnings.push(warning) };
}

/** Reads a job's files, plans, and checks the plan. Bad input is an `InputError`. */
export async function runJob(name: JobName, settings: Settings, host: Host): Promise<Answer> {
  const flags = checkSettings(name, settings);
  return (await CODE[name]()).run(flags as never, contextOf(host));
}

/** Verifies a result document, or a solution alone, against the inputs of the job that made it. The warnings are about those. */
export async function checkJob(
  name: JobName,
  settings: Settings,
  host: Host,
  result: InputFile,
): Promise<Verdict & { readonly warnings: readonly string[] }> {
  const flags = checkSettings(name, settings);
  const code = await CODE[name]();
  if (!code.check) throw new InputError(`the answer of ${name} has no separate check`);
  const context = contextOf(host);
  return { ...(await code.check(flags as never, context, result)), warnings: context.warnings };
}

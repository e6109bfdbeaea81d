import { InputError, locate, quote } from '../errors.ts';
import { parseJson, validate } from '../io/json.ts';
import { looksLikeJson } from '../io/screen.ts';
import { decodeText, type InputFile, type Warn } from '../io/text.ts';
import { Random } from '../random.ts';
import type { Problem, Solvable, Verdict } from './problem.ts';
import { agrees } from './solve.ts';

/** The values of `--param KEY=VALUE`. */
export type ParamTexts = Readonly<Record<string, string>>;

/** Reads an instance from our JSON or from the benchmark's own format, whichever the file holds. */
export function readInstance<Instance, Solution, Params>(
  problem: Problem<Instance, Solution, Params>,
  file: InputFile,
  params: ParamTexts = {},
  warn?: Warn,
  companion?: InputFile,
): Instance {
  const settings = validate(problem.paramsSchema, params, '--param');
  const text = decodeText(file, warn);
  const json = looksLikeJson(text) ? parseJson(text, file.name) : undefined;
  const isOurs = json !== undefined && !problem.isForeign?.(json);
  const raw = isOurs ? json : problem.parse?.(text, file.name, { params: settings, companion });
  if (raw === undefined)
    throw new InputError(`expected JSON of the format "horae-${problem.id}/1"`, { file: file.name });
  const other = /^horae-([\w-]+)\//.exec(String((raw as { format?: string } | null)?.format))?.[1];
  if (other !== undefined && other !== problem.id) {
    throw new InputError(`this is a ${other} file, not a ${problem.id} instance`, { file: file.name, place: 'format' });
  }
  return problem.adjust(validate(problem.instanceSchema, raw, file.name), settings);
}

/** `readInstance` for a path, with the second file that some benchmarks have. `open` gives the file at a path. */
export async function openInstance<Instance, Solution, Params>(
  problem: Problem<Instance, Solution, Params>,
  path: string,
  open: (path: string) => Promise<InputFile>,
  params: ParamTexts = {},
  warn?: Warn,
): Promise<Instance> {
  const file = await open(path);
  const wanted = problem.companion?.(validate(problem.paramsSchema, params, '--param'));
  if (!wanted) return readInstance(problem, file, params, warn);
  // Our own JSON needs no file beside it, so it is for `parse` to miss one.
  const companion = await ('path' in wanted
    ? open(wanted.path)
    : open(path.slice(0, Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1) + wanted.beside).catch(
        () => undefined,
      ));
  return readInstance(problem, file, params, warn, companion);
}

export function generateInstance<Instance, Solution, Params>(
  problem: Problem<Instance, Solution, Params>,
  {
    size,
    seed = 1,
    params = {},
  }: { readonly size?: number | undefined; readonly seed?: number | undefined; readonly params?: ParamTexts } = {},
): Instance {
  if (!Number.isSafeInteger(seed)) throw new InputError(`the seed must be a whole number, not ${seed}`);
  if (size !== undefined && !(Number.isInteger(size) && size > 0))
    throw new InputError(`the size must be a whole number above 0, not ${size}`);
  const settings = validate(problem.paramsSchema, params, '--param');
  return problem.adjust(problem.generate(size, new Random(seed), settings), settings);
}

/**
 * Checks a result document, or a bare solution. A stated objective that is not the solution's is a violation. A caller who
 * has `parsed` the file's JSON already can pass it.
 */
export function checkResult<Instance, Solution>(
  problem: Solvable<Instance, Solution>,
  instance: Instance,
  file: InputFile,
  parsed?: unknown,
): Verdict {
  const parse = (text: string): unknown =>
    problem.solutionFormat && !looksLikeJson(text)
      ? problem.solutionFormat.parse(instance, text, file.name)
      : parseJson(text, file.name);
  const document = parsed ?? parse(decodeText(file));
  const fields = (typeof document === 'object' && document !== null ? document : {}) as Record<string, unknown>;
  const fail = (place: string, reason: string): never => {
    throw new InputError(reason, { file: file.name, place });
  };
  const { format = 'horae-result/1', problem: id = problem.id, objective: stated, solution = document } = fields;
  if (format !== 'horae-result/1') fail('format', 'expected "horae-result/1"');
  if (id !== problem.id)
    fail('problem', `this is a result of ${quote(JSON.stringify(id).replaceAll('"', ''))}, not of ${problem.id}`);
  if (solution === null) return { objective: NaN, violations: ['solution: the result holds none'] };
  if (stated !== undefined && typeof stated !== 'number') fail('objective', 'expected a number');
  const verdict = problem.check(
    instance,
    locate({ file: file.name }, () => validate(problem.solutionSchema, solution)),
  );
  if (typeof stated !== 'number' || agrees(stated, verdict.objective) || verdict.violations.length > 0) return verdict;
  return {
    ...verdict,
    violations: [`objective: the result states ${stated}, but its solution has ${verdict.objective}`],
  };
}

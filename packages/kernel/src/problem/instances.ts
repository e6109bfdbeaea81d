import { InputError } from '../errors.ts';
import { parseJson, validate } from '../io/json.ts';
import { looksLikeJson } from '../io/screen.ts';
import { decodeText, type InputFile, type Warn } from '../io/text.ts';
import { Random } from '../random.ts';
import type { ParseContext, Problem } from './problem.ts';

/** The values of `--param KEY=VALUE`. */
export type ParamTexts = Readonly<Record<string, string>>;

/** Reads an instance from our JSON or from the benchmark's own format, whichever the file holds. */
export function readInstance<Instance, Solution, Params>(
  problem: Problem<Instance, Solution, Params>,
  file: InputFile,
  params: ParamTexts = {},
  warn?: Warn,
): Instance {
  return instanceIn(problem, file, { params: validate(problem.paramsSchema, params, '--param') }, warn);
}

function instanceIn<Instance, Solution, Params>(
  problem: Problem<Instance, Solution, Params>,
  file: InputFile,
  context: ParseContext<Params>,
  warn: Warn | undefined,
): Instance {
  const text = decodeText(file, warn);
  const json = looksLikeJson(text) ? parseJson(text, file.name) : undefined;
  const isOurs = json !== undefined && !problem.isForeign?.(json);
  const raw = isOurs ? json : problem.parse?.(text, file.name, context);
  if (raw === undefined)
    throw new InputError(`expected JSON of the format "horae-${problem.id}/1"`, { file: file.name });
  const other = /^horae-([\w-]+)\//.exec(String((raw as { format?: string } | null)?.format))?.[1];
  if (other !== undefined && other !== problem.id) {
    throw new InputError(`this is a ${other} file, not a ${problem.id} instance`, { file: file.name, place: 'format' });
  }
  return problem.adjust(validate(problem.instanceSchema, raw, file.name), context.params);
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
  const settings = validate(problem.paramsSchema, params, '--param');
  const wanted = problem.companion?.(settings);
  if (!wanted) return instanceIn(problem, file, { params: settings }, warn);
  // Our own JSON needs no file beside it, so it is for `parse` to miss one.
  const companion = await ('path' in wanted
    ? open(wanted.path)
    : open(path.slice(0, Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1) + wanted.beside).catch(
        () => undefined,
      ));
  return instanceIn(problem, file, { params: settings, companion }, warn);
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

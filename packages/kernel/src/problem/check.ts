import { InputError, locate, quote } from '../errors.ts';
import { parseJson, validate } from '../io/json.ts';
import { looksLikeJson } from '../io/screen.ts';
import { decodeText, type InputFile } from '../io/text.ts';
import type { Solvable, Verdict } from './problem.ts';
import { agrees } from './solve.ts';

/** Checks a result document, or a bare solution. A stated objective that is not the solution's is a violation. */
export function checkResult<Instance, Solution>(
  problem: Solvable<Instance, Solution>,
  instance: Instance,
  file: InputFile,
): Verdict {
  const text = decodeText(file);
  const document =
    problem.solutionFormat && !looksLikeJson(text)
      ? problem.solutionFormat.parse(instance, text, file.name)
      : parseJson(text, file.name);
  return checkDocument(problem, instance, document, file.name);
}

/** `checkResult` for a file that has been parsed already. */
export function checkDocument<Instance, Solution>(
  problem: Solvable<Instance, Solution>,
  instance: Instance,
  document: unknown,
  file: string,
): Verdict {
  const fields = (typeof document === 'object' && document !== null ? document : {}) as Record<string, unknown>;
  const fail = (place: string, reason: string): never => {
    throw new InputError(reason, { file, place });
  };
  const { format = 'horae-result/1', problem: id = problem.id, objective: stated, solution = document } = fields;
  if (format !== 'horae-result/1') fail('format', 'expected "horae-result/1"');
  if (id !== problem.id)
    fail('problem', `this is a result of ${quote(JSON.stringify(id).replaceAll('"', ''))}, not of ${problem.id}`);
  if (solution === null) return { objective: NaN, violations: ['solution: the result holds none'] };
  if (stated !== undefined && typeof stated !== 'number') fail('objective', 'expected a number');
  const verdict = problem.check(
    instance,
    locate({ file }, () => validate(problem.solutionSchema, solution)),
  );
  if (typeof stated !== 'number' || agrees(stated, verdict.objective) || verdict.violations.length > 0) return verdict;
  return {
    ...verdict,
    violations: [`objective: the result states ${stated}, but its solution has ${verdict.objective}`],
  };
}

import { argument, file, grouped, many, text } from './field.ts';

/** The fields of `solve` and of every planning job. A check ignores them. */
export const SEARCH = grouped('Search', {
  timeLimit: text('seconds', 'reading included (default: 10, or none with --iterations)'),
  iterations: text('number', 'for each thread; with the same seed and threads, the solution is the same'),
  target: text('value', 'stop at a solution this good'),
  seed: text('number', '(default: 1)'),
  threads: text('number', '(default: 1)'),
});

export const SOLVE = {
  problem: argument(text('problem', 'one of "horae problems"')),
  instance: argument(file("the benchmark's own file, or our JSON")),
  method: text('name', "one of the problem's methods"),
  param: many(text('key=value', 'a parameter of the problem')),
  ...SEARCH,
};

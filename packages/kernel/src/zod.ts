// The parts of zod that Horae uses. The build makes this one file: loading zod's own 95 takes a third of a short run.
export type * from 'zod';
// Inferred declarations name these.
export type { $loose, $strict, $strip, $ZodTypeInternals } from 'zod/v4/core';
export {
  array,
  boolean,
  coerce,
  custom,
  enum,
  int,
  iso,
  literal,
  looseObject,
  number,
  object,
  preprocess,
  record,
  strictObject,
  string,
  stringbool,
  toJSONSchema,
  tuple,
  union,
  unknown,
} from 'zod';

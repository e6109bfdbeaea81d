import { matricesSchema } from './fleet/read/matrices.ts';

/** Published under `schemas/`, beside those of the problems. */
export const SCHEMAS = { matrices: matricesSchema };

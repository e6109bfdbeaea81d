import { JOBS, settingsJsonSchema } from './catalogue/index.ts';

/** Published under `schemas/`. */
export const SCHEMAS = Object.fromEntries(
  Object.entries(JOBS).map(([name, { summary, fields }]) => [
    name,
    { $schema: 'https://json-schema.org/draft/2020-12/schema', description: summary, ...settingsJsonSchema(fields) },
  ]),
);

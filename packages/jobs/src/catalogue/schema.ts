import type { Field, Fields } from './field.ts';

function schemaOf({ kind, help, choices, repeatable }: Field): object {
  if (kind === 'switch') return { type: 'boolean', description: help };
  const one = choices ? { enum: choices } : { type: kind === 'file' ? 'string' : ['string', 'number'] };
  const description = kind === 'file' ? `the name of a file: ${help}` : help;
  return repeatable ? { description, anyOf: [one, { type: 'array', items: one }] } : { description, ...one };
}

/** The JSON Schema of a job's settings. */
export function settingsJsonSchema(fields: Fields): object {
  return {
    type: 'object',
    properties: Object.fromEntries(Object.entries(fields).map(([key, field]) => [key, schemaOf(field)])),
    required: Object.keys(fields).filter((key) => fields[key].required),
    additionalProperties: false,
  };
}

// Writes dist/schemas for the package in the working folder: a file for each problem that it exports, and one for each
// entry of `SCHEMAS` in its json-schemas module.
import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';

/** A zod schema, or a finished JSON Schema. */
interface Schema {
  readonly toJSONSchema?: (options: object) => object;
}

async function exportsOf(path: string): Promise<Record<string, unknown>> {
  return existsSync(path) ? ((await import(pathToFileURL(path).href)) as Record<string, unknown>) : {};
}

const schemas = { ...((await exportsOf('dist/json-schemas.js')).SCHEMAS as Record<string, Schema> | undefined) };
for (const exported of Object.values(await exportsOf('dist/index.js'))) {
  const { id, instanceSchema } = exported as { id?: string; instanceSchema?: Schema };
  if (id !== undefined && instanceSchema) schemas[id] = instanceSchema;
}
rmSync('dist/schemas', { recursive: true, force: true });
mkdirSync('dist/schemas');
for (const [name, schema] of Object.entries(schemas)) {
  const json = schema.toJSONSchema?.({ io: 'input' }) ?? schema;
  writeFileSync(`dist/schemas/${name}.json`, `${JSON.stringify(json, null, 2)}\n`);
}

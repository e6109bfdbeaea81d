// What scripts and clients rely on beside the types: commands, flags, problems, methods, parameters and routes.
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { HORAE_BIN, Rig, ServiceClient } from '@horae/fixtures';

interface Schema {
  readonly properties?: Readonly<Record<string, Schema>>;
  readonly enum?: readonly unknown[];
}

interface OpenApi {
  readonly paths: Readonly<Record<string, object>>;
  readonly components: { readonly schemas: Readonly<Record<string, Schema>> };
}

function namesIn(path: string, { properties = {}, enum: values = [] }: Schema): string[] {
  return [
    ...values.map((value) => `${path} = ${JSON.stringify(value)}`),
    ...Object.entries(properties).flatMap(([key, schema]) => [`${path}.${key}`, ...namesIn(`${path}.${key}`, schema)]),
  ];
}

/** A command with its flags and subcommands, as its help lists them. */
export async function commandLines(words: readonly string[] = []): Promise<string[]> {
  const { stdout } = await promisify(execFile)(process.execPath, [HORAE_BIN, ...words, '--help']);
  const [options, commands = ''] = stdout.split('\nCommands:\n');
  const command = ['horae', ...words].join(' ');
  const lines = [
    command,
    ...Array.from(options.matchAll(/^ {2}(?:-\w, )?(--[\w-]+)/gm), ([, flag]) => `${command} ${flag}`),
  ];
  for (const [, name] of commands.matchAll(/^ {2}(\w+)/gm))
    if (name !== 'help') lines.push(...(await commandLines([...words, name])));
  return lines;
}

/** The server describes its own routes, and the jobs and problems. */
export async function serviceLines(): Promise<{ service: string[]; problems: string[] }> {
  const rig = new Rig();
  try {
    const client = new ServiceClient((await rig.serve()).url);
    const { paths, components } = await client.json<OpenApi>('/openapi.json');
    const routes = Object.entries(paths).flatMap(([path, operations]) =>
      Object.keys(operations).flatMap((method) => (method === 'parameters' ? [] : `${method.toUpperCase()} ${path}`)),
    );
    const problems: string[] = [];
    const listed = await client.json<{ problems: { id: string; methods: string[] }[] }>('/v1/problems');
    for (const { id, methods } of listed.problems) {
      const { schemas } = await client.json<{ schemas: { params: Schema } }>(`/v1/problems/${id}`);
      problems.push(...methods.map((method) => `${id} --method ${method}`), ...namesIn(`${id} params`, schemas.params));
    }
    const fields = Object.entries(components.schemas).flatMap(([name, schema]) => namesIn(name, schema));
    return { service: [...routes, ...fields], problems };
  } finally {
    await rig.close();
  }
}

import { JOBS, settingsJsonSchema, type Job } from '@horae/jobs/catalogue';
import type { AnyProblem } from '@horae/kernel/problem';
import { z } from 'zod';
import { ERROR, HEALTH, JOB_STATUS, ROUTE_QUERY, SERVICE, SUBMISSION } from '../schemas.ts';
import { mediaTypeOf } from './context.ts';
import { MAX_LISTED } from './jobs.ts';
import { ROUTE_FORMATS } from './route.ts';

interface ObjectSchema {
  readonly properties: Record<string, object>;
  readonly required: readonly string[];
}

const ALL_JOBS = Object.entries<Job>(JOBS);

function schemaOf(schema: z.ZodType): ObjectSchema {
  const { $schema: _dialect, ...json } = z.toJSONSchema(schema, { io: 'input' });
  return json as unknown as ObjectSchema;
}

function withProperties(schema: ObjectSchema, properties: Record<string, object>): ObjectSchema {
  return { ...schema, properties: { ...schema.properties, ...properties } };
}

function ref(name: string): { $ref: string } {
  return { $ref: `#/components/schemas/${name}` };
}

function json(description: string, schema: object): object {
  return { description, content: { 'application/json': { schema } } };
}

function inFormats(description: string, formats: readonly string[]): object {
  return { description, content: Object.fromEntries(formats.map((format) => [mediaTypeOf(format), {}])) };
}

function parameter(place: 'path' | 'query' | 'header', name: string, schema: object, required = false): object {
  return { name, in: place, required, schema };
}

function operation(operationId: string, summary: string, answers: Record<number, object>, rest: object = {}): object {
  return { operationId, summary, ...rest, responses: { ...answers, default: json('An error', ref('Error')) } };
}

/** One schema for each job of the catalogue. */
function submissionSchemas(problems: readonly AnyProblem[]): Record<string, object> {
  const problem = { enum: problems.map(({ id }) => id) };
  return Object.fromEntries(
    ALL_JOBS.map(([name, { summary, fields }]) => {
      const own = settingsJsonSchema(fields) as ObjectSchema;
      const settings = name === 'solve' ? withProperties(own, { problem }) : own;
      return [
        name,
        { description: summary, ...withProperties(schemaOf(SUBMISSION), { job: { const: name }, settings }) },
      ];
    }),
  );
}

function routePath(): object {
  const { fields }: Job = JOBS.route;
  const map = { type: 'string', description: 'a map of the server; it may be left out if there is only one' };
  const own = withProperties(settingsJsonSchema(fields) as ObjectSchema, { map });
  const settings = { ...own, required: own.required.filter((key) => key !== 'map') };
  const inQuery = Object.entries(settings.properties)
    .filter(([key]) => key === 'map' || fields[key].kind !== 'file')
    .map(([key, schema]) => parameter('query', key, schema, settings.required.includes(key)));
  const format = parameter('query', 'format', { enum: ROUTE_FORMATS, default: 'json' });
  const answers = { 200: inFormats('The routes, or why there is none', ROUTE_FORMATS) };
  const body = json('Settings and small files', withProperties(schemaOf(ROUTE_QUERY), { settings }));
  return {
    get: operation('route', 'Plan truck routes on a map of the server', answers, { parameters: [...inQuery, format] }),
    post: operation('routeWithFiles', 'The same, with closures, parking or bans', answers, {
      parameters: [format],
      requestBody: { required: true, ...body },
    }),
  };
}

function jobPaths(): object {
  const status = (description: string): object => json(description, ref('JobStatus'));
  const parameters = [parameter('path', 'id', { type: 'string' }, true)];
  const file = { type: 'array', items: { type: 'string', contentMediaType: 'application/octet-stream' } };
  const form = { type: 'object', required: ['request'], properties: { request: ref('Submission'), file } };
  const content = { 'application/json': { schema: ref('Submission') }, 'multipart/form-data': { schema: form } };
  const list = { type: 'object', properties: { jobs: { type: 'array', items: ref('JobStatus') } } };
  const formats = [...new Set(['json', 'table', 'history', 'html', ...ALL_JOBS.flatMap(([, job]) => job.formats)])];
  const submitted = { 200: status('The job that has this key already'), 202: status('The job is stored') };
  const events = 'Events "progress" and a last one, "end", each with a JobStatus; or "deleted"';
  return {
    '/v1/jobs': {
      post: operation('submit', 'Submit a job', submitted, {
        parameters: [parameter('header', 'Idempotency-Key', { type: 'string' })],
        requestBody: { required: true, content },
      }),
      get: operation(
        'listJobs',
        'List the jobs, the newest first',
        { 200: json('The jobs', list) },
        {
          parameters: [
            parameter('query', 'offset', { type: 'integer', minimum: 0, default: 0 }),
            parameter('query', 'limit', { type: 'integer', minimum: 1, maximum: MAX_LISTED, default: 100 }),
          ],
        },
      ),
    },
    '/v1/jobs/{id}': {
      parameters,
      get: operation('getJob', 'The status of a job', { 200: status('Its status') }),
      delete: operation('deleteJob', 'End a job, and delete it with its result', { 204: { description: 'Deleted' } }),
    },
    '/v1/jobs/{id}/events': {
      parameters,
      get: operation('followJob', 'Follow a job', {
        200: { description: events, content: { 'text/event-stream': {} } },
      }),
    },
    '/v1/jobs/{id}/cancel': {
      parameters,
      post: operation('cancelJob', 'Stop a job, and keep its best plan', {
        200: status('It has ended'),
        202: status('It will end soon'),
      }),
    },
    '/v1/jobs/{id}/result': {
      parameters,
      get: operation(
        'getResult',
        'The result of a job that has ended',
        { 200: inFormats('As the command writes it', formats) },
        {
          parameters: [parameter('query', 'format', { enum: formats, default: 'json' })],
        },
      ),
    },
  };
}

/** OpenAPI 3.1, from the catalogue of jobs and the schemas that the server itself applies. */
export function openApiDocument(version: string, problems: readonly AnyProblem[]): object {
  const submissions = submissionSchemas(problems);
  const [open, object] = [{ security: [] }, { type: 'object' }];
  return {
    openapi: '3.1.0',
    info: { title: 'Horae', version, description: 'Routes and schedules where the clock changes the answer.' },
    security: [{ token: [] }, {}],
    paths: {
      '/health': {
        get: operation('health', 'Whether the server can work', { 200: json('It can', schemaOf(HEALTH)) }, open),
      },
      '/openapi.json': { get: operation('openApi', 'This document', { 200: json('This document', object) }, open) },
      '/v1/service': {
        get: operation('service', 'Limits, maps and load', { 200: json('The state', schemaOf(SERVICE)) }),
      },
      '/v1/problems': {
        get: operation('listProblems', 'The problems and their methods', { 200: json('The list', object) }),
      },
      '/v1/problems/{id}': {
        parameters: [parameter('path', 'id', { enum: problems.map(({ id }) => id) }, true)],
        get: operation('getProblem', 'A problem', { 200: json('With the schemas of its files', object) }),
      },
      '/v1/route': routePath(),
      ...jobPaths(),
    },
    components: {
      securitySchemes: { token: { type: 'http', scheme: 'bearer' } },
      schemas: {
        ...submissions,
        Submission: { oneOf: Object.keys(submissions).map(ref), discriminator: { propertyName: 'job' } },
        JobStatus: schemaOf(JOB_STATUS),
        Error: schemaOf(ERROR),
      },
    },
  };
}

import { allProblems, problemNamed } from '@horae/jobs';
import { messageOf } from '@horae/kernel';
import type { AnyProblem } from '@horae/kernel/problem';
import { z } from 'zod';
import { FIXED_LIMITS, MB } from '../limits.ts';
import { Refusal } from '../refusal.ts';
import type { ServiceStatus } from '../schemas.ts';
import type { App, Service } from './context.ts';
import { openApiDocument } from './openapi.ts';

function summaryOf({ id, title, sense, methods, defaultMethod }: AnyProblem): object {
  return { id, title, sense, methods: Object.keys(methods), defaultMethod };
}

/** The routes that tell of the service itself. */
export function addAboutRoutes(app: App, { version, queue, maps, routes, limits }: Service): void {
  app.get('/health', async (call) => {
    await queue.ids(0, 1);
    if (maps.length > 0 && routes.isEmpty) throw new Refusal('unavailable', 'no process answers route queries');
    return call.json({ status: 'ok' });
  });

  let document: object | undefined;
  app.get('/openapi.json', async (call) => call.json((document ??= openApiDocument(version, await allProblems()))));

  app.get('/v1/service', async (call) => {
    const status: ServiceStatus = {
      version,
      queue: queue.kind,
      ...(await queue.census()),
      maps: maps.map(({ name }) => name),
      memoryMb: Math.round((process.memoryUsage.rss() + routes.residentBytes) / MB),
      limits: { ...limits, ...FIXED_LIMITS },
    };
    return call.json(status);
  });

  app.get('/v1/problems', async (call) => call.json({ problems: (await allProblems()).map(summaryOf) }));

  app.get('/v1/problems/:id', async (call) => {
    const problem = await problemNamed(call.req.param('id')).catch((error: unknown) => {
      throw new Refusal('not-found', messageOf(error));
    });
    const [instance, solution, params] = [problem.instanceSchema, problem.solutionSchema, problem.paramsSchema].map(
      (schema) => z.toJSONSchema(schema, { io: 'input', unrepresentable: 'any' }),
    );
    return call.json({ ...summaryOf(problem), schemas: { instance, solution, params } });
  });
}

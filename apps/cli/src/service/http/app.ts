import { InputError } from '@horae/kernel';
import { Hono, type MiddlewareHandler } from 'hono';
import { logFault } from '../log.ts';
import { inputFailure, Refusal, STATUS_OF, type Failure } from '../refusal.ts';
import { addAboutRoutes } from './about.ts';
import type { Access } from './access.ts';
import type { App, Call, Env, Service } from './context.ts';
import { addDemo } from './demo.ts';
import { addJobRoutes } from './jobs.ts';
import { addRouteQueries } from './route.ts';

const PREFLIGHT = {
  'Access-Control-Allow-Methods': 'GET, POST, DELETE',
  'Access-Control-Allow-Headers': 'Authorization, Content-Type, Idempotency-Key',
  'Access-Control-Max-Age': '600',
};

function failureOf(error: Error): Failure {
  if (error instanceof InputError) return inputFailure(error);
  if (error instanceof Refusal) return { code: error.code, message: error.message };
  logFault(error.stack ?? error.message);
  if ((error as NodeJS.ErrnoException).code === 'ENOSPC') return { code: 'unavailable', message: 'the disk is full' };
  return { code: 'internal', message: "a fault of the server's; its log says more" };
}

function refuse(error: Error, call: Call): Response {
  const failure = failureOf(error);
  if (failure.code === 'token') call.header('WWW-Authenticate', 'Bearer');
  if (failure.code === 'queue-full' || failure.code === 'unavailable') call.header('Retry-After', '1');
  return call.json({ error: failure }, STATUS_OF[failure.code]);
}

/** The demo, the health route and the OpenAPI document hold nothing of any user, and need no token. */
function guard(access: Access): MiddlewareHandler<Env> {
  return async (call, next) => {
    const { incoming, outgoing } = call.env;
    const header = (name: string): string | undefined => incoming.headers[name]?.toString();
    outgoing.setHeader('X-Content-Type-Options', 'nosniff').setHeader('Vary', 'Origin');
    access.checkHost(header);
    const origin = access.checkOrigin(header);
    if (origin !== undefined) {
      outgoing.setHeader('Access-Control-Allow-Origin', origin);
      outgoing.setHeader('Access-Control-Expose-Headers', 'Location, Retry-After');
      if (call.req.method === 'OPTIONS') return call.body(null, 204, PREFLIGHT);
    }
    if (call.req.path.startsWith('/v1/')) {
      outgoing.setHeader('Cache-Control', 'no-store');
      access.checkToken(header);
    }
    return next();
  };
}

export function createApp(service: Service, access: Access): App {
  const app = new Hono<Env>().use(guard(access)).onError(refuse);
  app.notFound((call) => refuse(new Refusal('not-found', 'there is no such route; see /openapi.json'), call));
  for (const add of [addRouteQueries, addJobRoutes, addAboutRoutes, addDemo]) add(app, service);
  return app;
}

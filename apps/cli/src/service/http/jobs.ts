import { mkdtemp, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { InputError } from '@horae/kernel';
import { stopJob } from '../queue/execute.ts';
import { finishedAt, type JobState } from '../queue/job.ts';
import { Refusal } from '../refusal.ts';
import { resultOf } from '../result.ts';
import { statusOf } from '../status.ts';
import { recordOf } from '../submission.ts';
import { readUpload } from './body.ts';
import { mediaTypeOf, type App, type Call, type Service } from './context.ts';
import { eventsOf } from './events.ts';

export const MAX_LISTED = 1000;

async function stateOf({ queue }: Service, id: string): Promise<JobState> {
  const state = /^[\da-f]{32}$/.test(id) ? await queue.get(id) : undefined;
  if (!state) throw new Refusal('not-found', 'there is no such job, or it was deleted');
  return state;
}

async function submit(call: Call, service: Service): Promise<Response> {
  const { queue, limits, scratch } = service;
  const folder = await mkdtemp(join(scratch, 'upload-'));
  try {
    const upload = await readUpload(call, limits.maxBodyMb, folder);
    const record = await recordOf(upload, call.req.header('idempotency-key'), service);
    const answer = await queue.add(record, [...upload.paths.values()], limits.maxQueue);
    if (answer === 'full') throw new Refusal('queue-full', `the queue is at its limit of ${limits.maxQueue} runs`);
    const state =
      answer === 'added'
        ? { record, runs: record.runs.map(() => ({ attempts: 0 })) }
        : await stateOf(service, record.id);
    if (state.record.sha256 !== record.sha256)
      throw new Refusal('conflict', 'this Idempotency-Key was used for another request');
    return call.json(statusOf(state), answer === 'added' ? 202 : 200, { Location: `/v1/jobs/${record.id}` });
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

function countIn(call: Call, name: string, usual: number, least: number, most: number): number {
  const value = Number(call.req.query(name) ?? usual);
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  throw new InputError(`expected a whole number from ${least} to ${most}`, { file: name });
}

export function addJobRoutes(app: App, service: Service): void {
  const { queue } = service;
  app.post('/v1/jobs', (call) => submit(call, service));

  app.get('/v1/jobs', async (call) => {
    const ids = await queue.ids(countIn(call, 'offset', 0, 0, 1e9), countIn(call, 'limit', 100, 1, MAX_LISTED));
    const states = await Promise.all(ids.map((id) => queue.get(id)));
    return call.json({ jobs: states.flatMap((state) => (state ? [statusOf(state)] : [])) });
  });

  app.get('/v1/jobs/:id', async (call) => call.json(statusOf(await stateOf(service, call.req.param('id')))));

  app.get('/v1/jobs/:id/events', async (call) => eventsOf(call, queue, await stateOf(service, call.req.param('id'))));

  app.get('/v1/jobs/:id/result', async (call) => {
    const [id, format] = [call.req.param('id'), call.req.query('format') ?? 'json'];
    const content = await resultOf(queue, await stateOf(service, id), format);
    const file = `${id}.${format === 'table' ? 'txt' : format}`;
    const disposition = `${format === 'html' ? 'attachment' : 'inline'}; filename="${file}"`;
    const headers = { 'Content-Type': mediaTypeOf(format), 'Content-Disposition': disposition };
    if (call.req.method === 'HEAD') return call.body(null, 200, headers);
    return call.body(Readable.toWeb(Readable.from(content, { highWaterMark: 1 })) as ReadableStream, 200, headers);
  });

  app.post('/v1/jobs/:id/cancel', async (call) => {
    const id = call.req.param('id');
    if (!finishedAt(await stateOf(service, id))) await stopJob(queue, id, 'cancel');
    const status = statusOf(await stateOf(service, id));
    return call.json(status, status.finishedAt ? 200 : 202);
  });

  app.delete('/v1/jobs/:id', async (call) => {
    await queue.remove((await stateOf(service, call.req.param('id'))).record.id);
    return call.body(null, 204);
  });
}

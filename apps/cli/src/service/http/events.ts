import { setTimeout as sleep } from 'node:timers/promises';
import { streamSSE } from 'hono/streaming';
import { FIXED_LIMITS } from '../limits.ts';
import type { JobQueue, JobState } from '../queue/job.ts';
import { Refusal } from '../refusal.ts';
import { statusOf } from '../status.ts';
import type { Call } from './context.ts';

const POLL_MS = 100;
/** Proxies close a connection that stays silent. */
const HEARTBEAT_MS = 15_000;

let streams = 0;

/** Sends the job's status whenever it changes. Each event is whole, so a client that reconnects has missed nothing. */
export function eventsOf(call: Call, queue: JobQueue, first: JobState): Response {
  if (streams >= FIXED_LIMITS.maxEventStreams) throw new Refusal('unavailable', 'too many event streams are open');
  const { id } = first.record;
  call.header('X-Accel-Buffering', 'no');
  return streamSSE(call, async (stream) => {
    let state: JobState | undefined = first;
    let sent = { data: '', at: Date.now() };
    streams++;
    // A write to a client that has gone would wait for ever.
    call.env.outgoing.once('close', () => stream.abort());
    try {
      while (state && !stream.aborted) {
        const status = statusOf(state);
        const data = JSON.stringify(status);
        if (data !== sent.data || Date.now() - sent.at > HEARTBEAT_MS) {
          await (data === sent.data
            ? stream.write(':\n\n')
            : stream.writeSSE({ event: status.finishedAt ? 'end' : 'progress', data }));
          sent = { data, at: Date.now() };
        }
        if (status.finishedAt) return;
        await sleep(POLL_MS);
        // The stream outlasts a restart of Redis.
        const last: JobState = state;
        state = await queue.get(id).catch(() => last);
      }
      if (!state) await stream.writeSSE({ event: 'deleted', data: JSON.stringify({ id }) });
    } finally {
      streams--;
    }
  });
}

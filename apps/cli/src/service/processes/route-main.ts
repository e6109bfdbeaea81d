// A process that answers route queries: it gets the maps and then queries, and sends `RouteNews` for each.
import { hostOfFiles } from '@horae/jobs';
import { Router } from '@horae/jobs/router';
import { withFile } from '@horae/kernel/node';
import { openMap } from '@horae/road-graph';
import { keepHeapLean } from '../heap.ts';
import type { ServedMap } from '../maps.ts';
import { failureOf, keepWatch } from './child.ts';
import type { RouteNews, RouteQuery, RouteReply } from './route-pool.ts';

function send(reply?: RouteReply): void {
  process.send!({ reply, residentBytes: process.memoryUsage.rss() } satisfies RouteNews);
}

async function replyTo(router: Router, { settings, files, format }: RouteQuery): Promise<RouteReply> {
  try {
    const answer = await router.answer(settings, hostOfFiles(Object.fromEntries(files)));
    return { body: Buffer.from([...answer.write(format)!].join('')) };
  } catch (error) {
    return { error: failureOf(error) };
  }
}

async function begin(maps: readonly ServedMap[]): Promise<void> {
  const opened = maps.map(async ({ name, path }) => [name, await withFile(path, openMap)] as const);
  const router = new Router(await Promise.all(opened));
  process.on('message', (query: RouteQuery) => void replyTo(router, query).then(send));
  send();
}

keepWatch();
keepHeapLean();
process.once('message', (maps: ServedMap[]) => void begin(maps));

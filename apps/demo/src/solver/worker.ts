import './no-eval.ts';
import { locateHighs } from '@horae/column-generation';
import {
  drawJobMap,
  formatsOf,
  generateInstanceFile,
  hostOfFiles,
  reportOf,
  runJob,
  type Host,
  type Report,
} from '@horae/jobs';
import { InputError, messageOf } from '@horae/kernel';
import type { Progress } from '@horae/kernel/problem';
import type { RoadMap } from '@horae/road-graph';
import highsUrl from 'highs/runtime?url';
import type { Calls, Order, Reply, Request } from './protocol.ts';

/** The page hears of progress at most so often. */
const NEWS_MS = 20;

const tell = (reply: Reply): void => postMessage(reply);
let controller = new AbortController();
/** Only the last map is kept, as one may fill much of the memory. */
let kept: { key: string; map: RoadMap } | undefined;

/** Passes on the first of a burst of values at once, and the last of it soon after. */
function thinned<Value>(pass: (value: Value) => void): { add: (value: Value) => void; end: () => void } {
  let [passedAt, timer]: [number, ReturnType<typeof setTimeout> | undefined] = [-Infinity, undefined];
  const add = (value: Value): void => {
    clearTimeout(timer);
    if (performance.now() - passedAt < NEWS_MS) return void (timer = setTimeout(add, NEWS_MS, value));
    passedAt = performance.now();
    pass(value);
  };
  return { add, end: () => clearTimeout(timer) };
}

async function withHost<T>({ files }: Request, use: (host: Host) => Promise<T>): Promise<T> {
  const status = thinned((text: string) => tell({ type: 'status', text }));
  const news = thinned((progress: Progress) => tell({ type: 'progress', progress }));
  const host: Host = {
    ...hostOfFiles(files),
    status: status.add,
    search(work) {
      tell({ type: 'searching' });
      return work({ signal: controller.signal, onProgress: news.add });
    },
    async keepMap(name, variant, open) {
      const key = JSON.stringify([name, variant, files[name]?.size, files[name]?.lastModified]);
      if (kept?.key !== key) kept = undefined;
      return (kept ??= { key, map: await open() }).map;
    },
  };
  try {
    return await use(host);
  } finally {
    status.end();
    news.end();
  }
}

const CALLS: Calls = {
  run: (job, request) =>
    withHost(request, async (host) => {
      const answer = await runJob(job, request.settings, host);
      const written = (await formatsOf(job, request.settings)).flatMap((format) => {
        const parts = answer.write(format);
        return parts ? [[format, new Blob([...parts])] as const] : [];
      });
      return { report: (await reportOf(job, answer)) as Report, exports: Object.fromEntries(written) };
    }),
  drawMap: (request) => withHost(request, (host) => drawJobMap(request.settings, host)),
  generate: (problem, size, seed, param) =>
    generateInstanceFile({ problem, size, seed, param }).catch((error: unknown) => {
      // In the form, `--seed` is that of the search.
      const isSeed = error instanceof InputError && error.file === '--seed';
      throw isSeed ? new InputError(error.reason, { file: '--instance-seed' }) : error;
    }),
};

locateHighs(highsUrl);

onmessage = ({ data }: MessageEvent<Order>) => {
  if (data === 'stop') return controller.abort();
  controller = new AbortController();
  (CALLS[data.call] as (...args: readonly unknown[]) => Promise<unknown>)(...data.args).then(
    (value) => tell({ type: 'done', value }),
    (error: unknown) => {
      const { file, place } = error instanceof InputError ? error : { file: undefined, place: undefined };
      const message = error instanceof InputError ? error.message : `The run failed: ${messageOf(error)}`;
      tell({ type: 'failed', failure: { message, file, place } });
    },
  );
};

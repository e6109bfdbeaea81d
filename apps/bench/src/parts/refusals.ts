import { spawnSync } from 'node:child_process';
import { createReadStream, rmSync, statSync } from 'node:fs';
import { request as httpRequest } from 'node:http';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { HORAE_BIN, ServiceClient, type HostileInput, type JobStatus } from '@horae/fixtures';
import { IMPORT_PEAK_MB } from '../peak-memory.ts';
import { timed, type Row } from '../suite.ts';

export const CAP_MB = 512;
const MB = 2 ** 20;
const GIVE_UP_MS = 20_000;
const MAX_BODY_MB = 64;
/** As long as curl's. */
const BOUNDARY = `${'-'.repeat(24)}8f3c1a6d20b94e57`;
/** Makes a process tell its peak memory as it ends. */
const TELL_PEAK = `data:text/javascript,${encodeURIComponent(`${IMPORT_PEAK_MB} process.on('exit', () => console.log(peakMb()));`)}`;

interface Answer {
  readonly status: number;
  readonly body: Partial<JobStatus>;
}

/** Goes on sending until the answer comes, which may be before the body's end. */
function post(url: string, headers: Record<string, string | number>, body: Readable): Promise<Answer> {
  return new Promise((resolve, reject) => {
    const request = httpRequest(url, {
      method: 'POST',
      headers,
      agent: false,
      signal: AbortSignal.timeout(GIVE_UP_MS),
    });
    request.setHeader('Connection', 'keep-alive').on('error', reject);
    request.on('response', (response) => {
      text(response)
        .then((json) => resolve({ status: response.statusCode!, body: JSON.parse(json) as Answer['body'] }), reject)
        .finally(() => [body, request].forEach((stream) => stream.destroy()));
    });
    body.pipe(request);
  });
}

async function* form(request: object, path: string): AsyncGenerator<string | Buffer> {
  const head = (names: string): string => `--${BOUNDARY}\r\nContent-Disposition: form-data; ${names}\r\n\r\n`;
  yield `${head('name="request"')}${JSON.stringify(request)}\r\n${head('name="file"; filename="input"')}`;
  yield* createReadStream(path, { highWaterMark: MB });
  yield `\r\n--${BOUNDARY}--\r\n`;
}

/** The file is given to the command, and then sent to the server without a stated length. */
export async function fileRow(input: HostileInput, url: string, scratch: string): Promise<Row> {
  const path = join(scratch, 'input');
  input.write(path, 1);
  const args = [`--max-old-space-size=${CAP_MB}`, '--import', TELL_PEAK, HORAE_BIN, ...input.command(path)];
  const command = timed(() => spawnSync(process.execPath, args, { encoding: 'utf8', timeout: GIVE_UP_MS }));
  const peakMb = parseFloat(command.result.stdout);
  const megabytes = statSync(path).size / MB;
  // So that it gets past the limit on requests, to the same reader.
  if (megabytes > MAX_BODY_MB) input.write(path, (MAX_BODY_MB - 1) / megabytes);

  const start = performance.now();
  const headers = { 'Content-Type': `multipart/form-data; boundary=${BOUNDARY}` };
  const { body } = await post(`${url}/v1/jobs`, headers, Readable.from(form(input.request('input'), path)));
  const { error } = body.id === undefined ? body : await new ServiceClient(url).wait(body.id);
  const serverSeconds = (performance.now() - start) / 1000;
  rmSync(path);
  const isRefused = error?.code === 'too-large' || input.refusal.test(error?.message ?? '');
  return {
    input: input.name,
    MB: megabytes,
    'command s': command.seconds,
    'peak MB': peakMb,
    'server s': serverSeconds,
    'server says': error?.code ?? null,
    ok: command.result.status === 2 && input.refusal.test(command.result.stderr) && peakMb < CAP_MB && isRefused,
  };
}

const JSON_TYPE = { 'Content-Type': 'application/json' };
const FORM_TYPE = { 'Content-Type': 'multipart/form-data; boundary=b' };

/** A start, and then a unit that is repeated for so many megabytes. */
export const HOSTILE_BODIES = [
  {
    name: 'body that states 4 GB',
    headers: { ...JSON_TYPE, 'Content-Length': 4096 * MB },
    start: '',
    unit: ' ',
    mb: 4096,
  },
  { name: 'body of 4 GB, unstated', headers: JSON_TYPE, start: '', unit: ' ', mb: 4096 },
  { name: 'body, compressed', headers: { ...JSON_TYPE, 'Content-Encoding': 'gzip' }, start: '', unit: '\0', mb: 7 },
  { name: 'body, nested', headers: JSON_TYPE, start: '{"settings":', unit: '[', mb: 7 },
  { name: 'body, of empty objects', headers: JSON_TYPE, start: '[', unit: '{},', mb: 7 },
  { name: 'body, of mistakes', headers: JSON_TYPE, start: '{', unit: ':', mb: 7 },
  {
    name: 'form, of empty parts',
    headers: FORM_TYPE,
    start: '',
    unit: '--b\r\nContent-Disposition: form-data; name="a"\r\n\r\n\r\n',
    mb: 60,
  },
  { name: 'form, of nameless parts', headers: FORM_TYPE, start: '', unit: '--b\r\n\r\n\r\n', mb: 60 },
  { name: 'form, of one header', headers: FORM_TYPE, start: '--b\r\nA: ', unit: 'a', mb: 60 },
];

export async function bodyRow(
  { name, headers, start, unit, mb }: (typeof HOSTILE_BODIES)[number],
  url: string,
): Promise<Row> {
  const chunk = Buffer.from(unit.repeat(Math.floor(MB / unit.length)));
  const began = performance.now();
  const { status, body } = await post(
    `${url}/v1/jobs`,
    headers,
    Readable.from([start, ...Array.from({ length: mb }, () => chunk)]),
  );
  const seconds = (performance.now() - began) / 1000;
  return {
    input: name,
    MB: mb,
    'server s': seconds,
    'server says': body.error?.code ?? null,
    ok: status >= 400 && status < 500,
  };
}

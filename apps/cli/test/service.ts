import { request as httpRequest } from 'node:http';
import { text } from 'node:stream/consumers';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Rig } from '@horae/fixtures';
import { checkJob, hostOfFiles, problemNamed } from '@horae/jobs';
import { generateInstance } from '@horae/kernel/problem';
import { afterAll } from 'vitest';
import { ROOT } from './horae.ts';

export const rig = new Rig();
afterAll(() => rig.close());

export const TOWN = join(ROOT, 'examples/town.osm');
export const STREETS = {
  map: 'town',
  depot: '49.5962,9.5877',
  class: 'primary',
  start: '2026-04-28T06:30',
  iterations: 20,
};

export function example(name) {
  return readFileSync(join(ROOT, 'examples', name), 'utf8');
}

export async function generated(problem, size) {
  return JSON.stringify(generateInstance(await problemNamed(problem), { size, seed: 3 }));
}

/** The arguments of `client.submit`. */
export function solving(problem, instance, settings, fanOut?) {
  return [{ job: 'solve', settings: { problem, instance: 'in', ...settings }, fanOut }, { in: instance }] as const;
}

export async function isValid(problem, instance, result) {
  const content = typeof result === 'string' ? result : JSON.stringify(result);
  const host = hostOfFiles({ in: instance });
  const { violations } = await checkJob('solve', { problem, instance: 'in' }, host, { name: 'result', content });
  return violations.length === 0;
}

/** Unlike `fetch`, it sends any header as it is given. */
export function call(url, { method = 'GET', headers = {}, body = '' } = {}) {
  return new Promise((resolve, reject) => {
    httpRequest(url, { method, headers, agent: false }, (response) => {
      const { statusCode: status, headers } = response;
      const isJson = headers['content-type']?.includes('json');
      text(response).then((text) => resolve({ status, headers, text, json: isJson && JSON.parse(text) }), reject);
    })
      .on('error', reject)
      .end(body);
  });
}

export function post(url, json, headers = {}) {
  const body = typeof json === 'string' ? json : JSON.stringify(json);
  return call(url, { method: 'POST', headers: { 'Content-Type': 'application/json', ...headers }, body });
}

/** The events of a job, until the server ends the stream. */
export async function* eventsOf(url, id) {
  let buffer = '';
  for await (const part of (await fetch(`${url}/v1/jobs/${id}/events`)).body.pipeThrough(new TextDecoderStream())) {
    const blocks = (buffer + part).split('\n\n');
    buffer = blocks.pop();
    for (const [, event, data] of blocks.join('\n').matchAll(/event: (.*)\ndata: (.*)/g))
      yield { event, ...JSON.parse(data) };
  }
}

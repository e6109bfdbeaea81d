import { beforeAll, describe, expect, test } from 'vitest';
import { Access } from '../dist/service/http/access.js';
import { call, rig } from './service.ts';

const TOKEN = 'a-token-of-this-test';

// `Access` opens no socket: these addresses are only texts to it.
describe('the rules of access', () => {
  test.each(['0.0.0.0', '::', '192.0.2.1', '127.0.0.1.example.org', 'example.org', ''])(
    'need a token for %j',
    (host) => {
      expect(() => new Access({ host })).toThrow(/not loopback, so set HORAE_TOKEN/);
      expect(() => new Access({ host, token: '' })).toThrow(/16 or more/);
      expect(() => new Access({ host, token: TOKEN })).not.toThrow();
    },
  );

  test.each(['127.0.0.1', '127.8.0.1', '::1', 'localhost'])('need none for %s', (host) => {
    expect(() => new Access({ host }).checkToken(() => undefined)).not.toThrow();
  });

  test('let a public server be called by any address, but not by any name', () => {
    const access = new Access({ host: '0.0.0.0', token: TOKEN });
    expect(() => access.checkHost(() => '192.0.2.1:8787')).not.toThrow();
    expect(() => access.checkHost(() => 'example.org')).toThrow(/does not answer to the host/);
    expect(() => new Access({ host: 'localhost' }).checkHost(() => '192.0.2.1')).toThrow(/does not answer/);
  });
});

describe('a server with a token', () => {
  let url = '';
  const get = (path, headers = {}, method = 'GET') =>
    call(url + path, { method, headers: { Authorization: `Bearer ${TOKEN}`, ...headers } });

  beforeAll(async () => {
    ({ url } = await rig.serve('--token', TOKEN, '--allow-host', 'horae.test', '--allow-origin', 'https://app.test/'));
  });

  test.each([
    [{}, 200],
    [{ Authorization: '' }, 401],
    [{ Authorization: `Bearer ${TOKEN}x` }, 401],
    [{ Host: 'localhost:1' }, 200],
    [{ Host: 'HORAE.test' }, 200],
    [{ Host: 'other.test' }, 403],
    [{ Host: 'localhost.other.test' }, 403],
    [{ Host: 'horae.test', Origin: 'https://horae.test' }, 200],
    [{ Origin: 'https://other.test' }, 403],
    [{ Origin: 'http://127.0.0.1:1' }, 403],
    [{ Origin: 'null' }, 403],
    [{ 'Sec-Fetch-Site': 'cross-site', 'Sec-Fetch-Dest': 'image' }, 403],
    [{ 'Sec-Fetch-Site': 'same-origin' }, 200],
  ])('answers the headers %j with %i', async (headers, status) => {
    expect((await get('/v1/jobs', headers)).status).toBe(status);
  });

  test('asks for the token however the path is spelt, but not at the health route', async () => {
    for (const path of ['/%761/jobs', '/v1/problems', '/v1/route'])
      expect((await get(path, { Authorization: '' })).status).toBe(401);
    expect((await get('/health', { Authorization: '' })).status).toBe(200);
  });

  test('lets the pages of an allowed origin call it', async () => {
    const allowed = { 'access-control-allow-origin': 'https://app.test' };
    const origin = { Origin: 'https://app.test' };
    expect(await get('/v1/jobs', { ...origin, Authorization: '' }, 'OPTIONS')).toMatchObject({
      status: 204,
      headers: allowed,
    });
    expect(await get('/v1/jobs', origin)).toMatchObject({ status: 200, headers: allowed });
  });

  test('keeps its folder and its port to itself', async () => {
    await expect(rig.serve()).rejects.toThrow(/horae-data: another server \(process \d+\) uses this folder/);
    await expect(rig.serve('--data', 'other', '--port', new URL(url).port)).rejects.toThrow(/it is in use/);
  });
});

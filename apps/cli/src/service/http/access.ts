import { createHash, timingSafeEqual } from 'node:crypto';
import { isIP, isIPv4 } from 'node:net';
import { hostname } from 'node:os';
import { InputError, quote } from '@horae/kernel';
import { Refusal } from '../refusal.ts';

export interface AccessFlags {
  readonly host: string;
  readonly token?: string | undefined;
  readonly allowHost?: readonly string[] | undefined;
  readonly allowOrigin?: readonly string[] | undefined;
}

/** Reads a header of the request. */
type Header = (name: string) => string | undefined;

const MIN_TOKEN_LENGTH = 16;

/** A name other than `localhost` is not looked up: what it stands for can change. */
function isLoopback(host: string): boolean {
  return host === 'localhost' || host === '::1' || (isIPv4(host) && host.startsWith('127.'));
}

/** The name or address in a `Host` header, without port and brackets. */
function nameIn(authority: string): string | undefined {
  const match = /^(?:\[([\da-f:.]+)\]|([\w.-]+))(?::\d+)?$/.exec(authority.toLowerCase());
  return match?.[1] ?? match?.[2];
}

function allowedHost(text: string): string {
  const name = isIP(text) ? text.toLowerCase() : nameIn(text);
  if (name !== undefined) return name;
  throw new InputError(`expected a name such as horae.example.org, not ${quote(text)}`, { file: '--allow-host' });
}

function allowedOrigin(text: string): string {
  if (/^https?:\/\//i.test(text) && URL.canParse(text)) return new URL(text).origin;
  throw new InputError(`expected an origin such as https://example.org, not ${quote(text)}`, {
    file: '--allow-origin',
  });
}

function digest(text: string): Buffer {
  return createHash('sha256').update(text).digest();
}

/** Who may use the server. It is settled before anything listens. */
export class Access {
  readonly #isLocal: boolean;
  readonly #token: Buffer | undefined;
  readonly #hosts: ReadonlySet<string>;
  readonly #origins: ReadonlySet<string>;

  constructor({ host, token, allowHost = [], allowOrigin = [] }: AccessFlags) {
    this.#isLocal = isLoopback(host);
    if (token === undefined && !this.#isLocal)
      throw new InputError(`${quote(host)} is not loopback, so set HORAE_TOKEN or give --token`, { file: '--host' });
    if (token !== undefined && !(token.length >= MIN_TOKEN_LENGTH && /^[!-~]+$/.test(token)))
      throw new InputError(`it needs ${MIN_TOKEN_LENGTH} or more ASCII characters, and no spaces`, { file: '--token' });
    this.#token = token === undefined ? undefined : digest(token);
    const own = this.#isLocal ? [] : [host, hostname()].map((name) => name.toLowerCase());
    this.#hosts = new Set([...own, ...allowHost.map(allowedHost)]);
    this.#origins = new Set(allowOrigin.map(allowedOrigin));
  }

  /** A foreign page can point a name of its own at this server, but not an address. */
  checkHost(header: Header): void {
    const name = nameIn(header('host') ?? '') ?? '';
    if (isLoopback(name) || this.#hosts.has(name) || (!this.#isLocal && isIP(name))) return;
    throw new Refusal('foreign', `this server does not answer to the host ${quote(name)}; see --allow-host`);
  }

  /** Returns the request's origin if it is a foreign one that is allowed. */
  checkOrigin(header: Header): string | undefined {
    const origin = header('origin');
    if (origin !== undefined && this.#origins.has(origin)) return origin;
    // A browser names no origin when it loads an image or a script, but it does say that another site asked for it.
    const isOwn =
      origin === undefined
        ? !/^(cross|same)-site$/.test(header('sec-fetch-site') ?? '') || header('sec-fetch-dest') === 'document'
        : origin.replace(/^https?:\/\//, '') === header('host')?.toLowerCase();
    if (isOwn) return undefined;
    throw new Refusal('foreign', 'this server does not answer pages of another origin; see --allow-origin');
  }

  checkToken(header: Header): void {
    if (!this.#token) return;
    const given = /^Bearer +(\S+)$/i.exec(header('authorization') ?? '')?.[1] ?? '';
    if (!timingSafeEqual(digest(given), this.#token))
      throw new Refusal('token', 'send the header "Authorization: Bearer TOKEN" with the token of this server');
  }
}

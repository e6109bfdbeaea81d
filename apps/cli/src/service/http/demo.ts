import { readdir, readFile } from 'node:fs/promises';
import { extname, join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { App } from './context.ts';

const SITE = fileURLToPath(new URL('../../site/', import.meta.url));
const POLICY = [
  "default-src 'self'",
  "script-src 'self' 'wasm-unsafe-eval'",
  "img-src 'self' data:",
  "object-src 'none'",
  "base-uri 'none'",
  "frame-ancestors 'none'",
].join('; ');
const MEDIA_TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.mjs': 'text/javascript; charset=utf-8',
  '.wasm': 'application/wasm',
  '.json': 'application/json',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
};

/** The site's files by their URLs. A request picks from this list, and never becomes a path. */
async function listSite(): Promise<Map<string, string>> {
  const names = (await readdir(SITE, { recursive: true })).filter((name) => extname(name) !== '');
  const files = new Map(names.map((name) => [`/${name.replaceAll(sep, '/')}`, join(SITE, name)]));
  return files.set('/', join(SITE, 'index.html'));
}

export function addDemo(app: App): void {
  let site: Promise<Map<string, string>> | undefined;
  app.get('/*', async (call) => {
    const path = (await (site ??= listSite())).get(call.req.path);
    if (path === undefined) return call.notFound();
    return call.body(await readFile(path), 200, {
      'Content-Type': MEDIA_TYPES[extname(path)] ?? 'text/plain; charset=utf-8',
      'Content-Security-Policy': POLICY,
      // The names of the assets change with their contents.
      'Cache-Control': call.req.path.startsWith('/assets/') ? 'max-age=31536000, immutable' : 'no-cache',
    });
  });
}

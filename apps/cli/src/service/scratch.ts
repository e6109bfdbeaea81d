import { createHash } from 'node:crypto';
import { lstat, mkdtemp, readdir, readlink, rm } from 'node:fs/promises';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { isAlive } from './processes/alive.ts';

/** Machines and containers may share a folder, but a process id means something only among its own kind. */
async function prefixHere(): Promise<string> {
  const namespace = await readlink('/proc/self/ns/pid').catch(() => '');
  return `horae-${createHash('sha256').update(`${hostname()} ${namespace}`).digest('hex').slice(0, 8)}-`;
}

async function removeOwn(path: string): Promise<void> {
  const info = await lstat(path);
  if (info.isDirectory() && info.uid === (process.getuid?.() ?? info.uid)) await rm(path, { recursive: true });
}

/** Makes a folder for this process in `parent`, and deletes those that killed processes of this user left there. */
export async function makeScratch(parent: string): Promise<string> {
  const prefix = await prefixHere();
  const pattern = new RegExp(`^${prefix}(\\d+)-\\w{6}$`);
  for (const name of await readdir(parent).catch(() => [])) {
    const pid = pattern.exec(name)?.[1];
    // Another process that starts may be quicker.
    if (pid !== undefined && !isAlive(Number(pid))) await removeOwn(join(parent, name)).catch(() => {});
  }
  return mkdtemp(join(parent, `${prefix}${process.pid}-`));
}

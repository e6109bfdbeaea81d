import { readFile, rm, stat, utimes, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { InputError } from '@horae/kernel';
import { isAlive } from '../processes/alive.ts';

const TOUCH_MS = 2000;
/** After a reboot another process may have the id in the lock, so a lock must also be fresh. */
const STALE_MS = 30_000;

/** Keeps a second server out of a data folder. Returns what gives the folder up. */
export async function lockFolder(folder: string): Promise<() => Promise<void>> {
  const path = join(folder, 'lock');
  const take = (): Promise<void> => writeFile(path, String(process.pid), { flag: 'wx' });
  try {
    await take();
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
    const pid = Number(await readFile(path, 'utf8'));
    const isFresh = Date.now() - (await stat(path)).mtimeMs < STALE_MS;
    if (isFresh && pid > 0 && pid !== process.pid && isAlive(pid))
      throw new InputError(`another server (process ${pid}) uses this folder; give --data`, { file: folder });
    await rm(path);
    await take();
  }
  const timer = setInterval(() => void utimes(path, new Date(), new Date()).catch(() => {}), TOUCH_MS).unref();
  return () => {
    clearInterval(timer);
    return rm(path, { force: true });
  };
}

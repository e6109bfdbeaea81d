import { readFileSync } from 'node:fs';

/** The most memory that a process has held, where the system tells it. On Linux, `maxRSS` would begin at that of its parent. */
export function peakMb(pid?: number): number {
  if (process.platform !== 'linux') return pid === undefined ? process.resourceUsage().maxRSS / 1024 : NaN;
  return Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid ?? 'self'}/status`, 'utf8'))![1]) / 1024;
}

/** For scripts that run in another process. */
export const IMPORT_PEAK_MB = `import { peakMb } from ${JSON.stringify(import.meta.url)};`;

import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin } from 'vite';

function noticeOf(folder: string): string {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as Record<
    string,
    string
  >;
  const file = readdirSync(folder).find((own) => /^licen[cs]e/i.test(own));
  return `## ${name} ${version} (${license})\n\n${file ? readFileSync(join(folder, file), 'utf8').trim() : ''}\n`;
}

/** Writes the licences of all that is bundled. Vite's own list leaves out the workers, where most of it is. */
export function licences(): { collect: () => Plugin; write: Plugin } {
  const folders = new Set<string>();
  return {
    collect: () => ({
      name: 'collect-licences',
      renderChunk(_, { moduleIds }) {
        for (const id of moduleIds) {
          const folder = /^[^\0].*\/node_modules\/(@[^/]+\/)?[^/]+/.exec(id.replaceAll('\\', '/'))?.[0];
          if (folder) folders.add(folder);
        }
      },
    }),
    write: {
      name: 'write-licences',
      generateBundle() {
        const source = ['# What this site bundles\n', ...Array.from(folders, noticeOf).toSorted()].join('\n');
        this.emitFile({ type: 'asset', fileName: 'licences.md', source });
      },
    },
  };
}

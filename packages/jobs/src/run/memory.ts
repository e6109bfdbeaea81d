import { InputError } from '@horae/kernel';
import { byteSource } from '@horae/kernel/io';
import type { Host } from './host.ts';

/** A host that has these files and no others. */
export function hostOfFiles(files: Readonly<Record<string, string | Uint8Array | Blob>>): Host {
  const contentOf = (name: string): string | Uint8Array | Blob => {
    if (Object.hasOwn(files, name)) return files[name];
    throw new InputError('no file of this name was given', { file: name });
  };
  return {
    async read(name) {
      const content = contentOf(name);
      return { name, content: content instanceof Blob ? new Uint8Array(await content.arrayBuffer()) : content };
    },
    withSource: async (name, use) => use(byteSource(name, contentOf(name))),
  };
}

import { extname } from 'node:path';
import { InputError } from '@horae/kernel';

/** Which of the formats the name of an output file asks for. A table is written as `.txt`. */
export function formatOfFile(path: string, formats: readonly string[]): string {
  const extensions = formats.map((format) => `.${format === 'table' ? 'txt' : format}`);
  const format = formats[extensions.indexOf(extname(path).toLowerCase())];
  if (format !== undefined) return format;
  throw new InputError(`the name must end in ${extensions.join(' or ')}`, { file: path });
}

export { checkWritable, readInputFile, withFile, writeFileAtomic } from './files.ts';

import { readFileSync } from 'node:fs';

const licence = readFileSync(new URL('node_modules/zod/LICENSE', import.meta.url), 'utf8');

export default {
  input: 'src/zod.ts',
  output: { file: 'dist/zod.js', comments: false, postBanner: `/*! Contains zod.\n\n${licence}*/` },
};

// Importing these would cost every process and thread 0.07 s at its start, though most never need them.
import { createRequire } from 'node:module';
import type * as parsers from '../io/parsers.ts';

const require = createRequire(import.meta.url);

export const jsoncParser: typeof parsers.jsoncParser = () => require('jsonc-parser');
export const csvParser: typeof parsers.csvParser = () => require('papaparse');

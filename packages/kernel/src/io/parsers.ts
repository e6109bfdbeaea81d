import * as jsonc from 'jsonc-parser';
import Papa from 'papaparse';

export const jsoncParser = (): typeof jsonc => jsonc;
export const csvParser = (): typeof Papa => Papa;

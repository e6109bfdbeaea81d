import { banData } from './bans/ban-data.ts';

/** Published under `schemas/`. */
export const SCHEMAS = { bans: banData };

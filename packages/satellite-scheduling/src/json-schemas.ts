import { settingsSchema } from './imaging/settings.ts';

/** Published under `schemas/`, beside those of the problems. */
export const SCHEMAS = { 'imaging-settings': settingsSchema };

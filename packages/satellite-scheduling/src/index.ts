export * from './agile-orbit/index.ts';
export * from './imaging-download/index.ts';
export * from './optw/index.ts';
export * from './range/index.ts';
export * from './roadef-2003/index.ts';
export * from './spot5/index.ts';

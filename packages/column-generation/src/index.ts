export { locateHighs } from './lp/highs.ts';
export { Program } from './lp/program.ts';
export { Simplex, type Basis, type SimplexResult } from './lp/simplex.ts';
export { solveProgram, type ProgramOptions, type ProgramResult } from './lp/solve-program.ts';
export type { Range, Row, RowEntries, Sense, Variable } from './lp/sparse.ts';

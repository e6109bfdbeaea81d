export { locateHighs } from './lp/highs.ts';
export { Program } from './lp/program.ts';
export { Simplex } from './lp/simplex.ts';
export { solveProgram, type ProgramOptions, type ProgramResult } from './lp/solve-program.ts';
export type { Range, Row, RowEntries, Variable } from './lp/sparse.ts';
export { DagLabelling, type Dag } from './labelling/dag.ts';
export { generateColumns, type RelaxationResult } from './master/generate-columns.ts';
export type { GenerationOptions } from './master/generator.ts';
export type {
  Block,
  Branching,
  Choice,
  Column,
  Model,
  Priced,
  Pricer,
  Pricing,
  Relaxation,
  Rule,
  Solution,
  Tightening,
} from './master/model.ts';
export { branchAndPrice, type TreeOptions, type TreeResult } from './tree/branch-and-price.ts';
export type { Tour, TourGraph } from './labelling/tour-graph.ts';
export { TourLabelling, type TourQuery } from './labelling/tours.ts';
export { bestPartition } from './partition/partition.ts';

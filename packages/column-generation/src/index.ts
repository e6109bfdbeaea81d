export { locateHighs } from './lp/highs.ts';
export { Program } from './lp/program.ts';
export { Simplex, type Basis, type SimplexResult } from './lp/simplex.ts';
export { solveProgram, type ProgramOptions, type ProgramResult } from './lp/solve-program.ts';
export type { Range, Row, RowEntries, Sense, Variable } from './lp/sparse.ts';
export { DagLabelling, type Dag, type DagPaths, type DagQuery } from './labelling/dag.ts';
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
export type { StrongBranching } from './tree/branching.ts';
export type { SubsetCut } from './labelling/subset-cuts.ts';
export { separateSubsetCuts, type FractionalTour, type SubsetSeparation } from './labelling/subset-separation.ts';
export type { Tour, TourGraph, TourPrices } from './labelling/tour-graph.ts';
export type { TourList } from './labelling/tour-list.ts';
export { TourLabelling, type TourQuery, type Tours } from './labelling/tours.ts';
export {
  bestPartition,
  searchPartition,
  type ItemSet,
  type Partition,
  type PartitionOptions,
} from './partition/partition.ts';

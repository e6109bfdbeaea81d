import type { RoadAtlas } from '../map/road-atlas.ts';
import type { Tile } from '../ui/parts.ts';

/** Draws the answers of one job. Parts with the class `of-plan` are hidden while there is none. */
export interface View<Shown> {
  readonly element: HTMLElement;
  readonly roads?: RoadAtlas;
  /** Returns the headline figures. */
  show(report: Shown): Tile[];
}

/** The report of a search that found a solution. */
export type Solved<Report extends { result: { solution: unknown }; scene: unknown }> = {
  readonly result: Extract<Report['result'], { status: 'optimal' | 'feasible' }>;
  readonly scene: NonNullable<Report['scene']>;
};

import type { MeanElements, Station } from '@horae/orbits';

/** Whole seconds since 1970. */
export interface Period {
  readonly start: number;
  readonly end: number;
}

export interface Antenna {
  readonly index: number;
  readonly station: string;
  readonly name: string;
  /** The least time between two contacts, setup and teardown included. */
  readonly turnaround: number;
  /** These must also miss the antenna's outages. */
  readonly setup: number;
  readonly teardown: number;
  /** With the least elevation that holds there. A table of passes needs none. */
  readonly place: Station | undefined;
}

export interface Craft {
  readonly index: number;
  readonly name: string;
  readonly catalogNumber: number | undefined;
  readonly elements: MeanElements | undefined;
  readonly bands: readonly string[] | undefined;
  readonly priority: number;
  readonly minContact: number;
  readonly secondsPerDay: number;
  readonly passesPerDay: number;
  readonly maxGap: number;
}

/** A time of a satellite on any one of some antennas of a station. */
export interface Visit extends Period {
  readonly craft: Craft;
  readonly antennas: readonly Antenna[];
}

/** It gives one contact at most, and so do all passes of one request together. */
export interface Pass extends Visit {
  readonly priority: number;
  readonly request?: string | undefined;
  /** The request is the user's own, not just a row of a table. */
  readonly isAsked?: boolean;
  readonly duration?: number | undefined;
}

/** Of an antenna, of a satellite, or of the link between the two. */
export interface Downtime extends Period {
  readonly antenna: Antenna | undefined;
  readonly craft: Craft | undefined;
}

/** The job with all names looked up, all defaults filled in, and all times inside the horizon. */
export interface Network extends Period {
  readonly antennas: readonly Antenna[];
  readonly crafts: readonly Craft[];
  readonly passes: readonly Pass[];
  readonly downtimes: readonly Downtime[];
  readonly locked: readonly Visit[];
  readonly previous: readonly Visit[] | undefined;
  readonly changeCost: number;
}

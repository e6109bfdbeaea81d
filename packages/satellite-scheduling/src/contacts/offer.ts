import { isoOf, type ContactsInput } from './input.ts';
import type { Period } from './model.ts';
import { networkOf } from './network.ts';

interface Times {
  readonly start: string;
  readonly end: string;
}

/** What a plan of contacts chooses from. */
export interface ContactOffer extends Times {
  /** Each with the antennas of its station that could take it. */
  readonly passes: readonly (Times & { satellite: string; station: string; antennas: string[] })[];
  /** Of whole antennas. */
  readonly outages: readonly (Times & { station: string; antenna: string })[];
}

/** The horizon, the passes and the outages of an input, to show beside its plan. */
export function contactOfferOf(input: ContactsInput): ContactOffer {
  const network = networkOf(input, () => {});
  const timesOf = ({ start, end }: Period): Times => ({ start: isoOf(start), end: isoOf(end) });
  return {
    ...timesOf(network),
    passes: network.passes
      .filter(({ antennas }) => antennas.length > 0)
      .map((pass) => ({
        satellite: pass.craft.name,
        station: pass.antennas[0].station,
        antennas: pass.antennas.map(({ name }) => name),
        ...timesOf(pass),
      })),
    outages: network.downtimes.flatMap(({ antenna, craft, ...period }) =>
      antenna && !craft ? { station: antenna.station, antenna: antenna.name, ...timesOf(period) } : [],
    ),
  };
}

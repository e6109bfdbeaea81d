import { Interner, intervalsOf, type Intervals } from '@horae/kernel/internal';
import { freeParts, freeWithMargins } from '../ground/free-times.ts';
import { listsBy } from '../lists.ts';
import { Windows, type WindowSpec } from '../ground/windows.ts';
import { isoOf } from './input.ts';
import type { Antenna, Craft, Network, Pass, Period, Visit } from './model.ts';

/** Its first lane is its antenna's, and its second its satellite's. */
export interface ContactWindow extends WindowSpec {
  readonly pass: Pass;
  readonly antenna: Antenna;
  readonly isLocked: boolean;
}

/** Times count from the start of the horizon. A task is a pass, a request, or a locked contact. */
export type ContactWindows = Windows<ContactWindow>;

export interface Lock extends Period {
  readonly pass: Pass;
  readonly antenna: Antenna;
}

const NOTHING: Intervals = [];

/** Times by antenna, by satellite, or by both. */
class Calendar {
  readonly #sets: Map<number, Intervals>;
  readonly #antennas: number;

  constructor(
    network: Network,
    entries: readonly (Period & { antenna?: Antenna | undefined; craft?: Craft | undefined })[],
  ) {
    this.#antennas = network.antennas.length + 1;
    const lists = listsBy(entries, ({ craft, antenna }) => this.#keyOf(craft, antenna));
    this.#sets = new Map(
      [...lists].map(([key, list]) => [key, intervalsOf(list.map(({ start, end }) => [start, end]))]),
    );
  }

  of(craft: Craft | undefined, antenna: Antenna | undefined): Intervals {
    return this.#sets.get(this.#keyOf(craft, antenna)) ?? NOTHING;
  }

  /** What is left of some periods for a contact, whose margins must miss the antenna's times too. */
  free(periods: [number, number][], craft: Craft, antenna: Antenna, lead: number, lag: number): [number, number][] {
    if (this.#sets.size === 0) return periods;
    return periods
      .flatMap(([from, to]) => freeWithMargins(from, to, this.of(undefined, antenna), lead, lag))
      .flatMap(([from, to]) => freeParts(from, to, this.of(craft, undefined)))
      .flatMap(([from, to]) => freeParts(from, to, this.of(craft, antenna)));
  }

  #keyOf(craft: Craft | undefined, antenna: Antenna | undefined): number {
    return (craft ? craft.index + 1 : 0) * this.#antennas + (antenna ? antenna.index + 1 : 0);
  }
}

/** Finds each locked contact its pass and an antenna, or says why there is none. */
export function placeLocks(network: Network): Lock[] | string {
  if (network.locked.length === 0) return [];
  const outages = new Calendar(network, network.downtimes);
  const passesOf = listsBy(network.passes, ({ craft }) => craft);
  const [onAntenna, ofCraft] = [network.antennas.map((): Lock[] => []), network.crafts.map((): Lock[] => [])];
  const label = ({ craft, antennas, start }: Visit): string =>
    `of ${craft.name} at ${antennas[0].station} from ${isoOf(start)}`;
  // Those without a choice of antenna go first, and the others in order of time.
  const isOpen = ({ antennas }: Visit): number => Number(antennas.length > 1);
  for (const visit of network.locked.toSorted((a, b) => isOpen(a) - isOpen(b) || a.start - b.start)) {
    const { craft, start, end } = visit;
    const own = ofCraft[craft.index].find((lock) => lock.start < end && start < lock.end);
    if (own?.start === start && own.end === end && visit.antennas.includes(own.antenna)) continue;
    if (own) return `the locked contact ${label(visit)} overlaps another of that satellite`;
    const holding = (passesOf.get(craft) ?? []).filter((pass) => pass.start <= start && end <= pass.end);
    const choices = visit.antennas.flatMap((antenna) => {
      const pass = holding.find(({ antennas }) => antennas.includes(antenna));
      const [part] = outages.free([[start, end]], craft, antenna, antenna.setup, antenna.teardown);
      return pass && part?.[0] === start && part[1] === end ? [{ pass, antenna, start, end }] : [];
    });
    if (choices.length === 0) return `the locked contact ${label(visit)} lies in no pass, or meets an outage`;
    const lock = choices.find(({ antenna: { index, turnaround } }) =>
      onAntenna[index].every((other) => other.end + turnaround <= start || end + turnaround <= other.start),
    );
    if (!lock) return `the locked contact ${label(visit)} finds its antenna taken by another, turnaround included`;
    onAntenna[lock.antenna.index].push(lock);
    ofCraft[craft.index].push(lock);
  }
  return ofCraft.flat();
}

/** Outages and locked contacts are cut out of all other windows, so the search never meets them. */
export function windowsOf(network: Network, locks: readonly Lock[]): ContactWindows {
  const { antennas, crafts, start: origin } = network;
  const outages = new Calendar(network, network.downtimes);
  const taken = new Calendar(
    network,
    locks.flatMap(({ pass, antenna, start, end }) => [
      { antenna, start, end },
      { craft: pass.craft, start, end },
    ]),
  );
  const antennaHolds = antennas.map(({ index, turnaround }) => ({ lane: index, lead: 0, lag: turnaround }));
  const craftHolds = crafts.map(({ index }) => ({ lane: antennas.length + index, lead: 0, lag: 0 }));
  const specs: ContactWindow[] = [];
  const add = (task: number, pass: Pass, antenna: Antenna, from: number, to: number, isLocked: boolean): void => {
    const exact = isLocked ? to - from : pass.duration;
    const holds = [antennaHolds[antenna.index], craftHolds[pass.craft.index]];
    const [least, most] = [exact ?? pass.craft.minContact, exact ?? to - from];
    specs.push({
      task,
      from: from - origin,
      to: to - origin,
      least,
      most,
      rate: pass.priority,
      holds,
      pass,
      antenna,
      isLocked,
    });
  };
  locks.forEach(({ pass, antenna, start, end }, task) => add(task, pass, antenna, start, end, true));
  const served = new Set(locks.map(({ pass }) => pass.request ?? pass));
  const tasks = new Interner<Pass>();
  network.passes.forEach((pass, p) => {
    if (served.has(pass.request ?? pass)) return;
    const task = locks.length + tasks.idOf(pass.request ?? p, () => pass);
    for (const antenna of pass.antennas) {
      const { setup, teardown, turnaround } = antenna;
      const working = outages.free([[pass.start, pass.end]], pass.craft, antenna, setup, teardown);
      for (const [from, to] of taken.free(working, pass.craft, antenna, turnaround, turnaround))
        add(task, pass, antenna, from, to, false);
    }
  });
  return new Windows(specs, locks.length + tasks.values.length, antennas.length + crafts.length);
}

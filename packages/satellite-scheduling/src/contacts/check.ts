import type { Verdict } from '@horae/kernel/problem';
import { Orbit } from '@horae/orbits';
import { maskElevation } from '@horae/orbits/internal';
import { listsBy } from '../lists.ts';
import { Uses } from '../ground/overlaps.ts';
import { DAY, isoOf, type Contact, type ContactsPlan } from './input.ts';
import type { Antenna, Craft, Network, Pass, Period, Visit } from './model.ts';

/** Passes come from interpolated orbits, and this check from SGP4 itself. */
const TOLERANCE_DEG = 0.02;

interface Entry extends Period {
  readonly label: string;
  readonly craft: Craft;
  readonly antenna: Antenna;
  readonly request: string | undefined;
}

const meets = (a: Period, b: Period): boolean => a.start < b.end && b.start < a.end;
const isExactly = (visit: Visit, entry: Entry): boolean =>
  visit.start === entry.start && visit.end === entry.end && visit.antennas.includes(entry.antenna);

function entriesOf({ crafts, antennas }: Network, contacts: readonly Contact[], violations: string[]): Entry[] {
  const craftNamed = new Map(crafts.map((craft) => [craft.name, craft]));
  const antennaNamed = new Map(antennas.map((antenna) => [`${antenna.station}\n${antenna.name}`, antenna]));
  return contacts.flatMap(({ satellite, station, antenna: name, start, end, request }) => {
    const label = `${satellite} at ${station} from ${start}`;
    const [craft, antenna] = [craftNamed.get(satellite), antennaNamed.get(`${station}\n${name}`)];
    if (craft && antenna)
      return { label, craft, antenna, request, start: Date.parse(start) / 1000, end: Date.parse(end) / 1000 };
    violations.push(craft ? `antenna: ${station} has none named ${name}` : `satellite: ${satellite} is unknown`);
    return [];
  });
}

function elevationFault({ label, antenna: { place }, start, end }: Entry, orbit: Orbit): string | undefined {
  for (const time of [start + 0.5, (start + end) / 2, end - 0.5]) {
    const { elevationDeg, azimuthDeg } = orbit.lookAt(place!, 1000 * time);
    const floor = Math.max(place!.minElevationDeg ?? -90, place!.mask ? maskElevation(place!.mask, azimuthDeg) : -90);
    if (elevationDeg < floor - TOLERANCE_DEG)
      return `elevation: ${label} is ${(floor - elevationDeg).toFixed(2)}° below the mask at ${isoOf(time)}`;
  }
  return undefined;
}

/** The rules on passes, for the contacts of one satellite. Returns what they are worth. */
function checkPasses(
  entries: readonly Entry[],
  passes: readonly Pass[],
  locked: readonly Visit[],
  used: Set<Pass | string>,
  violations: string[],
): number {
  const { elements } = entries[0].craft;
  const orbit = elements && new Orbit(elements);
  const passesAt = listsBy(passes, ({ antennas }) => antennas[0]?.station);
  const isLocked = (entry: Entry): boolean => locked.some((lock) => isExactly(lock, entry));
  let worth = 0;
  for (const entry of [...entries.filter(isLocked), ...entries.filter((own) => !isLocked(own))]) {
    const { label, craft, antenna, request, start, end } = entry;
    const holding = (passesAt.get(antenna.station) ?? []).filter(
      (pass) =>
        pass.start <= start &&
        end <= pass.end &&
        pass.antennas.includes(antenna) &&
        (request ?? pass.request) === pass.request,
    );
    if (holding.length === 0 || start >= end) {
      violations.push(`pass: ${label} lies in no pass that ${antenna.name} can use`);
      continue;
    }
    const isFree = (pass: Pass): boolean => !used.has(pass.request ?? pass);
    const fits = (pass: Pass): boolean =>
      pass.duration === undefined ? end - start >= craft.minContact : end - start === pass.duration;
    const pass = isLocked(entry) ? holding[0] : (holding.find((own) => isFree(own) && fits(own)) ?? holding[0]);
    if (!isLocked(entry) && !isFree(pass)) violations.push(`pass: ${label} is a second contact of its pass or request`);
    if (!isLocked(entry) && !fits(pass))
      violations.push(
        `length: ${label} lasts ${end - start} s, not ${pass.duration ?? `at least ${craft.minContact}`}`,
      );
    used.add(pass.request ?? pass);
    const fault = orbit && elevationFault(entry, orbit);
    if (fault) violations.push(fault);
    worth += pass.priority * (end - start);
  }
  return worth;
}

function overlapsOf({ downtimes }: Network, entries: readonly Entry[]): string[] {
  const uses = new Uses();
  const [withOutages, linkOf] = [
    new Set<string>(),
    (craft?: Craft, antenna?: Antenna): string =>
      [craft && `satellite ${craft.name}`, antenna && `antenna ${antenna.name} of ${antenna.station}`]
        .filter(Boolean)
        .join(' and '),
  ];
  for (const { craft, antenna, start, end } of downtimes) {
    withOutages.add(linkOf(craft, antenna));
    uses.add(linkOf(craft, antenna), { label: 'an outage', from: start, to: end, isOutage: true });
  }
  for (const { label, craft, antenna, start, end } of entries) {
    const dish = linkOf(undefined, antenna);
    uses.add(linkOf(craft), { label, from: start, to: end });
    uses.add(`${dish}, turnaround included,`, { label, from: start, to: end + antenna.turnaround });
    if (withOutages.has(dish)) uses.add(dish, { label, from: start - antenna.setup, to: end + antenna.teardown });
    if (withOutages.has(linkOf(craft, antenna))) uses.add(linkOf(craft, antenna), { label, from: start, to: end });
  }
  return uses.overlaps((time) => ` s, from ${isoOf(time)}`);
}

/** The kinds of need that a satellite's contacts, in order of time, leave unmet. */
function unmetNeeds(horizon: Period, craft: Craft, entries: readonly Entry[]): string[] {
  const unmet = new Set<string>();
  for (let from = horizon.start; from < horizon.end && craft.secondsPerDay + craft.passesPerDay > 0; from += DAY) {
    const to = Math.min(from + DAY, horizon.end);
    const seconds = entries.reduce(
      (sum, { start, end }) => sum + Math.max(0, Math.min(end, to) - Math.max(start, from)),
      0,
    );
    const passes = entries.filter(({ start }) => start >= from && start < to).length;
    if (seconds < Math.floor((craft.secondsPerDay * (to - from)) / DAY)) unmet.add('minutes a day');
    if (passes < Math.floor((craft.passesPerDay * (to - from)) / DAY)) unmet.add('passes a day');
  }
  for (let k = 0; k <= entries.length; k++)
    if ((entries[k]?.start ?? horizon.end) - (entries[k - 1]?.end ?? horizon.start) > craft.maxGap)
      unmet.add('longest gap');
  return [...unmet];
}

function changesOf(
  previous: readonly Visit[],
  entriesOfCraft: Map<Craft, Entry[]>,
  count: number,
): Record<string, number> {
  const heirs = new Set<Entry>();
  const tally = { kept: 0, retimed: 0, dropped: 0 };
  for (const old of previous) {
    const own = (entriesOfCraft.get(old.craft) ?? []).filter(
      (entry) => meets(entry, old) && old.antennas.includes(entry.antenna),
    );
    for (const entry of own) heirs.add(entry);
    tally[own.length === 0 ? 'dropped' : isExactly(old, own[0]) ? 'kept' : 'retimed']++;
  }
  return { ...tally, added: count - heirs.size };
}

/** An unmet need is no violation, as long as the plan owns up to it. */
export function checkPlan(network: Network, { contacts, unplanned }: ContactsPlan): Verdict {
  const violations: string[] = [];
  const entries = entriesOf(network, contacts, violations).sort((a, b) => a.start - b.start);
  const ofCraft = <Item extends { craft: Craft }>(items: readonly Item[]): Map<Craft, Item[]> =>
    listsBy(items, ({ craft }) => craft);
  const [entriesOfCraft, passesOfCraft, locksOfCraft] = [
    ofCraft(entries),
    ofCraft(network.passes),
    ofCraft(network.locked),
  ];
  const admitted = new Set(unplanned.map(({ satellite }) => satellite));
  const used = new Set<Pass | string>();
  let [objective, unmet] = [0, 0];
  for (const craft of network.crafts) {
    const [own, locks] = [entriesOfCraft.get(craft) ?? [], locksOfCraft.get(craft) ?? []];
    if (own.length > 0) objective += checkPasses(own, passesOfCraft.get(craft) ?? [], locks, used, violations);
    for (const lock of locks.filter((visit) => !own.some((entry) => isExactly(visit, entry))))
      violations.push(
        `lock: the contact of ${craft.name} at ${lock.antennas[0].station} from ${isoOf(lock.start)} is missing`,
      );
    const needs = unmetNeeds(network, craft, own);
    unmet += needs.length;
    if (needs.length > 0 && !admitted.has(craft.name))
      violations.push(`need: ${craft.name} misses its ${needs.join(' and its ')}, but is not among the unplanned`);
  }
  return {
    objective,
    violations: [...violations, ...overlapsOf(network, entries)],
    metrics: {
      passes: network.passes.length,
      contacts: entries.length,
      connectedSeconds: entries.reduce((sum, { start, end }) => sum + end - start, 0),
      unmetNeeds: unmet,
      ...(network.previous && changesOf(network.previous, entriesOfCraft, entries.length)),
    },
  };
}

import { lowerBound } from '@horae/kernel/internal';
import type { Placement } from '../ground/board.ts';
import { listsBy } from '../lists.ts';
import { NONE } from '../ground/timeline.ts';
import { isoOf, type Contact, type ContactsPlan } from './input.ts';
import type { Antenna, Craft, Network, Pass, Period, Visit } from './model.ts';
import { gapsOf, reasonsOf } from './reasons.ts';
import type { ContactWindows } from './tables.ts';

const NAMED_RIVALS = 3;

/** A contact, or a window for one. */
interface Slot extends Period {
  readonly task: number;
  readonly pass: Pass;
  readonly antenna: Antenna;
}

const meets = (a: Period, b: Period): boolean => a.start < b.end && b.start < a.end;
const useOf = (slots: readonly Slot[] = []): { contacts: number; connectedSeconds: number } => ({
  contacts: slots.length,
  connectedSeconds: slots.reduce((sum, { start, end }) => sum + end - start, 0),
});

/** A function that names the satellites which hold the antennas of some windows longest. */
function rivalsFinder(onAntenna: Map<Antenna, Slot[]>): (windows: readonly Slot[]) => string {
  const ends = new Map([...onAntenna].map(([antenna, slots]) => [antenna, slots.map(({ end }) => end)]));
  return (windows) => {
    const seconds = new Map<Craft, number>();
    for (const { antenna, pass, start, end } of windows) {
      const slots = onAntenna.get(antenna) ?? [];
      const [from, to] = [start - antenna.turnaround, end + antenna.turnaround];
      for (let k = lowerBound(ends.get(antenna) ?? [], from + 1); k < slots.length && slots[k].start < to; k++) {
        const { craft } = slots[k].pass;
        const shared = Math.min(to, slots[k].end) - Math.max(from, slots[k].start);
        if (craft !== pass.craft) seconds.set(craft, (seconds.get(craft) ?? 0) + shared);
      }
    }
    if (seconds.size === 0) return 'it would clash with its own other contacts, or with the previous plan';
    const names = [...seconds].sort((a, b) => b[1] - a[1]).map(([craft]) => craft.name);
    const more = names.length > NAMED_RIVALS ? ` and ${names.length - NAMED_RIVALS} more` : '';
    return `its antennas are taken by ${names.slice(0, NAMED_RIVALS).join(', ')}${more}`;
  };
}

function unplannedOf(network: Network, slots: readonly Slot[], windows: readonly Slot[]): ContactsPlan['unplanned'] {
  const rivalsOf = rivalsFinder(listsBy(slots, ({ antenna }) => antenna));
  const [slotsOf, windowsOf] = [slots, windows].map((list) => listsBy(list, ({ pass }) => pass.craft));
  const seen = new Set(network.passes.map(({ craft }) => craft));
  const needs = network.crafts.flatMap((craft) => {
    const own = windowsOf.get(craft) ?? [];
    const rivalsIn = (period: Period): string => rivalsOf(own.filter((window) => meets(window, period)));
    const standing = { craft, contacts: slotsOf.get(craft) ?? [], windows: own, hasPasses: seen.has(craft), rivalsIn };
    return reasonsOf(network, standing).map((reason) => ({ satellite: craft.name, reason }));
  });
  const served = new Set(slots.map(({ pass }) => pass.request));
  const waiting = network.passes.filter(({ isAsked, request }) => isAsked && !served.has(request));
  const ofRequest = listsBy(waiting.length > 0 ? windows : [], ({ pass }) => pass.request);
  const requests = [...listsBy(waiting, ({ request }) => request!)].map(([request, [{ craft }]]) => {
    const own = ofRequest.get(request);
    const cause = own ? rivalsOf(own) : 'its windows are too short, or lost to outages, bands or locked contacts';
    return { satellite: craft.name, request, reason: `request ${request} is not served: ${cause}` };
  });
  return [...needs, ...requests];
}

function changesOf(
  previous: readonly Visit[],
  slots: readonly Slot[],
): { changes: Map<Slot, Contact['change']>; dropped: Visit[] } {
  const slotsOf = listsBy(slots, ({ pass }) => pass.craft);
  const changes = new Map<Slot, Contact['change']>();
  const dropped = previous.filter((old) => {
    const heirs = (slotsOf.get(old.craft) ?? []).filter(
      (slot) => meets(slot, old) && old.antennas.includes(slot.antenna),
    );
    for (const slot of heirs) changes.set(slot, slot.start === old.start && slot.end === old.end ? 'kept' : 'retimed');
    return heirs.length === 0;
  });
  return { changes, dropped };
}

export function planOf(network: Network, { specs }: ContactWindows, placement: Placement): ContactsPlan {
  const slotOf = (window: number, start: number, end: number): Slot => {
    const { task, pass, antenna } = specs[window];
    return { task, pass, antenna, start: network.start + start, end: network.start + end };
  };
  const slots = [...placement.window]
    .flatMap((window, task) => (window === NONE ? [] : slotOf(window, placement.start[task], placement.end[task])))
    .sort((a, b) => a.start - b.start || a.antenna.index - b.antenna.index);
  const [onAntenna, ofCraft] = [listsBy(slots, ({ antenna }) => antenna), listsBy(slots, ({ pass }) => pass.craft)];
  const repair = network.previous && changesOf(network.previous, slots);
  const timesOf = ({ start, end }: Period): { start: string; end: string } => ({
    start: isoOf(start),
    end: isoOf(end),
  });
  return {
    contacts: slots.map((slot) => ({
      satellite: slot.pass.craft.name,
      station: slot.antenna.station,
      antenna: slot.antenna.name,
      ...timesOf(slot),
      ...(slot.pass.request !== undefined && { request: slot.pass.request }),
      ...(repair && { change: repair.changes.get(slot) ?? 'new' }),
    })),
    unplanned: unplannedOf(
      network,
      slots,
      specs.map(({ from, to }, window) => slotOf(window, from, to)),
    ),
    antennas: network.antennas.map((antenna) => {
      const use = useOf(onAntenna.get(antenna));
      const share = Number((use.connectedSeconds / (network.end - network.start)).toFixed(4));
      return { station: antenna.station, antenna: antenna.name, ...use, share };
    }),
    satellites: network.crafts.map((craft) => ({
      satellite: craft.name,
      ...useOf(ofCraft.get(craft)),
      longestGapSeconds: gapsOf(ofCraft.get(craft) ?? [], network).reduce(
        (most, { start, end }) => Math.max(most, end - start),
        0,
      ),
    })),
    ...(repair && {
      dropped: repair.dropped.map(({ craft, antennas, ...period }) => ({
        satellite: craft.name,
        station: antennas[0].station,
        ...(antennas.length === 1 && { antenna: antennas[0].name }),
        ...timesOf(period),
      })),
    }),
  };
}

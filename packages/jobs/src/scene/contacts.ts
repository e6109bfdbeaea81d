import type { Contact, ContactsPlan, ContactsInput } from '@horae/satellite-scheduling/contacts';
import { contactOfferOf, type ContactOffer } from '@horae/satellite-scheduling/internal';

export interface ContactsScene extends Omit<ContactOffer, 'passes'> {
  /** Each with the place in the plan's contacts of the one that it gives; null if it is cancelled. */
  readonly passes: readonly (ContactOffer['passes'][number] & { readonly contact: number | null })[];
}

export function contactsScene({ contacts }: ContactsPlan, input: ContactsInput): ContactsScene {
  const offer = contactOfferOf(input);
  const keyOf = ({ satellite, station }: Pick<Contact, 'satellite' | 'station'>): string =>
    JSON.stringify([satellite, station]);
  const unclaimed = new Map<string, Set<number>>();
  contacts.forEach((contact, i) => unclaimed.set(keyOf(contact), (unclaimed.get(keyOf(contact)) ?? new Set()).add(i)));
  const passes = offer.passes.map((pass) => {
    const own = unclaimed.get(keyOf(pass)) ?? new Set();
    // All these times are UTC in one spelling, so they compare as texts.
    const lies = ({ antenna, start, end }: Contact): boolean =>
      pass.antennas.includes(antenna) && pass.start <= start && end <= pass.end;
    const contact = [...own].find((i) => lies(contacts[i])) ?? null;
    if (contact !== null) own.delete(contact);
    return { ...pass, contact };
  });
  // Antennas of one station that differ in their masks each have a pass of their own; any one of them may take it.
  const taken = new Map<string, typeof passes>();
  for (const pass of passes)
    if (pass.contact !== null && taken.get(keyOf(pass))?.push(pass) === undefined) taken.set(keyOf(pass), [pass]);
  const shown = passes.filter((pass) => {
    if (pass.contact !== null) return true;
    const others = taken.get(keyOf(pass)) ?? [];
    if (others.some(({ start, end }) => start < pass.end && pass.start < end)) return false;
    taken.set(keyOf(pass), [...others, pass]);
    return true;
  });
  return { ...offer, passes: shown };
}

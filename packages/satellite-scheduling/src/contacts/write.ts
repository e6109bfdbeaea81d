import { csvLine, printable } from '@horae/kernel/internal/io';
import type { ContactsPlan } from './input.ts';

/** The contacts as CSV, which `readContacts` reads again. */
export function contactsToCsv({ contacts }: ContactsPlan): string {
  const extras = (['request', 'change'] as const).filter((key) =>
    contacts.some((contact) => contact[key] !== undefined),
  );
  const rows = contacts.map((contact) => {
    const { satellite, station, antenna, start, end } = contact;
    const seconds = (Date.parse(end) - Date.parse(start)) / 1000;
    return csvLine([satellite, station, antenna, start, end, seconds, ...extras.map((key) => contact[key])]);
  });
  return csvLine(['satellite', 'station', 'antenna', 'start', 'end', 'durationSeconds', ...extras]) + rows.join('');
}

/** RFC 5545, 3.1: no line has more octets, and no character is cut in two. */
const LINE_OCTETS = 75;

function folded(line: string): string {
  let [text, octets] = ['', 0];
  for (const character of line) {
    const code = character.codePointAt(0)!;
    const size = code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
    if (octets + size > LINE_OCTETS) [text, octets] = [`${text}\r\n `, 1];
    text += character;
    octets += size;
  }
  return `${text}\r\n`;
}

/** RFC 5545, 3.3.11. */
const escaped = (text: string): string => printable(text).replace(/[\\;,]/g, '\\$&');
const stamp = (time: string | Date): string => new Date(time).toISOString().replace(/[-:]|\.\d+/g, '');

/** Two rounds of FNV-1a, as 16 hexadecimal digits. */
function digest(text: string): string {
  return [0x811c9dc5, 0x2545f491]
    .map((seed) => {
      let hash = seed;
      for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
      return (hash >>> 0).toString(16).padStart(8, '0');
    })
    .join('');
}

/** A calendar must have a component, even if there is no contact. */
// prettier-ignore
const UTC_ZONE = [
  'BEGIN:VTIMEZONE', 'TZID:UTC', 'BEGIN:STANDARD', 'DTSTART:19700101T000000', 'TZOFFSETFROM:+0000', 'TZOFFSETTO:+0000',
  'END:STANDARD', 'END:VTIMEZONE',
];

/** The contacts as iCalendar events. One with the same satellite, antenna and start has the same UID in every plan. */
export function contactsToICalendar({ contacts }: ContactsPlan, created = new Date()): string {
  const events = contacts.flatMap(({ satellite, station, antenna, start, end }) => [
    'BEGIN:VEVENT',
    `UID:horae-${stamp(start)}-${digest(JSON.stringify([satellite, station, antenna]))}`,
    `DTSTAMP:${stamp(created)}`,
    `DTSTART:${stamp(start)}`,
    `DTEND:${stamp(end)}`,
    `SUMMARY:${escaped(`${satellite} on ${antenna}`)}`,
    `LOCATION:${escaped(station)}`,
    'END:VEVENT',
  ]);
  const head = ['BEGIN:VCALENDAR', 'VERSION:2.0', 'PRODID:-//Horae//Contacts//EN'];
  return [...head, ...(events.length > 0 ? events : UTC_ZONE), 'END:VCALENDAR'].map(folded).join('');
}

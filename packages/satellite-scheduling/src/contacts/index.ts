export type {
  AntennaOutage,
  Booking,
  Contact,
  ContactsPlan,
  ContactRequest,
  ContactsInput,
  GroundStation,
  Need,
} from './input.ts';
export { checkContacts, planContacts, type ContactsOptions } from './job.ts';
export { readAntennaOutages, readContactRequests, readContacts, readGroundStations, readNeeds } from './read.ts';
export { contactsToCsv, contactsToICalendar } from './write.ts';

import type { JobName } from '@horae/jobs';

export const TITLES: Readonly<Record<JobName, string>> = {
  route: 'Truck route',
  streets: 'Streets',
  fleet: 'Fleet',
  imaging: 'Imaging',
  contacts: 'Contacts',
  passes: 'Passes',
  windows: 'Imaging windows',
  eclipses: 'Eclipses',
  solve: 'Problems',
};

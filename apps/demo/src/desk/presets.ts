import type { JobName } from '@horae/jobs';
import type { Form, FormLayout } from './form.ts';
import type { PlaceField } from './places.ts';

/** How a job appears in the demo, and the example that it opens on. */
export interface Preset extends Omit<FormLayout, 'fields'> {
  readonly job: JobName;
  readonly intro: string;
  readonly places?: (form: Form) => readonly PlaceField[];
}

const EXAMPLES = import.meta.glob<string>('../../../../examples/*', { query: '?raw', import: 'default', eager: true });

function examples(...names: string[]): File[] {
  return names.map((name) => new File([EXAMPLES[`../../../../examples/${name}`]], name));
}

const MAP = /\.(pbf|osm|gz|horae)$/i;
const ELEMENTS = /\.(tle|3le|omm|kvn|xml)$|satellite|element/i;
const DEPOT = { key: 'depot', pin: 'D', noun: 'depot' };
const SEARCH = { timeLimit: '5' };

const ROUTE: Preset = {
  job: 'route',
  intro:
    'Every route that is best in arrival or cost under night, weekend and holiday bans. Drop your own OpenStreetMap file anywhere.',
  main: {
    map: 'Map',
    from: 'From',
    to: 'To',
    depart: 'Depart',
    weight: 'Weight',
    height: 'Height',
    driverHours: "Driver's hours",
    closures: 'Closures',
    parking: 'Parking',
  },
  values: {
    map: examples('alps-schematic.osm'),
    from: '48.972,8.437',
    to: '45.535,9.150',
    depart: '2026-10-12T18:00',
    weight: '40',
    // On a map of countries, one pixel is more than the usual kilometre.
    maxSnap: '30000',
  },
  fileNames: { map: MAP, closures: /clos/i, parking: /park/i, bans: /bans/i },
  places: () => [
    { key: 'from', pin: 'A', noun: 'origin' },
    { key: 'to', pin: 'B', noun: 'destination' },
  ],
};

const STREETS: Preset = {
  job: 'streets',
  intro:
    'Gritting or collection rounds that serve every chosen street and keep out of the rush hour. Drop your own OpenStreetMap file anywhere.',
  main: {
    map: 'Map',
    depot: 'Depot',
    start: 'Start',
    class: 'Road classes',
    sides: 'Sides',
    capacity: 'Capacity',
    serviceSpeed: 'Service speed',
    traffic: 'Traffic',
    timeLimit: 'Time limit',
  },
  values: {
    ...SEARCH,
    map: examples('town.osm'),
    traffic: examples('traffic.csv'),
    depot: '49.5962,9.5877',
    start: '2026-04-28T08:20',
    capacity: '14000',
    serviceSpeed: '25',
  },
  fileNames: { map: MAP, traffic: /traffic|speed/i, ways: /way|street/i, area: /\.geojson$/i },
  places: () => [DEPOT],
};

/** The example's fleet is made for its own stops and map. */
const NO_FLEET = { fleet: [], depots: [], zone: [], transfers: [] };

const FLEET: Preset = {
  job: 'fleet',
  intro:
    'Delivery tours that meet their time windows in traffic, by van and cargo bike. Drop your own map and table of stops anywhere.',
  main: {
    stops: 'Stops',
    map: 'Map',
    fleet: 'Vehicle types',
    traffic: 'Traffic',
    date: 'Date',
    depot: 'Depot',
    capacity: 'Capacity',
    timeLimit: 'Time limit',
  },
  values: {
    ...SEARCH,
    stops: examples('stops.csv'),
    map: examples('town.osm'),
    fleet: examples('vehicles.csv'),
    depots: examples('depots.csv'),
    zone: examples('old-town.geojson'),
    transfers: examples('transfer-points.csv'),
    traffic: examples('traffic.csv'),
    date: '2026-04-28',
  },
  fileNames: {
    map: MAP,
    traffic: /traffic|speed/i,
    matrix: /matri/i,
    depots: /depot/i,
    transfers: /transfer/i,
    fleet: /vehicle|fleet/i,
    zone: /zone/i,
    stops: /stop|customer|order|deliver|vroom/i,
  },
  dependants: {
    stops: NO_FLEET,
    map: { ...NO_FLEET, stops: [] },
    matrix: { ...NO_FLEET, stops: [], map: [], traffic: [] },
  },
  // A table of vehicles may name its depots, and VROOM's JSON always does.
  places(form) {
    const names = ['fleet', 'depots', 'stops', 'map'].map((key) => (form.get(key) as readonly File[])[0]?.name);
    const [fleet, depots, stops, map] = names;
    return (fleet ?? depots) || !map || /\.json$/i.test(stops) ? [] : [DEPOT];
  },
};

const IMAGING: Preset = {
  job: 'imaging',
  intro:
    'What each satellite photographs and downloads, within its slews, recorder and battery. Drop your own elements, targets and stations anywhere.',
  main: {
    satellites: 'Satellites',
    targets: 'Targets',
    stations: 'Stations',
    settings: 'Settings',
    start: 'Start',
    hours: 'Hours',
    timeLimit: 'Time limit',
  },
  values: {
    ...SEARCH,
    satellites: examples('satellites.tle'),
    targets: examples('cities.csv', 'area.geojson'),
    stations: examples('stations.csv'),
    settings: examples('cities-settings.json'),
    start: '2026-04-28',
    hours: '24',
  },
  fileNames: {
    settings: /settings/i,
    satellites: ELEMENTS,
    stations: /station/i,
    clouds: /cloud/i,
    outages: /outage/i,
    masks: /mask/i,
    targets: /target|request|cities|\.geojson$/i,
  },
  dependants: { satellites: { settings: [] } },
};

const CONTACTS: Preset = {
  job: 'contacts',
  intro:
    'Which antenna tracks which satellite. Where passes clash, it shaves them before it cancels one. Drop your own elements and stations anywhere.',
  main: {
    satellites: 'Satellites',
    stations: 'Stations',
    needs: 'Needs',
    outages: 'Outages',
    start: 'Start',
    hours: 'Hours',
    timeLimit: 'Time limit',
  },
  values: {
    ...SEARCH,
    satellites: examples('constellation.tle'),
    stations: examples('antennas.csv'),
    needs: examples('constellation-needs.csv'),
    outages: examples('outages.csv'),
    start: '2026-04-28T02:00',
    hours: '6',
  },
  fileNames: {
    needs: /need/i,
    outages: /outage/i,
    satellites: ELEMENTS,
    stations: /station|antenna/i,
    passes: /pass|request/i,
    masks: /mask/i,
    locked: /lock/i,
  },
  dependants: {
    satellites: { needs: [] },
    stations: { outages: [] },
    passes: { satellites: [], stations: [], needs: [], outages: [], start: '', hours: '' },
  },
};

export const PRESETS: readonly Preset[] = [ROUTE, STREETS, FLEET, IMAGING, CONTACTS];

import { InputError, type Random } from '@horae/kernel';
import { validate } from '@horae/kernel/io';
import { findWindows } from '@horae/orbits';
import { circularSatellite, SCENARIO_START } from '../scenarios/constellation.ts';
import { hundredths } from '../scenarios/rounding.ts';
import { instanceSchema, MAX_WINDOWS, type MultiUser, type Point } from './model.ts';

type Request = MultiUser['requests'][number];

/** When an orbit has a place in view. */
interface View {
  readonly orbit: string;
  readonly start: number;
  readonly end: number;
}

/** Strips and shares as in tables 1 and 3 of Bianchessi et al. (2007). The limits of the small users are ours. */
const USERS = [
  { id: 1, strips: 2000, share: 40, maxSeconds: 750, areas: Infinity, polygons: 0.23, stereo: [0.35, 0.6] },
  { id: 2, strips: 1600, share: 40, maxSeconds: 600, areas: Infinity, polygons: 0.37, stereo: [0.45, 0.7] },
  { id: 3, strips: 130, share: 10, maxSeconds: 150, areas: 3, polygons: 0.17, stereo: [0.2, 0.1] },
  { id: 4, strips: 70, share: 10, maxSeconds: 100, areas: 2, polygons: 0.12, stereo: [0.12, 0.1] },
];
export const PAPER_STRIPS = 3800;
const STRIPS_PER = { area: 150, priority: 140 };
const AREA_SPREAD_DEG = 2.5;
/** Those of a target in the ROADEF 2003 files. */
const STRIP = { km: 11.4, km2: 130.293, seconds: 3.77 };
const KM_PER_DEG = 111.2;
/** A twin starts so long before or after the pass overhead, give or take so much for each strip across. */
const STEREO = { offsetSeconds: 35, playSeconds: 4 };
/** Priority requests lie so far apart, which keeps them feasible together. */
const PRIORITY_GAP_SECONDS = 90;

/** By place: the sunlit passes of two satellites like Pléiades, in revolutions from node to node. */
function viewsOf(places: readonly Point[]): View[][] {
  const targets = places.map((place, t) => ({ id: String(t), ...place }));
  const views = places.map((): View[] => []);
  const limits = { maxRollDeg: 45, maxPitchDeg: 28, minSunElevationDeg: 0, minDurationSeconds: 100 };
  for (const s of [0, 1]) {
    const orbit = { altitudeKm: 694, inclinationDeg: 98.2, descendingHour: 10.5, meanAnomalyDeg: 180 * s };
    const satellite = circularSatellite(String(s + 1), orbit);
    const options = { start: SCENARIO_START, hours: 24, maxAgeDays: Infinity, ...limits };
    for (const { target, startSeconds: start, endSeconds: end } of findWindows([satellite], targets, options).windows) {
      const revolution = Math.floor((start * satellite.elements.meanMotionRevPerDay) / 86_400 + s / 2);
      views[Number(target)].push({ orbit: `${s + 1}/${revolution + 1}`, start, end });
    }
  }
  return views;
}

function stripsAt(place: Point, views: readonly View[], user: (typeof USERS)[0], random: Random): Request['strips'] {
  const isPolygon = random.next() < user.polygons;
  const isStereo = random.next() < user.stereo[Number(isPolygon)];
  const across = isPolygon ? 2 + random.int(isStereo ? 1 : 3) : 1;
  const gain = 10_000 * (1 + random.int(5));
  const twinAt = (side: number): Request['strips'][0]['windows'] =>
    views.map(({ orbit, start, end }) => {
      const [middle, play] = [(start + end) / 2 + side * STEREO.offsetSeconds, across * STEREO.playSeconds];
      return { orbit, earliest: hundredths(middle - play), latest: hundredths(middle + play) };
    });
  return Array.from({ length: across }, (_, i) => {
    const stretch = isPolygon ? random.between(1, 2.5) : 1;
    const seconds = hundredths(stretch * STRIP.seconds);
    const lon = place.lon + (i * STRIP.km) / KM_PER_DEG / Math.cos((place.lat * Math.PI) / 180);
    const mono = views.map(({ orbit, start, end }) => {
      return { orbit, earliest: hundredths(start), latest: hundredths(end - seconds) };
    });
    return {
      seconds,
      profit: Math.round(gain * stretch * STRIP.km2 * (isPolygon ? random.between(0.6, 1) : 1)),
      from: { lat: place.lat, lon },
      to: { lat: place.lat - (stretch * STRIP.km) / KM_PER_DEG, lon },
      ...(isStereo ? { windows: twinAt(-1), twinWindows: twinAt(1) } : { windows: mono }),
    };
  });
}

/** Makes mono targets of the two large users priority requests. */
function prioritise(requests: readonly Request[], count: number, random: Random): void {
  const plain = requests.filter(
    ({ user, strips }) => Number(user) <= 2 && strips.length === 1 && !strips[0].twinWindows,
  );
  const starts: number[] = [];
  random.shuffle(plain);
  for (const request of plain) {
    const { earliest } = request.strips[0].windows[0];
    if (starts.length >= count || starts.some((start) => Math.abs(start - earliest) < PRIORITY_GAP_SECONDS)) continue;
    starts.push(earliest);
    request.priority = true;
  }
}

/** A day of about `size` strips, twins counted singly. Four users compete for the same areas. */
export function generate(size: number, random: Random): MultiUser {
  if (size > MAX_WINDOWS / 3) throw new InputError(`that could be more than ${MAX_WINDOWS} windows`);
  const scale = size / PAPER_STRIPS;
  const candidates = Array.from({ length: 10 + Math.ceil((2 * size) / STRIPS_PER.area) }, () => {
    return { lat: random.between(-35, 55), lon: random.between(-160, 160) };
  });
  const areas = viewsOf(candidates)
    .flatMap((views, c) => (views.length > 0 ? [candidates[c]] : []))
    .slice(0, Math.ceil(size / STRIPS_PER.area));
  const requests: Request[] = [];
  for (const user of USERS) {
    let wanted = Math.ceil(user.strips * scale);
    const places = Array.from({ length: wanted + 5 }, () => {
      const { lat, lon } = random.pick(areas.slice(0, user.areas));
      return { lat: lat + AREA_SPREAD_DEG * random.normal(), lon: lon + AREA_SPREAD_DEG * random.normal() };
    });
    for (const [p, views] of viewsOf(places).entries()) {
      if (wanted <= 0 || views.length === 0) continue;
      const strips = stripsAt(places[p], views, user, random);
      requests.push({ id: requests.length + 1, user: user.id, priority: false, strips });
      wanted -= strips.length * (strips[0].twinWindows ? 2 : 1);
    }
  }
  prioritise(requests, Math.ceil(size / STRIPS_PER.priority), random);
  const orbits = new Set(requests.flatMap(({ strips }) => strips[0].windows.map(({ orbit }) => String(orbit))));
  return validate(instanceSchema, {
    name: `generated by Horae, ${size} strips`,
    users: USERS.map(({ id, share, maxSeconds }) => ({
      id,
      share,
      maxSeconds: Math.max(20, Math.ceil(maxSeconds * scale)),
    })),
    orbits: [...orbits].toSorted().map((id) => ({ id })),
    requests,
  });
}

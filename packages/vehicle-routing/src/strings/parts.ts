import type { Random } from '@horae/kernel';
import type { Outcome, RoutingModel } from '../routes/model.ts';
import type { Part } from './member.ts';

/** A tour, or an unserved request. */
interface Piece {
  readonly part: Omit<Outcome, 'cost'>;
  readonly places: readonly number[];
}

/** Cuts in two by which of two random places is nearer, and so on, until there are `count` groups of about equal size. */
function groupsOf(pieces: Piece[], count: number, { networks: [network] }: RoutingModel, random: Random): Piece[][] {
  const cut = (group: Piece[], shares: number): Piece[][] => {
    if (shares === 1 || group.length < 2) return Array.from({ length: shares }, (_, i) => (i === 0 ? group : []));
    const [a, b] = [0, 1].map(() => random.pick(random.pick(group).places) * network.times.places);
    const leaning = ({ places }: Piece): number =>
      places.reduce((sum, place) => sum + (network.least[a + place] - network.least[b + place] || 0), 0) /
        places.length || 0;
    const sorted = group.map((piece) => ({ piece, key: leaning(piece) })).sort((x, y) => x.key - y.key || 0);
    const firstShares = shares >> 1;
    let left = (group.reduce((sum, { places }) => sum + places.length, 0) * firstShares) / shares;
    const isFirst = sorted.map(({ piece: { places } }) => (left -= places.length) + places.length / 2 > 0);
    const side = (first: boolean): Piece[] => sorted.filter((_, i) => isFirst[i] === first).map(({ piece }) => piece);
    return [...cut(side(true), firstShares), ...cut(side(false), shares - firstShares)];
  };
  return cut(pieces, count);
}

/** A plan as `count` regions that can be improved side by side. The idle vehicles are dealt out among them. */
export function partsOf(outcome: Outcome, count: number, model: RoutingModel, random: Random): Part[] {
  const placesOf = (stops: readonly number[]): number[] => stops.map((stop) => model.stops[stop].place);
  const pieces: Piece[] = [
    ...outcome.tours.map((tour) => ({ part: { tours: [tour], unserved: [] }, places: placesOf(tour.stops) })),
    ...outcome.unserved.map((r) => ({
      part: { tours: [], unserved: [r] },
      places: placesOf(model.requests[r].stops.slice(0, 1)),
    })),
  ];
  const idle = model.types.map((type) => Math.min(type.count, count * model.requests.length));
  for (const { type } of outcome.tours) idle[type]--;
  const turn = random.int(count);
  return groupsOf(pieces, count, model, random).map((group, g) => {
    const tours = group.flatMap(({ part }) => part.tours);
    const vehicles = idle.map((all, type) => Math.floor((all + ((g + turn + type) % count)) / count));
    for (const { type } of tours) vehicles[type]++;
    return { tours, unserved: group.flatMap(({ part }) => part.unserved), vehicles };
  });
}

export function joined(parts: readonly Outcome[]): Outcome {
  return {
    tours: parts.flatMap(({ tours }) => tours),
    unserved: parts.flatMap(({ unserved }) => unserved),
    cost: parts.reduce((sum, { cost }) => sum + cost, 0),
  };
}

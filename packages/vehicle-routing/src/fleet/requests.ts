import { InputError, quote } from '@horae/kernel';
import type { FleetPlace, Input } from './input.ts';

/** Stops are positions in the input's list. */
export interface JobRequest {
  readonly stops: readonly number[];
  readonly dropOffs: readonly number[] | undefined;
  readonly delivery: readonly number[];
  readonly pickup: readonly number[];
  readonly profit: number | undefined;
  readonly priority: number;
  /** Those of the input's vehicles that it names, if any, and that have its skills. */
  readonly vehicles: readonly number[];
}

export function refuse({ id, source }: Pick<FleetPlace, 'id' | 'source'>, reason: string): never {
  throw new InputError(reason, source ?? { place: quote(id) });
}

export function refuseRepeatedIds(items: readonly Pick<FleetPlace, 'id' | 'source'>[]): void {
  const seen = new Set<string>();
  for (const item of items)
    if (seen.size === seen.add(item.id).size) refuse(item, `the id ${quote(item.id)} is used twice`);
}

function requestOf(members: number[], { stops, vehicles }: Input, measures: number): JobRequest {
  const rows = members.map((member) => stops[member]);
  const name = quote(rows[0].request ?? rows[0].id);
  /** One of its rows is enough to state it. */
  const agreed = <T>(what: string, valueOf: (row: (typeof rows)[number]) => T | undefined): T | undefined => {
    const stated = rows.filter((row) => valueOf(row) !== undefined);
    const other = stated.find((row) => valueOf(row) !== valueOf(stated[0]));
    return other ? refuse(other, `the stops of ${name} differ in their ${what}`) : stated[0] && valueOf(stated[0]);
  };
  const amounts = (field: 'demand' | 'returns'): number[] =>
    Array.from({ length: measures }, (_, m) => agreed(field, (row) => row[field]?.[m] || undefined) ?? 0);
  const withRole = (role: string): number[] => members.filter((member) => stops[member].role === role);
  const [pickups, dropOffs] = [withRole('pickup'), withRole('dropoff')];
  const isPair = pickups.length > 0 && dropOffs.length > 0;
  const roleless = rows.find(({ role }) => role === undefined);
  if (roleless && pickups.length + dropOffs.length > 0)
    refuse(roleless, `each stop of ${name} needs a role, pickup or dropoff`);
  if (!isPair && rows[0].request !== undefined && rows[0].role !== undefined && members.length === 1)
    refuse(
      rows[0],
      `${name} has no ${rows[0].role === 'pickup' ? 'dropoff' : 'pickup'}; without a request, a stop's other end is the depot`,
    );
  const [demand, returns] = [amounts('demand'), amounts('returns')];
  if (isPair && returns.some(Boolean)) refuse(rows[0], 'a pair has no returns; its demand is what it carries');
  for (const row of rows) {
    const stray = row.vehicles?.find((id) => !vehicles.some((vehicle) => vehicle.id === id));
    if (stray !== undefined)
      refuse(
        row,
        `there is no vehicle ${quote(stray)}; there are ${vehicles
          .slice(0, 8)
          .map(({ id }) => quote(id))
          .join(', ')}`,
      );
  }
  const suits = ({ id, skills = [] }: Input['vehicles'][number]): boolean =>
    rows.every(
      (row) => (row.vehicles?.includes(id) ?? true) && (row.skills ?? []).every((skill) => skills.includes(skill)),
    );
  const goesToDepot = !isPair && pickups.length > 0;
  return {
    stops: isPair ? pickups : members,
    dropOffs: isPair ? dropOffs : undefined,
    delivery: goesToDepot ? demand.map(() => 0) : demand,
    pickup: goesToDepot ? returns.map((amount, m) => amount + demand[m]) : returns,
    profit: agreed('profit', ({ profit }) => profit),
    priority: agreed('priority', ({ priority }) => priority) ?? 0,
    vehicles: vehicles.flatMap((vehicle, v) => (suits(vehicle) ? v : [])),
  };
}

/** Groups the stops into requests, each with `measures` amounts. */
export function requestsOf(input: Input, measures: number): JobRequest[] {
  const groups = new Map<string | number, number[]>();
  input.stops.forEach(
    ({ request }, stop) => groups.get(request ?? stop)?.push(stop) ?? groups.set(request ?? stop, [stop]),
  );
  return Array.from(groups.values(), (members) => requestOf(members, input, measures));
}

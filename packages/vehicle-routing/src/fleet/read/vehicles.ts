import { InputError, quote } from '@horae/kernel';
import { normalName, parseLatLon, readTable, type InputFile, type Warn } from '@horae/kernel/internal/io';
import type { FleetPlace, FleetVehicle } from '../input.ts';
import { durationIn, given, parseList, parseTime, parseYesNo, wholeIn } from './cells.ts';

const COLUMNS = {
  id: ['id', 'type', 'vehicle', 'vehicletype', 'vehicleid', 'name', 'driver'],
  count: ['count', 'vehicles', 'number', 'available', 'quantity'],
  depot: ['depot', 'startdepot', 'depotid'],
  endDepot: ['enddepot', 'returnto'],
  from: ['from', 'start', 'shiftstart', 'starttime', 'earliest'],
  until: ['until', 'end', 'shiftend', 'endtime', 'latest', 'to'],
  shift: ['shifthours', 'shift', 'maxhours', 'shiftlength'],
  capacity: ['capacity', 'seats', 'parcels', 'packages', 'pallets', 'boxes'],
  kg: ['payloadkg', 'capacitykg', 'maxkg', 'payload', 'kg'],
  m3: ['volumem3', 'capacitym3', 'maxm3', 'volume', 'm3'],
  fixedCost: ['fixedcost', 'costperday'],
  costPerHour: ['costperhour', 'hourlycost'],
  costPerKm: ['costperkm'],
  maxStops: ['maxstops'],
  maxKm: ['maxkm', 'rangekm'],
  maxDriving: ['maxdrivinghours'],
  skills: ['skills', 'skill'],
  bike: ['bike', 'isbike'],
  profile: ['profile'],
  weightTonnes: ['weighttonnes', 'weightt', 'tonnes'],
  heightMeters: ['heightm', 'height'],
  widthMeters: ['widthm', 'width'],
  lengthMeters: ['lengthm', 'length'],
  maxSpeedKmh: ['maxspeedkmh', 'speedkmh', 'maxspeed'],
} as const;
const SIZES = ['weightTonnes', 'heightMeters', 'widthMeters', 'lengthMeters', 'maxSpeedKmh'] as const;

/** A depot by its id among `depots`, by its `LAT,LON` or, where matrices give the travel times, by its id in those. */
export function depotNamed(text: string, depots: readonly FleetPlace[], needsPosition: boolean): FleetPlace {
  const known = depots.find(({ id }) => id === text) ?? depots.find(({ name }) => name === text);
  if (known) return known;
  if (!needsPosition) return { id: text };
  if (/\d[,; ]+[-NSEW]?\s*\d/i.test(text) || depots.length === 0) return { id: text, ...parseLatLon(text) };
  throw new InputError(
    `there is no depot ${quote(text)}; there are ${depots
      .slice(0, 8)
      .map(({ id }) => quote(id))
      .join(', ')}`,
  );
}

/** Reads a table with a row for each type of vehicle. What a row leaves empty is left out, but for a count of 1. */
export async function readFleetVehicles(
  file: InputFile,
  {
    depots = [],
    needsPositions = true,
    warn,
  }: { readonly depots?: readonly FleetPlace[]; readonly needsPositions?: boolean; readonly warn?: Warn } = {},
): Promise<FleetVehicle[]> {
  const rows = await readTable(file, { columns: COLUMNS, required: ['id'] }, warn);
  if (rows.length === 0) throw new InputError('it lists no vehicles', { file: file.name });
  return rows.map((row) => {
    const source = { file: row.file, place: row.place };
    const depotOf = (text: string): FleetPlace => ({ source, ...depotNamed(text.normalize(), depots, needsPositions) });
    const start = row.read('depot', depotOf);
    const capacity = (['capacity', 'kg', 'm3'] as const).map((field) => row.numberIn(field, 0, 1e12) ?? null);
    const maxKm = row.numberIn('maxKm', 0, 1e6);
    const size = given(Object.fromEntries(SIZES.map((field) => [field, row.number(field)])));
    const own = given({
      start,
      end: row.read('endDepot', depotOf) ?? start,
      from: row.read('from', parseTime),
      until: row.read('until', parseTime),
      shiftSeconds: durationIn(row, 'shift', 3600),
      capacity: capacity.some((amount) => amount !== null) ? capacity : undefined,
      fixedCost: row.numberIn('fixedCost', 0, 1e9),
      costPerHour: row.numberIn('costPerHour', 0, 1e9),
      costPerKm: row.numberIn('costPerKm', 0, 1e9),
      maxStops: wholeIn(row, 'maxStops', 1e9),
      maxMeters: maxKm === undefined ? undefined : 1000 * maxKm,
      maxDrivingSeconds: durationIn(row, 'maxDriving', 3600),
      skills: row.read('skills', parseList),
      bike: row.read('bike', parseYesNo),
      profile: row.text('profile'),
      size: Object.keys(size).length > 0 ? size : undefined,
    });
    if (normalName(row.text('id') ?? '') === '') row.fail('the id is missing');
    if (own.shiftSeconds === 0) row.fail('a shift must be longer than 0');
    return {
      id: row.text('id')!,
      count: wholeIn(row, 'count', 1e9) ?? 1,
      ...own,
      source,
    };
  });
}

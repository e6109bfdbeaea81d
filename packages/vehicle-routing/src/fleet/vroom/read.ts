import { InputError, quote } from '@horae/kernel';
import { decodeText, isArchive, looksLikeJson, parseJson, validate, type InputFile } from '@horae/kernel/internal/io';
import type * as z from '@horae/kernel/internal/zod';
import {
  FIRST_UNIX_TIME,
  type FleetInput,
  type FleetMatrix,
  type FleetPlace,
  type FleetStop,
  type FleetVehicle,
} from '../input.ts';
import { vroomSchema, type VroomTask } from './schema.ts';

type Vroom = z.output<typeof vroomSchema>;

const DAY = 86_400;
/** A window that ends later than this is open: it is how VROOM's own default is written. */
const NEVER = 4e9;

/** The times for vehicles without a window: from before the first window until well after the last. */
function horizonOf({ jobs, shipments, vehicles }: Vroom, days: number): [number, number] {
  const tasks = [...jobs, ...shipments.flatMap(({ pickup, delivery }) => [pickup, delivery])];
  const windows = [
    ...tasks.flatMap(({ time_windows = [] }) => time_windows),
    ...vehicles.flatMap(({ time_window }) => (time_window ? [time_window] : [])),
  ];
  const times = windows.flat().filter((time) => time < NEVER);
  const dated = times.filter((time) => time >= FIRST_UNIX_TIME);
  const first = dated.length > 0 ? dated.reduce((a, b) => Math.min(a, b)) - DAY / 2 : 0;
  return [first, times.reduce((a, b) => Math.max(a, b), first) + days * DAY];
}

function matricesOf({ matrices = {}, matrix }: Vroom, file: string): FleetMatrix[] {
  const all = Object.entries(matrices).map(([profile, { durations, distances }]) => ({
    profile,
    seconds: durations,
    meters: distances,
    place: `matrices.${profile}`,
  }));
  if (matrix && all.length > 0)
    throw new InputError('there are matrices too; give only those', { file, place: 'matrix' });
  return (matrix ? [{ profile: 'car', seconds: matrix, place: 'matrix' }] : all).map(({ place, ...own }) => ({
    ...own,
    ids: own.seconds.map((_, index) => String(index)),
    source: { file, place },
  }));
}

/**
 * Reads VROOM's JSON; undefined for a file that is something else. Any field that would be ignored is refused by name.
 * `onMap` says that a map is to give the travel times.
 */
export function readVroom(
  file: InputFile,
  { onMap = false } = {},
): Pick<FleetInput, 'stops' | 'vehicles' | 'matrices'> | undefined {
  const text = isArchive(file.content) ? '' : decodeText(file);
  const json = looksLikeJson(text) ? (parseJson(text, file.name) as object) : {};
  if (!['jobs', 'shipments', 'vehicles'].some((key) => key in json)) return undefined;
  const vroom = validate(vroomSchema, json, file.name);
  const fail = (place: string, reason: string): never => {
    throw new InputError(reason, { file: file.name, place });
  };
  const matrices = matricesOf(vroom, file.name);
  const [first, last] = horizonOf(vroom, onMap ? 1 : 14);
  // Beside Unix times, a small number is long ago.
  const spanOf = ([start, end]: [number, number]): { from: number; until: number } => ({
    from: Math.max(first, start),
    until: Math.max(first, Math.min(last, end)),
  });
  const measures = vroom.vehicles[0].capacity?.length ?? 0;
  const sized = (amounts: number[] | undefined, place: string): number[] | undefined =>
    !amounts || amounts.length === measures
      ? amounts
      : fail(place, `it has ${amounts.length} amounts, and the first vehicle's capacity has ${measures}`);
  const placeOf = (
    id: string,
    location: [number, number] | undefined,
    index: number | undefined,
    place: string,
    fields: string,
  ): FleetPlace => {
    if ((onMap ? location : index) === undefined)
      fail(place, onMap ? `on a map it needs a ${fields}` : `without a map it needs a ${fields}_index`);
    return {
      id,
      lon: location?.[0],
      lat: location?.[1],
      matrixId: index?.toString(),
      source: { file: file.name, place },
    };
  };
  const stopOf = (
    kind: string,
    task: VroomTask,
    place: string,
    { skills, priority }: { skills?: number[] | undefined; priority?: number | undefined },
  ): FleetStop => ({
    ...placeOf(`${kind} ${task.id}`, task.location, task.location_index, place, 'location'),
    number: task.id,
    name: task.description?.slice(0, 1000) || undefined,
    serviceSeconds: task.service,
    windows: task.time_windows?.map(spanOf),
    skills: skills?.map(String),
    priority,
  });

  const jobs = vroom.jobs.map((job, j): FleetStop => {
    const place = `jobs[${j}]`;
    if (job.amount && (job.delivery ?? job.pickup))
      fail(`${place}.amount`, 'it would be ignored beside delivery or pickup');
    return {
      ...stopOf('job', job, place, job),
      demand: sized(job.delivery ?? job.amount, place),
      returns: sized(job.pickup, place),
    };
  });
  const shipments = vroom.shipments.flatMap((shipment, s) =>
    (['pickup', 'delivery'] as const).map((end): FleetStop => ({
      ...stopOf(end, shipment[end], `shipments[${s}].${end}`, shipment),
      request: `shipment ${s}`,
      role: end === 'pickup' ? end : 'dropoff',
      demand: sized(shipment.amount, `shipments[${s}].amount`),
    })),
  );
  const vehicles = vroom.vehicles.map((vehicle, v): FleetVehicle => {
    const place = `vehicles[${v}]`;
    const [start, end] = (['start', 'end'] as const).map((which) => {
      const [location, index] = [vehicle[which], vehicle[`${which}_index`]];
      return (location ?? index) === undefined ? undefined : placeOf(which, location, index, place, which);
    });
    if (!start && !end) fail(place, 'it needs a start or an end');
    if (onMap && vehicle.profile !== 'car')
      fail(
        `${place}.profile`,
        `on a map there is no profile ${quote(vehicle.profile)}; describe the vehicles with --weight and its like`,
      );
    const { fixed, per_hour = 3600, per_km } = vehicle.costs ?? {};
    return {
      id: `vehicle ${vehicle.id}`,
      number: vehicle.id,
      name: vehicle.description?.slice(0, 1000) || undefined,
      count: 1,
      start,
      end,
      ...spanOf(vehicle.time_window ?? [first, last]),
      capacity: sized(vehicle.capacity ?? [], `${place}.capacity`),
      skills: vehicle.skills?.map(String),
      profile: vehicle.profile,
      fixedCost: fixed,
      costPerHour: 0,
      costPerDrivingHour: per_hour,
      costPerKm: per_km,
      maxStops: vehicle.max_tasks,
      maxDrivingSeconds: vehicle.max_travel_time && Math.min(1e7, vehicle.max_travel_time),
      maxMeters: vehicle.max_distance && Math.min(1e12, vehicle.max_distance),
      source: { file: file.name, place },
    };
  });
  if (jobs.length + shipments.length === 0) fail('jobs', 'there are no jobs and no shipments');
  return { stops: [...jobs, ...shipments], vehicles, matrices };
}

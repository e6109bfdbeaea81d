import { MinHeap } from '@horae/kernel/internal';
import type { Verdict } from '@horae/kernel/problem';
import { figure } from '../deliveries/check.ts';
import { driveThroughZones } from '../tdvrptw/check.ts';
import { arcsOf, nodeCountOf, type Arc, type FleetName, type TwoFleet, type TwoFleetSolution } from './model.ts';

const TOLERANCE = 1e-6;

/** The earliest arrival by the roads of one fleet; Infinity if there is no way. */
export function driverOf(
  instance: TwoFleet,
  fleet: FleetName,
): (from: number, to: number, departure: number) => number {
  const leaving = Array.from({ length: nodeCountOf(instance) }, (): Arc[] => []);
  for (const arc of arcsOf(instance, fleet)) leaving[arc.from].push(arc);
  return (from, to, departure) => {
    const [arrivals, settled, queue] = [new Map([[from, departure]]), new Set<number>(), new MinHeap()];
    for (queue.push(from, departure); queue.size > 0;) {
      const node = queue.pop();
      if (node === to) return arrivals.get(to)!;
      if (settled.has(node)) continue;
      settled.add(node);
      for (const arc of leaving[node]) {
        const arrival = driveThroughZones(arc.length, arrivals.get(node)!, instance.changes, arc.speeds);
        if (arrival >= (arrivals.get(arc.to) ?? Infinity)) continue;
        arrivals.set(arc.to, arrival);
        queue.push(arc.to, arrival);
      }
    }
    return Infinity;
  };
}

/** A vehicle at a node. */
interface Call {
  readonly node: number;
  readonly customer?: number;
  /** The calls of other vehicles whose arrival it waits for. */
  readonly partners: Call[];
  arrival?: number;
}

interface Journey {
  readonly name: string;
  readonly fleet: FleetName;
  readonly departure: number;
  readonly calls: readonly Call[];
}

/** The calls of every vehicle from depot to depot, and what is wrong with who carries and serves what. */
function journeysOf(instance: TwoFleet, { vans, bikes }: TwoFleetSolution, violations: string[]): Journey[] {
  const { customers, capacity, transferPoints } = instance;
  const [served, handed] = [customers.map(() => 0), customers.map((): Call[] => [])];
  const known = (name: string, numbers: readonly number[]): number[] =>
    numbers.filter(
      (number) =>
        (number >= 1 && number <= customers.length) ||
        !violations.push(`customer: ${name} names ${number}, which is no customer`),
    );
  const serve = (name: string, fleet: FleetName, customer: number): Call => {
    const { node, by } = customers[customer - 1];
    served[customer - 1]++;
    if (by !== fleet && by !== 'either')
      violations.push(`fleet: ${name} serves customer ${customer}, who is for a ${by}`);
    return { node, customer, partners: [] };
  };
  const journey = (name: string, fleet: FleetName, departure: number, calls: Call[]): Journey => {
    const depot = (): Call => ({ node: instance[`${fleet}Depot`], partners: [] });
    return { name, fleet, departure, calls: [{ ...depot(), arrival: departure }, ...calls, depot()] };
  };

  const byVan = vans.map(({ departure, visits }, v) => {
    const name = `van ${v + 1}`;
    let load = 0;
    const calls = visits.flatMap((visit): Call[] => {
      const own = known(name, 'customer' in visit ? [visit.customer] : visit.handsOver);
      for (const customer of own) load += customers[customer - 1].demand;
      if ('customer' in visit) return own.map((customer) => serve(name, 'van', customer));
      const call = { node: visit.transferPoint, partners: [] };
      for (const customer of own) handed[customer - 1].push(call);
      if (!transferPoints.includes(call.node))
        violations.push(`transfer: ${name} hands over at node ${call.node}, which is no transfer point`);
      return [call];
    });
    if (load > capacity * (1 + 1e-9)) violations.push(`capacity: ${name} carries ${figure(load - capacity)} too much`);
    return journey(name, 'van', departure, calls);
  });
  const byBike = bikes.map(({ departure, customers: own }, b) => {
    const name = `bike ${b + 1}`;
    const calls = known(name, own).flatMap((customer) => {
      const meeting = handed[customer - 1].pop();
      if (!meeting) violations.push(`transfer: no van hands ${name} the load of customer ${customer}`);
      const pickup = meeting && { node: meeting.node, partners: [meeting] };
      if (pickup) meeting.partners.push(pickup);
      return [...(pickup ? [pickup] : []), serve(name, 'bike', customer)];
    });
    return journey(name, 'bike', departure, calls);
  });
  served.forEach((count, i) => {
    if (count !== 1) violations.push(`service: customer ${i + 1} is served ${count} times`);
    if (handed[i].length > 0)
      violations.push(`transfer: no bike takes the load of customer ${i + 1} that a van hands over`);
  });
  return [...byVan, ...byBike].filter(({ calls }) => calls.length > 2);
}

export function checkTwoFleet(instance: TwoFleet, solution: TwoFleetSolution): Verdict {
  const violations: string[] = [];
  const journeys = journeysOf(instance, solution, violations);
  if (violations.length > 0) return { objective: NaN, violations };
  const drive = { van: driverOf(instance, 'van'), bike: driverOf(instance, 'bike') };
  let atTransfers = 0;

  /** Takes a vehicle as far as it gets without waiting for one that has not been followed yet. */
  const advance = ({ name, fleet, calls }: Journey): boolean => {
    const first = calls.findIndex(({ arrival }) => arrival === undefined);
    let i = first;
    for (; i > 0 && i < calls.length && calls[i - 1].partners.every(({ arrival }) => arrival !== undefined); i++) {
      const { node, customer, partners, arrival } = calls[i - 1];
      let time = Math.max(arrival!, ...partners.map((partner) => partner.arrival!));
      atTransfers += time - arrival! || 0;
      if (customer !== undefined) {
        const { opens, closes, service } = instance.customers[customer - 1];
        if (time > closes + TOLERANCE)
          violations.push(`window: ${name} reaches customer ${customer} ${figure(time - closes)} too late`);
        time = Math.max(time, opens) + service;
      }
      calls[i].arrival = drive[fleet](node, calls[i].node, time);
      if (calls[i].arrival === Infinity && time < Infinity)
        violations.push(`road: ${name} has no way from node ${node} to node ${calls[i].node}`);
    }
    return i > first;
  };
  while (journeys.filter(advance).length > 0);

  const stuck = journeys.filter(({ calls }) => calls.at(-1)!.arrival === undefined).map(({ name }) => name);
  if (stuck.length > 0)
    return {
      objective: NaN,
      violations: [...violations, `deadlock: ${stuck.join(', ')} wait for each other for ever`],
    };
  let objective = 0;
  for (const { name, departure, calls } of journeys) {
    const back = calls.at(-1)!.arrival!;
    objective += back - departure;
    if (departure < -TOLERANCE) violations.push(`horizon: ${name} leaves ${figure(-departure)} before time 0`);
    if (back > instance.horizon + TOLERANCE)
      violations.push(`horizon: ${name} is back ${figure(back - instance.horizon)} too late`);
  }
  const count = (fleet: FleetName): number => journeys.filter((journey) => journey.fleet === fleet).length;
  return { objective, violations, metrics: { vans: count('van'), bikes: count('bike'), atTransfers } };
}

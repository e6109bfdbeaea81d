import type { Random } from '@horae/kernel';
import type { Route } from '../routes/route.ts';
import type { Vehicle } from '../routes/tables.ts';
import type { Plan } from './plan.ts';

/** Changes of whole routes, which reinsertion could make only by many steps. Each returns whether all rules still hold. */
export class Reshaping {
  private readonly plan: Plan;
  private readonly first: Int32Array;
  private readonly second: Int32Array;

  constructor(plan: Plan) {
    this.plan = plan;
    this.first = new Int32Array(plan.tables.stops.count);
    this.second = new Int32Array(plan.tables.stops.count);
  }

  /** Exchanges what two routes do after their first `cutA` and `cutB` stops, or after the next cut of the second that is in time. */
  exchangeTails(slotA: number, cutA: number, slotB: number, cutB: number): boolean {
    const [a, b] = [this.plan.routes[slotA], this.plan.routes[slotB]];
    if (a.size === 0 || b.size === 0) return true;
    for (let tried = 0; !joins(a, cutA, b, cutB) || !joins(b, cutB, a, cutA); cutB = (cutB + 1) % (b.size + 1))
      if (++tried > b.size) return true;
    const sizeA = splice(a, cutA, b, cutB, this.first);
    const sizeB = splice(b, cutB, a, cutA, this.second);
    return this.give(slotA, a.vehicle, this.first, sizeA) && this.give(slotB, b.vehicle, this.second, sizeB);
  }

  /** Hands what a route does after its first `cut` stops to an idle vehicle of its type. */
  split(slot: number, cut: number): boolean {
    const { plan, first, second } = this;
    const { vehicle, size } = plan.routes[slot];
    if (cut === 0 || cut >= size || plan.idle[vehicle.type] === 0) return true;
    plan.itemsOf(slot, first);
    second.set(first.subarray(cut, size));
    return this.give(slot, vehicle, first, cut) && this.give(plan.emptySlot(), vehicle, second, size - cut);
  }

  /** Gives a route a vehicle of another type: an idle one, or that of another route in exchange. */
  changeVehicle(slot: number, random: Random): boolean {
    const { plan, first, second } = this;
    const own = plan.routes[slot].vehicle;
    const wanted = random.pick(plan.tables.vehicles);
    const size = plan.itemsOf(slot, first);
    if (size === 0 || wanted === own) return true;
    if (plan.idle[wanted.type] > 0) return this.give(slot, wanted, first, size);
    const others = plan.routes.flatMap((route, other) => (route.size > 0 && route.vehicle === wanted ? [other] : []));
    if (others.length === 0) return true;
    const other = random.pick(others);
    return this.give(other, own, second, plan.itemsOf(other, second)) && this.give(slot, wanted, first, size);
  }

  /** Drives a route the other way round, and so through other traffic. */
  reverse(slot: number): boolean {
    const size = this.plan.itemsOf(slot, this.first);
    this.first.subarray(0, size).reverse();
    return size < 2 || this.give(slot, this.plan.routes[slot].vehicle, this.first, size);
  }

  private give(slot: number, vehicle: Vehicle, stops: Int32Array, count: number): boolean {
    const { plan } = this;
    const { tables } = plan;
    for (let i = 0; i < count; i++) if (!tables.allows(tables.stops.request[stops[i]], vehicle.type)) return false;
    return plan.assign(slot, vehicle, stops, count, plan.routes[slot].departure);
  }
}

function joins(head: Route, headCut: number, tail: Route, tailCut: number): boolean {
  const arrival = head.vehicle.travel.arrival(head.places[headCut], tail.places[tailCut + 1], head.early[headCut]);
  return arrival <= tail.late[tailCut + 1];
}

function splice(head: Route, headCut: number, tail: Route, tailCut: number, into: Int32Array): number {
  let count = 0;
  for (let p = 1; p <= headCut; p++) into[count++] = head.stops[p];
  for (let p = tailCut + 1; p <= tail.size; p++) into[count++] = tail.stops[p];
  return count;
}

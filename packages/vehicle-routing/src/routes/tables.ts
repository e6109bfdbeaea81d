import type { Request, RoutingModel, VehicleType } from './model.ts';
import { Stops } from './stops.ts';
import { travelOf, type Network, type Travel } from './travel.ts';

/** With more bands and more stops than this, composing functions at every step of a search costs more than it gains. */
const MAX_COMPOSED = { bands: 8, stops: 50 };

/** A vehicle type, ready for use. All have the same fields in the same order, which keeps the code that reads them fast. */
export class Vehicle {
  readonly type: number;
  readonly count: number;
  readonly network: Network;
  readonly places: number;
  readonly travel: Travel;
  /** The stop at which it starts; the next one is its end. */
  readonly start: number;
  readonly capacity: Float64Array;
  readonly maxDuration: number;
  readonly maxDriving: number;
  readonly maxDistance: number;
  readonly maxStops: number;
  readonly fixedCost: number;
  readonly perDuration: number;
  readonly perDriving: number;
  readonly perDistance: number;
  readonly countsDistance: boolean;
  /** Whether the departure makes a difference to its cost or its limits. */
  readonly isTimed: boolean;
  /** Whether functions of the beginnings and ends of its routes can give their best departure, and whether they are kept. */
  readonly canCompose: boolean;
  readonly composes: boolean;

  constructor(given: VehicleType, type: number, network: Network, travel: Travel, stops: Stops) {
    this.type = type;
    this.count = given.count;
    this.network = network;
    this.places = network.times.places;
    this.travel = travel;
    this.start = stops.startOf(type);
    // Loads that are meant to fill it exactly may exceed it by rounding.
    this.capacity = Float64Array.from(given.capacity, (amount) => amount * (1 + 1e-12));
    this.maxDuration = given.maxDuration + 1e-7;
    this.maxDriving = given.maxDriving + 1e-7;
    this.maxDistance = given.maxDistance;
    this.maxStops = given.maxStops;
    this.fixedCost = given.fixedCost;
    this.perDuration = given.perDuration;
    this.perDriving = given.perDriving;
    this.perDistance = given.perDistance;
    this.countsDistance = given.perDistance > 0 || given.maxDistance < Infinity;
    this.isTimed = given.perDuration > 0 || given.maxDuration < Infinity || !travel.isConstant;
    const { tables } = travel;
    this.canCompose =
      tables !== undefined && stops.areRegular && given.perDriving === 0 && given.maxDriving === Infinity;
    this.composes = this.canCompose && (tables![0].bands <= MAX_COMPOSED.bands || stops.count <= MAX_COMPOSED.stops);
  }
}

/** A model as one thread works on it. */
export class Tables {
  readonly requests: readonly Request[];
  readonly stops: Stops;
  readonly vehicles: readonly Vehicle[];
  /** The measures of load. */
  readonly measures: number;
  /** By stop and measure: what is on board for it from the depot on, and by how much the load changes there. */
  readonly loaded: Float64Array;
  readonly change: Float64Array;
  /** Whether any load is taken up on the way. Otherwise a vehicle is at its fullest when it sets out. */
  readonly hasPickups: boolean;
  readonly hasPairs: boolean;
  /** By request and vehicle type; undefined if any vehicle may serve any request. */
  private readonly allowed: Uint8Array | undefined;

  constructor(model: RoutingModel, travels = model.networks.map(travelOf)) {
    const { requests, types, networks } = model;
    const stops = (this.stops = new Stops(model));
    const measures = (this.measures = types[0].capacity.length);
    this.requests = requests;
    this.vehicles = types.map((type, t) => new Vehicle(type, t, networks[type.network], travels[type.network], stops));
    this.hasPairs = requests.some(({ dropOffs }) => dropOffs);
    this.hasPickups = this.hasPairs || requests.some(({ pickup }) => pickup?.some(Boolean));
    this.loaded = new Float64Array(stops.place.length * measures);
    this.change = new Float64Array(stops.place.length * measures);
    for (const { stops: first, dropOffs, delivery, pickup } of requests) {
      delivery.forEach((amount, m) => {
        for (const stop of first) {
          this.loaded[stop * measures + m] = dropOffs ? 0 : amount;
          this.change[stop * measures + m] = dropOffs ? amount : (pickup?.[m] ?? 0) - amount;
        }
        for (const stop of dropOffs ?? []) this.change[stop * measures + m] = -amount;
      });
    }
    if (requests.some((request) => request.types)) {
      const allowed = (this.allowed = new Uint8Array(requests.length * types.length));
      const all = types.map((_, t) => t);
      requests.forEach((request, r) => (request.types ?? all).forEach((t) => (allowed[r * types.length + t] = 1)));
    }
  }

  allows(request: number, type: number): boolean {
    return this.allowed === undefined || this.allowed[request * this.vehicles.length + type] === 1;
  }
}

import { Route } from '../routes/route.ts';
import type { Tour } from '../routes/model.ts';
import type { Tables } from '../routes/tables.ts';

/** For each request, the routes that serve it alone: one for each vehicle type that can, the cheapest first. */
export class Solos {
  private readonly route: Route;
  private readonly known: (Tour[] | undefined)[];

  constructor(tables: Tables) {
    this.route = new Route(tables);
    this.known = tables.requests.map(() => undefined);
  }

  of(request: number): readonly Tour[] {
    return (this.known[request] ??= this.find(request));
  }

  private find(request: number): Tour[] {
    const { route } = this;
    const { tables } = route;
    const { stops, dropOffs } = tables.requests[request];
    const sequences = stops.flatMap((stop) => dropOffs?.map((dropOff) => [stop, dropOff]) ?? [[stop]]);
    const tours = tables.vehicles.flatMap((vehicle) => {
      let best: Tour | undefined;
      for (const sequence of tables.allows(request, vehicle.type) ? sequences : []) {
        if (route.assign(vehicle, sequence) && route.cost < (best?.cost ?? Infinity)) best = route.toTour();
      }
      return best ?? [];
    });
    return tours.sort((a, b) => a.cost - b.cost);
  }
}

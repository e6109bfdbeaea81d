import { RoutePlanner, routesToGeoJson, type PlannerOptions, type RoutePlan } from '@horae/ban-routing';
import { InputError, quote } from '@horae/kernel';
import type { RoadMap } from '@horae/road-graph';
import type { FlagsOf } from '../catalogue/field.ts';
import type { ROUTE } from '../catalogue/road.ts';
import type { Answer, Host } from '../run/host.ts';
import { checkSettings, contextOf, type Settings } from '../run/run.ts';
import { answerOf, queryOf } from './route.ts';

/** Of each map. A planner takes memory, and time to make, in proportion to its map. */
const MAX_PLANNERS = 8;
/** Indenting a route takes longer than planning it. */
const COMPACT = {
  json: (plan: RoutePlan): string => JSON.stringify(plan),
  geojson: (plan: RoutePlan): string => JSON.stringify(routesToGeoJson(plan)),
};

/** The planners of one map that were used last. */
class Planners {
  readonly map: RoadMap;
  /** By their options; the one used longest ago comes first. */
  readonly #kept = new Map<string, RoutePlanner>();

  constructor(map: RoadMap) {
    this.map = map;
  }

  with(options: PlannerOptions): RoutePlanner {
    const key = JSON.stringify(options);
    const planner = this.#kept.get(key) ?? new RoutePlanner(this.map, options);
    this.#kept.delete(key);
    this.#kept.set(key, planner);
    if (this.#kept.size > MAX_PLANNERS) this.#kept.delete(this.#kept.keys().next().value!);
    return planner;
  }
}

/** Runs the job `route` many times on maps that stay in memory, with a planner for each vehicle and set of files. */
export class Router {
  readonly #planners = new Map<string, Planners>();

  /** The planner for each map's own vehicle is made at once. */
  constructor(maps: Iterable<readonly [name: string, map: RoadMap]>) {
    for (const [name, map] of maps) {
      const planners = new Planners(map);
      planners.with({ closures: [], parking: [] });
      this.#planners.set(name, planners);
    }
  }

  /** As `runJob('route', settings, host)`, except that `map` names one of the maps, and that JSON is not indented. */
  async answer(settings: Settings, host: Host): Promise<Answer> {
    const flags = checkSettings('route', settings) as FlagsOf<typeof ROUTE>;
    const planners = this.#planners.get(flags.map);
    if (!planners) {
      const names = [...this.#planners.keys()].join(', ');
      throw new InputError(`there is no map ${quote(flags.map)}; there are ${names}`, { file: 'map' });
    }
    if ((flags.country ?? flags.timeZone) !== undefined)
      throw new InputError('the country and time zone of a map are set when it is imported', { file: flags.map });
    const context = contextOf(host);
    const query = await queryOf(flags, context);
    return answerOf(planners.map, planners.with(query.options), query, context, COMPACT);
  }
}

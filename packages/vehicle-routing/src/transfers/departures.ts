import type { Budget } from '@horae/kernel';
import type { Outcome, Transfers } from '../routes/model.ts';
import type { Tables } from '../routes/tables.ts';
import * as layout from './layout.ts';
import { Timetable } from './timetable.ts';
import type { Visits } from './visits.ts';

const { NEXT, ROUTE, KIND, PARTNER, SIBLING, NONE, END, MEETING, EARLY, DEPARTURE, LATEST_START, LEAD } = layout;

const HALVINGS = 14;
const MAX_PASSES = 20;

/** The routes that a route meets. */
function partnersOf({ links }: Visits, route: number): number[] {
  const partners: number[] = [];
  for (let visit = route; links[visit + KIND] !== END; visit = links[visit + NEXT]) {
    for (
      let partner = links[visit + PARTNER];
      links[visit + KIND] >= MEETING && partner !== NONE;
      partner = links[partner + SIBLING]
    )
      partners.push(links[partner + ROUTE]);
  }
  return partners;
}

/** The sets of routes that are moved as one: each alone, each with those that it meets, and all that hang together. */
function groupsOf(visits: Visits): { readonly routes: number[]; readonly isWhole: boolean }[] {
  const used = visits.routes.flat().filter((route) => !visits.isEmpty(route));
  const grouped = new Set<number>();
  return used.flatMap((route) => {
    const near = [[route], [...new Set([route, ...partnersOf(visits, route)])]].map((routes) => ({
      routes,
      isWhole: false,
    }));
    if (grouped.has(route)) return near;
    const whole = new Set([route]);
    for (const member of whole) for (const partner of partnersOf(visits, member)) whole.add(partner);
    for (const member of whole) grouped.add(member);
    return [{ routes: [...whole], isWhole: true }, ...near];
  });
}

/**
 * The latest schedule can lead into a rush hour, or keep a van waiting for a bike that could have come sooner. Leaving
 * earlier never misses a window, so this moves departures by ever smaller steps as long as that is cheaper.
 */
export async function withBetterDepartures(
  outcome: Outcome,
  tables: Tables,
  transfers: Transfers,
  budget: Budget,
): Promise<Outcome> {
  const timetable = new Timetable(tables, transfers);
  if (!timetable.load(outcome.tours)) return outcome;
  const { visits } = timetable;
  const { times } = visits;
  const slackOf = (route: number): number =>
    Math.max(0, times[route + LATEST_START] - times[route + EARLY + DEPARTURE]);
  const shift = (routes: number[], by: number, toBeat: number): boolean => {
    const leads = routes.map((route) => Math.max(0, Math.min(slackOf(route), times[route + LEAD] + by)));
    if (routes.every((route, i) => leads[i] === times[route + LEAD])) return false;
    routes.forEach((route, i) => timetable.setLead(route, leads[i]));
    const isBetter = timetable.reprice(NONE) < toBeat;
    if (isBetter) visits.keep();
    timetable.backTo(0, 0);
    return isBetter;
  };

  const groups = groupsOf(visits);
  let step = groups.reduce((most, { routes }) => Math.max(most, slackOf(routes[0])), 0);
  for (let halving = 0; halving < HALVINGS; halving++, step /= 2) {
    for (let pass = 0, hasMoved = true; hasMoved && pass < MAX_PASSES; pass++) {
      hasMoved = false;
      for (const { routes, isWhole } of groups) {
        if (budget.stopped) break;
        // Among equals, a whole day is better begun early.
        if (shift(routes, step, isWhole ? 1e-9 : -1e-7) || shift(routes, -step, -1e-7)) hasMoved = true;
        if (budget.due()) await budget.breathe();
      }
    }
  }
  const tours = timetable.toTours();
  const costOf = (all: Outcome['tours']): number => all.reduce((sum, { cost }) => sum + cost, 0);
  return { tours, unserved: outcome.unserved, cost: outcome.cost + costOf(tours) - costOf(outcome.tours) };
}

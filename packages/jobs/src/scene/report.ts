import type { StreetsPlan } from '@horae/arc-routing-metaheuristics';
import type { RoutePlan } from '@horae/ban-routing';
import type { Result } from '@horae/kernel/problem';
import type { Eclipse, ImagingWindow, Pass } from '@horae/orbits';
import type { MapDrawing } from '@horae/road-graph';
import type { ContactsPlan } from '@horae/satellite-scheduling/contacts';
import type { ImagingPlan } from '@horae/satellite-scheduling/imaging';
import type { FleetPlan } from '@horae/vehicle-routing/fleet';
import type { FlagsOf } from '../catalogue/field.ts';
import type { JobName } from '../catalogue/index.ts';
import type { MAP } from '../catalogue/road.ts';
import { mapOf } from '../road/map-flags.ts';
import type { Answer, Host } from '../run/host.ts';
import { contextOf, type Settings } from '../run/run.ts';
import type { ContactsScene } from './contacts.ts';
import type { ImagingScene } from './imaging.ts';
import type { RouteScene, ToursScene } from './roads.ts';
import type { Sketch } from './sketch.ts';

/** The scene is null if there is no solution. */
interface Searched<Solution, Scene> {
  readonly result: Result<Solution>;
  readonly scene: Scene | null;
}

/** Of a long list, `items` holds only the first. */
interface Listed<Item> {
  readonly result: { readonly count: number; readonly items: readonly Item[]; readonly warnings: readonly string[] };
  readonly scene: null;
}

interface Pictures {
  route: { readonly result: RoutePlan; readonly scene: RouteScene };
  streets: Searched<StreetsPlan, ToursScene>;
  fleet: Searched<FleetPlan, ToursScene>;
  imaging: Searched<ImagingPlan, ImagingScene>;
  contacts: Searched<ContactsPlan, ContactsScene>;
  passes: Listed<Pass>;
  windows: Listed<ImagingWindow>;
  eclipses: Listed<Eclipse>;
  solve: Searched<unknown, Sketch>;
}

/** All that a page needs to show an answer, as plain data. `table` is what the terminal shows, or its first page. */
export type ReportOf<Name extends JobName> = Pictures[Name] & {
  readonly format: 'horae-report/1';
  readonly job: Name;
  readonly table: string;
};

export type Report = { [Name in JobName]: ReportOf<Name> }[JobName];

export async function reportOf<Name extends JobName>(job: Name, answer: Answer): Promise<ReportOf<Name>> {
  const [table] = answer.write('table')!;
  return { format: 'horae-report/1', job, table, ...((await answer.picture()) as Pictures[Name]) };
}

/** The map that a road job's settings name, to choose places on before the job can run. */
export async function drawJobMap(settings: Settings, host: Host): Promise<MapDrawing> {
  const { drawMap } = await import('@horae/road-graph/internal');
  return drawMap(await mapOf(String(settings.map), settings as FlagsOf<typeof MAP>, contextOf(host)));
}

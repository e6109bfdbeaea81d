import type { JobName, Report } from '@horae/jobs';
import type { RoadAtlas, RoadOptions } from '../map/road-atlas.ts';
import { box, fill, h } from '../ui/dom.ts';
import { counted } from '../ui/format.ts';
import { tileOf } from '../ui/parts.ts';
import { ContactsView } from './contacts.ts';
import { fleetView } from './fleet.ts';
import { ImagingView } from './imaging.ts';
import { ListView } from './list.ts';
import { RouteView } from './route.ts';
import { SolutionView } from './solution.ts';
import { streetsView } from './streets.ts';
import type { View } from './view.ts';

const VIEWS: Readonly<Record<JobName, (options: RoadOptions) => View<never>>> = {
  route: (options) => new RouteView(options),
  streets: streetsView,
  fleet: fleetView,
  imaging: () => new ImagingView(),
  contacts: () => new ContactsView(),
  passes: () => new ListView(),
  windows: () => new ListView(),
  eclipses: () => new ListView(),
  solve: () => new SolutionView(),
};

/** A browser lays out a longer text slowly. */
const MAX_TABLE = 300_000;

export interface AnswerView {
  readonly element: HTMLElement;
  readonly roads: RoadAtlas | undefined;
  /** Without a report, only the map stays. */
  show(report: Report | undefined): void;
}

function refusalOf({ job, result }: Report): string | undefined {
  if (job !== 'route')
    return 'reason' in result
      ? `${result.status === 'infeasible' ? 'Infeasible' : 'No solution found'}: ${result.reason}.`
      : undefined;
  const { reason, earliest } = result.noRoute ?? {};
  const advice = earliest
    ? ` The earliest trip that would work departs ${earliest.departure}, within ${earliest.horizonHours} h.`
    : '';
  return reason && `No route: ${reason}.${advice}`;
}

function notesOf({ result: { warnings }, table }: Report): HTMLElement[] {
  const text = table.length > MAX_TABLE ? `${table.slice(0, MAX_TABLE)}\n… The text file has the rest.` : table;
  const notes = h(
    'details',
    { className: 'card warnings', open: true },
    h('summary', {}, counted(warnings.length, 'warning')),
    h(
      'ul',
      {},
      warnings.slice(0, 100).map((warning) => h('li', {}, warning)),
    ),
  );
  const plain = h('details', { className: 'card' }, h('summary', {}, 'As a table'), h('pre', { tabIndex: 0 }, text));
  return warnings.length > 0 ? [notes, plain] : [plain];
}

/** The whole of a job's answer: figures, drawings, warnings and its table. The demo and the reports share it. */
export function answerView(job: JobName, options: RoadOptions): AnswerView {
  const view = VIEWS[job](options);
  const [head, foot] = [box('head'), box('stack')];
  const element = box('answer stack no-plan', head, view.element, foot);
  return {
    element,
    roads: view.roads,
    show(report) {
      const refusal = report && refusalOf(report);
      element.classList.toggle('no-plan', !report || refusal !== undefined);
      const tiles = report && !refusal && view.show(report as never);
      fill(
        head,
        refusal && h('p', { className: 'notice' }, refusal),
        tiles && h('dl', { className: 'tiles' }, tiles.map(tileOf)),
      );
      fill(foot, report && notesOf(report));
    },
  };
}

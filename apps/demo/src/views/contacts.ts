import type { ReportOf } from '@horae/jobs';
import { Timeline, type Bar, type Lane } from '../charts/timeline.ts';
import { COLOR, faded } from '../ui/colors.ts';
import { box, fill, h } from '../ui/dom.ts';
import { counted, duration, groupsOf, number, percent, sumOf, timeOfDay } from '../ui/format.ts';
import { reasons, type Tile } from '../ui/parts.ts';
import { WallClock } from '../ui/wall-clock.ts';
import { qualityTile } from './quality.ts';
import type { Solved, View } from './view.ts';

type Shown = Solved<ReportOf<'contacts'>>;
type Contact = Shown['result']['solution']['contacts'][number];
type Pass = Shown['scene']['passes'][number];

interface Times {
  readonly start: string;
  readonly end: string;
}

const LOOK = {
  whole: COLOR.blue,
  shaved: COLOR.orange,
  lost: faded(COLOR.orange, 0.5),
  cancelled: COLOR.purple,
  outage: COLOR.pale,
};
/** Contacts lie in the middle of a lane, what was shaved off them above, and cancelled passes below. */
const [ABOVE, MIDDLE, BELOW] = [
  [0.1, 0.24],
  [0.24, 0.72],
  [0.79, 0.91],
] as const;

const secondsOf = ({ start, end }: Times): number => (Date.parse(end) - Date.parse(start)) / 1000;
const keyOf = (station: string, antenna: string): string => JSON.stringify([station, antenna]);

function barOf(times: Times, color: string, band: Bar['band'], text: string): Bar {
  const { start, end } = times;
  return {
    start: Date.parse(start),
    end: Date.parse(end),
    color,
    band,
    tip: `${timeOfDay(start)} to ${timeOfDay(end)}: ${text}`,
  };
}

/** A contact, and the seconds of its pass that it leaves unused. */
type Use = Contact & { readonly pass: Times; readonly lostSeconds: number };

function usesOf({ result, scene }: Shown): Use[] {
  const passOf = new Map(scene.passes.map((pass) => [pass.contact, pass]));
  return result.solution.contacts.map((contact, i) => {
    const pass = passOf.get(i) ?? contact;
    return { ...contact, pass, lostSeconds: secondsOf(pass) - secondsOf(contact) };
  });
}

function contactBar(use: Use): Bar {
  const { satellite, station, lostSeconds, change } = use;
  const notes = [
    `${satellite} at ${station}`,
    lostSeconds > 0 ? `shaved by ${duration(lostSeconds)}` : 'the whole pass',
    change ?? [],
  ];
  return barOf(use, lostSeconds > 0 ? LOOK.shaved : LOOK.whole, MIDDLE, notes.flat().join(', '));
}

function antennaLanes({ result, scene }: Shown, uses: readonly Use[], cancelled: readonly Pass[]): Lane[] {
  const usesOn = groupsOf(uses, ({ station, antenna }) => keyOf(station, antenna));
  const outagesOf = groupsOf(scene.outages, ({ station, antenna }) => keyOf(station, antenna));
  const cancelledAt = groupsOf(cancelled, ({ station, antennas }) => keyOf(station, antennas[0]));
  const within = ({ start, end }: Times): Times => ({
    start: start > scene.start ? start : scene.start,
    end: end < scene.end ? end : scene.end,
  });
  return (result.solution.antennas ?? []).map(({ station, antenna, share }) => {
    const key = keyOf(station, antenna);
    const own = usesOn.get(key) ?? [];
    const bars = [
      ...(outagesOf.get(key) ?? [])
        .map(within)
        .filter(({ start, end }) => start < end)
        .map((outage) => barOf(outage, LOOK.outage, [0, 1], 'out of service')),
      ...own
        .filter(({ lostSeconds }) => lostSeconds > 0)
        .map(({ pass, satellite }) => barOf(pass, LOOK.lost, ABOVE, `the pass of ${satellite}, before shaving`)),
      ...own.map(contactBar),
      ...(cancelledAt.get(key) ?? []).map((pass) =>
        barOf(pass, LOOK.cancelled, BELOW, `the pass of ${pass.satellite} is cancelled`),
      ),
    ];
    return { label: [`${station} ${antenna}`, h('small', {}, ` ${percent(share)}`)], height: 52, bars };
  });
}

function satelliteLanes({ result }: Shown, uses: readonly Use[]): Lane[] {
  const usesBy = groupsOf(uses, ({ satellite }) => satellite);
  return (result.solution.satellites ?? []).map(({ satellite, connectedSeconds }) => ({
    label: [satellite, h('small', {}, ` ${duration(connectedSeconds)}`)],
    height: 20,
    bars: (usesBy.get(satellite) ?? []).map((use) => ({ ...contactBar(use), band: undefined })),
  }));
}

/** Which antenna tracks which satellite, and what that costs the other passes. */
export class ContactsView implements View<Shown> {
  readonly #antennas = new Timeline('Each antenna');
  readonly #satellites = new Timeline('Each satellite');
  readonly #unmet = box('contents');
  readonly element = box('stack of-plan', this.#antennas.element, this.#unmet, this.#satellites.element);

  show(report: Shown): Tile[] {
    const { result, scene } = report;
    const uses = usesOf(report);
    const shaved = uses.filter(({ lostSeconds }) => lostSeconds > 0);
    const cancelled = scene.passes.filter(({ contact }) => contact === null);
    const frame = { span: [Date.parse(scene.start), Date.parse(scene.end)] as const, clock: new WallClock('UTC') };
    const keys = [
      ['Whole pass', LOOK.whole],
      ['Shaved pass', LOOK.shaved],
    ] as const;
    this.#antennas.show({
      ...frame,
      lanes: antennaLanes(report, uses, cancelled),
      keys: [
        ...keys,
        ['Before shaving', LOOK.lost, 'line'],
        ['Cancelled pass', LOOK.cancelled, 'line'],
        ['Outage', LOOK.outage],
      ],
    });
    this.#satellites.show({ ...frame, lanes: satelliteLanes(report, uses), keys });
    const { unplanned } = result.solution;
    fill(
      this.#unmet,
      reasons(
        'Unmet needs',
        unplanned.map(({ satellite, reason }) => [satellite, reason]),
      ),
    );
    return [
      [
        'Contacts',
        number(uses.length),
        `${duration(sumOf(uses, secondsOf))} in all; ${counted(unplanned.length, 'unmet need')}`,
      ],
      ['Shaved', number(shaved.length), `by ${duration(sumOf(shaved, ({ lostSeconds }) => lostSeconds))} in all`],
      ['Cancelled', number(cancelled.length), `of ${counted(scene.passes.length, 'pass', 'passes')}`],
      qualityTile('Weighted seconds', result),
    ];
  }
}

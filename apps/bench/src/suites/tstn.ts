import { Random } from '@horae/kernel';
import { findWindows, Orbit, type ImagingWindow } from '@horae/orbits';
import { TemporalNetwork, type Lag } from '@horae/td-functions';
import { isolated } from '../processes.ts';
import { isSelected, median, timed, type Row, type SuiteOptions, type Table } from '../suite.ts';

const START_MS = Date.UTC(2026, 3, 28);
const SATELLITE = {
  id: 'agile',
  elements: {
    epochMs: START_MS,
    meanMotionRevPerDay: 14.38,
    eccentricity: 0.0006,
    inclinationDeg: 98.6,
    raanDeg: 342,
    argumentOfPerigeeDeg: 95,
    meanAnomalyDeg: 270,
    bstar: 0,
  },
};
const DURATION = 10;
const DOWNLOAD = 15;

/** A window with its attitude at each second, and the direction in which its strip is scanned. */
type Acquisition = ImagingWindow & { readonly yawDeg: number };

/** Targets beside the ground track, one for every `spacing` seconds. */
function acquisitionsOf(count: number, spacing: number, random: Random): Acquisition[] {
  const orbit = new Orbit(SATELLITE.elements);
  return Array.from({ length: count }, (_, i) => {
    const overhead = 600 + i * spacing;
    const { lat, lon } = orbit.locationAt(START_MS + 1000 * overhead);
    const target = {
      id: String(i),
      lat: lat + random.between(-1, 1),
      lon: ((lon + random.between(-2, 2) + 540) % 360) - 180,
    };
    const horizon = { start: new Date(START_MS + 1000 * (overhead - 600)), hours: 1 / 3 };
    const [window] = findWindows([SATELLITE], [target], {
      ...horizon,
      maxRollDeg: 45,
      maxPitchDeg: 45,
      wholeSeconds: true,
      attitudeStepSeconds: 1,
    }).windows;
    const shift = overhead - 600;
    return {
      ...window,
      startSeconds: window.startSeconds + shift,
      endSeconds: window.endSeconds + shift,
      yawDeg: random.between(0, 20),
    };
  });
}

function angleAt({ attitude, startSeconds }: Acquisition, angle: 'rollDeg' | 'pitchDeg', time: number): number {
  const values = attitude![angle];
  const i = Math.min(values.length - 2, Math.floor(time - startSeconds));
  return values[i] + (time - startSeconds - i) * (values[i + 1] - values[i]);
}

/** The slew law of Peng et al. (2020). */
function transition(a: Acquisition, b: Acquisition, from: number, to: number): number {
  const turn = (angle: 'rollDeg' | 'pitchDeg'): number => Math.abs(angleAt(a, angle, from) - angleAt(b, angle, to));
  const degrees = Math.max(10, turn('rollDeg') + turn('pitchDeg') + Math.abs(a.yawDeg - b.yawDeg));
  return Math.min(5 + degrees / 1.5, 10 + degrees / 2, 16 + degrees / 2.5, 22 + degrees / 3);
}

/** What a network of constant lags must assume. */
function worstTransition(a: Acquisition, b: Acquisition): number {
  const times = ({ startSeconds, endSeconds }: Acquisition): number[] =>
    Array.from({ length: 11 }, (_, i) => startSeconds + (i * (endSeconds - startSeconds)) / 10);
  return Math.max(...times(a).flatMap((from) => times(b).map((to) => transition(a, b, from, to))));
}

/** Adds acquisitions in order, each with all its constraints, until one does not fit. Returns their first events. */
function schedule(
  network: TemporalNetwork,
  items: readonly Acquisition[],
  lagOf: (i: number) => Lag,
  downloads: boolean,
): number[] {
  const activity = (duration: number, from: number, to: number): number => {
    const [start, end] = [network.addEvent(from, to), network.addEvent(from, to)];
    network.add(start, end, duration);
    network.add(end, start, -duration);
    return start;
  };
  const starts: number[] = [];
  for (const [i, { startSeconds, endSeconds }] of items.entries()) {
    const { status } = network.atomically(() => {
      const start = activity(DURATION, startSeconds, endSeconds);
      if (i > 0) network.add(starts[i - 1] + 1, start, lagOf(i));
      starts.push(start);
      if (!downloads) return;
      // Downloads keep the order of the acquisitions, and may wait for the rest of the day.
      const download = activity(DOWNLOAD, 0, 90_000);
      network.add(start + 1, download, 0);
      if (i > 0) network.add(starts[i - 1] + 3, download, 0);
    });
    if (status !== 'consistent') return starts.slice(0, -1);
  }
  return starts;
}

/** Both extreme schedules hold every transition, and no earliest start could be a tick earlier. */
function isRight(
  network: TemporalNetwork,
  items: readonly Acquisition[],
  starts: readonly number[],
  tick: number,
): boolean {
  return starts.slice(1).every((start, i) => {
    const slack = (from: number, to: number): number => to - from - transition(items[i], items[i + 1], from, to);
    const [end, earliest] = [network.earliest(starts[i] + 1), network.earliest(start)];
    const isTight = earliest === items[i + 1].startSeconds || slack(end, earliest - tick) < 0;
    return (
      isTight && Math.min(slack(end, earliest), slack(network.latest(starts[i] + 1), network.latest(start))) > -1e-6
    );
  });
}

export async function measureNetwork(count: number, precision: number, seed: number): Promise<Row> {
  const isDay = count > 100;
  const items = acquisitionsOf(count, isDay ? 84_000 / count : 30, new Random(seed));
  const build = (lagOf: (i: number) => Lag): { network: TemporalNetwork; starts: number[] } => {
    const network = new TemporalNetwork({ precision });
    return { network, starts: schedule(network, items, lagOf, isDay) };
  };
  const exact = (i: number): Lag => ({ duration: (from, to) => transition(items[i - 1], items[i], from, to) });
  const runs = Array.from({ length: isDay ? 11 : 201 }, () => timed(() => build(exact)));
  const { network, starts } = runs[0].result;
  const worst = build((i) => worstTransition(items[i - 1], items[i]));
  return {
    acquisitions: count,
    'precision s': precision,
    fitted: starts.length,
    'first run ms': 1000 * runs[0].seconds,
    'ms per addition': (1000 * median(runs.slice(1).map(({ seconds }) => seconds))) / starts.length,
    revisions: network.revisions,
    'flexibility s': network.flexibility,
    'fitted at worst case': worst.starts.length,
    ok: isRight(network, items, starts, precision),
  };
}

export async function* suite(options: SuiteOptions): AsyncGenerator<Table> {
  const cases = [...[1, 0.1, 0.01, 0.001].map((precision) => [13, precision]), [500, 0.001]];
  const rows = cases
    .filter(([count]) => isSelected(options, String(count)))
    .map(([count, precision]) => isolated(import.meta.url, measureNetwork, count, precision, options.seed))
    .map(({ peakMb, ...row }) => ({ ...row, 'peak MB': peakMb }));
  yield { title: 'Acquisitions of our own making, added one by one; the 500 have downloads', rows };
}

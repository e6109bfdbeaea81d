import { mean, type Trace } from '../suite.ts';
import type { Chart, Series } from './chart.ts';

const GAP_TICKS = [-1, -0.1, 0, 0.1, 1, 10, 100];
/** Logarithmic but for a stretch around 0, so that a gap may vanish or be negative. */
const gapScale = (gap: number): number => Math.asinh(gap / 0.03);
const SHARE = { label: 'instances, %', ticks: [0, 25, 50, 75, 100] };
/** Shorter times are mostly the start of a process. */
const LEAST_SECONDS = 0.1;

/** In per cent: to the published value, or else to the run's own bound, or else to its last value. */
function gapOf({ sense, reference, tolerance = 0, bound, points }: Trace, value: number): number {
  const base = reference ?? bound ?? points.at(-1)![1];
  return Math.abs(value - base) <= tolerance
    ? 0
    : ((sense === 'min' ? 100 : -100) * (value - base)) / (Math.abs(base) || 1);
}

export function gapChart(all: readonly Trace[]): Chart | undefined {
  const traces = all.filter(({ points }) => points.length > 0);
  if (traces.length === 0) return undefined;
  const lines = traces.map((trace): Series => ({
    name: trace.name,
    style: 'faint',
    points: trace.points.map(([at, value]) => [at, gapOf(trace, value)]),
  }));
  const since = Math.max(...lines.map(({ points }) => points[0][0]));
  const times = lines
    .flatMap(({ points }) => points.map(([at]) => at))
    .filter((at) => at >= since)
    .toSorted((a, b) => a - b);
  const means = times.map(
    (at) => [at, mean(lines.map(({ points }) => points.findLast(([own]) => own <= at)![1]))] as const,
  );
  const papers = traces.flatMap(({ paperSeconds }) => (paperSeconds ? [[paperSeconds, 0] as const] : []));
  const peers = traces.flatMap((trace) =>
    trace.peer?.objective === undefined ? [] : [[trace.peer.seconds, gapOf(trace, trace.peer.objective)] as const],
  );
  const series = [
    ...lines,
    { name: 'ours, mean', style: 'line', points: means },
    { name: 'peer', style: 'dots', points: peers },
    { name: 'paper', style: 'dots', points: papers },
  ].filter(({ points }) => points.length > 0) as Series[];
  const points = series.flatMap((one) => one.points);
  const [low, high] = [Math.min(0, ...points.map(([, gap]) => gap)), Math.max(0.1, ...points.map(([, gap]) => gap))];
  const ticks = GAP_TICKS.filter((_, i) => !(GAP_TICKS[i + 1] <= low) && !(GAP_TICKS[i - 1] >= high));
  const base =
    traces[0].reference === undefined ? (traces[0].bound === undefined ? 'last value' : 'bound') : 'reference';
  const to = 1.3 * Math.max(1, ...traces.map(({ seconds }) => seconds), ...points.map(([at]) => at));
  return {
    title: 'Gap against time',
    x: { label: 'seconds', from: LEAST_SECONDS, to },
    y: { label: `gap to the ${base}, %`, ticks, scale: gapScale },
    series,
  };
}

/** When each contestant had the published value; Infinity if never. */
function timesToReference(trace: Trace): Record<string, number | undefined> {
  const { peer, paperSeconds, points } = trace;
  return {
    ours: points.find(([, value]) => gapOf(trace, value) <= 0)?.[0] ?? Infinity,
    peer: peer && (peer.objective !== undefined && gapOf(trace, peer.objective) <= 0 ? peer.seconds : Infinity),
    'paper, on its own machine': paperSeconds,
  };
}

/** A performance profile (Dolan and Moré 2002) of the time to the published value, where there is someone to compare with. */
export function profileChart(traces: readonly Trace[]): Chart | undefined {
  const times = traces
    .filter(({ reference, peer, paperSeconds }) => reference !== undefined && (peer ?? paperSeconds) !== undefined)
    .map(timesToReference);
  if (times.length === 0) return undefined;
  const floored = (seconds = Infinity): number => Math.max(LEAST_SECONDS, seconds);
  const series = Object.keys(times[0])
    .filter((name) => times.some((row) => row[name] !== undefined))
    .map((name): Series => {
      const ratios = times
        .map((row) => floored(row[name]) / Math.min(...Object.values(row).map(floored)))
        .filter(Number.isFinite);
      return {
        name,
        style: 'line',
        points: [
          [1, 0],
          ...ratios.toSorted((a, b) => a - b).map((ratio, i) => [ratio, (100 * (i + 1)) / times.length] as const),
        ],
      };
    });
  const to = 2 * Math.max(5, ...series.map(({ points }) => points.at(-1)![0]));
  return {
    title: 'Performance profile: reaching the reference',
    x: { label: 'time, as a multiple of the fastest', from: 1, to },
    y: SHARE,
    series,
  };
}

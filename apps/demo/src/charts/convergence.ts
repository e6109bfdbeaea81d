import type { Progress } from '@horae/kernel/problem';
import { dot, line, type PlotOptions } from '@observablehq/plot';
import { extentOf, figure } from '../ui/format.ts';

export interface Course {
  readonly method: string;
  readonly color: string;
  readonly points: readonly Progress[];
}

/** The scale leaves out values from so early in a run, which would flatten all that follows. */
const EARLY_SHARE = 0.02;

/** Each method's best value and bound over time. */
export function convergencePlot(courses: readonly Course[], seconds: number): PlotOptions {
  const series = courses.flatMap(({ method, color, points }) =>
    (['objective', 'bound'] as const).map((kind) => {
      const known = points.filter((point) => Number.isFinite(point[kind]));
      return { method, color, kind, points: known.map((point) => [point.seconds, point[kind]!]) };
    }),
  );
  const [low, high] = extentOf(
    series.flatMap(({ points }) =>
      points.filter((_, i) => (points[i + 1]?.[0] ?? Infinity) >= EARLY_SHARE * seconds).map(([, value]) => value),
    ),
  );
  const pad = 0.08 * (high - low) || 0.01 * Math.abs(high) || 1;
  return {
    height: 300,
    marginLeft: 64,
    marginBottom: 36,
    x: { type: 'sqrt', domain: [0, seconds], label: 'Seconds', ticks: 6 },
    y: {
      domain: low <= high ? [low - pad, high + pad] : [0, 1],
      grid: true,
      label: null,
      ticks: 6,
      tickFormat: figure,
    },
    marks: series.flatMap(({ method, color, kind, points }) => [
      line(points, {
        stroke: color,
        strokeWidth: 2,
        curve: 'step-after',
        clip: true,
        strokeDasharray: kind === 'bound' ? '5 4' : undefined,
      }),
      dot(points.slice(-1), {
        r: 4,
        stroke: color,
        fill: kind === 'bound' ? 'white' : color,
        ariaLabel: ([, value]) => `${method}: ${kind} ${figure(value)}`,
      }),
    ]),
  };
}

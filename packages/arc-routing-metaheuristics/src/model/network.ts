import { Interner } from '@horae/kernel/internal';
import type { TimedArcs } from '@horae/road-graph';
import { arrivalAtSpeeds, EMPTY, type Steps, type TimeFunction } from '@horae/td-functions';
import { isRequired, type Link, type Tdcarp, type Vertex } from './schemas.ts';

/**
 * An instance with numbered vertices and closed-form arrival functions. The depot is vertex 0. Service `s` in mode `m`
 * (0 from `from` to `to`, 1 the other way) is the oriented service `2 * s + m`.
 */
export interface Network {
  readonly instance: Tdcarp;
  readonly vertexIds: readonly Vertex[];
  readonly arcs: TimedArcs;
  /** By arc. */
  readonly linkOfArc: readonly number[];
  /** By service. */
  readonly linkOfService: readonly number[];
  /** By oriented service: the vertex at which it starts. It ends where `o ^ 1` starts. */
  readonly start: readonly number[];
  /** By oriented service: its completion by its start; empty against a one-way. */
  readonly completion: readonly TimeFunction[];
  /** No speed changes after this time; 0 for a static instance. */
  readonly lastChange: number;
  /** No route lasts longer. */
  readonly longestRoute: number;
}

/** The speeds of a link in one mode; undefined against a one-way. */
export function speedsOf(instance: Tdcarp, link: Link, mode: number): { travel: Steps; service: Steps } | undefined {
  if (mode === 1 && link.oneWay) return undefined;
  const travel = (mode === 1 ? link.reverseSpeeds : undefined) ?? link.speeds;
  const slowed = { ...travel, values: travel.values.map((speed) => speed * instance.serviceSpeedFactor) };
  return { travel, service: (mode === 1 ? link.reverseServiceSpeeds : undefined) ?? link.serviceSpeeds ?? slowed };
}

export function networkOf(instance: Tdcarp): Network {
  const vertices = new Interner<Vertex>();
  const numberOf = (id: Vertex): number => vertices.idOf(String(id), () => id);
  numberOf(instance.depot);
  const directions = instance.links.flatMap((link, index) => {
    const ends = [numberOf(link.from), numberOf(link.to)];
    return [0, 1].map((mode) => ({
      link,
      index,
      tail: ends[mode],
      head: ends[1 - mode],
      speeds: speedsOf(instance, link, mode),
    }));
  });
  const open = directions.filter(({ speeds }) => speeds);
  const served = directions.filter(({ link }) => isRequired(link));

  let [lastChange, slowestTour] = [0, 1];
  for (const { link, speeds } of open) {
    for (const { changes, values } of [speeds!.travel, speeds!.service]) {
      lastChange = Math.max(lastChange, changes.at(-1) ?? 0);
      slowestTour += link.length / Math.min(...values);
    }
  }
  // Each of a route's legs is a simple path.
  const forever = lastChange + (served.length + 2) * slowestTour;
  return {
    instance,
    vertexIds: vertices.values,
    arcs: {
      vertexCount: vertices.values.length,
      tail: Int32Array.from(open, ({ tail }) => tail),
      head: Int32Array.from(open, ({ head }) => head),
      arrival: open.map(({ link, speeds }) => arrivalAtSpeeds(link.length, speeds!.travel, 0, forever)),
    },
    linkOfArc: open.map(({ index }) => index),
    linkOfService: served.filter((_, o) => o % 2 === 0).map(({ index }) => index),
    start: served.map(({ tail }) => tail),
    completion: served.map(({ link, speeds }) =>
      speeds ? arrivalAtSpeeds(link.length, speeds.service, 0, forever) : EMPTY,
    ),
    lastChange,
    longestRoute: forever,
  };
}

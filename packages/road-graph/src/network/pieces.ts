import type { Stretch } from '../map/geometry.ts';
import type { RoadPoint, Roads } from '../map/road-map.ts';

/** Points on a road that are closer together than this count as one. */
const SAME_POINT_METERS = 1;

/**
 * The map's segments, cut again where a closure begins or a truck can park. The first piece of a segment has the
 * segment's number. A link is a piece in one direction: `2 * piece`, plus 1 for backward.
 */
export class Pieces {
  readonly count: number;
  readonly junctionCount: number;
  readonly segment: Int32Array;
  /** By link: the junction at its tail. The one at its head is `tail[link ^ 1]`. */
  readonly tail: Int32Array;
  /** By link: how far along the segment its tail lies. */
  readonly tailMeters: Float64Array;
  private readonly ofCutSegment = new Map<number, number[]>();

  constructor(roads: Roads, cuts: readonly RoadPoint[]) {
    const segmentCount = roads.segmentWay.length;
    this.segment = new Int32Array(segmentCount + cuts.length).map((_, piece) => piece);
    this.tail = new Int32Array(2 * this.segment.length);
    this.tail.set(roads.segmentEnds);
    this.tailMeters = new Float64Array(2 * this.segment.length);
    for (let segment = 0; segment < segmentCount; segment++)
      this.tailMeters[2 * segment + 1] = roads.segmentMeters[segment];

    const { tail, tailMeters } = this;
    let [count, junctionCount] = [segmentCount, roads.junctionCount];
    for (const { segment, meters } of cuts.toSorted((a, b) => a.segment - b.segment || a.meters - b.meters)) {
      const pieces = this.of(segment);
      const last = pieces[pieces.length - 1];
      if (Math.min(meters - tailMeters[2 * last], tailMeters[2 * last + 1] - meters) < SAME_POINT_METERS) continue;
      const piece = count++;
      this.segment[piece] = segment;
      tail[2 * piece + 1] = tail[2 * last + 1];
      tailMeters[2 * piece + 1] = tailMeters[2 * last + 1];
      tail[2 * piece] = tail[2 * last + 1] = junctionCount++;
      tailMeters[2 * piece] = tailMeters[2 * last + 1] = meters;
      pieces.push(piece);
      this.ofCutSegment.set(segment, pieces);
    }
    this.count = count;
    this.junctionCount = junctionCount;
  }

  /** The pieces of a segment, from its start to its end. */
  of(segment: number): number[] {
    return this.ofCutSegment.get(segment) ?? [segment];
  }

  /** The links that make up a whole segment in one direction, given as `2 * segment` plus 1 for backward. */
  linksAlong(wholeLink: number): number[] {
    const forward = this.of(wholeLink >> 1).map((piece) => 2 * piece);
    return wholeLink & 1 ? forward.toReversed().map((link) => link + 1) : forward;
  }

  stretchOf(link: number): Stretch {
    return { segment: this.segment[link >> 1], fromMeters: this.tailMeters[link], toMeters: this.tailMeters[link ^ 1] };
  }

  /** The piece that holds a point, and the junction at that point, or -1. */
  locate({ segment, meters }: RoadPoint): { piece: number; junction: number } {
    const pieces = this.of(segment);
    const piece = pieces.find((candidate) => meters <= this.tailMeters[2 * candidate + 1]) ?? pieces[pieces.length - 1];
    const gap = (link: number): number => Math.abs(this.tailMeters[link] - meters);
    const nearer = 2 * piece + +(gap(2 * piece + 1) < gap(2 * piece));
    return { piece, junction: gap(nearer) < SAME_POINT_METERS ? this.tail[nearer] : -1 };
  }
}

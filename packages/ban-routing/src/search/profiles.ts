import { InputError } from '@horae/kernel';

// A vertex's cost profile C(t) is kept as its level, C(t) - w0·t. Standing still anywhere costs w0, so a level never
// rises, and it stays flat while the vehicle stands outside parking. Only the parts where it falls are stored: pieces,
// each the line `intercept - slope·t` over whole times from `start` to `end`. Between pieces the level is flat.

// Whole-number fields of a piece. Its intercept is the float in the last two slots.
export const START = 0;
export const END = 1;
/** The next piece of the same vertex; 0 ends the list. */
export const NEXT = 2;
export const SLOPE = 3;
/** The piece has not yet been passed on to the neighbours. */
export const FRESH = 4;
/** The vertex that it came from, or -1 if it waits here. */
export const FROM = 5;
/** The piece that it came from, by `ARC`, leaving `SHIFT` before it arrived. */
export const PARENT = 6;
export const ARC = 7;
export const SHIFT = 8;
/** It arrived by this time at the latest; from then on it waits. */
export const ARRIVED = 9;
const PIECE = 12;

// Values of `ARC` that name no arc.
export const AT_SOURCE = -1;
/** The piece is two put together: `PARENT` up to the time in `ARRIVED`, and the piece in `SHIFT` after it. */
export const JOINED = -2;

/** 1.6 GB. Only costs for which the problem is intractable come near it. */
const MAX_PIECES = 2 ** 25;

/** The cost profiles of one search. A piece is known by its offset in `fields`, and is never freed within a query. */
export class Profiles {
  /** Both views are replaced when the store grows. The piece at offset 0 is the candidate that `merge` offers. */
  fields = new Int32Array(1024 * PIECE);
  intercepts = new Float64Array(this.fields.buffer);
  /** By vertex: its first piece, or 0. */
  readonly first: Int32Array;
  private used = PIECE;
  /** Within `merge`: the piece after which the next one goes. */
  private previous = 0;

  constructor(vertexCount: number) {
    this.first = new Int32Array(vertexCount);
  }

  get pieceCount(): number {
    return this.used / PIECE - 1;
  }

  /** Frees all pieces. The caller empties `first`. */
  clear(): void {
    this.used = PIECE;
  }

  interceptOf(piece: number): number {
    return this.intercepts[(piece >> 1) + 5];
  }

  levelOf(piece: number, time: number): number {
    return this.intercepts[(piece >> 1) + 5] - this.fields[piece + SLOPE] * time;
  }

  /** A fresh copy of a piece, over other times, in no list. */
  copy(piece: number, start: number, end: number): number {
    if (this.used === this.fields.length) this.grow();
    const { fields, intercepts } = this;
    const copy = this.used;
    this.used += PIECE;
    fields[copy + START] = start;
    fields[copy + END] = end;
    fields[copy + NEXT] = fields[piece + NEXT];
    fields[copy + SLOPE] = fields[piece + SLOPE];
    fields[copy + FRESH] = fields[piece + FRESH];
    fields[copy + FROM] = fields[piece + FROM];
    fields[copy + PARENT] = fields[piece + PARENT];
    fields[copy + ARC] = fields[piece + ARC];
    fields[copy + SHIFT] = fields[piece + SHIFT];
    fields[copy + ARRIVED] = fields[piece + ARRIVED];
    intercepts[(copy >> 1) + 5] = intercepts[(piece >> 1) + 5];
    return copy;
  }

  /**
   * Lowers the profile of `vertex` to the candidate over [`start`, `end`], where that is strictly lower; it also
   * takes the time at which it starts to undercut standing on the road. Returns the first time that it took, or -1.
   */
  merge(vertex: number, start: number, end: number): number {
    const slope = this.fields[SLOPE];
    const intercept = this.intercepts[5];
    let piece = this.first[vertex];
    this.previous = 0;
    while (piece !== 0 && this.fields[piece + END] < start) {
      this.previous = piece;
      piece = this.fields[piece + NEXT];
    }
    // The old level in the gap before `piece`.
    let flat = this.previous === 0 ? Infinity : this.levelOf(this.previous, this.fields[this.previous + END]);
    let firstGain = -1;
    let added = 0;
    for (let time = start; time <= end;) {
      // Up to `until` the old profile is one line: a piece, or the flat before it.
      const { fields } = this;
      const inGap = piece === 0 || time < fields[piece + START];
      const until = piece === 0 ? end : Math.min(end, inGap ? fields[piece + START] - 1 : fields[piece + END]);
      const closing = inGap ? slope : slope - fields[piece + SLOPE];
      const excess = intercept - slope * time - (inGap ? flat : this.levelOf(piece, time));
      let from = time;
      let to = until;
      const excessAtEnd = excess - closing * (until - time);
      if (excess < 0) to = excessAtEnd < 0 ? until : time + Math.ceil(excess / closing) - 1;
      else if (excessAtEnd >= 0) from = until + 1;
      else from += inGap ? Math.ceil(excess / closing) : Math.floor(excess / closing) + 1;

      if (!inGap) flat = this.levelOf(piece, fields[piece + END]);
      if (from <= to) {
        if (firstGain < 0) firstGain = from;
        if (!inGap) piece = this.cutOut(vertex, piece, from, to);
        if (added !== 0 && this.fields[added + END] === from - 1) this.fields[added + END] = to;
        else {
          added = this.copy(0, from, to);
          this.fields[added + NEXT] = piece;
          this.link(vertex, added);
          this.previous = added;
        }
      }
      if (piece !== 0 && this.fields[piece + END] <= until) {
        this.previous = piece;
        piece = this.fields[piece + NEXT];
      }
      time = until + 1;
    }
    if (added !== 0 && this.fields[added + END] === end) this.dropAbove(added, intercept - slope * end);
    return firstGain;
  }

  /**
   * Makes one piece of a fresh piece and the fresh ones that continue its line. A vehicle that is stopped by a ban can
   * stand on any arc of its path; without this, each of them would leave a piece of its own.
   */
  joinFresh(piece: number): void {
    for (let next = this.fields[piece + NEXT]; next !== 0; next = this.fields[piece + NEXT]) {
      const end = this.fields[piece + END];
      if (this.fields[next + START] !== end + 1 || this.fields[next + FRESH] === 0) return;
      if (
        this.fields[next + SLOPE] !== this.fields[piece + SLOPE] ||
        this.interceptOf(next) !== this.interceptOf(piece)
      )
        return;
      const original = this.copy(piece, 0, 0);
      const { fields } = this;
      fields[piece + END] = fields[next + END];
      fields[piece + NEXT] = fields[next + NEXT];
      if (fields[piece + FROM] !== fields[next + FROM]) fields[piece + FROM] = -1;
      fields[piece + ARC] = JOINED;
      fields[piece + PARENT] = original;
      fields[piece + ARRIVED] = end;
      fields[piece + SHIFT] = next;
    }
  }

  private link(vertex: number, piece: number): void {
    if (this.previous === 0) this.first[vertex] = piece;
    else this.fields[this.previous + NEXT] = piece;
  }

  /** Takes [`from`, `to`] out of a piece, and returns the piece that then follows `to`. */
  private cutOut(vertex: number, piece: number, from: number, to: number): number {
    const end = this.fields[piece + END];
    if (from > this.fields[piece + START]) {
      const after = to < end ? this.copy(piece, to + 1, end) : this.fields[piece + NEXT];
      this.fields[piece + END] = from - 1;
      this.fields[piece + NEXT] = after;
      this.previous = piece;
      return after;
    }
    if (to < end) {
      this.fields[piece + START] = to + 1;
      return piece;
    }
    this.link(vertex, this.fields[piece + NEXT]);
    return this.fields[piece + NEXT];
  }

  /** Removes what follows `piece` and is no lower than standing still at `level`. */
  private dropAbove(piece: number, level: number): void {
    const { fields } = this;
    let next = fields[piece + NEXT];
    while (next !== 0 && this.levelOf(next, fields[next + END]) >= level) next = fields[next + NEXT];
    fields[piece + NEXT] = next;
    if (next === 0) return;
    const excess = this.levelOf(next, fields[next + START]) - level;
    if (excess > 0) fields[next + START] += Math.ceil(excess / fields[next + SLOPE]);
  }

  private grow(): void {
    if (this.pieceCount >= MAX_PIECES - 1) {
      throw new InputError(
        'the search is too large; shorten the horizon, or let driving cost the same as waiting on the road',
      );
    }
    const fields = new Int32Array(2 * this.fields.length);
    fields.set(this.fields);
    this.fields = fields;
    this.intercepts = new Float64Array(fields.buffer);
  }
}

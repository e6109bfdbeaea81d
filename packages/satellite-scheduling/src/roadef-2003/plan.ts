import { EITHER, Sequence } from './sequence.ts';
import type { Tables } from './tables.ts';

/** A sequence with its gain. Strips come and go as units: a mono strip, or a stereo pair. */
export class Plan {
  readonly sequence: Sequence;
  readonly isTaken: Uint8Array;
  /** By request. */
  readonly covered: Float64Array;
  gain = 0;
  /** A request that `add` refuses; -1 for none. */
  barred = -1;
  readonly #tables: Tables;

  constructor(tables: Tables) {
    this.#tables = tables;
    this.sequence = new Sequence(tables);
    this.isTaken = new Uint8Array(tables.twin.length);
    this.covered = new Float64Array(tables.fullGain.length);
  }

  copyFrom(other: Plan): void {
    this.#clear();
    this.sequence.copyFrom(other.sequence);
    this.#count();
  }

  load(shots: readonly number[], isFree: boolean): void {
    this.#clear();
    this.sequence.load(shots, isFree);
    this.#count();
  }

  /** What a strip and its twin would add. */
  gainWith(strip: number): number {
    const tables = this.#tables;
    const request = tables.request[strip];
    return (
      tables.gainAt(request, this.covered[request] + tables.unitShare(strip)) -
      tables.gainAt(request, this.covered[request])
    );
  }

  /** Marks a strip and its twin to go, which `settle` then does. */
  drop(strip: number): void {
    if (!this.isTaken[strip]) return;
    this.#mark(strip, 0);
    if (this.#tables.twin[strip] >= 0) this.#mark(this.#tables.twin[strip], 0);
  }

  /** Returns whether what is left is feasible. */
  settle(): boolean {
    this.sequence.keepOnly(this.isTaken);
    return this.sequence.isFeasible;
  }

  /** One strip alone, in a slot where it fits. */
  place(strip: number, directions: number, slot: number): void {
    this.sequence.insert(strip, directions, slot);
    this.#mark(strip, 1);
  }

  /** Puts a strip, and its twin, into the cheapest slots. `blinks` is noise: it hides slots, and varies the direction of a pair. Returns whether they fit. */
  add(strip: number, directions: number, blinks = 0): boolean {
    const { sequence } = this;
    const twin = this.#tables.twin[strip];
    if (this.#tables.request[strip] === this.barred) return false;
    if (twin >= 0 && directions === EITHER) {
      const first = blinks & 3 ? 2 : 1;
      return this.add(strip, first, blinks) || this.add(strip, EITHER - first, blinks);
    }
    if (twin >= 0 && sequence.findSlot(twin, directions) === Infinity) return false;
    if (sequence.findSlot(strip, directions, blinks) === Infinity) return false;
    this.place(strip, directions, sequence.slot);
    if (twin < 0) return true;
    const fits = sequence.findSlot(twin, directions) < Infinity;
    if (fits) this.place(twin, directions, sequence.slot);
    else {
      this.#mark(strip, 0);
      this.settle();
    }
    return fits;
  }

  #mark(strip: number, isTaken: number): void {
    const tables = this.#tables;
    if (this.isTaken[strip] === isTaken) return;
    const request = tables.request[strip];
    this.isTaken[strip] = isTaken;
    this.gain -= tables.gainAt(request, this.covered[request]);
    this.covered[request] += isTaken ? tables.share[strip] : -tables.share[strip];
    this.gain += tables.gainAt(request, this.covered[request]);
  }

  #clear(): void {
    const { strips, length } = this.sequence;
    for (let p = 0; p < length; p++) this.isTaken[strips[p]] = this.covered[this.#tables.request[strips[p]]] = 0;
    this.gain = 0;
  }

  #count(): void {
    for (let p = 0; p < this.sequence.length; p++) this.#mark(this.sequence.strips[p], 1);
  }
}

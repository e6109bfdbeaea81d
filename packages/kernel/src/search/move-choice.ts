import type { Random } from '../random.ts';

/** Picks the best of the moves offered to it: by gain, then by up to two deleting rules, then by chance. */
export class MoveChoice {
  /** The move that leads so far, or -1. */
  move = -1;
  /** Its gain. A move that cannot reach it need not be evaluated to the end. */
  gain = -Infinity;
  #first = 0;
  #second = 0;
  #ties = 0;
  readonly #random: Random;

  constructor(random: Random) {
    this.#random = random;
  }

  clear(): void {
    this.move = -1;
    this.gain = -Infinity;
  }

  /**
   * Offers a move, numbered from 0 as the caller likes, with a finite gain. More is better in all three measures.
   * Returns whether it now leads, so that the caller can note whatever the number does not tell.
   */
  offer(move: number, gain: number, firstRule = 0, secondRule = 0): boolean {
    if (gain < this.gain) return false;
    const lead = gain - this.gain || firstRule - this.#first || secondRule - this.#second;
    if (lead < 0) return false;
    if (lead > 0) this.#ties = 1;
    else if (this.#random.int(++this.#ties) > 0) return false;
    this.move = move;
    this.gain = gain;
    this.#first = firstRule;
    this.#second = secondRule;
    return true;
  }
}

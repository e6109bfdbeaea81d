import { grown } from '@horae/kernel/internal';

/**
 * The values and visited sets that have reached one vertex so far, by rising value. The sweep asks in order of time, so
 * every entry is early enough to dominate, and only the few entries of higher value need a look.
 */
export class Front {
  private count = 0;
  private values = new Float64Array(4);
  private sets: Int32Array;
  private readonly words: number;

  constructor(words: number) {
    this.words = words;
    this.sets = new Int32Array(4 * words);
  }

  /** Whether an entry earns at least `value` and has visited nothing outside `blocked`. */
  dominates(value: number, blocked: Int32Array): boolean {
    const { values, sets, words } = this;
    for (let entry = this.count - 1; entry >= 0 && values[entry] >= value; entry--) {
      let word = 0;
      while (word < words && (sets[entry * words + word] & ~blocked[word]) === 0) word++;
      if (word === words) return true;
    }
    return false;
  }

  add(value: number, visited: Int32Array, at: number): void {
    const { words } = this;
    if (this.count === this.values.length) {
      this.values = grown(this.values, 0);
      this.sets = grown(this.sets, this.values.length * words);
    }
    const { values, sets } = this;
    let entry = this.count++;
    for (; entry > 0 && values[entry - 1] > value; entry--) values[entry] = values[entry - 1];
    values[entry] = value;
    for (let word = this.count * words - 1; word >= (entry + 1) * words; word--) sets[word] = sets[word - words];
    for (let word = 0; word < words; word++) sets[entry * words + word] = visited[at + word];
  }
}

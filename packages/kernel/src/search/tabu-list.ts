/** The memory of a tabu search over elements numbered from 0: which are tabu, and when and how often each changed. */
export class TabuList {
  /** The search's own clock. */
  iteration = 0;
  /** For each element, the first iteration at which it is free again. Inner loops may read it directly. */
  readonly freeAt: Float64Array;
  /** How often each element has become tabu by a move. */
  readonly frequency: Float64Array;
  readonly changedAt: Float64Array;

  constructor(elements: number) {
    this.freeAt = new Float64Array(elements);
    this.frequency = new Float64Array(elements);
    this.changedAt = new Float64Array(elements);
  }

  has(element: number): boolean {
    return this.freeAt[element] > this.iteration;
  }

  /** Makes an element tabu for the next so many choices of a move. */
  hold(element: number, iterations: number): void {
    this.freeAt[element] = this.iteration + iterations;
  }

  /** Iterations since the element was last assigned or unassigned. */
  age(element: number): number {
    return this.iteration - this.changedAt[element];
  }

  /** Frees every element, and keeps the frequencies. */
  release(): void {
    this.freeAt.fill(0);
  }

  /** Frees every element, and forgets the frequencies. */
  forget(): void {
    this.release();
    this.frequency.fill(0);
  }
}

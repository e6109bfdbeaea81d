import { grown } from '@horae/kernel/internal';

/** Numbers whose changes are logged, so that any number of them can be taken back. */
export class Trailed<Values extends Int32Array | Float64Array> {
  readonly values: Values;
  /** The changes since the last `forget`. */
  mark = 0;
  private cells = new Int32Array(1024);
  private former = new Float64Array(1024);

  constructor(values: Values) {
    this.values = values;
  }

  /** Call it before changing `values[cell]`, which is then as fast as for an array of one known type. */
  log(cell: number, value: number): void {
    if (this.mark === this.cells.length) this.grow();
    this.cells[this.mark] = cell;
    this.former[this.mark++] = value;
  }

  backTo(mark: number): void {
    const { values, cells, former } = this;
    for (let i = this.mark - 1; i >= mark; i--) values[cells[i]] = former[i];
    this.mark = mark;
  }

  forget(): void {
    this.mark = 0;
  }

  private grow(): void {
    this.cells = grown(this.cells, 0);
    this.former = grown(this.former, 0);
  }
}

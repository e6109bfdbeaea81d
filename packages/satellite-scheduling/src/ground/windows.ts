import { groupByKey, NumberList, type Groups } from '@horae/kernel/internal';

/** A lane that a contact takes from `lead` before its start until `lag` after its end. */
export interface Hold {
  readonly lane: number;
  readonly lead: number;
  readonly lag: number;
}

/** A place for a task's one contact, whose length is free within limits. Times are whole numbers from 0 to 2^29. */
export interface WindowSpec {
  readonly task: number;
  readonly from: number;
  readonly to: number;
  /** The shortest and the longest contact. */
  readonly least: number;
  readonly most: number;
  /** About what a second of it is worth. */
  readonly rate: number;
  /** Antennas first, all with the same margins; then a satellite, with none. */
  readonly holds: readonly Hold[];
}

/** Windows in flat arrays, in order of their beginning, with indexes by task and by lane and time. */
export class Windows<Spec extends WindowSpec = WindowSpec> {
  readonly specs: readonly Spec[];
  readonly count: number;
  readonly taskCount: number;
  readonly laneCount: number;
  readonly task: Int32Array;
  readonly from: Int32Array;
  readonly to: Int32Array;
  readonly least: Int32Array;
  readonly most: Int32Array;
  readonly rate: Float64Array;
  /** A window's holds are numbered `window * width + k`, for `k` below its count. */
  readonly width: number;
  readonly holdCount: Uint8Array;
  readonly lane: Int32Array;
  readonly lead: Int32Array;
  readonly lag: Int32Array;
  /** By lane: the least time for which any contact takes it. */
  readonly shortest: Int32Array;
  readonly ofTask: Groups;
  /** The holds whose windows meet each cell: see `cellOf`. */
  readonly ofCell: Groups;
  readonly cellsPerLane: number;
  private readonly shift: number;

  /** Windows too short for a contact are left out. */
  constructor(given: readonly Spec[], taskCount: number, laneCount: number) {
    const specs = given.filter(({ from, to, least, most }) => least <= Math.min(most, to - from));
    this.specs = specs.sort((a, b) => a.from - b.from);
    const count = (this.count = specs.length);
    this.taskCount = taskCount;
    this.laneCount = laneCount;
    const width = (this.width = specs.reduce((most, { holds }) => Math.max(most, holds.length), 1));
    const column = (value: (spec: Spec) => number): Int32Array => new Int32Array(specs.map(value));
    this.task = column(({ task }) => task);
    this.from = column(({ from }) => from);
    this.to = column(({ to }) => to);
    this.least = column(({ least }) => least);
    this.most = column(({ most, from, to }) => Math.min(most, to - from));
    this.rate = new Float64Array(specs.map(({ rate }) => rate));
    this.holdCount = new Uint8Array(column(({ holds }) => holds.length));
    this.lane = new Int32Array(count * width);
    this.lead = new Int32Array(count * width);
    this.lag = new Int32Array(count * width);
    this.shortest = new Int32Array(laneCount).fill(2 ** 30);
    specs.forEach(({ holds, least }, window) =>
      holds.forEach(({ lane, lead, lag }, k) => {
        this.lane[window * width + k] = lane;
        this.lead[window * width + k] = lead;
        this.lag[window * width + k] = lag;
        this.shortest[lane] = Math.min(this.shortest[lane], lead + least + lag);
      }),
    );
    this.ofTask = groupByKey(this.task, taskCount);

    // A cell is under half of a usual window, unless most cells would then be empty.
    const span = this.to.reduce((last, to) => Math.max(last, to), 1);
    const usual = specs.reduce((sum, { from, to }) => sum + to - from, 0) / Math.max(1, count);
    const cell = Math.max(1, usual / 4, (span * laneCount) / (8 * count * width + 1000));
    this.shift = Math.min(30, Math.ceil(Math.log2(cell)));
    this.cellsPerLane = (span >> this.shift) + 1;
    this.ofCell = this.groupByCell();
  }

  cellOf(lane: number, time: number): number {
    return lane * this.cellsPerLane + Math.max(0, Math.min(this.cellsPerLane - 1, time >> this.shift));
  }

  private groupByCell(): Groups {
    const [cells, holds] = [new NumberList(Int32Array), new NumberList(Int32Array)];
    for (let window = 0; window < this.count; window++) {
      for (let hold = window * this.width, end = hold + this.holdCount[window]; hold < end; hold++) {
        const last = this.cellOf(this.lane[hold], this.to[window]);
        for (let cell = this.cellOf(this.lane[hold], this.from[window]); cell <= last; cell++) {
          cells.push(cell);
          holds.push(hold);
        }
      }
    }
    const { first, items } = groupByKey(cells.view(), this.laneCount * this.cellsPerLane);
    return { first, items: items.map((item) => holds.data[item]) };
  }
}

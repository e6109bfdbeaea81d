import type { Random } from '@horae/kernel';
import type { Board } from './board.ts';
import { NONE } from './timeline.ts';

/** By up to this share, chance decides between two contacts for one hole. */
const NOISE = 0.2;

/** The steps of which every change to a board is made: making room, stretching, and filling holes. */
export class Shaver {
  private readonly board: Board;
  private readonly random: Random;
  /** The last room that was found. */
  private roomFrom = 0;
  private roomTo = 0;

  constructor(board: Board, random: Random) {
    this.board = board;
    this.random = random;
  }

  /** Places a task that is not placed. Contacts in its way slide, are shaved, or are cancelled. */
  force(window: number, start: number, end: number, mayShave = true): void {
    const { board } = this;
    const { task, width, holdCount, lane, lead, lag } = board.windows;
    for (let hold = window * width, last = hold + holdCount[window]; hold < last; hold++) {
      const from = start - lead[hold];
      const to = end + lag[hold];
      for (let node = board.nodeAt(lane[hold], to - 1); board.frees[node] > from;) {
        const before = board.previous[node];
        if (mayShave) this.giveWay(node, from, to);
        else board.remove((node / width) | 0);
        node = before;
      }
    }
    board.put(task[window], window, start, end);
  }

  /** Makes a placed contact as long as its neighbours allow. */
  stretch(task: number): void {
    const { board } = this;
    const earliest = board.earliest(task);
    const latest = board.latest(task);
    const length = board.end[task] - board.start[task];
    if (latest - earliest === length) return;
    const most = board.ledger.most(board, board.window[task]);
    if (most <= length) return;
    const start = Math.max(earliest, board.end[task] - most);
    board.put(task, board.window[task], start, Math.min(latest, start + most));
  }

  /** Places a window's task, if it is waiting and there is room around `time`. */
  settle(window: number, time: number): boolean {
    if (this.board.window[this.board.windows.task[window]] !== NONE) return false;
    const length = this.room(window, time);
    if (length > 0) this.occupy(window, this.roomFrom, this.roomTo, length);
    return length > 0;
  }

  /** Lets neighbours and waiting tasks use all that the changes in the journal have set free. */
  mend(): void {
    const { board } = this;
    const { width, holdCount, lane, lead, lag } = board.windows;
    for (let k = 0, length = board.journalLength; k < length; k += 4) {
      const { journal } = board;
      const task = journal[k];
      const window = journal[k + 1];
      if (window === NONE) continue;
      const start = journal[k + 2];
      const end = journal[k + 3];
      const stays = board.window[task] === window;
      for (let hold = window * width, last = hold + holdCount[window]; hold < last; hold++) {
        const from = start - lead[hold];
        const to = end + lag[hold];
        if (!stays || board.start[task] > start) this.mendAt(lane[hold], from, from, to);
        if (!stays || board.end[task] < end) this.mendAt(lane[hold], to - 1, from, to);
      }
    }
  }

  private mendAt(lane: number, time: number, from: number, to: number): void {
    const { board } = this;
    const { width, shortest } = board.windows;
    const before = board.nodeAt(lane, time);
    if (board.frees[before] > time) return;
    const after = board.next[before];
    if (before < board.nodeCount) this.stretch((before / width) | 0);
    if (after < board.nodeCount) this.stretch((after / width) | 0);
    if (board.takes[after] - shortest[lane] < board.frees[before]) return;
    const first = Math.max(from, board.frees[before]);
    const last = Math.min(to, board.takes[after]);
    if (first < last) this.fill(lane, first + this.random.int(last - first), board.frees[before], board.takes[after]);
  }

  /** Gives a lane that is free from `first` to `last` the best waiting task that fits around `time`. */
  private fill(lane: number, time: number, first: number, last: number): void {
    const { board } = this;
    const { windows } = board;
    const { task, from, to, least, rate, width, lead, lag, ofCell } = windows;
    const cell = windows.cellOf(lane, time);
    let best = NONE;
    let bestWorth = 0;
    let bestFrom = 0;
    let bestTo = 0;
    let bestLength = 0;
    for (let k = ofCell.first[cell]; k < ofCell.first[cell + 1]; k++) {
      const hold = ofCell.items[k];
      const window = (hold / width) | 0;
      if (board.window[task[window]] !== NONE) continue;
      const low = Math.max(from[window], first + lead[hold]);
      const high = Math.min(to[window], last - lag[hold]);
      if (high - low < least[window] || rate[window] * (high - low) <= bestWorth) continue;
      const length = this.room(window, Math.max(low, Math.min(high - 1, time)));
      const worth = length === 0 ? 0 : rate[window] * length * (1 - NOISE * this.random.next());
      if (worth <= bestWorth) continue;
      best = window;
      bestWorth = worth;
      bestFrom = this.roomFrom;
      bestTo = this.roomTo;
      bestLength = length;
    }
    if (best !== NONE) this.occupy(best, bestFrom, bestTo, bestLength);
  }

  /** At either end of the room, so that what is left stays in one piece. */
  private occupy(window: number, from: number, to: number, length: number): void {
    const start = length < to - from && this.random.next() < 0.5 ? to - length : from;
    this.board.put(this.board.windows.task[window], window, start, start + length);
  }

  /** The longest contact in the free time of a window around `time`, or else just after it; 0 if there is none. */
  private room(window: number, time: number): number {
    const { board } = this;
    const { from, to, least, width, holdCount, lane, lead, lag } = board.windows;
    let first = from[window];
    let last = to[window];
    for (let hold = window * width, end = hold + holdCount[window]; hold < end; hold++) {
      const before = board.nodeAt(lane[hold], time);
      first = Math.max(first, board.frees[before] + lead[hold]);
      last = Math.min(last, board.takes[board.next[before]] - lag[hold]);
      if (last - first < least[window]) return 0;
    }
    this.roomFrom = first;
    this.roomTo = last;
    const length = Math.min(last - first, board.ledger.most(board, window));
    return length < least[window] ? 0 : length;
  }

  /** Moves a node's contact to the side of [`from`, `to`) that leaves it more time. */
  private giveWay(node: number, from: number, to: number): void {
    const { board } = this;
    const task = (node / board.windows.width) | 0;
    const window = board.window[task];
    const start = board.start[task];
    const end = board.end[task];
    const lastEnd = from - (board.frees[node] - end);
    const firstStart = to + (start - board.takes[node]);
    const before = Math.min(end - start, lastEnd - board.earliest(task));
    const after = Math.min(end - start, board.latest(task) - firstStart);
    if (Math.max(before, after) < board.windows.least[window]) board.remove(task);
    else if (before > after) board.put(task, window, lastEnd - before, lastEnd);
    else board.put(task, window, firstStart, firstStart + after);
  }
}

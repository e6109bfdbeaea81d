import { grown } from '@horae/kernel/internal';
import type { PathFinder } from '../constellation/index.ts';
import type { Path } from '../constellation/paths.ts';
import { Slew, slowestRate } from '../timeline/index.ts';
import type { Campaign } from './campaign.ts';
import { DEG_PER_SECOND, ERROR_DEG } from './curves.ts';

/** A cell is about a second, or longer where the shortest image and slew would take more than so many. */
const [CELL_SECONDS, MAX_CELLS] = [1, 17];
const MAX_STATES = 200_000;
/** The table of slews has so many entries for each degree. */
const PER_DEG = 4;
/** By state: the attitudes at the start and at the end of its image. */
const [ROLL, PITCH, END_ROLL, END_PITCH, ANGLES] = [0, 1, 2, 3, 4];

/** A window of positive weight, with a state for each cell in which it can start. */
interface Node {
  readonly window: number;
  readonly first: number;
  readonly last: number;
  /** Its state in a cell is this plus the cell. */
  readonly base: number;
  /** How far its attitude can be from that in the middle of a cell. */
  readonly blurDeg: number;
  /** It must start at least so much earlier to gain a second on a slew. */
  readonly pace: number;
  /** The whole cells by which it lasts longer than the shortest image. */
  readonly extra: number;
  /** The most that it offers to an image in the present cell. */
  offer: number;
}

/**
 * Bounds the heaviest sequence of one satellite on a grid of about a second, on which slews are rounded down. A state tries its
 * predecessors from the heaviest on, and few can beat the first that fits, so crowded passes cost far less than by labels.
 */
export class GridPaths implements PathFinder {
  private readonly campaign: Campaign;
  private readonly imageSeconds: number;
  private readonly slowestRate: number;
  private readonly cellSeconds: number;
  /** By angle: the least number of cells from one start to the next. */
  private readonly lags: Int32Array;
  /** By state: the heaviest path that ends with its window in its cell or earlier, and the state before that end. */
  private values = new Float64Array(0);
  private parents = new Int32Array(0);
  private windows = new Int32Array(0);
  private angles = new Float32Array(0);

  constructor(campaign: Campaign, track: number) {
    const craft = campaign.mission.crafts[track];
    const slew = new Slew(craft.slew);
    const gapAt = (angle: number): number => craft.imageSeconds + slew.seconds(angle);
    this.campaign = campaign;
    this.slowestRate = slowestRate(craft.slew);
    this.imageSeconds = craft.imageSeconds;
    this.cellSeconds = gapAt(0) / Math.min(MAX_CELLS, Math.ceil(gapAt(0) / CELL_SECONDS)) - 1e-6;
    this.lags = Int32Array.from({ length: 400 * PER_DEG }, (_, k) => Math.floor(gapAt(k / PER_DEG) / this.cellSeconds));
  }

  heaviest(piece: ArrayLike<number>, weights: Float64Array): Path {
    const nodes = this.nodesOf(piece, weights);
    const states = nodes.reduce((sum, { first, last }) => sum + last - first + 1, 0);
    if (states === 0 || states > MAX_STATES)
      return { windows: [], bound: nodes.reduce((sum, { window }) => sum + weights[window], 0) };
    this.lay(nodes, states);
    const best = this.sweep(nodes, weights);
    const windows: number[] = [];
    for (let state = best; state >= 0; state = this.parents[state]) windows.push(this.windows[state]);
    return { windows: windows.toReversed(), bound: this.values[best] };
  }

  private nodesOf(piece: ArrayLike<number>, weights: Float64Array): Node[] {
    const { chances, curves } = this.campaign;
    const nodes: Node[] = [];
    for (let i = 0, states = 0; i < piece.length; i++) {
      const window = piece[i];
      if (!(weights[window] > 0)) continue;
      const { open, close, curve, seconds } = chances[window];
      const [first, last] = [Math.floor(open / this.cellSeconds), Math.floor(close / this.cellSeconds)];
      const blurDeg = curves[curve + ERROR_DEG] + (curves[curve + DEG_PER_SECOND] * this.cellSeconds) / 2;
      const pace = 1 / (1 + curves[curve + DEG_PER_SECOND] / this.slowestRate);
      const extra = Math.floor((seconds - this.imageSeconds) / this.cellSeconds);
      nodes.push({ window, first, last, base: states - first, blurDeg, pace, extra, offer: 0.5 });
      states += last - first + 1;
    }
    return nodes;
  }

  private lay(nodes: readonly Node[], states: number): void {
    const { pointing, chances } = this.campaign;
    if (states > this.values.length) {
      this.values = grown(this.values, states);
      this.parents = grown(this.parents, states);
      this.windows = grown(this.windows, states);
      this.angles = new Float32Array(ANGLES * this.values.length);
    }
    for (const { window, first, last, base } of nodes) {
      const { curve, endCurve, seconds } = chances[window];
      for (let cell = first; cell <= last; cell++) {
        const start = Math.max(
          pointing.open[window],
          Math.min(pointing.close[window], (cell + 0.5) * this.cellSeconds),
        );
        const at = ANGLES * (base + cell);
        this.windows[base + cell] = window;
        pointing.aim(curve, start);
        this.angles[at + ROLL] = pointing.roll;
        this.angles[at + PITCH] = pointing.pitch;
        pointing.aim(endCurve, start + seconds);
        this.angles[at + END_ROLL] = pointing.roll;
        this.angles[at + END_PITCH] = pointing.pitch;
      }
    }
  }

  /** Fills all states in order of time, and returns the heaviest. */
  private sweep(nodes: readonly Node[], weights: Float64Array): number {
    const { values, parents } = this;
    const lag = this.lags[0];
    const reach = Math.max(lag, Math.ceil(this.campaign.pointing.reach / this.cellSeconds));
    const begin = nodes[0].first;
    const end = nodes.reduce((most, { last }) => Math.max(most, last), begin);
    const leaders = new Int32Array(end - begin + 1);
    const [open, earlier]: Node[][] = [[], []];
    let leader = -1;
    for (let cell = begin, opened = 0, entered = 0; cell <= end; cell++) {
      while (opened < nodes.length && nodes[opened].first <= cell) open.push(nodes[opened++]);
      while (entered < opened && nodes[entered].first <= cell - lag) earlier.push(nodes[entered++]);
      this.rank(earlier, cell - lag, cell - reach);
      const free = cell - reach >= begin ? leaders[cell - reach - begin] : -1;
      let kept = 0;
      for (const node of open) {
        const state = node.base + cell;
        const weight = weights[node.window];
        const floor = cell > node.first ? values[state - 1] - weight : -1;
        const parent = this.bestParent(node, cell, earlier, free, floor);
        const value = weight + (parent < 0 ? 0 : values[parent]);
        const isBetter = cell === node.first || value > values[state - 1];
        values[state] = isBetter ? value : values[state - 1];
        parents[state] = isBetter ? parent : parents[state - 1];
        if (leader < 0 || values[state] > values[leader]) leader = state;
        if (node.last > cell) open[kept++] = node;
      }
      open.length = kept;
      leaders[cell - begin] = leader;
    }
    return leader;
  }

  /** Drops the nodes that ended by `gone`, and sorts the others, which are nearly in order, by their value at `cell`. */
  private rank(nodes: Node[], cell: number, gone: number): void {
    let kept = 0;
    for (const node of nodes) {
      if (node.last <= gone) continue;
      node.offer = this.values[node.base + Math.min(node.last, cell)];
      let place = kept++;
      for (; place > 0 && nodes[place - 1].offer < node.offer; place--) nodes[place] = nodes[place - 1];
      nodes[place] = node;
    }
    nodes.length = kept;
  }

  /** The heaviest state that the node can follow in the cell, if it outweighs `floor` and `free`; else `free`. */
  private bestParent(node: Node, cell: number, earlier: readonly Node[], free: number, floor: number): number {
    const { values, angles, lags } = this;
    const roll = angles[ANGLES * (node.base + cell) + ROLL];
    const pitch = angles[ANGLES * (node.base + cell) + PITCH];
    let parent = free;
    let most = Math.max(floor, free < 0 ? 0 : values[free]) + 1e-12;
    for (let i = 0; i < earlier.length && earlier[i].offer > most; i++) {
      const other = earlier[i];
      if (other === node) continue;
      for (let from = Math.min(other.last, cell - lags[0] - other.extra); from >= other.first; from--) {
        const state = other.base + from;
        if (values[state] <= most) break;
        const turn =
          Math.abs(angles[ANGLES * state + END_ROLL] - roll) + Math.abs(angles[ANGLES * state + END_PITCH] - pitch);
        const angle = turn - node.blurDeg - other.blurDeg;
        const lack = lags[angle > 0 ? (angle * PER_DEG) | 0 : 0] + other.extra - (cell - from);
        if (lack > 0) {
          from -= ((lack - 1) * other.pace) | 0;
          continue;
        }
        most = values[state];
        parent = state;
        break;
      }
    }
    return parent;
  }
}

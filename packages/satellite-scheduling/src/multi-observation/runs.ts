import type { Missions } from '../constellation/missions/missions.ts';
import type { Pass } from './patterns.ts';

/**
 * The heaviest path through a crowded orbit when memory and energy have prices instead of limits. It stays with a target
 * for no more observations in a row than can earn anything.
 */
export class Runs {
  private readonly missions: Missions;
  private readonly orbit: Int32Array;
  /** By place in the orbit; -1 for a mission that is in no pass. */
  private readonly passAt: Int32Array;
  private readonly most: Int32Array;
  private readonly width: number;
  /** By node, which is a mission of positive weight. */
  private readonly nodes: Int32Array;
  /** The node before it in its pass, or -1. */
  private readonly sibling: Int32Array;
  /** The node from which its pass is best entered there, or -1. */
  private readonly entry: Int32Array;
  /** Its best state, and the value of that. */
  private readonly bestState: Int32Array;
  private readonly bestValue: Float64Array;
  /** Over the nodes of its pass up to it: the most of the value plus or minus the prices of pitch and roll, four in all. */
  private readonly corners: Float64Array;
  /** By pass: its latest node, or -1. */
  private readonly latest: Int32Array;
  /** By state, which is a node and how many of its pass came just before it. */
  private readonly value: Float64Array;
  private readonly parent: Int32Array;

  constructor(missions: Missions, orbit: number, passes: readonly Pass[]) {
    const { length } = (this.orbit = missions.orbits[orbit]);
    this.missions = missions;
    this.passAt = new Int32Array(length).fill(-1);
    for (const [g, { windows }] of passes.entries())
      for (const window of windows) this.passAt[window - this.orbit[0]] = g;
    this.most = Int32Array.from(passes, ({ most }) => most);
    this.width = Math.max(1, ...this.most);
    this.nodes = new Int32Array(length);
    this.entry = new Int32Array(length);
    this.latest = new Int32Array(passes.length);
    this.sibling = new Int32Array(length);
    this.bestState = new Int32Array(length);
    this.bestValue = new Float64Array(length);
    this.corners = new Float64Array(4 * length);
    this.value = new Float64Array(length * this.width);
    this.parent = new Int32Array(length * this.width);
  }

  /** `weights` is by pass. */
  heaviest(weights: readonly number[], pricePerDeg: number): number[] {
    const { orbit, passAt, nodes, bestValue, latest } = this;
    latest.fill(-1);
    let [count, best] = [0, -1];
    for (let i = 0; i < orbit.length; i++) {
      const pass = passAt[i];
      if (pass < 0 || weights[pass] <= 0) continue;
      const node = count++;
      nodes[node] = orbit[i];
      this.sibling[node] = latest[pass];
      this.enter(node, pass, weights[pass], pricePerDeg);
      this.stay(node, this.most[pass], weights[pass], pricePerDeg);
      this.addCorners(node, pricePerDeg);
      latest[pass] = node;
      if (best < 0 || bestValue[node] > bestValue[best]) best = node;
    }
    const path: number[] = [];
    for (let state = best < 0 ? -1 : this.bestState[best]; state >= 0; state = this.parent[state]) {
      path.push(nodes[Math.floor(state / this.width)]);
    }
    return path.toReversed();
  }

  /**
   * From another pass, or from nowhere. A slew costs at least the signed changes of pitch and roll, whatever the signs,
   * so the corners tell when the earlier nodes of a pass cannot win. The sibling's entry is a good first guess.
   */
  private enter(node: number, own: number, weight: number, pricePerDeg: number): void {
    const { missions, nodes, sibling, bestValue, corners, latest } = this;
    const window = nodes[node];
    const sum = pricePerDeg * (missions.pitch[window] + missions.roll[window]);
    const difference = pricePerDeg * (missions.pitch[window] - missions.roll[window]);
    let entry = sibling[node] < 0 ? -1 : this.entry[sibling[node]];
    let most = entry < 0 ? 0 : bestValue[entry] - pricePerDeg * missions.angle(nodes[entry], window);
    if (most <= 0 || !missions.follows(nodes[entry], window)) {
      entry = -1;
      most = 0;
    }
    for (let pass = latest.length - 1; pass >= 0; pass--) {
      if (pass === own) continue;
      for (let from = latest[pass]; from >= 0; from = sibling[from]) {
        const at = 4 * from;
        if (corners[at] + sum <= most || corners[at + 1] - sum <= most) break;
        if (corners[at + 2] + difference <= most || corners[at + 3] - difference <= most) break;
        const value = bestValue[from] - pricePerDeg * missions.angle(nodes[from], window);
        if (value <= most || !missions.follows(nodes[from], window)) continue;
        most = value;
        entry = from;
      }
    }
    const state = (this.bestState[node] = node * this.width);
    this.entry[node] = entry;
    this.value[state] = bestValue[node] = most + weight;
    this.parent[state] = entry < 0 ? -1 : this.bestState[entry];
  }

  private addCorners(node: number, pricePerDeg: number): void {
    const { corners, missions } = this;
    const [window, before] = [this.nodes[node], this.sibling[node]];
    for (let k = 0; k < 4; k++) {
      const angle = missions.pitch[window] + (k < 2 ? missions.roll[window] : -missions.roll[window]);
      const corner = this.bestValue[node] + pricePerDeg * (k % 2 === 0 ? -angle : angle);
      corners[4 * node + k] = before < 0 ? corner : Math.max(corner, corners[4 * before + k]);
    }
  }

  private stay(node: number, most: number, weight: number, pricePerDeg: number): void {
    const { missions, nodes, value, width, bestValue } = this;
    value.fill(-Infinity, node * width + 1, node * width + most);
    for (let from = this.sibling[node]; from >= 0 && most > 1; from = this.sibling[from]) {
      const gain = weight - pricePerDeg * missions.angle(nodes[from], nodes[node]);
      if (!missions.follows(nodes[from], nodes[node])) continue;
      for (let run = 1; run < most; run++) {
        const state = node * width + run;
        const before = from * width + run - 1;
        if (value[before] + gain <= value[state]) continue;
        value[state] = value[before] + gain;
        this.parent[state] = before;
        if (value[state] <= bestValue[node]) continue;
        bestValue[node] = value[state];
        this.bestState[node] = state;
      }
    }
  }
}

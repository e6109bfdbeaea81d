import type { Random } from '@horae/kernel';
import { anneal, type Annealable } from '@horae/kernel/internal/search';
import { Retimer } from '../timeline/retimer.ts';
import { Timeline } from '../timeline/timeline.ts';
import type { Network } from './network.ts';
import type { Standing } from './standing.ts';

const LONGEST_STRING = 6;
/** As shares of the mean profit of a chosen vertex. */
const START_TEMPERATURE = 0.3;
const END_TEMPERATURE = 0.03;

/** The heuristic: removes strings from a timeline, refills it greedily with noise, and re-times the result exactly. */
export class RuinRecreate implements Annealable {
  private readonly network: Network;
  private readonly standing: Standing;
  private readonly random: Random;
  private readonly retimer: Retimer;
  private readonly line: Timeline;
  private readonly kept: Timeline;
  private value = 0;
  private keptValue = 0;
  private readonly chosen: Uint8Array;
  private readonly appeal: Float64Array;
  private readonly candidates: Int32Array;
  /** Where `rate` found its best. */
  private bestSlot = 0;

  constructor(network: Network, standing: Standing) {
    this.network = network;
    this.standing = standing;
    this.random = standing.run.random;
    this.retimer = new Retimer(network);
    this.line = new Timeline(network);
    this.kept = new Timeline(network);
    this.chosen = new Uint8Array(network.size);
    this.appeal = new Float64Array(network.size);
    this.candidates = new Int32Array(network.size);
  }

  /** Anneals from the best solution for so many changes. */
  async search(changes: number): Promise<void> {
    const { standing } = this;
    if (standing.finished) return;
    this.repair(standing.path.vertices);
    if (changes <= 0) return;
    const meanProfit = this.value / Math.max(1, this.line.length);
    const cooling = {
      startTemperature: START_TEMPERATURE * meanProfit,
      endTemperature: END_TEMPERATURE * meanProfit,
      iterations: Math.min(changes, 64 * standing.run.share(1).iterations),
      seconds: standing.run.share(1).seconds,
    };
    await anneal(this, cooling, this.random, standing.run.budget);
  }

  /** Makes a solution of a sequence that may repeat vertices or be too slow. */
  repair(vertices: readonly number[]): void {
    const { line, chosen } = this;
    line.clear();
    chosen.fill(0);
    for (const vertex of vertices) {
      if (chosen[vertex] || !line.fits(vertex, line.length)) continue;
      line.insert(vertex, line.length);
      chosen[vertex] = 1;
    }
    this.evaluate();
    this.refill(0);
    this.evaluate();
    this.keep();
  }

  change(allowance: number): boolean {
    const { line, random } = this;
    if (this.standing.run.budget.stopped) return false;
    for (let strings = 1 + random.int(2); strings > 0 && line.length > 0; strings--) {
      const count = 1 + random.int(Math.min(LONGEST_STRING, line.length));
      line.remove(random.int(line.length - count + 1), count);
    }
    this.refill(random.next());
    this.evaluate();
    return this.keptValue - this.value < allowance;
  }

  keep(): void {
    this.kept.copyFrom(this.line);
    this.keptValue = this.value;
  }

  undo(): void {
    this.line.copyFrom(this.kept);
  }

  pause(): void {
    this.standing.run.iterations++;
  }

  private evaluate(): void {
    const { line, network, retimer } = this;
    const { activities, earliest, length } = line;
    let value = 0;
    if (network.rewardsWaiting) value = retimer.solve(line);
    else for (let p = 0; p < length; p++) value += network.topProfit[activities[p]];
    this.value = value;
    if (value <= this.standing.value) return;
    this.standing.offer(value, () => ({
      vertices: [...activities.subarray(0, length)],
      starts: network.rewardsWaiting ? retimer.starts() : [...earliest.subarray(0, length)],
    }));
  }

  /** Inserts the most appealing vertex until none fits. Appeals mostly fall as the line fills, so only the top is renewed. */
  private refill(noise: number): void {
    const { line, chosen, appeal, candidates, random } = this;
    chosen.fill(0);
    for (let p = 0; p < line.length; p++) chosen[line.activities[p]] = 1;
    let count = 0;
    for (let vertex = 0; vertex < chosen.length; vertex++) {
      const rating = chosen[vertex] ? 0 : this.rate(vertex);
      if (rating === 0) continue;
      appeal[count] = rating * (1 - noise * random.next());
      candidates[count++] = vertex;
    }
    while (count > 0) {
      let top = 0;
      for (let c = 1; c < count; c++) if (appeal[c] > appeal[top]) top = c;
      const rating = this.rate(candidates[top]);
      if (rating > 0 && rating < appeal[top]) {
        appeal[top] = rating * (1 - noise * random.next());
        continue;
      }
      if (rating > 0) line.insert(candidates[top], this.bestSlot);
      appeal[top] = appeal[--count];
      candidates[top] = candidates[count];
    }
  }

  /** Squared profit per time taken in the vertex's best slot, or 0 if it fits nowhere. */
  private rate(vertex: number): number {
    const { line, network } = this;
    let best = 0;
    for (let slot = line.firstSlot(vertex); !line.isPast(vertex, slot); slot++) {
      if (!line.mayFit(vertex, slot)) continue;
      const earliest = line.earliestIn(vertex, slot);
      if (earliest === Infinity) continue;
      const latest = line.latestIn(vertex, slot);
      if (earliest > latest) continue;
      const middle = earliest + network.step * Math.floor((latest - earliest) / network.step / 2);
      const profit = network.profit(vertex, middle);
      const rating = (profit * profit) / (this.timeTaken(vertex, slot, earliest) + network.step);
      if (rating <= best) continue;
      best = rating;
      this.bestSlot = slot;
    }
    return best;
  }

  private timeTaken(vertex: number, slot: number, start: number): number {
    const { line, network } = this;
    const own = network.leastGap[vertex];
    if (slot === line.length) return slot === 0 ? own : Math.max(own, start - line.earliest[slot - 1]);
    return Math.max(own, network.earliestAfter(vertex, start, line.activities[slot]) - line.earliest[slot]);
  }
}

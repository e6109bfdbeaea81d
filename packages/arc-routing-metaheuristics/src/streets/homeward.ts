import { Dijkstra } from '@horae/road-graph';
import { reverseOf } from '@horae/road-graph/internal';
import type { Clock } from './work.ts';

/** Tells whether a vehicle gets back within the shift. Bounds at the best and the worst speeds settle most cases. */
export class Homeward {
  private readonly clock: Clock;
  /** By waypoint. */
  private readonly least: Float64Array;
  private readonly most: Float64Array;

  constructor(clock: Clock) {
    const { graph, speeds } = clock.work;
    const reverse = reverseOf(graph);
    const dijkstra = new Dijkstra(reverse);
    this.clock = clock;
    [this.least, this.most] = [Math.min, Math.max].map((extreme) => {
      const slowness = speeds.slowness.map((values) => extreme(...values));
      const across = (reversed: number, time: number): number => {
        const arc = reverse.listedAs[reversed];
        return time + graph.freeSeconds[arc] * slowness[graph.profile[arc]] + graph.turnSeconds[arc];
      };
      dijkstra.run(graph.targets[0], -1, { across });
      return Float64Array.from(graph.sources, (source) => dijkstra.labelOf(source));
    });
  }

  /** For a pass that begins at `time`. */
  allows(pass: number, time: number): boolean {
    const { work, trips } = this.clock;
    const [from, end] = [work.waypoint[pass], this.clock.served(pass, time)];
    if (end + this.most[from] <= work.shiftSeconds) return true;
    return end + this.least[from] <= work.shiftSeconds && trips.arrival(from, 0, end) <= work.shiftSeconds;
  }
}

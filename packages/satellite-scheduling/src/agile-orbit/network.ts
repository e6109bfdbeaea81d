import type { Model, Network } from '../orienteering/network.ts';
import { AgileTransitions, type AgileWindow } from '../timeline/index.ts';
import type { AgileOrbit, AgileOrbitSolution, Target } from './model.ts';

function windowOf(target: Target, step: number): AgileWindow {
  const { firstStartSeconds: open, durationSeconds, rollDeg, endRollDeg, endPitchDeg } = target;
  return {
    open,
    close: open + (rollDeg.length - 1) * step,
    duration: durationSeconds,
    attitude: target,
    endAttitude: endRollDeg && endPitchDeg && { rollDeg: endRollDeg, pitchDeg: endPitchDeg },
  };
}

class OrbitNetwork extends AgileTransitions implements Network {
  readonly rewardsWaiting = true;
  readonly isMetric = true;
  readonly grain = 0;
  readonly size: number;
  readonly topProfit: Float64Array;
  /** By target and start. */
  private readonly profits: Float64Array[];

  constructor({ targets, slew, stepSeconds }: AgileOrbit) {
    super(
      targets.map((target) => windowOf(target, stepSeconds)),
      slew,
      stepSeconds,
    );
    this.size = targets.length;
    this.profits = targets.map(({ profit, pitchDeg }) =>
      new Float64Array(pitchDeg).map((pitch) => profit * (1 - Math.abs(pitch) / 90)),
    );
    this.topProfit = Float64Array.from(this.profits, (curve) => curve.reduce((a, b) => Math.max(a, b)));
  }

  profit(target: number, start: number): number {
    return this.profits[target][((start - this.open[target]) / this.step) | 0];
  }
}

export function modelOf(instance: AgileOrbit): Model<AgileOrbitSolution> {
  const network = new OrbitNetwork(instance);
  const observationOf = (vertex: number, start: number): AgileOrbitSolution['observations'][number] => {
    const { id, firstStartSeconds, durationSeconds, rollDeg, pitchDeg } = instance.targets[vertex];
    const k = (start - firstStartSeconds) / instance.stepSeconds;
    const [end, profit] = [start + durationSeconds, network.profit(vertex, start)];
    return { target: id, start, end, rollDeg: rollDeg[k], pitchDeg: pitchDeg[k], profit };
  };
  return {
    network,
    solutionOf: ({ vertices, starts }) => ({ observations: vertices.map((v, p) => observationOf(v, starts[p])) }),
  };
}

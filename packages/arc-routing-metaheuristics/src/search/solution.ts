import { TimedDijkstra } from '@horae/road-graph';
import { evaluate } from '@horae/td-functions';
import type { Network } from '../model/network.ts';
import type { ArcSolution, PathStep } from '../model/schemas.ts';
import type { Decoder } from './decoder.ts';
import type { Individual } from './individual.ts';

/** A solution in the user's terms: the decoder gives the directions, and the paths are recovered by Dijkstra's algorithm. */
export function solutionOf(network: Network, decoder: Decoder, { routes }: Individual): ArcSolution {
  const { instance, arcs, vertexIds, linkOfArc, linkOfService, start, completion } = network;
  const dijkstra = new TimedDijkstra(arcs);
  return {
    routes: routes.map((route) => {
      const path: PathStep[] = [];
      let [at, time] = [0, 0];
      const step = (to: number, link: number, serves: boolean, end: number): void => {
        path.push({ from: vertexIds[at], to: vertexIds[to], link, serves, start: time, end });
        [at, time] = [to, end];
      };
      const driveTo = (vertex: number): void => {
        for (const { arc, arrival } of dijkstra.path(at, vertex, time)!)
          step(arcs.head[arc], linkOfArc[arc], false, arrival);
      };
      for (const o of decoder.orient(route)) {
        driveTo(start[o]);
        step(start[o ^ 1], linkOfService[o >> 1], true, evaluate(completion[o], time));
      }
      driveTo(0);
      const served = path.filter(({ serves }) => serves);
      const load = served.reduce((sum, { link }) => sum + instance.links[link].demand, 0);
      return { services: served.map(({ from, to }) => [from, to]), load, duration: time, path };
    }),
  };
}

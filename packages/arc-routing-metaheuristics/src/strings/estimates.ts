import type { Tables } from '../search/tables.ts';
import { instantiate, type Kernel } from './estimates.wat.js';

/** The time of a mode that is not allowed. Sums of three of them still fit 32 bits, and no route's estimate reaches it. */
const FORBIDDEN = 2 ** 28;
const PAGE_BYTES = 65_536;

function isSymmetric({ places, typicalTravel: travel }: Tables): boolean {
  for (let from = 0; from < places; from++)
    for (let to = 0; to < from; to++) if (travel[from * places + to] !== travel[to * places + from]) return false;
  return true;
}

function unitOf({ services, typicalTravel, typicalService }: Tables): number {
  let longest = 0;
  for (const time of [typicalTravel, typicalService])
    for (let i = 0; i < time.length; i++) if (time[i] < Infinity && time[i] > longest) longest = time[i];
  return 2 ** Math.ceil(Math.log2((2 * (services + 1) * (longest || 1)) / FORBIDDEN));
}

/**
 * Typical times as whole numbers, by which insertions are ranked before any is timed exactly. They lie in the kernel's memory,
 * after the nodes: `service` by node and mode, `outOf` at `from * places + to`, and `into` at `to * places + from`.
 */
export class Estimates {
  /** The time that one stands for. */
  readonly unit: number;
  readonly nodes: Int32Array;
  /** One number: the duration that goes with the last position that the kernel found. */
  readonly found: Int32Array;
  readonly kernel: Kernel;

  constructor(tables: Tables, wordsPerNode: number) {
    const { places, services, maxRoutes, typicalTravel, typicalService } = tables;
    const nodeCount = services + 2 * maxRoutes;
    const service = wordsPerNode * nodeCount;
    const outOf = service + 2 * nodeCount;
    const into = isSymmetric(tables) ? outOf : outOf + places * places;
    const found = into + places * places;
    this.kernel = instantiate({
      places,
      depots: 4 * wordsPerNode * services,
      service: 4 * service,
      outOf: 4 * outOf,
      into: 4 * into,
      found: 4 * found,
    });
    this.kernel.memory.grow(Math.ceil((4 * (found + 1)) / PAGE_BYTES));
    const words = new Int32Array(this.kernel.memory.buffer);
    const unit = (this.unit = unitOf(tables));
    for (let o = 0; o < 2 * services; o++)
      words[service + o] = Math.min(FORBIDDEN, Math.round(typicalService[o] / unit));
    for (let from = 0; from < places; from++) {
      for (let to = 0; to < places; to++) {
        const time = Math.round(typicalTravel[from * places + to] / unit);
        words[outOf + from * places + to] = words[into + to * places + from] = time;
      }
    }
    this.nodes = words.subarray(0, service);
    this.found = words.subarray(found, found + 1);
  }
}

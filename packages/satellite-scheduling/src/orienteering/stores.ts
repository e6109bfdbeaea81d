import { grown, MinHeap } from '@horae/kernel/internal';
import type { Path } from './network.ts';

/** The point of the empty path. */
export const ROOT = 0;

/** The undominated points of all profit curves: a path that starts `vertex` at `time` and has then earned `value`. */
export class Points {
  count = 1;
  vertex = new Int32Array(256);
  parent = new Int32Array(256);
  time = new Float64Array(256);
  value = new Float64Array(256);
  /** The critical vertices on the path, `words` to a point. */
  visited: Int32Array;
  readonly words: number;

  constructor(words: number) {
    this.words = words;
    this.visited = new Int32Array(256 * words);
  }

  /** `bit` is the vertex's place in the critical set, or -1. */
  add(parent: number, vertex: number, bit: number, time: number, value: number): number {
    const { words } = this;
    const point = this.count++;
    if (point === this.vertex.length) {
      this.vertex = grown(this.vertex, 0);
      this.parent = grown(this.parent, 0);
      this.time = grown(this.time, 0);
      this.value = grown(this.value, 0);
      this.visited = grown(this.visited, this.vertex.length * words);
    }
    this.vertex[point] = vertex;
    this.parent[point] = parent;
    this.time[point] = time;
    this.value[point] = value;
    const { visited } = this;
    for (let word = 0; word < words; word++) visited[point * words + word] = visited[parent * words + word];
    if (bit >= 0) visited[point * words + (bit >> 5)] |= 1 << bit;
    return point;
  }

  pathTo(end: number): Path {
    const points: number[] = [];
    for (let point = end; point !== ROOT; point = this.parent[point]) points.unshift(point);
    return { vertices: points.map((point) => this.vertex[point]), starts: points.map((point) => this.time[point]) };
  }
}

/** The open labels in order of time: the path of the point `parent` came to `vertex` at `arrival` and tries `time` next. */
export class Labels {
  vertex = new Int32Array(256);
  parent = new Int32Array(256);
  arrival = new Float64Array(256);
  time = new Float64Array(256);
  readonly queue = new MinHeap();
  private used = 0;
  /** Closed labels are linked through `parent`, for reuse. */
  private free = -1;

  open(parent: number, vertex: number, arrival: number): number {
    let label = this.free;
    if (label >= 0) this.free = this.parent[label];
    else if ((label = this.used++) === this.vertex.length) {
      this.vertex = grown(this.vertex, 0);
      this.parent = grown(this.parent, 0);
      this.arrival = grown(this.arrival, 0);
      this.time = grown(this.time, 0);
    }
    this.vertex[label] = vertex;
    this.parent[label] = parent;
    this.arrival[label] = arrival;
    return label;
  }

  /** Times are whole, so a fraction can put the richer label first, where it may dominate the others of its time. */
  schedule(label: number, time: number, value: number): void {
    this.time[label] = time;
    this.queue.push(label, time + 0.5 / (1 + value));
  }

  close(label: number): void {
    this.parent[label] = this.free;
    this.free = label;
  }
}

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Edge {
  readonly from: number;
  readonly to: number;
  readonly length: number;
}

/** Longer edges than to so many nearest points all but never pass the tests. */
const NEAREST = 25;

function turn(a: Point, b: Point, c: Point): number {
  return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

/** A network like one of roads (Letchford et al. 2014): shortest first, each edge that crosses none and meets none below 60°. */
export function planarEdges(points: readonly Point[]): Edge[] {
  const candidates = points.flatMap((a, from) => {
    const lengths = Float64Array.from(points, (b) => Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2));
    const most = lengths.toSorted()[Math.min(NEAREST, points.length - 1)];
    return points.flatMap((_, to) => (to > from && lengths[to] <= most ? { from, to, length: lengths[to] } : []));
  });
  const edges: Edge[] = [];
  const directions = points.map((): number[] => []);
  const isWide = (node: number, angle: number): boolean =>
    directions[node].every((other) => Math.cos(other - angle) <= 0.5);
  for (const edge of candidates.sort((a, b) => a.length - b.length)) {
    const [a, b] = [points[edge.from], points[edge.to]];
    const angle = Math.atan2(b.y - a.y, b.x - a.x);
    const crosses = ({ from, to }: Edge): boolean =>
      turn(a, b, points[from]) * turn(a, b, points[to]) < 0 &&
      turn(points[from], points[to], a) * turn(points[from], points[to], b) < 0;
    if (!isWide(edge.from, angle) || !isWide(edge.to, angle + Math.PI) || edges.some(crosses)) continue;
    edges.push(edge);
    directions[edge.from].push(angle);
    directions[edge.to].push(angle + Math.PI);
  }
  return edges;
}

/** A ring of roads with some more, parallel ones too, whose speeds change twice. */
export function randomRoads(random) {
  const vertices = 4 + random.int(3);
  const arcs = Array.from({ length: 3 * vertices }, (_, k) => ({
    from: k % vertices,
    to: k < vertices ? (k + 1) % vertices : random.int(vertices),
    length: 1 + random.int(5),
    changes: [random.between(5, 20), random.between(21, 40)],
    speeds: [0, 1, 2].map(() => random.between(0.4, 2)),
  }));
  return { horizon: 80, vertices, arcs, depot: { vertex: 0, opens: 0, closes: 40 } };
}

export function randomCluster(random, { vertices }, around, width = 12) {
  const first = random.int(vertices);
  return Array.from({ length: 1 + random.int(3) }, (_, k) => {
    const opens = around + random.int(8);
    return { vertex: (first + k) % vertices, opens, closes: opens + 1 + random.int(width) };
  });
}

function across({ length, changes, speeds }, time) {
  const step = changes.filter((change) => change <= time).length;
  const arrival = time + length / speeds[step];
  if (!(arrival > changes[step])) return arrival;
  return across({ length: length - speeds[step] * (changes[step] - time), changes, speeds }, changes[step]);
}

/** The earliest return, with Bellman-Ford from all the stops that can be served. */
function returnAfter({ vertices, arcs, depot, horizon }, clusters, departure) {
  let served = [[depot.vertex, departure]];
  for (const cluster of [...clusters, [{ vertex: depot.vertex, opens: 0, closes: horizon }]]) {
    const times = Array.from({ length: vertices }, () => Infinity);
    for (const [vertex, time] of served) times[vertex] = time;
    for (let changed = true; changed;) {
      changed = false;
      for (const arc of arcs) {
        const arrival = times[arc.from] < times[arc.to] ? across(arc, times[arc.from]) : Infinity;
        if (arrival < times[arc.to]) [times[arc.to], changed] = [arrival, true];
      }
    }
    served = cluster
      .filter((s) => times[s.vertex] <= s.closes)
      .map((s) => [s.vertex, Math.max(s.opens, times[s.vertex])]);
    if (served.length === 0) return Infinity;
  }
  return served[0][1];
}

/** The least duration to within 1e-4, by halving departures: none between two others is back before the first of them. */
export function shortestByTrial(roads, clusters, toBeat = Infinity) {
  const { opens, closes } = roads.depot;
  let least = toBeat;
  for (
    let spans = [[opens, returnAfter(roads, clusters, opens)]], width = closes - opens;
    width > 1e-4 && spans.length > 0;
  ) {
    width /= 2;
    spans = spans.flatMap(([time, back]) => [
      [time, back],
      [time + width, returnAfter(roads, clusters, time + width)],
    ]);
    for (const [time, back] of spans) least = Math.min(least, back - time);
    // On a level stretch the spans never thin out, and any few of them will do.
    spans = spans
      .filter(([time, back]) => back - time - width < least)
      .toSorted((a, b) => a[1] - a[0] - (b[1] - b[0]))
      .slice(0, 40);
  }
  return least;
}

import { Random } from '@horae/kernel';

/** The Pareto front by dynamic programming over (vertex, time), a unit of time at a step. */
export function bruteForceFront(instance, query) {
  const { vertexCount, tail, head, weight, bans, ratings } = instance;
  const { source, target, earliestDeparture: start, latestArrival: end, costs, parkingOnly } = query;
  const bansOf = tail.map((_, arc) => bans.flatMap((ban) => (ban.arcs.includes(arc) ? ban.intervals : [])));
  const isClosed = (arc, t) => bansOf[arc].some((ban) => ban[0] <= t && t < ban[1]);
  const cost = Array.from({ length: end - start + 1 }, () => new Float64Array(vertexCount).fill(Infinity));
  const lower = (t, v, value) => {
    if (t <= end) cost[t - start][v] = Math.min(cost[t - start][v], value);
  };
  lower(start, source, 0);
  const front = [];
  for (let t = start; t <= end; t++) {
    const now = cost[t - start];
    for (let round = 0; round < vertexCount; round++) {
      tail.forEach((u, arc) => weight[arc] === 0 && lower(t, head[arc], now[u]));
    }
    tail.forEach((u, arc) => {
      let arrival = t;
      for (let driven = 0; driven < weight[arc] && arrival <= end; arrival++) if (!isClosed(arc, arrival)) driven++;
      const stood = arrival - t - weight[arc];
      if (stood > 0 && parkingOnly) return;
      lower(arrival, head[arc], now[u] + costs.driving * weight[arc] + costs.waiting[0] * stood);
    });
    now.forEach((value, v) => {
      if (v === source) lower(t + 1, v, value + costs.waitingAtSource);
      if (ratings[v] > 0 || !parkingOnly) lower(t + 1, v, value + costs.waiting[ratings[v]]);
    });
    if (now[target] < (front.at(-1)?.[1] ?? Infinity)) front.push([t, now[target]]);
  }
  return front;
}

/** A small graph with loops, parallel and empty arcs, and bans that overlap, around a chain from source to target. */
export function randomCase(seed, costs) {
  const random = new Random(seed);
  const vertexCount = 2 + random.int(9);
  const [tail, head, weight] = [[], [], []];
  const add = (u, v) => {
    tail.push(u);
    head.push(v);
    weight.push(random.next() < 0.08 ? 0 : 1 + random.int(random.next() < 0.7 ? 5 : 16));
  };
  for (let v = 1; v < vertexCount; v++) {
    if (random.next() < 0.97) add(v - 1, v);
    if (random.next() < 0.6) add(v, v - 1);
  }
  for (let extra = random.int(vertexCount); extra > 0; extra--) add(random.int(vertexCount), random.int(vertexCount));
  const start = random.int(10) - 3;
  const bans = Array.from({ length: 1 + random.int(6) }, () => ({
    arcs: tail.map((_, arc) => arc).filter(() => random.next() < 0.3),
    intervals: Array.from({ length: 1 + random.int(3) }, () => {
      const closes = random.int(55) - 5;
      return [closes, closes + 1 + random.int(random.next() < 0.5 ? 5 : 25)];
    }),
  }));
  const ratings = Array.from({ length: vertexCount }, () =>
    random.next() < 0.3 ? random.int(costs.waiting.length) : 0,
  );
  return {
    instance: { vertexCount, tail, head, weight, bans, ratings },
    query: {
      source: random.next() < 0.9 ? 0 : random.int(vertexCount),
      target: vertexCount - 1,
      earliestDeparture: start,
      latestArrival: start + 20 + random.int(100),
      costs,
    },
  };
}

/** A grid in which whole columns share their bans, so that there is much to contract. */
export function bandedGrid(seed, costs) {
  const random = new Random(seed);
  const [width, height] = [7, 4];
  const [tail, head, weight] = [[], [], []];
  for (let v = 0; v < width * height; v++) {
    for (const w of [v + height, (v + 1) % height === 0 ? Infinity : v + 1].filter((next) => next < width * height)) {
      for (const [from, to] of [
        [v, w],
        [w, v],
      ].filter(() => random.next() < 0.85)) {
        tail.push(from);
        head.push(to);
        weight.push(random.int(7));
      }
    }
  }
  const bans = [1, 3 + random.int(2)].map((column) => {
    const closes = random.int(25);
    const inBand = (v) => v >= column * height && v < (column + 2) * height;
    return {
      arcs: tail.flatMap((v, arc) => (inBand(v) ? [arc] : [])),
      intervals: [[closes, closes + 5 + random.int(30)]],
    };
  });
  const ratings = Array.from({ length: width * height }, () =>
    random.next() < 0.1 ? random.int(costs.waiting.length) : 0,
  );
  return {
    instance: { vertexCount: width * height, tail, head, weight, bans, ratings },
    query: {
      source: random.int(2 * height),
      target: width * height - 1 - random.int(3 * height),
      earliestDeparture: 0,
      latestArrival: 90,
      costs,
    },
  };
}

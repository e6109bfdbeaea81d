import { Random } from '@horae/kernel';

/** Every combination of the switches of adp-dssr. */
export const SWITCHES = ['adaptive', 'forward', 'backward', 'both'].flatMap((direction) =>
  Array.from({ length: 16 }, (_, bits) => ({
    direction,
    merging: (bits & 1) > 0,
    partialDominance: (bits & 2) > 0,
    detours: (bits & 4) > 0,
    bounds: (bits & 8) > 0,
  })),
);

/** The law as the paper prints it. */
export function printedSlew(angle) {
  if (angle <= 10) return 35 / 3;
  if (angle <= 30) return 5 + angle / 1.5;
  if (angle <= 60) return 10 + angle / 2;
  return angle <= 90 ? 16 + angle / 2.5 : 22 + angle / 3;
}

/** Overlapping windows whose angles wander, so that profits have several peaks. */
export function randomOrbit(seed, size) {
  const random = new Random(seed);
  const stepSeconds = random.pick([5, 10, 15]);
  const hasEnds = random.next() < 0.3;
  const targets = Array.from({ length: size }, (_, id) => {
    const length = 1 + random.int(180 / stepSeconds);
    const walk = (from, least, most) => {
      let angle = from;
      return Array.from({ length }, () => (angle = Math.max(-80, angle + stepSeconds * random.between(least, most))));
    };
    const [rollDeg, pitchDeg] = [walk(random.between(-30, 30), -0.1, 0.1), walk(random.between(0, 45), -0.8, 0.3)];
    const ends = { endRollDeg: rollDeg.map((roll) => roll + 1), endPitchDeg: pitchDeg.map((pitch) => pitch - 3) };
    const timing = { durationSeconds: random.between(4, 25), firstStartSeconds: random.int(20 * size) - 50 };
    return { id, profit: random.int(11), ...timing, rollDeg, pitchDeg, ...(hasEnds && ends) };
  });
  return { stepSeconds, targets };
}

/** Whether start number `l` of target `b` can follow start number `k` of target `a`. */
export function follows({ stepSeconds }, a, k, b, l) {
  const angle =
    Math.abs((a.endRollDeg ?? a.rollDeg)[k] - b.rollDeg[l]) +
    Math.abs((a.endPitchDeg ?? a.pitchDeg)[k] - b.pitchDeg[l]);
  const ready = a.firstStartSeconds + k * stepSeconds + a.durationSeconds + printedSlew(angle);
  return ready <= b.firstStartSeconds + l * stepSeconds + 1e-9;
}

/** Tries every start of every unobserved target, from every state. */
export function bestOrbitProfit(instance) {
  const known = new Map();
  const rest = (observed, last, k) => {
    const key = (observed * 32 + last + 1) * 256 + k;
    if (known.has(key)) return known.get(key);
    let best = 0;
    for (const [t, target] of instance.targets.entries()) {
      if (observed & (1 << t)) continue;
      for (const [l, pitch] of target.pitchDeg.entries()) {
        if (last >= 0 && !follows(instance, instance.targets[last], k, target, l)) continue;
        best = Math.max(best, target.profit * (1 - Math.abs(pitch) / 90) + rest(observed | (1 << t), t, l));
      }
    }
    known.set(key, best);
    return best;
  };
  return rest(0, -1, 0);
}

/** Some have no service times, so that places coincide and truncation breaks the triangle inequality. */
export function randomTour(seed, size) {
  const random = new Random(seed);
  const [side, services, scale] = [
    random.pick([4, 12, 30]),
    random.pick([[0], [0, 2], [1, 3, 6]]),
    random.pick([1, 5, 0.37]),
  ];
  const closes = 2 * side + 10;
  const customers = Array.from({ length: size }, (_, id) => {
    const opens = random.int(closes);
    const place = { x: random.int(side), y: random.int(side) };
    return {
      id,
      ...place,
      service: random.pick(services),
      profit: scale * random.int(10),
      opens,
      closes: opens + random.int(closes),
    };
  });
  return { decimals: random.int(3), depot: { x: 2, y: 2, opens: random.int(3), closes }, customers };
}

/** Tries every sequence. */
export function bestTourProfit({ depot, customers, decimals }) {
  const unit = 10 ** decimals;
  const drive = (a, b) => Math.floor(unit * Math.hypot(a.x - b.x, a.y - b.y) + 1e-7);
  const rest = (here, time, left) =>
    left.reduce(
      (best, next) => {
        const start = Math.max(unit * next.opens, time + drive(here, next));
        if (start > unit * Math.min(next.closes, depot.closes)) return best;
        const others = left.filter((other) => other !== next);
        return Math.max(best, next.profit + rest(next, start + unit * next.service, others));
      },
      time + drive(here, depot) <= unit * depot.closes ? 0 : -Infinity,
    );
  return rest(depot, unit * depot.opens, customers);
}

import { Program, solveProgram } from '@horae/column-generation';

function* orders(items, chosen = []) {
  yield chosen;
  for (const item of items) {
    if (chosen.includes(item) || chosen.some(({ start }) => start > item.end)) continue;
    yield* orders(items, [...chosen, item]);
  }
}

const isDownload = (task) => 'station' in task;

/** The best times for tasks in a fixed order of starts, by a linear program written straight from the rules. */
async function valueOf({ rules: r, satellites, targets, observationSeconds }, order) {
  const lp = new Program('maximize');
  const atMost = (upper, ...terms) =>
    lp.addRow({ upper, variables: terms.map(([v]) => v), coefficients: terms.map(([, c]) => c) });
  const tasks = order.map((task) => {
    const limit = r.variant === 'agile' ? (isDownload(task) ? r.downloadMaxPitchDeg : r.maxPitchDeg) : 0;
    const slope = (2 * limit) / (task.end - task.start);
    const seconds = isDownload(task)
      ? { cost: 1, lower: r.minDownloadSeconds }
      : { lower: observationSeconds, upper: observationSeconds };
    const [t, d] = [lp.addVariable({ lower: task.start }), lp.addVariable(seconds)];
    atMost(task.end, [t, 1], [d, 1]);
    return { ...task, t, d, slope, base: -limit - slope * task.start, e: lp.addVariable({ upper: r.energyCapacity }) };
  });
  for (const [i, q] of tasks.entries()) {
    const own = tasks.slice(0, i + 1).filter(({ s }) => s === q.s);
    const data = own.map((x) => [x.d, isDownload(x) ? -r.dataPerDownloadSecond : r.dataPerObservedSecond]);
    atMost(r.storageCapacity, ...data);
    atMost(0, ...data.map(([v, c]) => [v, -c]));
    const p = own.at(-2);
    const sun = satellites[q.s].sunlight.reduce(
      (sum, [a, b]) => sum + Math.max(0, Math.min(b, q.start) - Math.max(a, p?.end ?? 0)),
      0,
    );
    const use = [q.d, isDownload(q) ? r.energyPerDownloadSecond : r.energyPerObservedSecond];
    atMost(r.energyPerSunlitSecond * sun + (p ? 0 : r.initialEnergy), [q.e, 1], use, ...(p ? [[p.e, -1]] : []));
    for (const x of tasks.slice(0, i)) {
      if (isDownload(q) && x.station === q.station && x.s !== q.s)
        atMost(-r.stationGapSeconds, [x.t, 1], [x.d, 1], [q.t, -1]);
    }
    if (!p) continue;
    const pick = (observing, sending, share = 1) =>
      [observing, share * Math.max(observing, sending), sending][isDownload(p) + isDownload(q)];
    const fixed =
      pick(r.secondsPerRollDeg, r.downloadSecondsPerRollDeg) * Math.abs(p.rollDeg - q.rollDeg) +
      pick(r.settleSeconds, r.downloadSettleSeconds, 0.5);
    for (const sign of [1, -1]) {
      const w = sign * pick(r.secondsPerPitchDeg, r.downloadSecondsPerPitchDeg);
      atMost(-fixed - w * (p.base - q.base), [p.t, 1 + w * p.slope], [p.d, 1], [q.t, -1 - w * q.slope]);
    }
  }
  const { objective = -Infinity } = await solveProgram(lp);
  return order.reduce((sum, { target }) => sum + (targets[target]?.profit ?? 0), objective);
}

/** Tries every order of every set of windows. Targets must be numbered from 0, and the recorders begin empty. */
export async function bruteForce(instance) {
  const { satellites, targets, rules, observationSeconds } = instance;
  const windows = satellites.flatMap((own, s) => [...own.observations, ...own.downloads].map((w) => ({ ...w, s })));
  const sendSeconds = (observationSeconds * rules.dataPerObservedSecond) / rules.dataPerDownloadSecond;
  let best = 0;
  for (const order of orders(windows)) {
    const seen = order.filter((task) => !isDownload(task)).map(({ target }) => target);
    const hope = seen.reduce((sum, t) => sum + targets[t].profit + (order.some(isDownload) ? sendSeconds : 0), 0);
    if (hope > best && new Set(seen).size === seen.length) best = Math.max(best, await valueOf(instance, order));
  }
  return best;
}

import type { Verdict } from '@horae/kernel/problem';
import type { IntegratedAgile, IntegratedAgileSolution, Rules } from './model.ts';

type Satellite = IntegratedAgile['satellites'][number];

interface Window {
  readonly start: number;
  readonly end: number;
  readonly rollDeg: number;
}

interface Task {
  readonly name: string;
  readonly satellite: Satellite;
  /** Undefined for an observation. */
  readonly station: string | undefined;
  readonly window: Window;
  readonly start: number;
  readonly end: number;
}

const TOLERANCE = 1e-6;

function pitchOf({ window, start, station }: Task, rules: Rules): number {
  if (rules.variant === 'conventional') return 0;
  const limit = station === undefined ? rules.maxPitchDeg : rules.downloadMaxPitchDeg;
  return limit * ((2 * (start - window.start)) / (window.end - window.start || Infinity) - 1);
}

function setupSeconds(a: Task, b: Task, rules: Rules): number {
  const observing = [rules.secondsPerRollDeg, rules.secondsPerPitchDeg, rules.settleSeconds];
  const sending = [rules.downloadSecondsPerRollDeg, rules.downloadSecondsPerPitchDeg, rules.downloadSettleSeconds];
  const mixed = observing.map((value, i) => Math.max(value, sending[i]) / (i === 2 ? 2 : 1));
  const downloads = [a, b].filter(({ station }) => station !== undefined).length;
  const [perRoll, perPitch, settle] = [observing, mixed, sending][downloads];
  const pitch = Math.abs(pitchOf(a, rules) - pitchOf(b, rules));
  return perRoll * Math.abs(a.window.rollDeg - b.window.rollDeg) + perPitch * pitch + settle;
}

/** Flies one satellite's tasks, and returns the data left on board. */
function fly({ id, sunlight }: Satellite, tasks: readonly Task[], rules: Rules, violations: string[]): number {
  const zones = sunlight.toSorted((a, b) => a[0] - b[0]);
  let zone = 0;
  const sunlit = (from: number, to: number): number => {
    while (zone < zones.length && zones[zone][1] <= from && from < to) zone++;
    let seconds = 0;
    for (let z = zone; z < zones.length && zones[z][0] < to; z++) {
      const [begin, end] = [Math.max(from, zones[z][0]), Math.min(to, zones[z][1])];
      if (end > begin) [seconds, from] = [seconds + end - begin, end];
    }
    return seconds;
  };
  const report = (rule: string, amount: number, text: string, scale = 1): void => {
    if (amount > TOLERANCE * Math.max(1, scale)) violations.push(`${rule}: satellite ${id} ${text} by ${amount}`);
  };
  let [stored, energy] = [rules.initialStorage, rules.initialEnergy];
  for (const [i, task] of tasks.entries()) {
    const previous = i > 0 ? tasks[i - 1] : undefined;
    const late = previous ? previous.end + setupSeconds(previous, task, rules) - task.start : 0;
    report('setup', late, `is late for ${task.name}, in seconds,`);
    const [data, power] =
      task.station === undefined
        ? [rules.dataPerObservedSecond, rules.energyPerObservedSecond]
        : [-rules.dataPerDownloadSecond, rules.energyPerDownloadSecond];
    const gain = rules.energyPerSunlitSecond * sunlit(previous?.window.end ?? 0, task.window.start);
    stored += data * (task.end - task.start);
    energy = Math.min(rules.energyCapacity, energy + gain - power * (task.end - task.start));
    report('storage', stored - rules.storageCapacity, `overfills its recorder with ${task.name}`, Math.abs(data));
    report('storage', -stored, `sends more than it holds to ${task.name}`, Math.abs(data));
    report('energy', -energy, `overdraws its battery for ${task.name}`, power);
  }
  return stored;
}

function stationViolations(downloads: readonly Task[], gap: number): string[] {
  const recent = new Map<string | undefined, Task[]>();
  return downloads.flatMap((task) => {
    const near = (recent.get(task.station) ?? []).filter(({ end }) => end + gap > task.start + TOLERANCE);
    recent.set(task.station, [...near.slice(-100), task]);
    return near
      .filter(({ satellite }) => satellite !== task.satellite)
      .slice(0, 1)
      .map(({ satellite, end }) => {
        const early = end + gap - task.start;
        return `station: satellite ${task.satellite.id} is ${early} s too soon after satellite ${satellite.id} at ${task.name}`;
      });
  });
}

export function checkSolution(instance: IntegratedAgile, solution: IntegratedAgileSolution): Verdict {
  const { rules, observationSeconds } = instance;
  const fleet = new Map(instance.satellites.map((own) => [String(own.id), { own, tasks: [] as Task[] }]));
  const profits = new Map(instance.targets.map(({ id, profit }) => [String(id), profit]));
  const violations: string[] = [];
  const used = new Set<Window | string>();
  let [profit, downloadSeconds] = [0, 0];
  for (const item of [...solution.observations, ...solution.downloads]) {
    const isDownload = 'station' in item;
    const place = String(isDownload ? item.station : item.target);
    const { start, end = start + observationSeconds } = item;
    const name = `${isDownload ? 'station' : 'target'} ${place} at ${start}`;
    const satellite = fleet.get(String(item.satellite));
    const all = (isDownload ? satellite?.own.downloads : satellite?.own.observations) ?? [];
    const window = (item.window === undefined ? all : all.slice(item.window, item.window + 1)).find(
      (own) =>
        String('station' in own ? own.station : own.target) === place &&
        own.start <= start + TOLERANCE &&
        end <= own.end + TOLERANCE,
    );
    if (!satellite || !window) {
      violations.push(`window: satellite ${item.satellite} has none for ${name} until ${end}`);
      continue;
    }
    const misfit = isDownload ? rules.minDownloadSeconds - (end - start) : Math.abs(end - start - observationSeconds);
    if (misfit > TOLERANCE) violations.push(`duration: that of ${name} is off by ${misfit} s`);
    if (used.has(isDownload ? window : place)) violations.push(`once: ${name} is a repeat`);
    used.add(isDownload ? window : place);
    if (isDownload) downloadSeconds += end - start;
    else profit += profits.get(place)!;
    satellite.tasks.push({
      name,
      satellite: satellite.own,
      station: isDownload ? place : undefined,
      window,
      start,
      end,
    });
  }
  const inOrder = (tasks: readonly Task[]): Task[] => tasks.toSorted((a, b) => a.start - b.start || a.end - b.end);
  let leftover = 0;
  for (const { own, tasks } of fleet.values()) leftover += fly(own, inOrder(tasks), rules, violations);
  const downloads = [...fleet.values()].flatMap(({ tasks }) => tasks.filter(({ station }) => station !== undefined));
  const observations = solution.observations.length;
  const stored = observations * observationSeconds * rules.dataPerObservedSecond;
  return {
    objective: Number((profit + (stored - leftover) / rules.dataPerDownloadSecond).toFixed(6)),
    violations: [...violations, ...stationViolations(inOrder(downloads), rules.stationGapSeconds)],
    metrics: { observations, profit, downloadSeconds, leftover },
  };
}

import type { Verdict } from '@horae/kernel/problem';
import { Uses } from '../ground/overlaps.ts';
import type { AntennaSolution, Site } from './model.ts';

export function checkConnections(site: Site, { connections }: AntennaSolution): Verdict {
  const violations: string[] = [];
  const uses = new Uses();
  const passes = new Map(site.passes.map((pass) => [String(pass.id), pass]));
  const cancelled = new Set(site.passes);
  const worst = site.passes.flatMap(({ windows }) => windows).reduce((most, w) => Math.max(most, w.priority), 0);
  let [moving, connected] = [0, 0];
  for (const { pass: name, antenna, start, end } of connections) {
    const [pass, label] = [passes.get(String(name)), `pass ${name}`];
    if (!pass || !cancelled.delete(pass)) {
      violations.push(`pass: ${label} ${pass ? 'is connected twice' : 'is unknown'}`);
      continue;
    }
    const window = pass.windows.find((w) => String(w.antenna) === String(antenna));
    if (!window) {
      violations.push(`antenna: ${label} has no window on ${antenna}`);
      continue;
    }
    const outside = Math.max(window.start - start, end - window.end);
    if (outside > 0) violations.push(`window: ${label} is connected ${outside} outside its window on ${antenna}`);
    const least = Math.max(1, window.minimum);
    if (end - start < least) violations.push(`minimum: ${label} is connected for ${end - start}, not ${least}`);
    uses.add(`antenna ${antenna}`, { label, from: start, to: end + site.turnaround });
    if (site.exclusive && pass.satellite !== undefined)
      uses.add(`satellite ${pass.satellite}`, { label, from: start, to: end });
    moving += (worst - window.priority + 1) * (String(pass.preassigned) === String(antenna) ? 1 : 0.5);
    connected += end - start;
  }
  const visible = site.passes.reduce(
    (sum, p) => sum + p.windows.reduce((most, w) => Math.max(most, w.end - w.start), 0),
    0,
  );
  const objective =
    site.objective === 'weighted'
      ? (1 - site.gamma) * moving + (site.gamma * connected) / site.timeUnit
      : (passes.size - cancelled.size) * (visible + 1) + connected;
  const affected = new Set(
    [...cancelled].map((pass) => (pass.satellite === undefined ? pass : String(pass.satellite))),
  );
  return {
    objective,
    violations: [...violations, ...uses.overlaps()],
    metrics: {
      moving,
      connected,
      shaved: visible - connected,
      cancelled: cancelled.size,
      satellitesAffected: affected.size,
    },
  };
}

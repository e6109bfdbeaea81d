import type { Verdict } from '@horae/kernel/problem';
import type { Downlink, DownlinkSolution } from './model.ts';

interface Sent {
  readonly request: Downlink['requests'][number];
  readonly station: Downlink['stations'][number];
  readonly start: number;
  readonly end: number;
}

/** The first start in an empty schedule from `time` on, if there is one. */
function firstStart(instance: Downlink, { request, station }: Sent, time: number): number | undefined {
  const margin = station.power === 'full' && instance.halfPowerAtEnds ? instance.switchSeconds : 0;
  for (const [from, to] of request.highReliability ? station.reliable : station.visible) {
    const start = Math.max(time, from, request.release, margin);
    if (start + request.duration <= Math.min(to, request.deadline, instance.horizonSeconds - margin)) return start;
  }
  return undefined;
}

function clashes({ gapSeconds, switchSeconds }: Downlink, sent: readonly Sent[]): string[] {
  const violations: string[] = [];
  let recent: Sent[] = [];
  for (const b of sent.toSorted((x, y) => x.start - y.start)) {
    recent = recent.filter((a) => a.end + switchSeconds > b.start);
    const running = recent.filter((a) => a.end + gapSeconds > b.start);
    for (const a of recent) {
      const isSwitch = a.station.power !== b.station.power;
      const short = a.end + (isSwitch ? switchSeconds : gapSeconds) - b.start;
      const rule = isSwitch
        ? 'power switch'
        : b.station.power === 'full'
          ? 'full power'
          : a.station === b.station && b.station.channels === 1
            ? 'channel'
            : undefined;
      if (rule && short > 0)
        violations.push(`${rule}: request ${b.request.id} starts ${short} s too soon after ${a.request.id}`);
    }
    if (running.length > 1)
      violations.push(
        `antennas: request ${b.request.id} starts while ${running[0].request.id} and ${running[1].request.id} hold both`,
      );
    // What is reported already need not be compared with everything after it.
    if (violations.length > 100) break;
    recent.push(b);
  }
  return violations;
}

export function checkSolution(instance: Downlink, { downlinks }: DownlinkSolution): Verdict {
  const requests = new Map(instance.requests.map((request) => [String(request.id), request]));
  const stations = new Map(instance.stations.map((station) => [String(station.id), station]));
  const sent = new Map<string, Sent>();
  const violations: string[] = [];
  for (const { request: id, start } of downlinks) {
    const request = requests.get(String(id));
    if (!request || sent.has(String(id))) {
      violations.push(`request: ${id} is ${request ? 'sent twice' : 'unknown'}`);
      continue;
    }
    const item = { request, station: stations.get(String(request.station))!, start, end: start + request.duration };
    if (firstStart(instance, item, start) !== start)
      violations.push(`window: request ${id} at ${start} is outside its times or its station's`);
    sent.set(String(id), item);
  }
  const urgentIds = new Set(instance.requests.filter(({ urgent }) => urgent).map(({ id }) => String(id)));
  for (const pair of instance.duals.map((ids) => ids.map(String))) {
    if (sent.has(pair[0]) !== sent.has(pair[1])) violations.push(`dual: only one of ${pair[0]} and ${pair[1]} is sent`);
    if (pair.some((id) => urgentIds.has(id))) for (const id of pair) urgentIds.add(id);
  }
  let [urgent, regular, tardiness] = [0, 0, 0];
  for (const [id, item] of sent) {
    const { priority, release, deadline, duration } = item.request;
    const value =
      priority * (1 - (instance.tardinessWeight * (item.start - release)) / (deadline - duration - release || 1));
    if (urgentIds.has(id)) urgent += value;
    else regular += value;
    tardiness += item.start - (firstStart(instance, item, 0) ?? item.start);
  }
  const metrics = {
    urgent,
    regular,
    unplanned: requests.size - sent.size,
    unplannedUrgent: [...urgentIds].filter((id) => !sent.has(id)).length,
    meanTardinessSeconds: tardiness / (sent.size || 1),
  };
  return {
    objective: urgent + regular,
    violations: [...violations, ...clashes(instance, [...sent.values()])],
    metrics,
  };
}

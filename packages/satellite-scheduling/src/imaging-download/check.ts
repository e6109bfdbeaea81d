import type { Verdict } from '@horae/kernel/problem';
import type { ImagingDownload, ImagingDownloadSolution } from './model.ts';

type Satellite = ImagingDownload['satellites'][number];
type Window = Satellite['windows'][number];

const TOLERANCE = 1e-9;

function transitionViolations({ id, settleSeconds, slewDegPerSecond }: Satellite, taken: readonly Window[]): string[] {
  const inOrder = taken.toSorted((a, b) => a.start - b.start);
  return inOrder.slice(1).flatMap((b, i) => {
    const a = inOrder[i];
    const late = a.end + settleSeconds + Math.abs(a.rollDeg - b.rollDeg) / slewDegPerSecond - b.start;
    return late > TOLERANCE
      ? [`transition: satellite ${id} is ${late} s late from strip ${a.strip} to ${b.strip}`]
      : [];
  });
}

/** Plays the recorder through time. An image is stored when it ends, and a download frees its memory when it starts. */
function playRecorder(
  { id, capacity, downloads }: Satellite,
  images: readonly { time: number; size: number }[],
  stated: readonly { start: number; volume: number }[] | undefined,
  violations: string[],
): number {
  const links = new Map<number, number>();
  for (const link of downloads) links.set(link.start, (links.get(link.start) ?? 0) + link.capacity);
  const sends = (stated ?? downloads.map(({ start }) => ({ start, volume: undefined }))).map(({ start, volume }) => ({
    time: start,
    volume,
  }));
  const slack = TOLERANCE * (1 + capacity);
  let [load, sent] = [0, 0];
  for (const event of [...images, ...sends].toSorted((a, b) => a.time - b.time)) {
    if ('size' in event) {
      load += event.size;
      if (load > capacity + slack)
        violations.push(`recorder: satellite ${id} holds ${load - capacity} too much at ${event.time}`);
      continue;
    }
    const link = links.get(event.time) ?? 0;
    const volume = event.volume ?? Math.min(load, link);
    if (volume > link + slack)
      violations.push(`link: satellite ${id} sends ${volume - link} too much at ${event.time}`);
    if (volume > load + slack)
      violations.push(`stored data: satellite ${id} sends ${volume - load} that it lacks at ${event.time}`);
    links.set(event.time, link - volume);
    [load, sent] = [load - volume, sent + volume];
  }
  return sent;
}

export function checkSolution(
  instance: ImagingDownload,
  { observations, downloads }: ImagingDownloadSolution,
): Verdict {
  const strips = new Map(instance.strips.map((strip) => [String(strip.id), strip]));
  const fleet = new Map(
    instance.satellites.map((satellite) => {
      const byKey = new Map(satellite.windows.map((window) => [`${window.start} ${window.strip}`, window]));
      return [
        String(satellite.id),
        { satellite, byKey, taken: [] as Window[], sends: [] as { start: number; volume: number }[] },
      ];
    }),
  );
  const violations: string[] = [];
  const imaged = new Set<string>();
  for (const { satellite, strip, start, end, window: index } of observations) {
    const own = fleet.get(String(satellite));
    const window = index === undefined ? own?.byKey.get(`${start} ${strip}`) : own?.satellite.windows.at(index);
    if (
      !window ||
      String(window.strip) !== String(strip) ||
      window.start !== start ||
      window.end !== (end ?? window.end)
    ) {
      violations.push(`window: satellite ${satellite} has no such window for strip ${strip} at ${start}`);
      continue;
    }
    if (imaged.has(String(strip))) violations.push(`once: strip ${strip} is imaged again at ${start}`);
    imaged.add(String(strip));
    own!.taken.push(window);
  }
  for (const download of downloads ?? []) {
    if (!fleet.get(String(download.satellite))?.sends.push(download))
      violations.push(`link: there is no satellite ${download.satellite}`);
  }
  let downloaded = 0;
  for (const { satellite, taken, sends } of fleet.values()) {
    for (const violation of transitionViolations(satellite, taken)) violations.push(violation);
    const images = taken.map(({ end, strip }) => ({ time: end, size: strips.get(String(strip))!.size }));
    downloaded += playRecorder(satellite, images, downloads && sends, violations);
  }
  const objective = [...imaged].reduce((sum, strip) => sum + strips.get(strip)!.profit, 0);
  return { objective, violations, metrics: { observations: imaged.size, downloaded } };
}

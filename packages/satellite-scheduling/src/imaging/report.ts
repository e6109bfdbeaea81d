import { MinHeap } from '@horae/kernel';
import type { Timeline } from '../timeline/index.ts';
import { Surprises } from './adjustments.ts';
import type { Campaign, MissionPlan } from './campaign.ts';
import { cloudAt, gradeOf, looksOf, qualityOf, spotOf } from './looks.ts';
import type { Download, ImagingPlan, Observation } from './input.ts';
import { isoAt } from './mission.ts';
import { gbitOf, type Levels } from './payload.ts';
import { reasonFor } from './reasons.ts';

const rounded = (value: number, scale = 1000): number => Math.round(scale * value) / scale + 0;
const levelsOf = ({ storedGbit, batteryWh }: Levels): Levels => ({
  storedGbit: rounded(storedGbit),
  batteryWh: rounded(batteryWh),
});
const byStart = (a: { start: string }, b: { start: string }): number =>
  Number(a.start > b.start) - Number(a.start < b.start);

/** Each image as near to abeam as the others allow; or as early as it can be, if the downloads need that. */
function startsOf(
  { pointing, payload }: Campaign,
  track: number,
  { activities, earliest, latest, length }: Timeline,
): Float64Array {
  const starts = new Float64Array(length);
  for (let p = 0; p < length; p++) {
    const window = activities[p];
    const soonest = p === 0 ? earliest[0] : pointing.earliestAfter(activities[p - 1], starts[p - 1], window);
    // Searches for a start end a little on the safe side, so the last moments of the slack are left alone.
    const wanted = Math.max(soonest, Math.min(rounded(latest[p] - 0.25), pointing.bestStart(window)));
    starts[p] = p === 0 || pointing.canFollow(activities[p - 1], starts[p - 1], window, wanted) ? wanted : soonest;
    if (starts[p] === Infinity) return earliest;
  }
  return payload.fly(track, starts, length) ? starts : earliest;
}

/** Writes out a plan, one satellite after the other. */
class Reporter {
  readonly observations: Observation[] = [];
  readonly downloads: Download[] = [];
  readonly carriers = new Map<Observation, Download>();
  /** By request: the sum over its images, and over those under some cloud. */
  readonly qualities: Float64Array;
  readonly cloudyQualities: Float64Array;
  keptCount = 0;
  private readonly campaign: Campaign;
  private readonly pending: Set<string>;

  constructor(campaign: Campaign) {
    const { requests, input, secondsOf, now } = campaign.mission;
    this.campaign = campaign;
    this.qualities = new Float64Array(requests.length);
    this.cloudyQualities = new Float64Array(requests.length);
    const pending = input.previous?.observations.filter(({ start }) => secondsOf(start) >= now);
    this.pending = new Set(pending?.map((image) => this.keyOf(image)));
  }

  /** Urgent images go down first, and otherwise the oldest data. */
  add(track: number, timeline: Timeline): void {
    const { mission, payload, chances } = this.campaign;
    const craft = mission.crafts[track];
    const starts = startsOf(this.campaign, track, timeline);
    const files: { image?: Observation; gbit: number }[] = [{ gbit: craft.initialGbit }];
    const queue = new MinHeap();
    queue.push(0, 0);
    payload.fly(track, starts, timeline.length, {
      image: (p, levels) => {
        const image = Object.assign(this.observationAt(timeline, p, starts[p]), levelsOf(levels));
        const { urgent } = mission.requests[chances[timeline.activities[p]].request].given;
        this.observations.push(image);
        if (this.pending.size > 0 && this.pending.has(this.keyOf(image))) this.keptCount++;
        queue.push(files.push({ image, gbit: gbitOf(craft) }) - 1, urgent ? p - timeline.length : p + 1);
      },
      download: ({ station, antenna, start, end }, gbit, levels) => {
        const times = { start: isoAt(mission, start), end: isoAt(mission, end) };
        const download = {
          satellite: craft.satellite.id,
          station: mission.stations[station].id,
          antenna: antenna + 1,
          ...times,
          gbit: rounded(gbit),
          ...levelsOf(levels),
        };
        this.downloads.push(download);
        for (let left = gbit; queue.size > 0;) {
          const key = queue.minKey;
          const index = queue.pop();
          const file = files[index];
          left -= file.gbit;
          if (left < -1e-7) {
            file.gbit = -left;
            queue.push(index, key);
            break;
          }
          if (file.image) this.carriers.set(file.image, download);
        }
      },
    });
  }

  private keyOf({ satellite, target, scene, start }: Observation): string {
    return JSON.stringify([satellite, target, scene, Date.parse(start)]);
  }

  private observationAt({ activities, earliest, latest }: Timeline, p: number, start: number): Observation {
    const { mission, chances } = this.campaign;
    const { track, request: index, part, pin } = chances[activities[p]];
    const [craft, request] = [mission.crafts[track], mission.requests[index]];
    const spot = spotOf(request, part);
    const [first, last] = looksOf(mission, craft, spot, start);
    const offNadirDeg = Math.max(first.offNadirDeg, last.offNadirDeg);
    const quality = qualityOf(request, gradeOf(offNadirDeg), start);
    this.qualities[index] += quality;
    if (cloudAt(request, start) > 0) this.cloudyQualities[index] += quality;
    return {
      satellite: craft.satellite.id,
      target: request.given.id,
      ...(request.given.area && { scene: part + 1 }),
      start: isoAt(mission, start),
      end: isoAt(mission, start + craft.imageSeconds),
      ...(pin === 'locked' && { locked: true }),
      lat: rounded(spot.lat, 1e6),
      lon: rounded(spot.lon, 1e6),
      swathKm: craft.swathKm,
      rollDeg: rounded(first.rollDeg),
      pitchDeg: rounded(first.pitchDeg),
      endRollDeg: rounded(last.rollDeg),
      endPitchDeg: rounded(last.pitchDeg),
      offNadirDeg: rounded(offNadirDeg),
      earliestStart: isoAt(mission, Math.min(start, earliest[p])),
      latestStart: isoAt(mission, Math.max(start, latest[p])),
    };
  }
}

/** The objective is that of the final starts, at which an image may have a better grade than its window promised. */
export function report(campaign: Campaign, plan: MissionPlan): { solution: ImagingPlan; objective: number } {
  const { requests, changeCost } = campaign.mission;
  const reporter = new Reporter(campaign);
  for (const [track, timeline] of plan.timelines.entries()) reporter.add(track, timeline);
  const downloads = reporter.downloads.toSorted(byStart);
  const places = new Map(downloads.map((download, i) => [download, i]));
  for (const [image, download] of reporter.carriers) {
    image.download = places.get(download);
    image.delaySeconds = (Date.parse(download.end) - Date.parse(image.end)) / 1000;
  }
  let objective = changeCost * (reporter.keptCount - campaign.past.pendingCount) - plan.reward.owners.cost + 0;
  const surprises = new Surprises(campaign.mission);
  const unplanned: ImagingPlan['unplanned'] = [];
  for (const [request, { given, table }] of requests.entries()) {
    const count = plan.reward.taken[request].length;
    if (count > 0) {
      objective += (table[count] * reporter.qualities[request]) / count;
      surprises.set(request, (table[count] * reporter.cloudyQualities[request]) / count);
    } else {
      const { cause, reason } = reasonFor(campaign, plan, request);
      unplanned.push({ target: given.id, cause, reason });
    }
  }
  return {
    objective: objective - surprises.cost,
    solution: { observations: reporter.observations.toSorted(byStart), downloads, unplanned },
  };
}

import { MinHeap } from '@horae/kernel/internal';
import type { Timeline } from '../timeline/index.ts';
import { Surprises } from './adjustments.ts';
import type { Campaign, MissionPlan } from './campaign.ts';
import { levelsOver, type Change } from './levels.ts';
import { cloudAt, gradeOf, looksOf, qualityOf, sizeOf, spotOf } from './looks.ts';
import type { Download, ImagingPlan, Observation } from './input.ts';
import { isoAt } from './mission.ts';
import { gbitOf, type Levels, type Payload } from './payload.ts';
import { reasonFor } from './reasons.ts';
import { slackOf, type Step } from './slack.ts';

const rounded = (value: number, scale = 1000): number => Math.round(scale * value) / scale + 0;
const levelsOf = ({ storedGbit, batteryWh }: Levels): Levels => ({
  storedGbit: rounded(storedGbit),
  batteryWh: rounded(batteryWh),
});
const byStart = (a: { start: string }, b: { start: string }): number =>
  Number(a.start > b.start) - Number(a.start < b.start);

/** Each image as near to abeam as the others allow; or as early as it can be, if the downloads need that. */
function startsOf({ pointing }: Campaign, payload: Payload, track: number, timeline: Timeline): Float64Array {
  const { activities, earliest, latest, length } = timeline;
  const starts = new Float64Array(length);
  for (let p = 0; p < length; p++) {
    const window = activities[p];
    const soonest = p === 0 ? earliest[0] : pointing.earliestAfter(activities[p - 1], starts[p - 1], window);
    // Searches for a start end a little on the safe side, so the last moments of the slack are left alone.
    const wanted = Math.max(soonest, Math.min(rounded(latest[p] - 0.25), pointing.bestStart(window)));
    starts[p] = p === 0 || pointing.canFollow(activities[p - 1], starts[p - 1], window, wanted) ? wanted : soonest;
    if (starts[p] === Infinity) return earliest;
  }
  const value = payload.evaluate(track, timeline);
  return payload.evaluate(track, timeline, starts) >= value - 1e-9 ? starts : earliest;
}

/** Writes out a plan, one satellite after the other. */
class Reporter {
  readonly observations: Observation[] = [];
  readonly downloads: Download[] = [];
  readonly carriers = new Map<Observation, Download>();
  /** By request: the size of its images weighted by quality, and that of those under some cloud. */
  readonly qualities: Float64Array;
  readonly cloudyQualities: Float64Array;
  readonly satellites: NonNullable<ImagingPlan['satellites']> = [];
  keptCount = 0;
  sentGbit = 0;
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
  add(track: number, timeline: Timeline, payload: Payload): void {
    const { mission, chances, supplies } = this.campaign;
    const craft = mission.crafts[track];
    const starts = startsOf(this.campaign, payload, track, timeline);
    const steps: (Step & Change & { entry: Observation | Download })[] = [];
    const files: { image?: Observation; gbit: number }[] = [{ gbit: craft.initialGbit }];
    const queue = new MinHeap();
    queue.push(0, 0);
    payload.fly(track, timeline, starts, {
      image: (p, levels) => {
        const [window, start] = [timeline.activities[p], starts[p]];
        const { request, open, close, seconds } = chances[window];
        const image = Object.assign(this.observationAt(window, start), levelsOf(levels));
        const { urgent } = mission.requests[request].given;
        steps.push({ entry: image, window, start, seconds, settled: start, range: [open, close], ...levels });
        this.observations.push(image);
        if (this.pending.size > 0 && this.pending.has(this.keyOf(image))) this.keptCount++;
        queue.push(files.push({ image, gbit: gbitOf(craft, seconds) }) - 1, urgent ? p - timeline.length : p + 1);
      },
      download: (booking, start, seconds, gbit, levels) => {
        const [{ station, antenna }, end] = [booking, start + seconds];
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
        steps.push({
          entry: download,
          start,
          seconds,
          settled: end,
          range: [booking.start, booking.end - seconds],
          ...levels,
        });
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
    this.sentGbit += payload.sentGbit;
    for (const [k, [earliest, latest]] of slackOf(this.campaign, track, steps).entries())
      Object.assign(steps[k].entry, { earliestStart: isoAt(mission, earliest), latestStart: isoAt(mission, latest) });
    const { id, elements } = craft.satellite;
    this.satellites.push({ id, elements, ...levelsOver(supplies[track], steps, mission.seconds) });
  }

  private keyOf({ satellite, target, strip, reversed = false, start }: Observation): string {
    return JSON.stringify([satellite, target, strip, reversed, Date.parse(start)]);
  }

  private observationAt(window: number, start: number): Observation {
    const { mission, chances } = this.campaign;
    const { track, request: index, part, pin, seconds, isReversed } = chances[window];
    const [craft, request] = [mission.crafts[track], mission.requests[index]];
    const spot = spotOf(request, part);
    const [first, last] = looksOf(mission, craft, spot, start, isReversed);
    const offNadirDeg = Math.max(first.offNadirDeg, last.offNadirDeg);
    const quality = sizeOf(request, part) * qualityOf(request, gradeOf(offNadirDeg), start);
    this.qualities[index] += quality;
    if (cloudAt(request, start) > 0) this.cloudyQualities[index] += quality;
    return {
      satellite: craft.satellite.id,
      target: request.given.id,
      ...(spot.strip && {
        strip: part + 1,
        reversed: isReversed,
        corners: spot.strip.corners.map(({ lat, lon }) => [rounded(lon, 1e6), rounded(lat, 1e6)]),
      }),
      start: isoAt(mission, start),
      end: isoAt(mission, start + seconds),
      ...(pin === 'locked' && { locked: true }),
      lat: rounded(spot.lat, 1e6),
      lon: rounded(spot.lon, 1e6),
      swathKm: craft.swathKm,
      rollDeg: rounded(first.rollDeg),
      pitchDeg: rounded(first.pitchDeg),
      endRollDeg: rounded(last.rollDeg),
      endPitchDeg: rounded(last.pitchDeg),
      offNadirDeg: rounded(offNadirDeg),
    };
  }
}

/** The objective is that of the final starts, at which an image may have a better grade than its window promised. */
export function report(campaign: Campaign, plan: MissionPlan): { solution: ImagingPlan; objective: number } {
  const { mission } = campaign;
  const { requests, changeCost, settings } = mission;
  const reporter = new Reporter(campaign);
  for (const [track, timeline] of plan.timelines.entries()) reporter.add(track, timeline, plan.payload);
  const downloads = reporter.downloads.toSorted(byStart);
  const places = new Map(downloads.map((download, i) => [download, i]));
  for (const [image, download] of reporter.carriers) {
    image.download = places.get(download);
    image.delaySeconds = (Date.parse(download.end) - Date.parse(image.end)) / 1000;
  }
  let objective =
    changeCost * (reporter.keptCount - campaign.past.pendingCount) -
    plan.reward.owners.cost +
    settings.valuePerGbit * reporter.sentGbit;
  const surprises = new Surprises(mission);
  const unplanned: ImagingPlan['unplanned'] = [];
  for (const [request, { given }] of requests.entries()) {
    if (plan.reward.taken[request].length > 0) {
      objective += plan.reward.worthOf(request, reporter.qualities[request]);
      surprises.set(request, plan.reward.worthOf(request, reporter.cloudyQualities[request]));
    } else {
      const { cause, reason } = reasonFor(campaign, plan, request);
      unplanned.push({ target: given.id, cause, reason });
    }
  }
  return {
    objective: objective - surprises.cost,
    solution: {
      observations: reporter.observations.toSorted(byStart),
      downloads,
      unplanned,
      horizon: { start: isoAt(mission, 0), end: isoAt(mission, mission.seconds) },
      satellites: reporter.satellites,
    },
  };
}

import { InputError, quote } from '@horae/kernel';
import type { Verdict } from '@horae/kernel/problem';
import { checkFlight, type Activity } from './check-flight.ts';
import { checkContact, checkImage, type Span } from './check-sight.ts';
import type { Download, ImagingPlan, Observation } from './input.ts';
import { GRADE_DEG, PASS_SECONDS, profitAt, TOLERANCE_DEG, type Mission, type Request } from './mission.ts';

type Image = Activity & Required<Pick<Activity, 'looks'>> & { readonly stated: Observation };

function keyOf(activity: Observation | Download): string {
  const what =
    'target' in activity
      ? [activity.target, activity.strip, activity.reversed ?? false]
      : [activity.station, activity.antenna ?? 1, Date.parse(activity.end)];
  return JSON.stringify([activity.satellite, Date.parse(activity.start), ...what]);
}

function nameOf(activity: Observation | Download): string {
  const what = 'target' in activity ? `image of ${quote(activity.target)}` : `download to ${quote(activity.station)}`;
  return `the ${what} by ${quote(activity.satellite)} at ${activity.start}`;
}

class Checker {
  readonly violations: string[] = [];
  /** By satellite. */
  readonly flights: Activity[][];
  /** By request. */
  readonly images: Image[][];
  /** What the cloudy images of each request earn. */
  readonly stakes: number[] = [];
  private readonly mission: Mission;
  private readonly antennas = new Map<string, (Span & { satellite: string; gap: number })[]>();

  constructor(mission: Mission) {
    this.mission = mission;
    this.flights = mission.crafts.map(() => []);
    this.images = mission.requests.map(() => []);
  }

  readonly complain = (violation: string): undefined => void this.violations.push(violation);

  /** A time at which the orbit has decayed is a violation, and no bad input. */
  inOrbit<T>(name: string, work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return this.complain(`orbit: ${name}: ${error.message}`);
    }
  }

  addDownload(stated: Download): Activity | undefined {
    const { mission, complain } = this;
    const [span, track, index] = [
      this.spanOf(stated),
      mission.craftOf.get(stated.satellite),
      mission.stationOf.get(stated.station),
    ];
    if (track === undefined || index === undefined)
      return complain(`unknown: ${nameOf(stated)} names no such satellite or station`);
    if (!span) return undefined;
    const [craft, station, antenna] = [mission.crafts[track], mission.stations[index], stated.antenna ?? 1];
    if (antenna > (station.antennas ?? 1))
      complain(`antenna: ${span.name} uses number ${antenna}, which does not exist`);
    this.inOrbit(span.name, () => checkContact(mission, craft, station, span, complain));
    const key = `${index} ${antenna}`;
    const gap = (station.setupSeconds ?? mission.settings.setupSeconds) + (station.teardownSeconds ?? 0);
    if (!this.antennas.has(key)) this.antennas.set(key, []);
    this.antennas.get(key)!.push({ ...span, satellite: stated.satellite, gap });
    const activity = {
      ...span,
      stated,
      gbitPerSecond: Math.min(craft.downlinkMbps, station.rateMbps ?? Infinity) / 1000,
    };
    this.flights[track].push(activity);
    return activity;
  }

  addImage(stated: Observation, downloads: readonly (Activity | undefined)[], plan: ImagingPlan): undefined {
    const { mission, complain } = this;
    const [span, track, index] = [
      this.spanOf(stated),
      mission.craftOf.get(stated.satellite),
      mission.requestOf.get(stated.target),
    ];
    if (track === undefined || index === undefined)
      return complain(`unknown: ${nameOf(stated)} names no such satellite or target`);
    const request = mission.requests[index];
    const spot = request.spots.at((stated.strip ?? 1) - 1);
    if (!spot) return complain(`unknown: ${nameOf(stated)} names no such strip`);
    const looks =
      span &&
      this.inOrbit(span.name, () => checkImage(mission, mission.crafts[track], request, spot, span, stated, complain));
    if (!looks) return undefined;
    const image = { ...span, stated, looks };
    this.flights[track].push(image);
    this.images[index].push(image);
    if (stated.download === undefined) return undefined;
    const carrier = downloads.at(stated.download);
    if (!carrier || plan.downloads[stated.download].satellite !== stated.satellite || carrier.start < span.end) {
      return complain(`delivery: ${span.name} names no later download of its satellite`);
    }
    carrier.completedGbit =
      (carrier.completedGbit ?? 0) + ((span.end - span.start) * mission.crafts[track].imagingMbps) / 1000;
    return undefined;
  }

  checkAntennas(): void {
    for (const uses of this.antennas.values()) {
      const sorted = uses.toSorted((a, b) => a.start - b.start);
      for (let i = 1; i < sorted.length; i++) {
        const [first, second] = [sorted[i - 1], sorted[i]];
        const lack = first.satellite === second.satellite ? 0 : first.end + first.gap - second.start;
        if (lack > 1e-3)
          this.complain(`antenna: ${second.name} starts ${lack.toFixed(3)} s too soon after ${first.name}`);
      }
    }
  }

  /** Checks the images of a request together, and returns what they earn. */
  earnings(request: Request, images: readonly Image[]): number {
    const { given, table, needed, interval, clouds, sizes } = request;
    const { complain } = this;
    const [name, count] = [quote(given.id), images.length];
    if (count < needed) complain(`mandatory: ${name} has ${count} of ${needed} images`);
    if (count >= table.length) complain(`count: ${name} has ${count} images, and may have ${table.length - 1}`);
    if (count === 0 || count >= table.length) return 0;
    const sorted = images.toSorted((a, b) => a.start - b.start);
    if (given.area && new Set(images.map(({ stated }) => stated.strip ?? 1)).size < count)
      complain(`count: a strip of ${name} is taken twice`);
    if (given.stereo && count === 2 && !this.isPair(sorted[0], sorted[1]))
      complain(`stereo: the images of ${name} do not look ahead and behind in one pass`);
    let [clear, cloudy, total] = [0, 0, 0];
    for (const [i, { start, looks, name: image, stated }] of sorted.entries()) {
      const lack = given.profits && i > 0 ? sorted[i - 1].start + interval - start : 0;
      if (lack > 1e-6) complain(`interval: ${image} comes ${lack.toFixed(3)} s too soon`);
      const cloud = clouds
        .filter(({ from, until }) => start >= from && start < until)
        .reduce((most, { percent }) => Math.max(most, percent), 0);
      if (cloud === 100 || cloud > (given.maxCloudPercent ?? 100))
        complain(`cloud: ${image} has a forecast of ${cloud}%`);
      const steps = Math.trunc((Math.max(looks[0].offNadirDeg, looks[1].offNadirDeg) - TOLERANCE_DEG) / GRADE_DEG);
      const size = sizes[(stated.strip ?? 1) - 1];
      total += size;
      const quality = size * Math.max(0, 1 - steps * (given.qualityLoss ?? 0));
      if (cloud === 0) clear += quality;
      else cloudy += (quality * (100 - cloud)) / 100;
    }
    const rate = profitAt(this.mission, request, total) / total;
    this.stakes.push(rate * cloudy);
    return rate * (clear + cloudy);
  }

  /** Returns how many images that were still to come are dropped or moved. */
  changesIn(plan: ImagingPlan): number {
    const { input, now, secondsOf } = this.mission;
    if (!input.previous && now === 0) return 0;
    const { observations = [], downloads = [] } = input.previous ?? {};
    const [before, after] = [
      [...observations, ...downloads],
      [...plan.observations, ...plan.downloads],
    ];
    const [wasThere, isThere] = [new Set(before.map(keyOf)), new Set(after.map(keyOf))];
    for (const old of before.filter((activity) => !isThere.has(keyOf(activity)))) {
      if (secondsOf(old.start) < now || ('locked' in old && old.locked))
        this.complain(`kept: ${nameOf(old)} is past or locked, but missing`);
    }
    for (const added of after)
      if (secondsOf(added.start) < now && !wasThere.has(keyOf(added))) this.complain(`past: ${nameOf(added)} is new`);
    return observations.filter((image) => !isThere.has(keyOf(image))).length;
  }

  private isPair(first: Image, second: Image): boolean {
    const least = this.mission.settings.stereoPitchDeg - TOLERANCE_DEG;
    const isOnePass = first.stated.satellite === second.stated.satellite && second.start - first.start < PASS_SECONDS;
    return isOnePass && first.looks[1].pitchDeg >= least && second.looks[0].pitchDeg <= -least;
  }

  private spanOf(activity: Observation | Download): Span | undefined {
    const { startMs, seconds } = this.mission;
    const [start, end] = [activity.start, activity.end].map((time) => (Date.parse(time) - startMs) / 1000);
    const name = nameOf(activity);
    return start >= 0 && start < end && end <= seconds
      ? { name, start, end }
      : this.complain(`horizon: ${name} is empty or lies outside`);
  }
}

/** Checks a plan with geometry straight from SGP4: it uses no window, pass or eclipse of the planner. */
export function checkPlan(mission: Mission, plan: ImagingPlan): Verdict {
  const { crafts, requests, settings } = mission;
  const checker = new Checker(mission);
  const { images, flights, complain, violations } = checker;
  const downloads = plan.downloads.map((download) => checker.addDownload(download));
  for (const image of plan.observations) checker.addImage(image, downloads, plan);
  checker.checkAntennas();
  const data = crafts.map((craft, k) =>
    checker.inOrbit(quote(craft.satellite.id), () => checkFlight(mission, craft, flights[k], complain)),
  );
  let shortfall = 0;
  for (const [o, { owner, maxImages = Infinity, share = 0 }] of settings.owners.entries()) {
    const count = requests.reduce((sum, request, r) => sum + (request.owner === o ? images[r].length : 0), 0);
    if (count > maxImages) complain(`quota: ${quote(owner)} has ${count} images, and may have ${maxImages}`);
    shortfall += Math.max(0, share * plan.observations.length - count);
  }
  const value = requests.reduce((sum, request, r) => sum + checker.earnings(request, images[r]), 0);
  const worst = checker.stakes.toSorted((a, b) => b - a).slice(0, settings.cloudSurprises);
  const valueAtRisk = worst.reduce((sum, stake) => sum + stake, 0);
  const changes = checker.changesIn(plan);
  const [sentGbit, leftGbit] = (['sent', 'left'] as const).map((key) =>
    data.reduce((sum, own) => sum + (own?.[key] ?? 0), 0),
  );
  const metrics = {
    value,
    changes,
    shortfall,
    valueAtRisk,
    requests: requests.length,
    planned: images.filter(({ length }) => length > 0).length,
    images: plan.observations.length,
    delivered: plan.observations.filter(({ download }) => download !== undefined).length,
    downloads: plan.downloads.length,
    sentGbit: Math.round(1000 * sentGbit) / 1000,
    leftOnBoardGbit: Math.round(1000 * leftGbit) / 1000,
  };
  return {
    objective:
      value +
      settings.valuePerGbit * sentGbit -
      valueAtRisk -
      mission.changeCost * changes -
      mission.shareCost * shortfall,
    violations,
    metrics,
  };
}

import { quote } from '@horae/kernel';
import type { Look } from '@horae/orbits/internal';
import type { Craft, Mission } from './mission.ts';

/** An activity as the checker sees it, in seconds of the horizon. */
export interface Activity {
  readonly name: string;
  readonly start: number;
  readonly end: number;
  readonly stated: { readonly storedGbit?: number | undefined; readonly batteryWh?: number | undefined };
  /** Of an image, at its start and its end. */
  readonly looks?: readonly [Look, Look];
  /** Of a download. */
  readonly gbitPerSecond?: number;
  /** The data of the images that a download is said to complete. */
  completedGbit?: number;
}

export type Complain = (violation: string) => void;

const SHADOW_STEP_SECONDS = 60;
const TOLERANCE = { seconds: 1e-4, gbit: 1e-5, wattHours: 1e-5, statedGbit: 1e-3 };

/** The seconds of sunlight from the start of the horizon up to each time that is asked for, in rising order. */
function sunClock({ startMs }: Mission, { orbit }: Craft): (time: number) => number {
  const isLit = (time: number): boolean => orbit.shadowAt(startMs + 1000 * time) === 0;
  let [now, total, wasLit] = [0, 0, isLit(0)];
  return (time) => {
    while (now < time) {
      const next = Math.min(time, now + SHADOW_STEP_SECONDS);
      const lit = isLit(next);
      let [before, after] = [now, next];
      while (lit !== wasLit && after - before > 0.01) {
        const middle = (before + after) / 2;
        if (isLit(middle) === wasLit) before = middle;
        else after = middle;
      }
      total += (wasLit ? after - now : 0) + (lit ? next - after : 0);
      [now, wasLit] = [next, lit];
    }
    return total;
  };
}

function slewSeconds({ slew }: Craft, from: Look, to: Look): number {
  const angle = Math.abs(from.rollDeg - to.rollDeg) + Math.abs(from.pitchDeg - to.pitchDeg);
  return Math.max(
    slew.floorSeconds,
    Math.min(...slew.lines.map((line) => line.baseSeconds + angle / line.degPerSecond)),
  );
}

function checkGaps(craft: Craft, flight: readonly Activity[], complain: Complain): void {
  const need = (rule: string, first: Activity, second: Activity, seconds: number): void => {
    const lack = first.end + seconds - second.start;
    if (lack > TOLERANCE.seconds)
      complain(`${rule}: ${second.name} starts ${lack.toFixed(3)} s too soon after ${first.name}`);
  };
  let image: Activity | undefined;
  for (const [i, activity] of flight.entries()) {
    if (i > 0 && !(activity.looks && flight[i - 1].looks)) need('switch', flight[i - 1], activity, craft.switchSeconds);
    if (!activity.looks) continue;
    if (image) need('slew', image, activity, slewSeconds(craft, image.looks![1], activity.looks[0]));
    image = activity;
  }
}

/** The order of one satellite's activities, its recorder and its battery. Returns the data that it sends, and leaves on board. */
export function checkFlight(
  mission: Mission,
  craft: Craft,
  activities: readonly Activity[],
  complain: Complain,
): { sent: number; left: number } {
  if (activities.length === 0) return { sent: 0, left: craft.initialGbit };
  const flight = activities.toSorted((a, b) => a.start - b.start);
  checkGaps(craft, flight, complain);
  const litBy = sunClock(mission, craft);
  let [stored, charge, lit, unclaimed, allSent] = [craft.initialGbit, craft.initialWh, 0, 0, 0];
  for (const { name, start, end, stated, gbitPerSecond, completedGbit = 0 } of flight) {
    const sun = litBy(start) - lit;
    lit += sun;
    const watts = gbitPerSecond === undefined ? craft.imagingWatts : craft.downlinkWatts;
    charge = Math.min(craft.batteryWh, charge + (sun * craft.chargeWatts) / 3600) - ((end - start) * watts) / 3600;
    const sent = Math.min(stored, (end - start) * (gbitPerSecond ?? 0));
    stored += gbitPerSecond === undefined ? ((end - start) * craft.imagingMbps) / 1000 : -sent;
    allSent += sent;
    unclaimed += sent - completedGbit;
    if (charge < -TOLERANCE.wattHours) complain(`battery: ${name} lacks ${(-charge).toPrecision(3)} Wh`);
    if (stored > craft.recorderGbit + TOLERANCE.gbit)
      complain(`recorder: ${name} lacks ${(stored - craft.recorderGbit).toPrecision(3)} Gbit`);
    if (completedGbit > 0 && unclaimed < -TOLERANCE.gbit)
      complain(`delivery: ${name} is ${(-unclaimed).toPrecision(3)} Gbit short of its images`);
    if (Math.abs((stated.storedGbit ?? stored) - stored) > TOLERANCE.statedGbit) {
      complain(
        `recorder: ${quote(craft.satellite.id)} holds ${stored.toFixed(3)} Gbit after ${name}, not ${stated.storedGbit}`,
      );
    }
  }
  return { sent: allSent, left: stored };
}

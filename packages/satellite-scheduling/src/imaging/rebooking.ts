import type { Random } from '@horae/kernel';
import { isPartOf, LEAST_SECONDS } from './antennas.ts';
import type { Campaign, MissionPlan } from './campaign.ts';
import { toMs } from './looks.ts';
import type { Link } from './past.ts';
import { gbitOf } from './payload.ts';

/** How often a shortage leads to new bookings rather than to fewer images, and how often unsent data that is worth something does. */
const CHANCES = { shortage: 0.5, unsent: 0.15, wholePass: 0.15 };
const MAX_CLAIMS = 3;
const MAX_RELEASES = 8;
/** A claim is for the data of up to so many images. */
const MAX_IMAGES = 3;

const secondsToSend = (gbit: number, { gbitPerSecond }: Link): number =>
  Math.max(LEAST_SECONDS, Math.ceil((1000 * gbit) / gbitPerSecond - 1e-6) / 1000);

/** Moves antenna time to the satellites whose plans need it. The search keeps or undoes that with the rest of its change. */
export class Rebooker {
  private readonly campaign: Campaign;
  private readonly plan: MissionPlan;
  private readonly random: Random;

  constructor(campaign: Campaign, plan: MissionPlan, random: Random) {
    this.campaign = campaign;
    this.plan = plan;
    this.random = random;
  }

  /** Returns the other tracks that lost something. */
  resupply(track: number): number[] {
    const { plan, random } = this;
    const { payload } = plan;
    const { mission, antennas } = this.campaign;
    if (antennas.passes[track].length === 0) return [];
    const before = payload.bookings;
    if (plan.holds(track)) {
      if (mission.settings.valuePerGbit === 0 || random.next() > CHANCES.unsent) return [];
      payload.evaluate(track, plan.timelines[track]);
      this.claim(track, Infinity);
    } else if (random.next() < CHANCES.shortage) {
      for (let k = 0; !plan.holds(track) && k < (payload.lack === 'recorder' ? MAX_CLAIMS : MAX_RELEASES); k++) {
        const time = plan.timelines[track].earliest[payload.failure];
        if (!(payload.lack === 'recorder' ? this.claim(track, time) : this.release(track, time))) break;
      }
      if (!plan.holds(track)) plan.book(before);
    }
    if (payload.bookings === before) return [];
    return [...before.keys()].filter((other) => other !== track && before[other] !== payload.bookings[other]);
  }

  /** Takes more of a pass that comes before `time`, and after the recorder was last empty. */
  private claim(track: number, time: number): boolean {
    const { plan, random } = this;
    const { mission, antennas } = this.campaign;
    const { bookings, emptyAt } = plan.payload;
    const useful = antennas.passes[track].filter(({ start, end }) => start < time && end > emptyAt);
    if (useful.length === 0) return false;
    const pass = random.pick(useful);
    const surplus = plan.payload.surplusGbit(track, time < Infinity);
    // A shortage calls for all that is lacking and perhaps more; unsent data for some of it.
    const gbit =
      time < Infinity
        ? surplus + this.gbitOf(track, random.int(MAX_IMAGES))
        : Math.min(surplus, this.gbitOf(track, 1 + random.int(MAX_IMAGES)));
    const more = random.next() < CHANCES.wholePass ? Infinity : secondsToSend(gbit, pass);
    const isLater = random.next() < 0.5;
    const edge = isLater ? Math.max(pass.start, emptyAt) : Math.min(pass.end, time);
    const own = bookings[track].find((link) => isPartOf(link, pass)) ?? {
      ...pass,
      antenna: random.int(mission.stations[pass.station].antennas ?? 1),
      start: edge,
      end: edge,
    };
    const start = isLater ? own.start : Math.max(pass.start, toMs(own.start - more));
    const end = isLater ? Math.min(pass.end, toMs(own.end + more)) : own.end;
    if (start < end) plan.book(antennas.claim(bookings, track, pass, { ...own, start, end }));
    return true;
  }

  /** A satellite sends whenever it can, so it saves energy by giving up all or the end of its last booking before `time`. */
  private release(track: number, time: number): boolean {
    const { bookings } = this.plan.payload;
    const last = bookings[track].findLastIndex(({ start }) => start < time);
    if (last < 0) return false;
    const link = bookings[track][last];
    const images = this.random.int(MAX_IMAGES);
    const end = toMs(link.start + secondsToSend(this.gbitOf(track, images), link));
    const rest = images > 0 && end < link.end ? [{ ...link, end }] : [];
    this.plan.book(bookings.with(track, bookings[track].toSpliced(last, 1, ...rest)));
    return true;
  }

  private gbitOf(track: number, images: number): number {
    const craft = this.campaign.mission.crafts[track];
    return images * gbitOf(craft, craft.imageSeconds);
  }
}

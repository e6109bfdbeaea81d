import type { Random } from '@horae/kernel';
import type { Annealable } from '@horae/kernel/internal/search';
import { CHOSEN_SHARE, Families } from './families.ts';
import { SAME_GAIN, type Incumbent } from './incumbent.ts';
import { Plan } from './plan.ts';
import { EITHER } from './sequence.ts';
import type { Tables } from './tables.ts';

/** How many differently disturbed rankings of the units there are to refill by. */
const RANKINGS = 256;
const NOISE = 0.35;
/** A usual transition, in settling times. */
const OVERHEAD = 2.5;
const LONGEST_STRING = 6;
/** A mutation draws from so many of the richest units that are not taken. */
const MUTANTS = 60;
const LONGEST_REORDER = 10;
/** A plan within this share of the best is filled with whatever fits anywhere, however poor. */
const NEAR_RECORD = 0.004;
const CHANCES = { force: 0.15, wholeRequest: 0.15, sameFirst: 0.5, reorder: 0.4 };
const REFILL_TRIES = 30;

/** Removes strings of shots or whole polygons, forces a request in, and refills by gain per second. */
export class RuinRecreate implements Annealable {
  current: Plan;
  readonly families: Families;
  /** What a lost second counts against the gain, so that among equal gains the roomier plan wins. */
  timePrice = 0;
  /** The best since the last `start`. */
  elite = { shots: [] as readonly number[], gain: -1 };
  /** Requests with the share of each that may not be given up. */
  #pins: { readonly request: number; readonly share: number }[] = [];
  #draft: Plan;
  #currentSeconds = 0;
  #draftSeconds = 0;
  readonly #tables: Tables;
  readonly #best: Incumbent;
  readonly #random: Random;
  readonly #rankings: Int32Array[];
  /** By strip: from when to when it can be shot. */
  readonly #from: Float64Array;
  readonly #until: Float64Array;
  readonly #removed: number[] = [];
  /** The time that the ruin has touched. */
  #ruinFrom = 0.5;
  #ruinUntil = 0.5;

  constructor(tables: Tables, best: Incumbent, random: Random) {
    const { units, request, open, close, seconds, unitsOf } = tables;
    [this.#tables, this.#best, this.#random] = [tables, best, random];
    [this.current, this.#draft] = [new Plan(tables), new Plan(tables)];
    this.families = new Families(tables, best, random);
    this.#from = seconds.map((_, strip) => Math.min(open[2 * strip], open[2 * strip + 1]));
    this.#until = seconds.map((duration, strip) => Math.max(close[2 * strip], close[2 * strip + 1]) + duration);
    // What a share of a request is worth if all of it that is possible gets taken.
    const worth = unitsOf.map((own, r) => {
      const reach = own.reduce((sum, unit) => sum + tables.unitShare(unit), 1e-12);
      return tables.gainAt(r, reach) / reach;
    });
    const scores = new Float64Array(seconds.length);
    this.#rankings = Array.from({ length: RANKINGS }, () => {
      const luck = worth.map(() => Math.exp(NOISE * random.normal()));
      for (const unit of units) {
        const density =
          (worth[request[unit]] * tables.unitShare(unit)) / tables.unitSeconds(unit, OVERHEAD * tables.settle + 1e-9);
        scores[unit] = density * luck[request[unit]] * Math.exp((NOISE / 2) * random.normal());
      }
      return units.toSorted((a, b) => scores[b] - scores[a]);
    });
  }

  /** Goes on from these shots, filled up. */
  start(shots: readonly number[], barred = -1): void {
    this.#pins = [];
    this.current.barred = this.#draft.barred = barred;
    this.#draft.load(shots, true);
    this.#saturate();
    this.#draftSeconds = this.#draft.sequence.lostSeconds();
    this.elite = { shots, gain: -1 };
    this.keep();
  }

  /** Forces a rich request in at any cost, and pins it: what suits it around it takes many moves to find. */
  mutate(): void {
    const { request, unitsOf } = this.#tables;
    const ranking = this.#random.pick(this.#rankings);
    const rich = ranking.filter((unit) => !this.current.isTaken[unit]).slice(0, MUTANTS);
    if (rich.length === 0) return;
    const [draft, chosen] = [this.#draft, request[this.#random.pick(rich)]];
    draft.copyFrom(this.current);
    if (!unitsOf[chosen].every((unit) => draft.isTaken[unit] || this.#force(unit))) return;
    this.start(draft.sequence.shots());
    this.#pins = [{ request: chosen, share: this.current.covered[chosen] - 1e-9 }];
  }

  /** Gives up one of the polygons for good, so that the search must find what else could fill its time. */
  barPolygon(): void {
    const [draft, polygons] = [this.#draft, this.#polygons()];
    if (polygons.length === 0) return;
    const barred = this.#random.pick(polygons);
    draft.copyFrom(this.current);
    for (const unit of this.#tables.unitsOf[barred]) draft.drop(unit);
    if (draft.settle()) this.start(draft.sequence.shots(), barred);
  }

  /** Keeps the search within the family of the current plan. */
  pinPolygons(): void {
    this.#pins = this.#polygons().map((request) => ({ request, share: CHOSEN_SHARE }));
  }

  #polygons(): number[] {
    const { unitsOf } = this.#tables;
    return [...unitsOf.keys()].filter((r) => unitsOf[r].length > 1 && this.current.covered[r] >= CHOSEN_SHARE);
  }

  change(allowance: number): boolean {
    const [draft, random] = [this.#draft, this.#random];
    draft.copyFrom(this.current);
    this.#removed.length = 0;
    [this.#ruinFrom, this.#ruinUntil] = [Infinity, -Infinity];
    const kind = draft.sequence.length < 2 ? 0 : random.next();
    if (kind > 1 - CHANCES.reorder) {
      if (!this.#reorder(allowance)) return false;
    } else if (!(kind < CHANCES.force ? this.#forceRequest() : this.#removeString())) return false;
    this.#refill();
    for (const { request, share } of this.#pins) if (draft.covered[request] < share) return false;
    const isNew =
      Math.abs(draft.gain - this.current.gain) > SAME_GAIN ||
      draft.sequence.lostSeconds() < this.#currentSeconds - 1e-6;
    if (isNew && draft.gain > (1 - NEAR_RECORD) * Math.max(this.elite.gain, 0.99 * this.#best.gain)) this.#saturate();
    this.#draftSeconds = draft.sequence.lostSeconds();
    if (draft.gain > this.elite.gain + SAME_GAIN) return true;
    return this.current.gain - draft.gain + this.timePrice * (this.#draftSeconds - this.#currentSeconds) < allowance;
  }

  keep(): void {
    [this.current, this.#draft, this.#currentSeconds] = [this.#draft, this.current, this.#draftSeconds];
    this.families.note(this.current);
    const { gain, sequence } = this.current;
    if (gain <= this.elite.gain + SAME_GAIN) return;
    this.elite = { shots: sequence.shots(), gain };
    this.#best.offer(this.elite.shots, gain);
  }

  undo(): void {}

  pause(): void {}

  #drop(position: number): void {
    const { sequence, isTaken } = this.#draft;
    const strip = sequence.strips[position];
    this.#ruinFrom = Math.min(this.#ruinFrom, sequence.endAt(position) - this.#tables.seconds[strip]);
    this.#ruinUntil = Math.max(this.#ruinUntil, sequence.lastAt(position) + this.#tables.seconds[strip]);
    if (isTaken[strip]) this.#removed.push(strip);
    this.#draft.drop(strip);
  }

  /** Reverses a string, or exchanges its two parts, one of which may be reversed. */
  #reorder(allowance: number): boolean {
    const [{ sequence }, random] = [this.#draft, this.#random];
    const length = 2 + random.int(Math.min(LONGEST_REORDER, sequence.length) - 1);
    const from = random.int(sequence.length - length + 1);
    const [middle, to, kind] = [from + random.int(length), from + length, random.int(4)];
    if (kind & 1) sequence.reverse(from, middle);
    if (kind & 2) sequence.reverse(middle, to);
    sequence.reverse(from, to);
    sequence.refresh(from, to);
    if (!sequence.isFeasible || this.timePrice * (sequence.lostSeconds() - this.#currentSeconds) >= allowance)
      return false;
    [this.#ruinFrom, this.#ruinUntil] = [sequence.endAt(from), sequence.lastAt(to - 1)];
    return true;
  }

  #removeString(): boolean {
    if (this.#draft.sequence.length === 0) return true;
    const [{ sequence, isTaken }, random, { request }] = [this.#draft, this.#random, this.#tables];
    const length = 1 + random.int(Math.min(LONGEST_STRING, sequence.length));
    const first = random.int(sequence.length - length + 1);
    for (let p = first; p < first + length; p++) this.#drop(p);
    const whole = random.next() < CHANCES.wholeRequest ? request[sequence.strips[first]] : -1;
    // Twins have gone too, and their places count as ruined.
    for (let p = 0; p < sequence.length; p++)
      if (!isTaken[sequence.strips[p]] || request[sequence.strips[p]] === whole) this.#drop(p);
    return this.#draft.settle();
  }

  /** The first strip of a polygon earns a quarter of its share, so a polygon gets its chance only as a whole. */
  #forceRequest(): boolean {
    const [draft, random, { request, unitsOf }] = [this.#draft, this.#random, this.#tables];
    const ranking = random.pick(this.#rankings);
    const unit = ranking[Math.floor(ranking.length * random.next() ** 2)];
    if (draft.isTaken[unit] || request[unit] === draft.barred) return this.#removeString();
    if (random.next() < 0.5) return this.#force(unit);
    return unitsOf[request[unit]].every((other) => draft.isTaken[other] || this.#force(other));
  }

  /** Widens a hole around a random time in the window of a strip, and of its twin, until they fit. Its own request stays. */
  #force(unit: number): boolean {
    const [draft, random, { request, twin }] = [this.#draft, this.#random, this.#tables];
    const { sequence } = draft;
    const where = random.next();
    for (let tries = 0; tries < 8; tries++) {
      if (draft.add(unit, twin[unit] < 0 || tries > 3 ? EITHER : 1 + Number(where < 0.3))) return true;
      const strip =
        twin[unit] >= 0 && sequence.findSlot(unit, EITHER) < Infinity && random.next() < 0.8 ? twin[unit] : unit;
      const slot = sequence.firstSlotAfter(this.#from[strip] + where * (this.#until[strip] - this.#from[strip]));
      const step = slot === sequence.length || (slot > 0 && random.next() < 0.5) ? -1 : 1;
      let position = step < 0 ? slot - 1 : slot;
      while (position >= 0 && position < sequence.length && request[sequence.strips[position]] === request[unit])
        position += step;
      if (position < 0 || position >= sequence.length) continue;
      this.#drop(position);
      if (!draft.settle()) return false;
    }
    return true;
  }

  #saturate(): void {
    const [draft, { seconds }] = [this.#draft, this.#tables];
    const room = draft.sequence.longestFit();
    for (const unit of this.#random.pick(this.#rankings))
      if (seconds[unit] <= room && !draft.isTaken[unit]) draft.add(unit, EITHER);
  }

  #refill(): void {
    const [draft, random, from, until, { twin, seconds }] = [
      this.#draft,
      this.#random,
      this.#from,
      this.#until,
      this.#tables,
    ];
    const blinks =
      (random.next() * 2 ** 32) & (random.next() * 2 ** 32) & (random.next() * 2 ** 32) & (random.next() * 2 ** 32);
    const removed = this.#removed;
    const kept = random.next() < CHANCES.sameFirst ? removed.length - random.int(2) : 0;
    random.shuffle(removed);
    for (let i = 0; i < kept; i++) if (!draft.isTaken[removed[i]]) draft.add(removed[i], EITHER, blinks);
    const ranking = random.pick(this.#rankings);
    const [first, last] = [this.#ruinFrom, this.#ruinUntil];
    let room = draft.sequence.longestFit();
    for (let i = 0, tries = 0; i < ranking.length && tries < REFILL_TRIES && room > 0; i++) {
      const unit = ranking[i];
      if (seconds[unit] > room) continue;
      const other = twin[unit] < 0 ? unit : twin[unit];
      if (
        draft.isTaken[unit] ||
        ((from[unit] > last || until[unit] < first) && (from[other] > last || until[other] < first))
      )
        continue;
      tries++;
      if (draft.add(unit, EITHER, blinks)) room = draft.sequence.longestFit();
    }
  }
}

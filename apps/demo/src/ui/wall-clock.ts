const MINUTE = 60_000;
const TICK_MINUTES = [1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720, 1440, 2880, 10_080];

/** Instants as the clocks of one time zone show them, wherever the page is read. */
export class WallClock {
  readonly timeZone: string;
  readonly #format: Intl.DateTimeFormat;

  constructor(timeZone: string) {
    this.timeZone = timeZone;
    // Swedish writes dates and times as ISO 8601 does.
    this.#format = new Intl.DateTimeFormat('sv', { timeZone, dateStyle: 'short', timeStyle: 'medium' });
  }

  /** Such as `Tue 28 Apr 21:50`. */
  full(instant: number): string {
    return `${this.#day(instant)} ${this.#wall(instant).toISOString().slice(11, 16)}`;
  }

  /** The time of day or, at midnight, the day. */
  tick(instant: number): string {
    const time = this.#wall(instant).toISOString().slice(11, 16);
    return time === '00:00' ? this.#day(instant).slice(4) : time;
  }

  /** At most about so many round times. */
  ticks(start: number, end: number, count: number): number[] {
    const step = MINUTE * (TICK_MINUTES.find((minutes) => (end - start) / (MINUTE * minutes) <= count) ?? 43_200);
    const offset = MINUTE * Math.round((this.#wall(start).getTime() - start) / MINUTE);
    const first = step * Math.ceil((start + offset) / step) - offset;
    return Array.from({ length: Math.floor((end - first) / step) + 1 }, (_, i) => first + i * step);
  }

  #wall(instant: number): Date {
    return new Date(`${this.#format.format(instant).replace(' ', 'T')}Z`);
  }

  #day(instant: number): string {
    return this.#wall(instant).toUTCString().slice(0, 11).replace(',', '');
  }
}

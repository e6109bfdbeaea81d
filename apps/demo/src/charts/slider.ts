import { box, button, h } from '../ui/dom.ts';
import type { WallClock } from '../ui/wall-clock.ts';

/** Playing from start to end takes so long. */
const PLAY_MS = 30_000;
const STEPS = 500;

/** Chooses the moment that a view shows. */
export class TimeSlider {
  readonly element: HTMLElement;
  readonly #play = button({ className: 'play', ariaLabel: 'Play', onclick: () => this.#toggle() });
  readonly #range = h('input', { type: 'range', ariaLabel: 'Time', min: '0', max: String(STEPS) });
  readonly #label = h('span', { className: 'moment' });
  readonly #onChange: (time: number) => void;
  #span: readonly [number, number] = [0, 0];
  #clock: WallClock | undefined;
  #frame: number | undefined;
  time = 0;

  constructor(onChange: (time: number) => void) {
    this.#onChange = onChange;
    this.#range.oninput = () => this.seek(this.#span[0] + (this.#length * this.#range.valueAsNumber) / STEPS);
    this.element = box('slider', this.#play, this.#range, this.#label);
  }

  /** The moment stays if the new span holds it, and else becomes `usual`. */
  show(span: readonly [number, number], clock: WallClock, usual: number): void {
    [this.#span, this.#clock] = [span, clock];
    this.seek(this.time >= span[0] && this.time <= span[1] ? this.time : usual);
  }

  seek(time: number): void {
    if (!this.#clock) return;
    this.time = Math.min(this.#span[1], Math.max(this.#span[0], time));
    this.#range.valueAsNumber = (STEPS * (this.time - this.#span[0])) / (this.#length || 1);
    this.#range.ariaValueText = this.#label.textContent = this.#clock.full(this.time);
    this.#onChange(this.time);
  }

  get #length(): number {
    return this.#span[1] - this.#span[0];
  }

  #toggle(): void {
    const wasPlaying = this.#frame !== undefined;
    this.#play.ariaLabel = wasPlaying ? 'Play' : 'Pause';
    cancelAnimationFrame(this.#frame ?? 0);
    this.#frame = undefined;
    if (wasPlaying) return;
    if (this.time >= this.#span[1]) this.seek(this.#span[0]);
    let last = performance.now();
    const advance = (): void => {
      const now = performance.now();
      this.seek(this.time + (this.#length * (now - last)) / PLAY_MS);
      last = now;
      if (this.time >= this.#span[1] || this.element.offsetParent === null) this.#toggle();
      else this.#frame = requestAnimationFrame(advance);
    };
    this.#frame = requestAnimationFrame(advance);
  }
}

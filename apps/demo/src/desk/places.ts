import type { MapDrawing } from '@horae/road-graph';
import type { Pin } from '../map/road-atlas.ts';
import type { Position } from '../map/shapes.ts';
import type { Form } from './form.ts';

/** A field that a click on the map fills. */
export interface PlaceField {
  readonly key: string;
  readonly pin: string;
  readonly noun: string;
}

/** A place so many degrees outside a map's roads may still be snapped to one. */
const LEEWAY = 0.02;

/** The places of a form, which are chosen on the map one after the other. */
export class Places {
  readonly #form: Form;
  readonly #fields: readonly PlaceField[];

  constructor(form: Form, fields: readonly PlaceField[]) {
    [this.#form, this.#fields] = [form, fields];
  }

  get missing(): PlaceField | undefined {
    return this.#fields.find(({ key }) => this.#form.get(key) === '');
  }

  get hint(): string {
    if (this.missing) return `Click the ${this.missing.noun} on the map`;
    return this.#fields.length > 0
      ? `Click the map for a new ${this.#fields.map(({ noun }) => noun).join(' and ')}`
      : '';
  }

  get pins(): Pin[] {
    return this.#fields.flatMap(({ key, pin, noun }) => {
      const at = this.#positionOf(key);
      return at ? { text: pin, tip: noun, at } : [];
    });
  }

  /** Once all are set, a click begins anew. Returns whether there was a place to set. */
  pick([lon, lat]: Position): boolean {
    if (!this.missing) for (const { key } of this.#fields) this.#form.set(key, '');
    if (this.missing) this.#form.set(this.missing.key, `${lat.toFixed(5)},${lon.toFixed(5)}`);
    return this.#fields.length > 0;
  }

  /** Forgets the places that belong to another map. */
  keepWithin([west, south, east, north]: MapDrawing['bounds']): void {
    for (const { key } of this.#fields) {
      const [lon, lat] = this.#positionOf(key) ?? [west, south];
      if (lon < west - LEEWAY || lon > east + LEEWAY || lat < south - LEEWAY || lat > north + LEEWAY)
        this.#form.set(key, '');
    }
  }

  /** Undefined for any other spelling than plain `LAT,LON`, which the job itself reads or refuses. */
  #positionOf(key: string): Position | undefined {
    const match = /^\s*(-?\d{1,2}\.\d+)\s*,\s*(-?\d{1,3}\.\d+)\s*$/.exec(this.#form.get(key) as string);
    return match && Math.abs(Number(match[1])) <= 90 ? [Number(match[2]), Number(match[1])] : undefined;
  }
}

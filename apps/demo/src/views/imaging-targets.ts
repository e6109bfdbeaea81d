import type { ReportOf } from '@horae/jobs';
import { COLOR } from '../ui/colors.ts';
import { box, button, fill, h } from '../ui/dom.ts';
import { dayAndTime, duration, groupsOf, number } from '../ui/format.ts';
import { card, swatch } from '../ui/parts.ts';
import type { Solved } from './view.ts';

type Shown = Solved<ReportOf<'imaging'>>;
type Plan = Shown['result']['solution'];

export type Target = Shown['scene']['targets'][number] & {
  readonly images: Plan['observations'];
  /** Why it has no image. */
  readonly reason: string | undefined;
};

const MAX_LISTED = 200;
const MAX_IMAGES = 12;

/** The unplanned ones first, and the most valuable before the others. */
export function targetsOf({ result: { solution }, scene }: Shown): Target[] {
  const imagesOf = groupsOf(solution.observations, ({ target }) => target);
  const reasons = new Map(solution.unplanned.map(({ target, reason }) => [target, reason]));
  return scene.targets
    .map((target) => ({ ...target, images: imagesOf.get(target.id) ?? [], reason: reasons.get(target.id) }))
    .toSorted((a, b) => Math.sign(a.images.length) - Math.sign(b.images.length) || b.priority - a.priority);
}

function markOf({ images }: Target): HTMLElement {
  return images.length > 0 ? swatch(COLOR.blue, 'dot') : swatch(COLOR.vermilion, 'ring');
}

function imageText(image: Target['images'][number], downloads: Plan['downloads']): string {
  const { satellite, strip, start, offNadirDeg = 0, download, delaySeconds = 0 } = image;
  const fate =
    download === undefined
      ? 'stays on board'
      : `reaches ${downloads[download].station} ${duration(delaySeconds)} later`;
  return `${satellite} takes ${strip ? `strip ${strip}` : 'it'} on ${dayAndTime(start)}, ${number(offNadirDeg)}° off nadir; the image ${fate}.`;
}

/** Lists the targets, and says of a chosen one why it is planned or not. */
export class TargetPanel {
  readonly element: HTMLElement;
  readonly #story = h('div', { className: 'story', role: 'status' });
  readonly #search = h('input', {
    type: 'search',
    ariaLabel: 'Find a target',
    placeholder: 'Find a target',
    oninput: () => this.#fillList(),
  });
  readonly #list = box('choices');
  readonly #onChoose: (target: Target) => void;
  #targets: readonly Target[] = [];
  #chosen: Target | undefined;

  constructor(onChoose: (target: Target) => void) {
    this.#onChoose = onChoose;
    this.element = box(
      'side of-plan',
      h('section', { className: 'card' }, this.#story),
      card('Targets', this.#search, this.#list),
    );
  }

  show(targets: readonly Target[]): void {
    this.#targets = targets;
    this.#fillList();
  }

  explain(target: Target, { downloads }: Plan): void {
    const { id, priority, images, reason } = (this.#chosen = target);
    const verdict = images.length > 0 ? 'Planned' : 'Not planned';
    fill(
      this.#story,
      h('h2', {}, id),
      h(
        'p',
        {},
        markOf(target),
        h('strong', {}, verdict),
        `, with priority ${number(priority, 2)}`,
        reason ? `: ${reason}.` : '.',
      ),
      images.slice(0, MAX_IMAGES).map((image) => h('p', {}, imageText(image, downloads))),
      images.length > MAX_IMAGES && h('p', {}, `${images.length - MAX_IMAGES} more images are in the table.`),
    );
    for (const entry of this.#list.querySelectorAll('button')) entry.ariaPressed = String(entry.value === id);
  }

  #fillList(): void {
    const wanted = this.#search.value.trim().toLowerCase();
    const found = this.#targets.filter(({ id }) => id.toLowerCase().includes(wanted));
    const entries = found.slice(0, MAX_LISTED).map((target) =>
      button(
        {
          className: 'choice compact',
          value: target.id,
          ariaPressed: String(target.id === this.#chosen?.id),
          onclick: () => this.#onChoose(target),
        },
        markOf(target),
        h('span', {}, target.id),
        h('span', { className: 'amount' }, target.images[0] ? dayAndTime(target.images[0].start) : 'not planned'),
      ),
    );
    fill(
      this.#list,
      entries,
      found.length > MAX_LISTED && h('small', {}, `Search to see the other ${number(found.length - MAX_LISTED)}.`),
    );
  }
}

// Small pieces that several views are built of.
import { box, h, type Child } from './dom.ts';

/** A headline figure. */
export type Tile = readonly [label: string, value: string, note?: string];

export function tileOf([label, value, note = '']: Tile): HTMLElement {
  return box('tile', h('dt', {}, label), h('dd', {}, h('strong', {}, value), h('span', {}, note)));
}

export function card(title: Child, ...content: Child[]): HTMLElement {
  return h('section', { className: 'card' }, h('h2', {}, title), content);
}

export type Key = readonly [label: string, color: string, shape?: 'dot' | 'ring' | 'line' | 'dashed'];

export function swatch(color: string, shape: Key[2] | 'block' = 'block'): HTMLElement {
  return h('i', { className: `swatch ${shape}`, style: { color } });
}

export function legend(keys: readonly Key[]): HTMLElement {
  return h(
    'ul',
    { className: 'legend' },
    keys.map(([label, color, shape]) => h('li', {}, swatch(color, shape), label)),
  );
}

export function badge(text: string, color: string): HTMLElement {
  return h('span', { className: 'badge', style: { background: color } }, text);
}

const MAX_ITEMS = 100;

/** What a plan leaves out, and why. */
export function reasons(title: string, items: readonly (readonly [what: string, why: string])[]): Child {
  const rows = items.slice(0, MAX_ITEMS).map(([what, why]) => h('li', {}, h('strong', {}, what), `: ${why}`));
  const more = items.length > MAX_ITEMS && h('li', {}, `${items.length - MAX_ITEMS} more are in the JSON file.`);
  return items.length > 0 && card(title, h('ul', { className: 'reasons' }, rows, more));
}

const tip = h('div', { className: 'tip', hidden: true });

/** Shows a text beside the pointer, or hides it. */
export function showTip(text: string | null | undefined, { clientX, clientY }: MouseEvent): void {
  tip.hidden = !text;
  if (!text) return;
  tip.textContent = text;
  if (!tip.isConnected) document.body.append(tip);
  tip.style.left = `${Math.max(4, Math.min(clientX + 14, innerWidth - tip.offsetWidth - 20))}px`;
  tip.style.top = `${clientY + 16 + tip.offsetHeight > innerHeight ? clientY - tip.offsetHeight - 10 : clientY + 16}px`;
}

addEventListener('scroll', () => (tip.hidden = true), { capture: true, passive: true });

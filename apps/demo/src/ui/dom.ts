export type Child = Node | string | false | null | undefined | readonly Child[];

type Properties<Tag extends keyof HTMLElementTagNameMap> = Partial<
  Omit<HTMLElementTagNameMap[Tag], 'style' | 'dataset' | 'innerHTML' | 'outerHTML'>
> & { readonly style?: Partial<CSSStyleDeclaration>; readonly dataset?: Record<string, string> };

function nodesOf(child: Child): (Node | string)[] {
  return Array.isArray(child) ? child.flatMap(nodesOf) : child ? [child as Node | string] : [];
}

/** An element. Texts become text nodes, and nothing in the app parses HTML, so a user's text stays text. */
export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  { style, dataset, ...properties }: Properties<Tag> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  Object.assign(element.style, style);
  Object.assign(element.dataset, dataset);
  fill(element, children);
  return element;
}

export function box(className: string, ...children: Child[]): HTMLDivElement {
  return h('div', { className }, children);
}

export function button(properties: Properties<'button'>, ...children: Child[]): HTMLButtonElement {
  return h('button', { type: 'button', ...properties }, children);
}

/** Replaces the content of an element. */
export function fill(element: Element, ...children: Child[]): void {
  element.replaceChildren();
  for (const node of nodesOf(children)) element.append(node);
}

export function download(name: string, content: Blob): void {
  const href = URL.createObjectURL(content);
  h('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

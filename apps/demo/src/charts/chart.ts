import { plot, type PlotOptions } from '@observablehq/plot';
import { box } from '../ui/dom.ts';
import { showTip } from '../ui/parts.ts';

/** A plot whose marks show their `ariaLabel` under the pointer. */
export function svgOf(options: PlotOptions): Element {
  const svg = plot({ ...options, className: 'plot' });
  // A strict Content-Security-Policy refuses the style element that Plot adds; our style sheet has its rules.
  svg.querySelector('style')?.remove();
  for (const type of ['pointermove', 'pointerdown', 'pointerleave']) {
    svg.addEventListener(type, (event) => {
      const target = event.target as Element;
      showTip(target.matches('rect, circle, path') ? target.getAttribute('aria-label') : null, event as MouseEvent);
    });
  }
  return svg;
}

/** Calls `draw` with an element's width whenever that changes, and returns a function that calls it now. */
export function followWidth(element: HTMLElement, draw: (width: number) => void): () => void {
  let width = 0;
  new ResizeObserver(() =>
    // Drawing changes heights, which an observer may not do while it is being told.
    requestAnimationFrame(() => {
      if (element.clientWidth > 0 && element.clientWidth !== width) draw((width = element.clientWidth));
    }),
  ).observe(element);
  return () => {
    if ((width = element.clientWidth) > 0) draw(width);
  };
}

/** A plot as wide as its place. */
export class Chart {
  readonly element = box('chart');
  #optionsAt: ((width: number) => PlotOptions) | undefined;
  readonly #redraw = followWidth(this.element, (width) => {
    if (this.#optionsAt) this.element.replaceChildren(svgOf({ width, ...this.#optionsAt(width) }));
  });

  show(optionsAt: (width: number) => PlotOptions): void {
    this.#optionsAt = optionsAt;
    this.#redraw();
  }
}

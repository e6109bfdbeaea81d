import { escapeXml } from '@horae/kernel/io';

export interface Series {
  readonly name: string;
  /** In order of x. A line holds each value until the next, and the last to the right edge. */
  readonly points: readonly (readonly [x: number, y: number])[];
  readonly style: 'line' | 'faint' | 'dots';
}

export interface Chart {
  readonly title: string;
  /** Logarithmic. */
  readonly x: { readonly label: string; readonly from: number; readonly to: number };
  readonly y: { readonly label: string; readonly ticks: readonly number[]; readonly scale?: (value: number) => number };
  readonly series: readonly Series[];
}

/** Okabe and Ito's colours, which the colour-blind can tell apart. */
const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00'];
const BOX = { left: 52, right: 505, top: 12, bottom: 252 };

export function chartOf({ title, x, y, series }: Chart): string {
  const { left, right, top, bottom } = BOX;
  const { scale = (value: number) => value } = y;
  const place = (value: number, low: number, high: number, from: number, to: number): string =>
    (from + (to - from) * Math.min(1, Math.max(0, (value - low) / (high - low)))).toFixed(1);
  const across = (value: number): string => place(Math.log(value), Math.log(x.from), Math.log(x.to), left, right);
  const up = (value: number): string => place(scale(value), scale(y.ticks[0]), scale(y.ticks.at(-1)!), bottom, top);
  const steps = x.to / x.from > 1000 ? [1] : [1, 2, 5];
  const xTicks = Array.from({ length: 12 }, (_, i) => steps.map((step) => Number(`${step}e${i - 3}`)))
    .flat()
    .filter((tick) => tick >= x.from && tick <= x.to);
  const named = series.filter(({ style }) => style !== 'faint');
  const colourOf = (one: Series): string => COLOURS[Math.max(0, named.indexOf(one)) % COLOURS.length];
  const marks = series.map((one) => {
    const { name, points, style } = one;
    const tip = `<title>${escapeXml(name)}</title>`;
    if (style === 'dots')
      return `<g fill="${colourOf(one)}">${tip}${points.map(([a, b]) => `<circle cx="${across(a)}" cy="${up(b)}" r="3.5"/>`).join('')}</g>`;
    const path = points.map(([a, b], i) => (i === 0 ? `M${across(a)} ${up(b)}` : `H${across(a)}V${up(b)}`)).join('');
    return path && `<path class="${style}" stroke="${colourOf(one)}" d="${path}H${right}">${tip}</path>`;
  });
  return `<figure><figcaption>${escapeXml(title)}</figcaption><svg viewBox="0 0 520 290" role="img" aria-label="${escapeXml(title)}">
${y.ticks.map((tick) => `<path class="grid" d="M${left} ${up(tick)}H${right}"/><text x="${left - 6}" y="${up(tick)}" dy="4" text-anchor="end">${tick}</text>`).join('')}
${xTicks.map((tick) => `<path class="grid" d="M${across(tick)} ${top}V${bottom}"/><text x="${across(tick)}" y="${bottom + 15}" text-anchor="middle">${tick}</text>`).join('')}
<text x="${(left + right) / 2}" y="285" text-anchor="middle">${escapeXml(x.label)}</text>
<text transform="translate(11 ${(top + bottom) / 2}) rotate(-90)" text-anchor="middle">${escapeXml(y.label)}</text>
${marks.join('\n')}</svg>
<p>${named.map((one) => `<span style="color:${colourOf(one)}">${one.style === 'dots' ? '●' : '━'}</span> ${escapeXml(one.name)}`).join(' &nbsp; ')}</p></figure>`;
}

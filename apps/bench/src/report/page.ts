import { escapeXml } from '@horae/kernel/io';
import { cellsOf } from '../cells.ts';
import type { SavedRun } from '../saved-run.ts';
import type { Table } from '../suite.ts';
import { chartOf } from './chart.ts';
import { gapChart, profileChart } from './curves.ts';

/** A longer table is folded. */
const OPEN_ROWS = 25;

const STYLE = `
body { font: 15px/1.45 system-ui, sans-serif; color: #1c2430; max-width: 1120px; margin: 2rem auto; padding: 0 1rem }
h2 { border-top: 1px solid #ccd3dc; padding-top: 1rem; margin-top: 2.5rem }
dl { display: grid; grid-template-columns: max-content 1fr; gap: 0 1rem } dt { color: #586474 } dd { margin: 0 }
.charts { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(100%, 440px), 1fr)); gap: 1rem }
figure { margin: 0 } figcaption { font-weight: 600 } figure p { margin: 0 0 1rem; font-size: 13px }
svg text { font-size: 11px; fill: #586474 } svg path { fill: none } .grid { stroke: #e4e8ee }
.line { stroke-width: 2.5 } .faint { opacity: 0.25 } .faint:hover { opacity: 1 }
details { overflow-x: auto } table { border-collapse: collapse; font-size: 13px; font-variant-numeric: tabular-nums }
th, td { padding: 2px 8px; text-align: right; white-space: nowrap } tr > :first-child { text-align: left }
tr:nth-child(even) { background: #f3f5f8 } .failed { color: #b3261e; font-weight: 600 }`;

function sectionOf({ title, rows, summary, traces = [] }: Table): string {
  const [header, ...cells] = cellsOf(rows);
  const line = (tag: string, texts: readonly string[]): string =>
    texts.map((text) => `<${tag}>${escapeXml(text)}</${tag}>`).join('');
  const charts = [gapChart(traces), profileChart(traces)].flatMap((chart) => (chart ? chartOf(chart) : []));
  return `<h3>${escapeXml(title)}</h3>${summary ? `<p>${escapeXml(summary)}</p>` : ''}
<div class="charts">${charts.join('')}</div>
<details${rows.length <= OPEN_ROWS ? ' open' : ''}><summary>${rows.length} rows</summary><table><tr>${line('th', header)}</tr>
${cells.map((texts, i) => `<tr${rows[i].ok === false ? ' class="failed"' : ''}>${line('td', texts)}</tr>`).join('\n')}</table></details>`;
}

/** One page, which needs no other file and runs no script. */
export function reportOf(runs: readonly SavedRun[]): string {
  const parts = runs.map(({ suite, quick, machine, seed, command, began, tables }, i) => {
    const facts = Object.entries({ Hardware: machine, Seed: seed, Command: command, Began: began });
    return `<h2 id="run-${i}">${escapeXml(String(suite))}${quick ? ' (quick)' : ''}</h2>
<dl>${facts.map(([name, value]) => `<dt>${name}</dt><dd>${escapeXml(String(value))}</dd>`).join('')}</dl>
${tables.map(sectionOf).join('\n')}`;
  });
  return `<!doctype html>
<html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>Horae benchmarks</title><style>${STYLE}</style>
<h1>Horae benchmarks</h1>
<p>Every solution was checked. A peer was timed in the same run; a paper's times are from its authors' machine.</p>
<nav>${runs.map(({ suite }, i) => `<a href="#run-${i}">${escapeXml(String(suite))}</a>`).join(' · ')}</nav>
${parts.join('\n')}
</html>
`;
}

import type { Desk } from './desk/desk.ts';
import { jobDesk } from './desk/job-desk.ts';
import { PRESETS } from './desk/presets.ts';
import { problemsDesk } from './desk/problems-desk.ts';
import './styles/index.css';
import { h } from './ui/dom.ts';
import { TITLES } from './ui/titles.ts';

const PAGES = [
  ...PRESETS.map((preset) => ({ id: preset.job, title: TITLES[preset.job], open: () => jobDesk(preset) })),
  { id: 'problems', title: TITLES.solve, open: problemsDesk },
].map((page) => ({ ...page, link: h('a', { href: `#${page.id}` }, page.title) }));

/** A view keeps its inputs, and goes on solving, while another is shown. */
const opened = new Map<string, Desk>();
let current: Desk;

function showPage(): void {
  const page = PAGES.find(({ id }) => `#${id}` === location.hash) ?? PAGES[0];
  if (!opened.has(page.id)) opened.set(page.id, page.open());
  current = opened.get(page.id)!;
  for (const { link } of PAGES) link.ariaCurrent = link === page.link ? 'page' : null;
  document.title = `${page.title} · Horae`;
  document.querySelector('main')!.replaceChildren(current.element);
}

function acceptDrops(): void {
  const { classList } = document.body;
  addEventListener('dragover', (event) => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    classList.add('dropping');
  });
  addEventListener('dragleave', ({ relatedTarget }) => relatedTarget ?? classList.remove('dropping'));
  addEventListener('drop', (event) => {
    classList.remove('dropping');
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    const field = (event.target as Element).closest<HTMLElement>('[data-file-field]')?.dataset.fileField;
    current.form.drop([...event.dataTransfer.files], field);
  });
}

document.querySelector('nav')!.append(...PAGES.map(({ link }) => link));
addEventListener('hashchange', showPage);
acceptDrops();
showPage();

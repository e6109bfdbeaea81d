// The page that `--out report.html` fills. It draws an answer, and solves nothing.
import type { Report } from '@horae/jobs';
import { setWorkerUrl } from 'maplibre-gl';
import mapWorker from 'maplibre-gl/dist/maplibre-gl-worker.mjs?raw';
import './styles/index.css';
import { h } from './ui/dom.ts';
import { TITLES } from './ui/titles.ts';
import { answerView } from './views/answer.ts';

// A page that is opened from a disk may start a worker only from a data URL.
setWorkerUrl(`data:text/javascript;charset=utf-8,${encodeURIComponent(mapWorker)}`);

const report = JSON.parse(document.querySelector('#report')!.textContent) as Report;
const title = report.job === 'solve' ? report.result.problem : TITLES[report.job];
document.title = `${title} · Horae report`;
document.querySelector('header')!.append(h('h1', {}, title));
const view = answerView(report.job, {});
document.querySelector('main')!.append(view.element);
view.show(report);

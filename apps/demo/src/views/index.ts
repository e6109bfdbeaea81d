// What the site draws with. It loads beside the first run, which so need not wait for it.
import { setWorkerUrl } from 'maplibre-gl';
import mapWorker from 'maplibre-gl/dist/maplibre-gl-worker.mjs?url';

export { answerView } from './answer.ts';
export { RaceView } from './race.ts';

setWorkerUrl(mapWorker);

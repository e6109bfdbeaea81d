import { JOBS, type Job, type Settings } from '@horae/jobs';
import { InputError } from '@horae/kernel';
import { validate } from '@horae/kernel/io';
import { FIXED_LIMITS } from '../limits.ts';
import { Refusal } from '../refusal.ts';
import { ROUTE_QUERY, type Submission } from '../schemas.ts';
import { refuseUnusedFiles } from '../submission.ts';
import { inlineFiles, readJson } from './body.ts';
import { mediaTypeOf, type App, type Call, type Service } from './context.ts';

export const ROUTE_FORMATS = ['json', 'table', ...JOBS.route.formats];

const { fields }: Job = JOBS.route;

function settingsInQuery(call: Call): Settings {
  const given = Object.entries(call.req.queries()).filter(([key]) => key !== 'format');
  return Object.fromEntries(
    given.map(([key, [value, ...more]]) => {
      if (more.length > 0) throw new InputError('it is given twice', { file: key.slice(0, 80) });
      const isSwitch = fields[key]?.kind === 'switch' && /^(true|false|)$/.test(value);
      // In a query, the + of an offset from UTC stands for a space.
      const text =
        fields[key]?.placeholder === 'time' ? value.replace(/(?<=T[\d:.]{5,12}) (?=\d\d(:?\d\d)?$)/, '+') : value;
      return [key, isSwitch ? value !== 'false' : text];
    }),
  );
}

export function addRouteQueries(app: App, { maps, routes }: Service): void {
  const answer = async (call: Call, settings: Settings, files?: Submission['files']): Promise<Response> => {
    if (maps.length === 0) throw new Refusal('not-found', 'this server has no map; start it with --map');
    const format = call.req.query('format') ?? 'json';
    if (!ROUTE_FORMATS.includes(format))
      throw new InputError(`expected ${ROUTE_FORMATS.join(' or ')}`, { file: 'format' });
    const map = settings.map ?? (maps.length === 1 ? maps[0].name : undefined);
    const query = { settings: { ...settings, map }, files: inlineFiles(files), format };
    refuseUnusedFiles('route', settings, Object.keys(files ?? {}));
    const body = await routes.answer(query, () => call.env.outgoing.destroyed);
    return call.body(body, 200, { 'Content-Type': mediaTypeOf(format) });
  };
  app.get('/v1/route', (call) => answer(call, settingsInQuery(call)));
  app.post('/v1/route', async (call) => {
    const json = await readJson(call, FIXED_LIMITS.maxRouteBodyMb, '; submit it as a job');
    const { settings, files } = validate(ROUTE_QUERY, json, 'request');
    return answer(call, settings, files);
  });
}

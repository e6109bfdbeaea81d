import { Program, solveProgram } from '@horae/column-generation';
import { generateInstance, type ParamTexts } from '@horae/kernel/problem';
import { selectiveTsp, solveSelectiveTsp } from '@horae/vehicle-routing/selective-tsp';
import type { Row, Table } from '../suite.ts';

type Instance = Parameters<typeof selectiveTsp.check>[0];
type Curve = Instance['sites'][number]['profit'];

const MESH = { size: 15, params: { shift: '240', horizon: '300' } };
const PROGRAM_SECONDS = 15;
/** Steps to a minute, which stand in for continuous time. */
const FINE = 10;

/** The meshes' curves begin at minute 0, and end at a profit of 0. */
function profitAt(curve: Curve, minute: number): number {
  const after = curve.findIndex(([time]) => time > minute);
  if (after < 0) return 0;
  const [[x0, y0], [x1, y1]] = [curve[after - 1], curve[after]];
  return y0 + ((y1 - y0) * (minute - x0)) / (x1 - x0);
}

/** DM, or for single visits DS (Canca et al. 2024, equations 33 to 41). A trip and the service after it are one arc. */
function programOf({ travel, sites, horizon, shift, variant, visits, serviceRate }: Instance): Program {
  const program = new Program('maximize');
  const isSingle = visits === 'single';
  const balances = travel.map(() => Array.from({ length: horizon + 1 }, () => program.addRow({ lower: 0, upper: 0 })));
  const entries = travel.map((_, node) => program.addRow({ upper: isSingle && node > 0 ? 1 : Infinity }));
  const oneShift = program.addRow({ lower: 1, upper: 1 });
  const arc = (cost: number, integer: boolean, tail: number, head: number, ...counted: number[]): number =>
    program.addVariable({
      cost,
      upper: 1,
      integer,
      rows: [tail, head, ...counted],
      coefficients: [-1, 1, ...counted.map(() => 1)],
    });
  const profit = (node: number, minute: number): number => (node === 0 ? 0 : profitAt(sites[node - 1].profit, minute));
  for (let start = 0; start + shift <= horizon; start++)
    arc(0, true, balances[0][start + shift], balances[0][start], oneShift);
  travel.forEach((trips, from) => {
    for (let minute = travel[0][from]; minute < horizon; minute++) {
      const here = balances[from][minute];
      if (from === 0 || variant !== 'service')
        arc(variant === 'stay' ? profit(from, minute + 1) : 0, isSingle, here, balances[from][minute + 1]);
      trips.forEach((trip, to) => {
        const gain = profit(to, minute + trip);
        const free = minute + trip + (variant === 'service' ? Math.ceil(serviceRate * gain - 1e-9) : 0);
        if (to !== from && free + travel[to][0] <= horizon) arc(gain, isSingle, here, balances[to][free], entries[to]);
      });
    }
  });
  return program;
}

function meshOf(params: ParamTexts): Instance {
  return generateInstance(selectiveTsp, { ...MESH, params: { ...MESH.params, ...params } });
}

/** The paper's integer programs on HiGHS, beside the method that replaces them. */
export async function programTable(): Promise<Table> {
  const rows: Row[] = [];
  for (const visits of ['multi', 'single']) {
    for (const variant of ['base', 'service', 'stay']) {
      const instance = meshOf({ variant, visits });
      const ours = await solveSelectiveTsp(instance);
      const start = performance.now();
      const {
        objective = 0,
        bound,
        status,
      } = await solveProgram(programOf(instance), {
        timeLimitSeconds: PROGRAM_SECONDS,
      });
      rows.push({
        case: `${variant}/${visits}`,
        value: ours.objective,
        'total s': ours.seconds,
        program: objective,
        'its status': status,
        'its s': (performance.now() - start) / 1000,
        ok: ours.status === 'optimal' && objective - 1e-3 <= ours.objective && ours.objective <= bound + 1e-3,
      });
    }
  }
  return { title: `selective-tsp, programs: DM and DS on HiGHS, on a mesh of ${MESH.size}`, rows };
}

/** The same instance, with time counted in steps of which `steps` make a minute. */
function inSteps(instance: Instance, steps: number): Instance {
  const { horizon, shift, travel, sites, serviceRate, variant } = instance;
  const perStep = variant === 'stay' ? 1 / steps : 1;
  return {
    ...instance,
    horizon: steps * horizon,
    shift: steps * shift,
    serviceRate: steps * serviceRate,
    travel: travel.map((trips) => trips.map((trip) => steps * trip)),
    sites: sites.map(({ profit }) => ({ profit: profit.map(([time, value]) => [steps * time, perStep * value]) })),
  };
}

/** What whole minutes lose against the paper's continuous models, in which one may wait at a site. */
export async function stepTable(): Promise<Table> {
  const rows: Row[] = [];
  for (const visits of ['multi', 'single']) {
    for (const variant of ['base', 'service', 'stay']) {
      const instance = meshOf({ variant, visits, waiting: 'true' });
      const whole = await solveSelectiveTsp(instance);
      const fine = await solveSelectiveTsp(inSteps(instance, FINE));
      rows.push({
        case: `${variant}/${visits}`,
        'in minutes': whole.objective,
        'in fine steps': fine.objective,
        'gain %': 100 * (fine.objective! / whole.objective! - 1),
        status: fine.status,
        'total s': fine.seconds,
      });
    }
  }
  return { title: `selective-tsp, steps: ${FINE} to a minute, on a mesh of ${MESH.size}`, rows };
}

import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { dataFolder, lacksData } from '@horae/fixtures';
import { checkResult, readInstance } from '@horae/kernel/problem';
import { TimedProfileSearch } from '@horae/road-graph';
import { evaluate } from '@horae/td-functions';
import { describe, expect, test } from 'vitest';
import { carp, tdcarp } from '../dist/index.js';
import { networkOf } from '../dist/model/network.js';

const read = (problem, content) => readInstance(problem, { name: 'f.dat', content });

// A triangle with a tail. 0-1 doubles its speed at time 4; 1-2 is one-way; 2-0 needs no service.
const TDCARP = `NAME : triangle
VERTICES : 4
EDG_REQ : 3
EDG_NONREQ : 1
VEHICLES : 2
CAPACITY : 5
DEPOT : 0
STARTTIME : 0
ENDTIME : 25
SERVICE_SPEED_FACTOR : 0.5
[NETWORK_DATA]
0 1 4 2 2 [ 4 ] [ 1 2 ]
1 0 4 2 1 [ ] [ 1 ]
1 2 3 3 1 [ ] [ 1 ]
2 3 2 2 1 [ ] [ 1 ]
3 2 2 2 1 [ ] [ 1 ]
2 0 5 0 1 [ ] [ 1 ]
0 2 5 0 1 [ ] [ 1 ]
`;
const CARP = ` NOMBRE : pair
 VERTICES : 3
 ARISTAS_REQ : 1
 ARISTAS_NOREQ : 1
 VEHICULOS : 1
 CAPACIDAD : 5
 LISTA_ARISTAS_REQ :
 ( 2, 3)   coste 7   demanda 4
 LISTA_ARISTAS_NOREQ :
 ( 1, 2)   coste 2
 DEPOSITO :   1
`;

describe('the checker', () => {
  const instance = read(tdcarp, TDCARP);
  const routesOf = (text) =>
    text.split('|').map((route) => ({
      services: route
        .trim()
        .split(' ')
        .map((ends) => ends.split('-').map(Number)),
    }));

  test('times a plan as it is worked out by hand', () => {
    // 0-1: 2 of its 4 by time 4, the rest by 6; 1-2 takes 6, and the way home 5. Then 5 + 4 + 2 + 5.
    expect(tdcarp.check(instance, { routes: routesOf('0-1 1-2 | 2-3') })).toEqual({
      objective: 33,
      violations: [],
      metrics: { routes: 2, longestRoute: 17 },
    });
    expect(carp.check(read(carp, CARP), { routes: routesOf('3-2') }).objective).toBe(18);
  });

  test.each([
    ['0-1 1-2', 'cover: 2-3 is served 0 times, not once'],
    ['0-1 1-2 | 2-3 1-0', 'cover: 0-1 is served 2 times, not once'],
    ['0-1 1-2 2-3', 'capacity: route 1 carries 7, 2 too much'],
    ['0-1 | 1-2 | 2-3', 'fleet: there are 3 routes, 1 more than there are vehicles'],
    ['2-3 1-0 | 1-2', 'duration: route 1 returns at 26, 1 too late'],
    ['0-1 2-1 | 2-3', 'direction: route 1 serves 2-1 against its one-way'],
    ['0-1 1-2 2-0 | 2-3', 'service: route 1 serves 2-0, which is no required link'],
    ['0-1 1-2 | 2-3 3-9', 'service: route 2 serves 3-9, which is no required link'],
  ])('rejects %s', (text, violation) => {
    expect(tdcarp.check(instance, { routes: routesOf(text) }).violations).toContain(violation);
  });

  test('rejects a stated load, duration or path that is not the true one', () => {
    const steps = [
      [0, 1, 0, true, 0, 6],
      [1, 2, 1, true, 6, 12],
      [2, 0, 3, false, 12, 17],
    ];
    const path = steps.map(([from, to, link, serves, start, end]) => ({ from, to, link, serves, start, end }));
    const [first, second] = routesOf('0-1 1-2 | 2-3');
    const violations = (more) => tdcarp.check(instance, { routes: [{ ...first, ...more }, second] }).violations.join();
    expect(violations({ path, load: 5, duration: 17 })).toBe('');
    expect(violations({ load: 4 })).toMatch(/^load/);
    expect(violations({ duration: 16 })).toMatch(/^duration: route 1 states 16/);
    expect(violations({ path: path.slice(0, 2) })).toMatch(/ends at 2/);
    expect(violations({ path: path.toSpliced(1, 1) })).toMatch(/step 2, 2-0, is no link that leads on from 1/);
    expect(violations({ path: path.with(2, { ...path[2], end: 16 }) })).toMatch(/step 3 takes from 12 to 17/);
  });
});

describe('the readers', () => {
  test('take files as Windows and people save them', () => {
    const saved = (text) =>
      Buffer.from(
        `\uFEFFMy instance\n\n${text.toLowerCase().replace('0.5', '0,5').replaceAll('\n', '\r\n')}`,
        'utf16le',
      );
    expect(read(tdcarp, saved(TDCARP))).toEqual(read(tdcarp, TDCARP));
    expect(read(carp, saved(CARP))).toEqual(read(carp, CARP));
  });

  test('count time from STARTTIME', () => {
    const later = read(tdcarp, TDCARP.replace('STARTTIME : 0', 'STARTTIME : 3'));
    expect([later.maxDuration, later.links[0].speeds.changes]).toEqual([22, [1]]);
  });

  test.each([
    [tdcarp, TDCARP.replace('[ 1 2 ]', '[ 1 0 ]'), 'f.dat: line 12: a speed must be above 0'],
    [tdcarp, TDCARP.replace('[ 1 2 ]', '[ 1 ]'), 'line 12: 2 speeds are announced'],
    [tdcarp, TDCARP.replace('1 2 3 3', '1 4 3 3'), 'line 14: vertex 4 is not among 0 to 3'],
    [tdcarp, TDCARP.slice(0, TDCARP.indexOf('2 0 5')), 'line 4: EDG_NONREQ is 1, but the file lists 0'],
    [tdcarp, CARP, 'this looks like a carp file'],
    [carp, CARP.replace('demanda 4', ''), 'line 8: expected "( u, v) coste c demanda q"'],
    [carp, CARP.replace('DEPOSITO', 'DEPOT'), 'there is no line "DEPOSITO : ..."'],
    [carp, '{"depot": 1, "capacity": 5, "links": [{"from": 1, "to": 2, "cost": -1}]}', 'f.dat: links[0].cost'],
  ])('name the place of a mistake (%#)', (problem, content, message) => {
    expect(() => read(problem, content)).toThrow(message);
  });
});

describe.skipIf(lacksData('tdcarp'))('on the public instances', () => {
  const folder = join(dataFolder(), 'tdcarp');
  const instanceOf = (name) =>
    read(tdcarp, readFileSync(join(folder, `Type_${name[0]}`, `${name.slice(2).replace(/\.\w+$/, '')}.dat`)));

  test("the checker reproduces the seven solutions of the authors' program", () => {
    const files = readdirSync(join(folder, 'solutions'));
    expect(files).toHaveLength(7);
    for (const file of files) {
      const [total, ...lines] = readFileSync(join(folder, 'solutions', file), 'utf8')
        .trim()
        .split('\n');
      const routes = lines.map((line) => ({
        services: line.match(/\d+-\d+/g).map((ends) => ends.split('-').map(Number)),
      }));
      expect(tdcarp.check(instanceOf(file), { routes })).toMatchObject({
        objective: expect.closeTo(Number(total), 4),
        violations: [],
      });
    }
  });

  test('functions and profiles have the values worked out for L-C06', () => {
    const instance = instanceOf('L-C06');
    const { arcs, completion, vertexIds } = networkOf(instance);
    const profile = new TimedProfileSearch(arcs).from(vertexIds.indexOf(4), 0, 420)[vertexIds.indexOf(27)];
    const found = [
      evaluate(arcs.arrival[0], 0),
      evaluate(completion[0], 0),
      ...[0, 100, 200].map((t) => evaluate(profile, t)),
    ];
    found.push(
      tdcarp.check(instance, {
        routes: [
          {
            services: [
              [4, 1],
              [0, 4],
            ],
          },
        ],
      }).objective,
    );
    expect(found).toEqual(
      [26.370786517, 36.964686998, 91.559639338, 173.220050679, 282.462462499, 164.164794007].map((x) =>
        expect.closeTo(x, 8),
      ),
    );
  });

  test('each record that the repository keeps is valid, and better than the published value', () => {
    const records = resolve(import.meta.dirname, '../../../records/tdcarp');
    const published = readFileSync(join(folder, 'best-known.csv'), 'utf8');
    expect(readdirSync(records).length).toBeGreaterThan(0);
    for (const name of readdirSync(records)) {
      const { objective, violations } = checkResult(tdcarp, instanceOf(name), {
        name,
        content: readFileSync(join(records, name)),
      });
      expect(violations).toEqual([]);
      expect(objective).toBeLessThan(
        Number(new RegExp(`Type_${name[0]}/${name.slice(2, -5)},([\\d.]+),best-known`).exec(published)[1]) - 0.005,
      );
    }
  });
});

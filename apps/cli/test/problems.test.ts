import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { problemNamed } from '@horae/jobs';
import { checkResult, generateInstance, readInstance, solve } from '@horae/kernel/problem';
import { expect, test } from 'vitest';
import { BIN, folder, horae } from './horae.ts';

const { problems } = JSON.parse(horae(['problems', '--json']).stdout);
const [instance, result] = [join(folder, 'instance.json'), join(folder, 'result.json')];

test('the problems are listed with their methods', () => {
  expect(problems).toContainEqual(
    expect.objectContaining({
      id: 'tdcarp',
      sense: 'min',
      methods: expect.arrayContaining(['strings', 'hgs']),
      defaultMethod: 'strings',
    }),
  );
});

const allMethods = problems.flatMap(({ id, methods }) => methods.map((method) => [id, method]));

test.each(allMethods)('%s is solved by %s, whose result passes the check', async (id, method) => {
  const problem = await problemNamed(id);
  const file = { name: 'instance', content: JSON.stringify(generateInstance(problem, { size: 20, seed: 3 })) };
  const generated = readInstance(problem, file);
  const content = JSON.stringify(await solve(problem, generated, { method, maxIterations: 100, threads: 2 }));
  expect(checkResult(problem, generated, { name: 'result', content }).violations).toEqual([]);
});

// One of each package; the manual's commands run the others.
const samples = problems.filter(({ id }) => ['tdcarp', 'vrptw', 'spot5'].includes(id));

test.each(samples.map(({ id, defaultMethod }) => [id, defaultMethod]))(
  '%s is generated, solved by %s, and checked',
  (id, method) => {
    expect(horae(['generate', id, '--size', '20', '--seed', '3', '--out', instance]).status).toBe(0);
    const solved = horae([
      'solve',
      id,
      instance,
      '--method',
      method,
      '--iterations',
      '100',
      '--threads',
      '2',
      '--json',
      '--out',
      result,
    ]);
    const document = JSON.parse(solved.stdout);
    expect(solved).toMatchObject({ status: 0, stderr: '', stdout: readFileSync(result, 'utf8') });
    expect(document).toMatchObject({
      format: 'horae-result/1',
      problem: id,
      method,
      seed: 1,
      status: expect.stringMatching(/^(feasible|optimal)$/),
    });
    expect(horae(['check', id, instance, result]).status).toBe(0);
    writeFileSync(result, JSON.stringify({ ...document, objective: document.objective * 0.9 - 1 }));
    expect(horae(['check', id, instance, result])).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('objective: the result states'),
    });
  },
);

test('an infeasible instance is exit code 1, with its cause', () => {
  const { status, stdout } = horae(['solve', 'tdcarp', 'examples/gritting.json', '--param', 'vehicles=1']);
  expect([status, stdout]).toEqual([1, expect.stringMatching(/^Infeasible: the fleet is too small/)]);
});

test.each([
  [['tsp', 'examples/gritting.json'], /no problem "tsp"; there are .*tdcarp/],
  [['carp', 'examples/gritting.json'], /gritting.json: format/],
  [['tdcarp', 'examples/parking.csv'], /parking.csv: there is no line "CAPACITY/],
  [['tdcarp', 'examples/gritting.json', '--time-limit', 'soon'], /--time-limit: "soon" is not a number/],
  [['tdcarp', 'examples/gritting.json', '--param', 'vehicles'], /KEY=VALUE/],
])('solve %j is exit code 2 and one line', (args, message) => {
  const { status, stdout, stderr } = horae(['solve', ...args]);
  expect({ status, stdout, lines: stderr.trim().split('\n') }).toEqual({
    status: 2,
    stdout: '',
    lines: [expect.stringMatching(message)],
  });
});

test('Ctrl-C prints the best solution so far', async () => {
  // Progress is shown only on a terminal, so the child is made to believe that it has one.
  const onTerminal = ['--import', 'data:text/javascript,process.stderr.isTTY=true'];
  const child = spawn(process.execPath, [
    ...onTerminal,
    BIN,
    'solve',
    'tdcarp',
    join(BIN, '../../../../examples/gritting.json'),
    '--time-limit',
    '100',
    '--threads',
    '2',
    '--json',
  ]);
  let stdout = '';
  child.stdout.on('data', (chunk) => (stdout += chunk));
  child.stderr.on('data', (chunk) => /best \d/.test(chunk) && !child.killed && child.kill('SIGINT'));
  expect(await once(child, 'close')).toEqual([0, null]);
  expect(JSON.parse(stdout)).toMatchObject({ status: 'feasible', warnings: ['The run was interrupted.'] });
});

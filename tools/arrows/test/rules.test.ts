import { expect, test } from 'vitest';
import { importsOf, objectionTo } from '../src/rules.ts';

const DEPENDENCIES = ['@horae/kernel', '@horae/road-graph', '@horae/ban-routing'];

test.each([
  ['packages/ban-routing/src/a.ts', '@horae/kernel/io', /^$/],
  ['packages/kernel/src/node/a.ts', 'node:fs', /^$/],
  ['apps/cli/src/a.ts', '@horae/kernel/node', /^$/],
  ['packages/kernel/src/a.ts', '#spawn', /^$/],
  ['packages/road-graph/src/a.ts', '@horae/ban-routing', /no arrow/],
  ['packages/road-graph/src/a.ts', 'zlib', /src\/node/],
  ['packages/road-graph/src/a.ts', '@horae/kernel/node', /src\/node/],
  ['packages/kernel/src/io/a.ts', '../node/files.ts', /src\/node/],
  ['packages/kernel/src/a.ts', '../../road-graph/src/index.ts', /another package/],
  ['packages/kernel/src/a.ts', 'flatbush', /not among the dependencies/],
  ['apps/cli/src/a.ts', '@horae/road-graph/internal', /public exports/],
])('%s importing %s: %s', (path, specifier, objection) => {
  expect(objectionTo(path, specifier, DEPENDENCIES) ?? '').toMatch(objection);
});

test('every form of import is found', () => {
  const source = `import {\n  a,\n} from 'one';\nexport type { B } from "two";\nimport 'three';\nconst c = await import('four');`;
  expect(importsOf(source)).toEqual(['one', 'two', 'three', 'four']);
});

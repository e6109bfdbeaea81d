import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { manifestOf, outsideDependencies, publishedPackages, ROOT } from '../src/workspace.ts';

test("the repository's own package depends on what its packages do", () => {
  expect(manifestOf(ROOT).dependencies).toEqual(outsideDependencies());
});

test.each(publishedPackages())(
  '$name has a closed exports map, and uses each of its dependencies',
  ({ folder, exports, dependencies = {} }) => {
    const files = readdirSync(join(folder, 'src'), { recursive: true }).filter((name) => name.endsWith('.ts'));
    const source = files.map((name) => readFileSync(join(folder, 'src', name), 'utf8')).join();
    expect(
      Object.keys(dependencies).filter((name) => !source.includes(`'${name}'`) && !source.includes(`'${name}/`)),
    ).toEqual([]);
    expect(Object.keys(exports).filter((subpath) => subpath.includes('*') && subpath !== './schemas/*.json')).toEqual(
      [],
    );
    expect('./schemas/*.json' in exports).toBe(existsSync(join(folder, 'dist/schemas')));
  },
);

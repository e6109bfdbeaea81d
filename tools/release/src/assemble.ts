// Puts all published packages into bundle/, where they import each other by path, so that the repository installs as one
// package. They are copied, not merged, because threads load modules by their own addresses.
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { publishedPackages, ROOT } from './workspace.ts';

const BUNDLE = join(ROOT, 'bundle');
const IMPORT = /(from |import\(|import |import\.meta\.resolve\()(['"])@horae\/([\w-]+)([^'"]*)\2/g;
const packages = publishedPackages();

function targetOf(id: string, subpath: string): string {
  const target = packages.find((each) => each.id === id)?.exports?.[`.${subpath}`];
  if (target === undefined) throw new Error(`No published package exports @horae/${id}${subpath}`);
  return join(BUNDLE, id, typeof target === 'string' ? target : target.default);
}

rmSync(BUNDLE, { recursive: true, force: true });
for (const { id, folder, files } of packages) {
  for (const name of ['package.json', ...files])
    cpSync(join(folder, name), join(BUNDLE, id, name), { recursive: true });
}
for (const name of readdirSync(BUNDLE, { recursive: true, encoding: 'utf8' }).filter((file) =>
  /\.(js|d\.ts)$/.test(file),
)) {
  const path = join(BUNDLE, name);
  const byPath = (_: string, head: string, mark: string, id: string, subpath: string): string =>
    `${head}${mark}./${relative(dirname(path), targetOf(id, subpath)).replaceAll('\\', '/')}${mark}`;
  writeFileSync(path, readFileSync(path, 'utf8').replace(IMPORT, byPath));
}

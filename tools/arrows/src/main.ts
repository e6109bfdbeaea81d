import { readdirSync, readFileSync } from 'node:fs';
import { importsOf, objectionTo } from './rules.ts';

let files = 0;
const objections: string[] = [];
for (const folder of ['packages', 'apps'].flatMap((area) => readdirSync(area).map((name) => `${area}/${name}`))) {
  const manifest = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8')) as Record<string, object | undefined>;
  // The demo is shipped as a bundle, so nothing that it imports is installed with it.
  const dependencies = manifest[folder === 'apps/demo' ? 'devDependencies' : 'dependencies'] ?? {};
  for (const file of readdirSync(`${folder}/src`, { recursive: true, encoding: 'utf8' }).filter((name) =>
    name.endsWith('.ts'),
  )) {
    const path = `${folder}/src/${file.replaceAll('\\', '/')}`;
    files++;
    for (const specifier of importsOf(readFileSync(path, 'utf8'))) {
      const objection = objectionTo(path, specifier, Object.keys(dependencies));
      if (objection) objections.push(`${path} imports ${specifier}: ${objection}\n`);
    }
  }
}
process.stdout.write(`${objections.join('')}Import arrows: ${files} files, ${objections.length} objections\n`);
process.exitCode = objections.length > 0 ? 1 : 0;

// `npm run promise`: records what is new. It never takes a promise back, and never rewrites a stored file.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { offered, promised, PROMISES } from './promises.ts';
import { storeMissing } from './stored.ts';

for (const [name, lines] of await offered()) {
  const all = [...new Set([...promised(name), ...lines])].toSorted();
  writeFileSync(join(PROMISES, `${name}.txt`), `${all.join('\n')}\n`);
}
await storeMissing();

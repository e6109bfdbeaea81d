// Compiles each src/**/name.wat of the package in the working folder to dist/**/name.wat.js, which exports its `bytes`.
// As a plain module it needs no loader, file or address, in Node, a bundler or a worker.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import loadWabt from 'wabt';

const wabt = await loadWabt();
for (const name of readdirSync('src', { recursive: true, encoding: 'utf8' }).filter((file) => file.endsWith('.wat'))) {
  const module = wabt.parseWat(name, readFileSync(join('src', name), 'utf8'), { simd: true });
  module.validate();
  const { buffer } = module.toBinary({ write_debug_names: true });
  const target = join('dist', `${name}.js`);
  mkdirSync(dirname(target), { recursive: true });
  writeFileSync(target, `export const bytes = new Uint8Array([${buffer.join(',')}]);\n`);
}

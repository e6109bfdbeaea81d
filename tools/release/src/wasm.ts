// Compiles each src/**/name.wat of the package in the working folder to dist/**/name.wat.js, whose types are in name.wat.d.ts.
// That module holds the code and exports `instantiate`, so it needs no loader, file or address, in Node, a bundler or a worker.
import { copyFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import loadWabt from 'wabt';

function moduleOf(code: Uint8Array): string {
  return `let compiled;
export function instantiate(constants) {
  compiled ??= new WebAssembly.Module(new Uint8Array([${code.join(',')}]));
  return { ...new WebAssembly.Instance(compiled, { constants }).exports };
}
`;
}

const wabt = await loadWabt();
for (const name of readdirSync('src', { recursive: true, encoding: 'utf8' }).filter((file) => file.endsWith('.wat'))) {
  const [source, target] = [join('src', name), join('dist', name)];
  const parsed = wabt.parseWat(source, readFileSync(source, 'utf8'), { simd: true });
  parsed.validate();
  mkdirSync(dirname(target), { recursive: true });
  writeFileSync(`${target}.js`, moduleOf(parsed.toBinary({ write_debug_names: true }).buffer));
  copyFileSync(`${source}.d.ts`, `${target}.d.ts`);
}

import { builtinModules } from 'node:module';
import { posix } from 'node:path';

/** Which package may import which. An arrow is transitive. */
const ARROWS: Readonly<Record<string, readonly string[]>> = {
  kernel: [],
  'td-functions': ['kernel'],
  'road-graph': ['td-functions'],
  'ban-routing': ['road-graph'],
  'column-generation': ['kernel'],
  'arc-routing-metaheuristics': ['road-graph', 'column-generation'],
  'vehicle-routing': ['road-graph', 'column-generation'],
  orbits: ['kernel'],
  'satellite-scheduling': ['orbits', 'td-functions', 'column-generation'],
  jobs: ['ban-routing', 'arc-routing-metaheuristics', 'vehicle-routing', 'satellite-scheduling'],
};

function reaches(from: string, to: string): boolean {
  return ARROWS[from].some((next) => next === to || reaches(next, to));
}

/** Why the source file at `path`, from the repository's root, may not import `specifier`; undefined if it may. */
export function objectionTo(path: string, specifier: string, dependencies: readonly string[]): string | undefined {
  const [area, name] = path.split('/');
  const isLibrary = area === 'packages';
  if (isLibrary && !Object.hasOwn(ARROWS, name)) return `the package ${name} has no arrows yet`;
  const mayUseNode = !isLibrary || path.includes('/src/node/');
  const nodeOnly = 'only code under src/node may need Node';

  // The package's own `imports` map, which picks Node-only code by a condition.
  if (specifier.startsWith('#')) return undefined;
  if (specifier.startsWith('.')) {
    const target = posix.join(posix.dirname(path), specifier);
    if (!target.startsWith(`${area}/${name}/`)) return 'it reaches into another package';
    return target.includes('/src/node/') && !mayUseNode ? nodeOnly : undefined;
  }
  if (specifier.startsWith('node:') || builtinModules.includes(specifier)) return mayUseNode ? undefined : nodeOnly;

  const parts = specifier.split('/');
  const module = parts.splice(0, specifier.startsWith('@') ? 2 : 1).join('/');
  if (!dependencies.includes(module)) return `${module} is not among the dependencies`;
  if (!module.startsWith('@horae/')) return undefined;
  if (isLibrary && !reaches(name, module.slice('@horae/'.length))) return `no arrow leads from ${name} to ${module}`;
  if (parts[0] === 'node' && !mayUseNode) return nodeOnly;
  return parts[0] === 'internal' && area === 'apps' ? 'apps use only public exports' : undefined;
}

/** The modules that a source text imports or re-exports, statically or on demand. */
export function importsOf(source: string): string[] {
  const pattern =
    /^(?:import|export)\s[^;'"]*?from\s*['"]([^'"]+)['"]|^import\s*['"]([^'"]+)['"]|\bimport\(\s*['"]([^'"]+)['"]/gm;
  return Array.from(source.matchAll(pattern), (match) => match[1] ?? match[2] ?? match[3]);
}

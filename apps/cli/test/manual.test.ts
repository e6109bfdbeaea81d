import { execFile } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { dataFolder } from '@horae/fixtures';
import { expect, test } from 'vitest';
import { BIN, folder, horae, ROOT } from './horae.ts';

const filesIn = (path) =>
  existsSync(path) ? readdirSync(path, { recursive: true }).map((name) => join(path, name)) : [];
const readmes = ['packages', 'apps'].flatMap((area) =>
  readdirSync(join(ROOT, area)).map((name) => join(ROOT, area, name, 'README.md')),
);
const PAGES = [join(ROOT, 'README.md'), ...filesIn(join(ROOT, 'docs')), ...readmes]
  .filter((path) => path.endsWith('.md') && existsSync(path))
  .map((path) => ({ path, name: path.slice(ROOT.length + 1), text: readFileSync(path, 'utf8') }));
const blocksOf = ({ text }, language) =>
  [...text.matchAll(new RegExp(`\`\`\`${language}\\n(.*?)\`\`\``, 'gs'))].map(([, code]) => code);

/** Public files that the manual names, such as eil51.tsp. */
const PUBLIC = /(?<= )([\w-]+\.(?:tsp|inst|spot|vrp|osm\.pbf)|W10_2018\.json|passes\.csv|[CR]+\d+_\d+\.json)\b/g;
const data = new Map(filesIn(dataFolder()).map((path) => [basename(path), path]));

const { problems } = JSON.parse(horae(['problems', '--json']).stdout);
const MAXIMISED = [...problems.filter(({ sense }) => sense === 'max').map(({ id }) => `solve/${id}`), 'contacts/*'];

/** Stands for the command. A search ends at its first solution, and a server is only asked for its help. */
const SHIM = `horae() {
  case "$1/$2" in
    serve/* | worker/*) node "${BIN}" "$@" --help ;;
    ${MAXIMISED.join(' | ')}) node "${BIN}" "$@" --time-limit 60 --target=-1e300 ;;
    imaging/*) node "${BIN}" "$@" --time-limit 60 --target=1 ;;
    solve/* | streets/* | fleet/*) node "${BIN}" "$@" --time-limit 60 --target=1e300 ;;
    *) node "${BIN}" "$@" ;;
  esac >/dev/null
}`;

function workplace({ name }) {
  const cwd = join(folder, name.replaceAll('/', '-'));
  mkdirSync(join(cwd, 'node_modules'), { recursive: true });
  for (const shared of ['examples', 'records']) symlinkSync(join(ROOT, shared), join(cwd, shared));
  symlinkSync(join(ROOT, 'packages'), join(cwd, 'node_modules/@horae'));
  return cwd;
}

const run = (cwd, program, ...args) =>
  new Promise((resolve) =>
    execFile(program, args, { cwd, maxBuffer: 2 ** 26 }, (error, _, stderr) =>
      resolve(error ? stderr || error.message : ''),
    ),
  );

/** The lines that call the command, or set its arguments. One that needs a public file is left out if that is not here. */
function commandsOf(page) {
  const lines = blocksOf(page, 'sh').flatMap((block) =>
    block
      .replaceAll('\\\n', '')
      .replace(/^(\w+="[^"\n]*)\n/gm, '$1')
      .split('\n'),
  );
  return lines
    .map((line) => line.replace('node apps/cli/bin/horae.js', 'horae').replace(/ &$/, ''))
    .filter((line) => /^(horae |\w+=")/.test(line) && (line.match(PUBLIC) ?? []).every((name) => data.has(name)))
    .map((line) => line.replace(PUBLIC, (name) => data.get(name)));
}

/** A block without an import is a fragment. The first of a package's README is run on the packed package. */
const programsOf = (page) => blocksOf(page, 'js').filter((code) => /^import /m.test(code));

test.each(PAGES.filter((page) => commandsOf(page).length + programsOf(page).length > 0))(
  'the commands and code of $name run',
  async (page) => {
    const cwd = workplace(page);
    expect(await run(cwd, 'bash', '-exc', [SHIM, ...commandsOf(page)].join('\n'))).toBe('');
    for (const code of programsOf(page)) {
      writeFileSync(join(cwd, 'example.mjs'), code);
      expect(await run(cwd, process.execPath, 'example.mjs')).toBe('');
    }
  },
);

test('every link of the manual leads somewhere, and every page is linked', () => {
  const anchorsOf = (path) =>
    [...readFileSync(path, 'utf8').matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\p{L}\p{N} _-]/gu, '')
        .replaceAll(' ', '-'),
    );
  const links = PAGES.flatMap(({ path, name, text }) =>
    [...text.matchAll(/\]\((?!https?:)([^)#\s]*)(?:#([^)]*))?\)/g)].map(([link, file, anchor]) => ({
      label: `${name} ${link}`,
      anchor,
      target: file ? join(dirname(path), file) : path,
    })),
  );
  const broken = links.filter(
    ({ target, anchor }) => !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor)),
  );
  expect(broken.map(({ label }) => label)).toEqual([]);
  expect(
    PAGES.filter(({ path }) => !path.endsWith('README.md') && !links.some(({ target }) => target === path)).map(
      ({ name }) => name,
    ),
  ).toEqual([]);
});

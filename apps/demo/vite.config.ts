import { defineConfig, type UserConfig } from 'vite';
import { licences } from './build/licences.ts';
import { oneFile } from './build/one-file.ts';

const COMMON = { reportCompressedSize: false, chunkSizeWarningLimit: 4000, modulePreload: { polyfill: false } };

async function site(): Promise<UserConfig> {
  const { allProblems } = await import('@horae/jobs');
  const problems = (await allProblems()).map(({ id, title, sense, methods, defaultMethod }) => {
    return { id, title, sense, defaultMethod, methods: Object.keys(methods) };
  });
  const { collect, write } = licences();
  return {
    base: './',
    plugins: [collect(), write],
    // Listing the problems in the page would load every solver.
    define: { PROBLEMS: JSON.stringify(problems) },
    worker: { format: 'es', plugins: () => [collect()] },
    build: { ...COMMON, assetsInlineLimit: 0 },
  };
}

const REPORT: UserConfig = {
  plugins: [oneFile()],
  build: {
    ...COMMON,
    emptyOutDir: false,
    cssCodeSplit: false,
    rolldownOptions: { input: 'report.html', output: { codeSplitting: false } },
  },
};

export default defineConfig(({ mode }) => (mode === 'report' ? REPORT : site()));

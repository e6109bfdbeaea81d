import { defineConfig, type UserConfig } from 'vite';
import { oneFile } from './build/one-file.ts';

const COMMON = { reportCompressedSize: false, chunkSizeWarningLimit: 4000, modulePreload: { polyfill: false } };

async function site(): Promise<UserConfig> {
  const { allProblems } = await import('@horae/jobs');
  const problems = (await allProblems()).map(({ id, title, sense, methods, defaultMethod }) => {
    return { id, title, sense, defaultMethod, methods: Object.keys(methods) };
  });
  return {
    base: './',
    // Listing the problems in the page would load every solver.
    define: { PROBLEMS: JSON.stringify(problems) },
    worker: { format: 'es' },
    build: { ...COMMON, assetsInlineLimit: 0, license: { fileName: 'licences.md' } },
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

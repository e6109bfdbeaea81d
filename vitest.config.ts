import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{packages,apps,tools}/*/test/**/*.test.ts'],
    // By default one of two cores would stay idle.
    maxWorkers: '100%',
    // No test leaves this machine, and reading extra certificates would slow the start of each process that they run.
    env: { NODE_EXTRA_CA_CERTS: '' },
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // Built packages run as plain Node modules: through vitest's loader their hot loops are ten times slower.
    server: { deps: { external: [/\/dist\//] } },
  },
});

import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{packages,apps,tools}/*/test/**/*.test.ts'],
    // By default one of two cores would stay idle.
    maxWorkers: '100%',
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // Built packages run as plain Node modules: through vitest's loader their hot loops are ten times slower.
    server: { deps: { external: [/\/dist\//] } },
  },
});

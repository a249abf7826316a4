import { join } from 'node:path';
import { defineConfig } from 'vitest/config';

const BUILT_WORKERS = {
  find: /^.*\/worker-file\.ts$/,
  replacement: join(import.meta.dirname, 'test/support/built-workers.ts'),
};

export default defineConfig({
  test: {
    alias: process.env.CURBSENSE_TEST_BUILT ? [BUILT_WORKERS] : [],
    include: ['test/**/*.test.ts'],
    globalSetup: './test/support/global-setup.ts',
    reporters: ['default', './test/support/skip-reasons.ts'],
    maxWorkers: '100%',
    // Tests start hundreds of processes from the source, and each would strip its types again.
    env: { NODE_COMPILE_CACHE: join(import.meta.dirname, 'node_modules/.cache/compiled') },
    // These only catch a hang; no test measures time.
    testTimeout: 120_000,
    hookTimeout: 180_000,
  },
});

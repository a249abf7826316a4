import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    reporters: ['default', './test/support/skip-reasons.ts'],
    // These only catch a hang; no test measures time.
    testTimeout: 120_000,
    hookTimeout: 180_000,
  },
});

import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // Generous, because no test measures time: these only turn a hang into a failure.
    testTimeout: 90_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 30_000, interval: 100 } },
    // The processor is the limit. A third worker uses it while another waits out a time limit.
    maxWorkers: 3,
    // A worker loads Playwright, and builds a package for the stand-in CDN, once for all its files.
    isolate: false,
  },
});

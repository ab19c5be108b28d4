import { defineConfig } from 'vitest/config';
import source from '../../vitest.config';

// These tests meet the packages as users do: packed, and installed by npm outside the checkout. Build first.
export default defineConfig({
  // Only the tests' own fixtures come from the source.
  resolve: source.resolve,
  test: {
    include: ['tests/packages/*.test.ts'],
    globalSetup: 'tests/packages/install.ts',
    fileParallelism: false,
    maxConcurrency: 2,
    sequence: { concurrent: true },
    testTimeout: 300_000,
  },
});

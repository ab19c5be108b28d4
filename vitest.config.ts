import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const packages = fileURLToPath(new URL('packages', import.meta.url));

export default defineConfig({
  // Tests read each package's source, so they need no build.
  resolve: {
    alias: [
      { find: /^@sg\/([^/]+)$/, replacement: `${packages}/$1/src/index.ts` },
      { find: /^@sg\/([^/]+)\/(.+)$/, replacement: `${packages}/$1/src/$2.ts` },
    ],
  },
  esbuild: { target: 'es2022' },
  test: {
    include: ['packages/*/src/**/*.test.ts', 'tests/**/*.test.ts'],
    // These install the built packages, and have commands of their own.
    exclude: ['tests/packages/**', 'tests/release/**'],
    // The default would leave one of two cores idle.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    // Some tests open ONNX Runtime themselves. The workers already fill the cores.
    env: { ORT_DISABLE_TELEMETRY: '1', SG_THREADS: '1' },
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});

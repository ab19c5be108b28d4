// A checkout's worker thread has no TypeScript loader until it registers one.
import { fileURLToPath } from 'node:url';
import { tsImport } from 'tsx/esm/api';

const tsconfig = fileURLToPath(new URL('../../../tsconfig.json', import.meta.url));
await tsImport('./worker.ts', { parentURL: import.meta.url, tsconfig });

import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { defineConfig } from 'tsup';

// Every package builds with this file, from its own folder. Each subpath that it exports is `src/<subpath>.ts`.
const { exports, bin, optionalDependencies = {} } = JSON.parse(readFileSync('package.json', 'utf8'));
const subpaths = Object.keys(exports).filter((subpath) => subpath !== './package.json');
const stems = subpaths.map((subpath) => subpath.slice(2) || 'index');
const declarations = stems.map((stem) => [stem, `../../.nx/types/${basename(process.cwd())}/src/${stem}.d.ts`]);

export default defineConfig(({ dts = true }) => ({
  entry: stems.map((stem) => `src/${stem}.ts`),
  format: ['esm', 'cjs'],
  target: 'es2022',
  tsconfig: '../../tsconfig.base.json',
  // tsconfig.types.json writes these.
  dts: dts && { entry: Object.fromEntries(declarations) },
  // tsup leaves only plain and peer dependencies out of the bundle by itself.
  external: Object.keys(optionalDependencies),
  clean: true,
  // Entries share their classes, so that `instanceof` holds between them.
  splitting: true,
  // Workers and the command's demo model are found through `import.meta.url`, which CommonJS lacks.
  shims: './worker' in exports || bin !== undefined,
  removeNodeProtocol: false,
  silent: true,
}));

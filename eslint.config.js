import { readFileSync } from 'node:fs';
import js from '@eslint/js';
import tseslint from 'typescript-eslint';

/** The packages from the top down. One may import only from later rows, and only what its package.json lists. */
const LAYERS = [
  ['cli'],
  ['proxy', 'audit'],
  ['train', 'export'],
  ['vision'],
  ['hf-transformers', 'losses'],
  ['model'],
  ['noise-layers'],
  ['dct', 'metrics', 'backend-onnx'],
  ['server'],
  ['core-tensor', 'client', 'data'],
  ['prompts', 'pseudonyms'],
  ['foundation'],
];

/** Packages whose main entry must work in a browser. */
const BROWSER_SAFE = ['noise-layers', 'dct', 'metrics', 'losses'];

const TESTS = ['**/*.test.ts', '**/fixtures/**'];

function boundary(name, row) {
  const manifest = JSON.parse(readFileSync(new URL(`packages/${name}/package.json`, import.meta.url), 'utf8'));
  const below = LAYERS.slice(row + 1).flat();
  const allowed = below.filter((other) => `@sg/${other}` in (manifest.dependencies ?? {}));
  const patterns = [
    {
      regex: `^@sg/(?!(${allowed.join('|')})(/|$))`,
      message: `@sg/${name} may import only lower packages that its package.json lists.`,
    },
    { regex: '^\\.\\./.*\\b(src|testing)/', message: 'Import another package by its name.' },
    ...(BROWSER_SAFE.includes(name) ? [{ regex: '^node:|/node$', message: `@sg/${name} must run in a browser.` }] : []),
  ];
  return {
    files: [`packages/${name}/src/**/*.ts`],
    ignores: TESTS,
    rules: { 'no-restricted-imports': ['error', { patterns }] },
  };
}

export default tseslint.config(
  { ignores: ['**/dist', 'site', 'out', 'standalone', '.nx', '.scratch', '.venv'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    rules: {
      'no-restricted-syntax': ['error', { selector: 'ExportAllDeclaration', message: 'Name each export.' }],
      '@typescript-eslint/no-unused-vars': [
        'error',
        { argsIgnorePattern: '^_', ignoreRestSiblings: true, ignoreUsingDeclarations: true },
      ],
    },
  },
  {
    files: ['**/*.{js,mjs,cjs}'],
    languageOptions: { globals: { process: 'readonly', console: 'readonly', URL: 'readonly' } },
  },
  {
    files: ['**/*.ts'],
    ignores: [...TESTS, 'tests/**'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  LAYERS.flatMap((names, row) => names.map((name) => boundary(name, row))),
);

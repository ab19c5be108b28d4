import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseCircular, parseDependencyTree } from 'dpdm';
import { expect, it } from 'vitest';
import { scratchFolder } from '../testing/scratch';

/** The circles of relative imports, those of types included. ESLint keeps the packages themselves in order. */
async function circlesIn(folder) {
  const files = readdirSync(folder, { recursive: true }).filter((name) => /(?<!\.test)\.ts$/.test(name));
  const entries = files.map((name) => join(folder, name));
  const tree = await parseDependencyTree(entries, { context: folder, transform: false, exclude: /^\.\.|node_modules/ });
  expect(Object.keys(tree).length).toBeGreaterThanOrEqual(files.length);
  return parseCircular(tree).map((circle) => circle.join(' -> '));
}

const packages = join(import.meta.dirname, '../packages');

it.each(readdirSync(packages))('@sg/%s has no import circle', async (name) => {
  expect(await circlesIn(join(packages, name, 'src'))).toEqual([]);
});

it('would notice a circle of types alone', async () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'a.ts'), "import type { B } from './b';\nexport type A = B[];");
  writeFileSync(join(folder, 'b.ts'), "export type { A as B } from './a';");
  expect(await circlesIn(folder)).toHaveLength(1);
});

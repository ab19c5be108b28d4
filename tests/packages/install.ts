import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { TestProject } from 'vitest/node';
import { installTarballs, pack, runSg, tarballPath } from '../../scripts/packaging/tarballs';
import { withNeeds, workspacePackages } from '../../scripts/packaging/workspace';

/** Packs everything, and makes one project each for the command and for the packages that must stand alone. */
export default async function setup({ provide }: TestProject): Promise<() => void> {
  const folder = mkdtempSync(join(tmpdir(), 'sg pâcked '));
  const tarballs = join(folder, 'tarballs');
  const install = async (name: string): Promise<void> => {
    const paths = withNeeds([`@sg/${name}`]).map((each) => tarballPath(each, tarballs));
    await installTarballs(paths, join(folder, name));
  };
  const installEach = async (...names: string[]): Promise<void> => {
    for (const name of names) await install(name);
  };
  const demoModel = join(folder, 'cli', 'node_modules', '@sg', 'cli', 'demo-model');
  const sg = (...args: string[]) => runSg(join(folder, 'cli'), args);

  await pack(workspacePackages(), tarballs);
  await Promise.all([install('cli'), installEach('dct', 'noise-layers', 'pseudonyms')]);
  const stories = Array.from({ length: 40 }, (_, i) => `Once upon a time, a little girl had ${i + 2} red balls.`);
  writeFileSync(join(folder, 'cli', 'stories.txt'), stories.join('\n\n'));
  await sg('train', 'text', '--model', demoModel, '--data', 'stories.txt', '--steps', '2', '--out', 'my-transform');
  await sg('export', '--transform', 'my-transform', '--out', 'my-export');
  provide('folder', folder);
  provide('demoModel', demoModel);
  return () => rmSync(folder, { recursive: true });
}

import { existsSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { FileError } from '@sg/foundation';
import { checkWritable } from '@sg/foundation/node';

/** A path without symbolic links, whether or not it exists yet. */
function realPath(path: string): string {
  const full = resolve(path);
  return existsSync(full) ? realpathSync(full) : join(realPath(dirname(full)), basename(full));
}

/** Refuses, before any work, a `--map` or `--out` that cannot be written or whose writing would lose something. */
export function checkOutputs(
  { map, out }: { map?: string; out?: string },
  inputs: readonly (string | undefined)[],
  overwrite = false,
): void {
  const needed = inputs.flatMap((path) => (path === undefined ? [] : [realPath(path)]));
  if (map !== undefined && out !== undefined && realPath(map) === realPath(out)) {
    throw new FileError(out, 'is both --map and --out. Choose two paths.');
  }
  for (const path of [map, out]) {
    if (path === undefined) continue;
    if (needed.includes(realPath(path)))
      throw new FileError(path, 'is read by this command, and would be lost. Choose another path.');
    if (existsSync(path) && !statSync(path).isFile())
      throw new FileError(path, 'is a folder or a device. Name a file.');
    if (existsSync(path) && !overwrite) {
      const risk = path === map ? ', and may be the only way back for earlier text' : '';
      throw new FileError(path, `already exists${risk}. Choose another path, or ask to overwrite it (--overwrite).`);
    }
    checkWritable(path, 'file');
  }
}

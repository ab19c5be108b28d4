import { accessSync, constants, existsSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { FileError } from '../errors';

/** Refuses a file or a folder that could not be written, so that long work can stop before it starts. */
export function checkWritable(path: string, kind: 'file' | 'folder'): void {
  let folder = kind === 'file' ? dirname(resolve(path)) : resolve(path);
  while (!existsSync(folder)) folder = dirname(folder);
  if (!statSync(folder).isDirectory()) {
    const verb = kind === 'file' ? 'written' : 'made';
    throw new FileError(path, `cannot be ${verb}, since ${folder} is a file. Choose another path.`);
  }
  try {
    accessSync(folder, constants.W_OK | constants.X_OK);
  } catch (cause) {
    const problem = `cannot be written, since you may not write in ${folder}. Choose another path.`;
    throw new FileError(path, problem, { cause });
  }
}

import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** The checkout's folder. */
export const root: string = fileURLToPath(new URL('../..', import.meta.url));

/** One thing that a user can import, such as `@sg/model/node`, and its file's name without an ending. */
export interface Entry {
  specifier: string;
  stem: string;
}

/** A package of the workspace. */
export interface WorkspacePackage {
  /** Such as `@sg/dct`. */
  name: string;
  version: string;
  folder: string;
  entries: Entry[];
  /** The other packages of the workspace that it depends on. */
  needs: string[];
}

function readPackage(folder: string): WorkspacePackage {
  const { name, version, exports, dependencies = {} } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  // Only a package itself loads its worker.
  const subpaths = Object.keys(exports).filter((subpath) => !['./package.json', './worker'].includes(subpath));
  const entries = subpaths.map((subpath) => ({
    specifier: name + subpath.slice(1),
    stem: subpath.slice(2) || 'index',
  }));
  return { name, version, folder, entries, needs: Object.keys(dependencies).filter((key) => key.startsWith('@sg/')) };
}

/** The packages of a checkout, by default this one. */
export function workspacePackages(checkout = root): WorkspacePackage[] {
  return readdirSync(join(checkout, 'packages')).map((name) => readPackage(join(checkout, 'packages', name)));
}

/** The named packages, and those of the workspace that they need. */
export function withNeeds(names: readonly string[]): WorkspacePackage[] {
  const all = workspacePackages();
  const wanted = new Set(names);
  return Array.from(wanted.values(), (name) => {
    const found = all.find((candidate) => candidate.name === name);
    if (!found) throw new Error(`There is no package ${name}. Choose from ${all.map((each) => each.name).join(', ')}.`);
    found.needs.forEach((need) => wanted.add(need));
    return found;
  });
}

import { randomUUID } from 'node:crypto';
import { existsSync, linkSync, renameSync, rmSync } from 'node:fs';
import { FileError } from '@sg/foundation';
import { readTextFile, withFileErrors, writeFileAtomic } from '@sg/foundation/node';
import type { Mapping } from './mapping';
import { formatMappings, parseMappings } from './parse-mappings';
import { checkMapping } from './restore/restore-index';

/** A little under the longest string that Node can hold. */
const MAX_BYTES = 500 * 2 ** 20;

/** Moves a file to a name that must be free. A hard link makes the check and the move one step, where there are links. */
function moveToFreeName(draft: string, path: string): void {
  try {
    linkSync(draft, path);
  } catch {
    if (existsSync(path)) {
      throw new FileError(
        path,
        'already exists, and may be the only way back for earlier text. Choose another path, or ask to overwrite it.',
      );
    }
    renameSync(draft, path);
  }
}

/** Writes mappings, one for each record, whole or not at all, to a file that only its owner can read. */
export function saveMappings(
  path: string,
  mappings: readonly Mapping[],
  { overwrite = false }: { overwrite?: boolean } = {},
): void {
  mappings.forEach(checkMapping);
  const chunks = Array.from(formatMappings(mappings), (line) => Buffer.from(line));
  if (chunks.reduce((size, chunk) => size + chunk.length, 0) > MAX_BYTES) {
    throw new FileError(path, 'would be over 500 MiB, which is too large to read again. Split the input.');
  }
  if (overwrite) return writeFileAtomic(path, chunks, { mode: 0o600 });
  const draft = `${path}.${randomUUID().slice(0, 8)}.tmp`;
  try {
    writeFileAtomic(draft, chunks, { mode: 0o600 });
    withFileErrors(path, () => moveToFreeName(draft, path));
  } finally {
    rmSync(draft, { force: true });
  }
}

/** Reads and checks the mappings that `saveMappings` or `sg hide` wrote. */
export function loadMappings(path: string): Mapping[] {
  return parseMappings(readTextFile(path, { maxBytes: MAX_BYTES }), path);
}

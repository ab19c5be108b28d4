import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { EXPORT_FILES, type SelectManifest } from '@sg/client';
import { FileError } from '@sg/foundation';
import { writeFileAtomic, writeFolderAtomic } from '@sg/foundation/node';
import type { SelectTransform } from '@sg/hf-transformers';
import { taskOf } from './text-plan';
import { PRIVATE, type ExportOptions, type ExportResult } from './write-export';

/** Writes the list of a `select` transform, which is all that a client needs of it. */
export async function exportWordList(
  transform: SelectTransform,
  folder: string,
  { overwrite }: ExportOptions,
): Promise<ExportResult> {
  if (!overwrite && existsSync(join(folder, EXPORT_FILES.manifest))) {
    throw new FileError(
      folder,
      'already holds an export. Choose another folder, or ask to overwrite it (--overwrite).',
    );
  }
  const manifest: SelectManifest = { formatVersion: 1, kind: 'select', ...taskOf(transform), externalData: false };
  const contents = {
    [EXPORT_FILES.manifest]: `${JSON.stringify(manifest, null, 2)}\n`,
    [EXPORT_FILES.words]: String(transform.list),
  };
  const fill = (draft: string): void => {
    for (const [name, content] of Object.entries(contents)) writeFileAtomic(join(draft, name), content, PRIVATE);
  };
  await writeFolderAtomic(folder, fill, { overwrite });
  return { manifest, files: Object.keys(contents), maxDifference: 0 };
}

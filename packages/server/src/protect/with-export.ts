import { existsSync } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { EXPORT_FILES } from '@sg/client';
import { FileError } from '@sg/foundation';

export type Exporter = (transform: string, out: string) => Promise<void>;

/** Gives `load` the exported form of a text transform: `folder` itself, or a temporary export of the transform in it. */
export async function withExport<Loaded>(
  folder: string,
  exporter: Exporter | undefined,
  load: (exported: string) => Promise<Loaded>,
): Promise<Loaded> {
  // Where a folder holds both, the export may be older than the transform.
  const hasTransform = existsSync(join(folder, 'transform.json'));
  if (!hasTransform && (!exporter || existsSync(join(folder, EXPORT_FILES.manifest)))) return load(folder);
  if (!exporter) {
    throw new FileError(
      folder,
      'holds a transform, and @sg/server runs only exports. Give a folder that "sg export" wrote, or use "sg proxy".',
    );
  }
  const temporary = await mkdtemp(join(tmpdir(), 'sg-proxy-'));
  try {
    await exporter(folder, temporary);
    return await load(temporary);
  } finally {
    // A mapped file outlives its name. Windows refuses to remove one, and leaves it in the user's temporary folder.
    await rm(temporary, { recursive: true, force: true }).catch(() => {});
  }
}

import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { EXPORT_FILES } from '@sg/client';
import { FileError, ValueError } from '@sg/foundation';
import { readJsonFile, readTextFile } from '@sg/foundation/node';
import { WordList } from '@sg/prompts';
import { z } from 'zod';
import type { Task } from '../api/predictions';

const task = z.enum(['classifier', 'embedder']).optional();
const selectManifest = z.object({
  formatVersion: z.literal(1),
  kind: z.literal('select'),
  task,
  training: z.object({ task }).optional(),
});

/** What a `select` transform's folder, or its export's, says. Where a folder holds both, the transform counts. */
export function readSelectManifest(folder: string): { task?: Task } | undefined {
  const file = ['transform.json', EXPORT_FILES.manifest].map((name) => join(folder, name)).find(existsSync);
  const { data } = selectManifest.safeParse(file && readJsonFile(file));
  return data && { task: data.task ?? data.training?.task };
}

/** The words that such a folder lets pass. */
export function readWordList(folder: string): WordList {
  const file = join(folder, EXPORT_FILES.words);
  try {
    return WordList.parse(readTextFile(file));
  } catch (cause) {
    throw cause instanceof ValueError ? new FileError(file, cause.message, { cause }) : cause;
  }
}

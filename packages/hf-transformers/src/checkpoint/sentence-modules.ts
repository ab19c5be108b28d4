import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { readJsonFile } from '@sg/foundation/node';
import { z } from 'zod';
import { isPlainPath } from '../hub/hub-id';
import { blameFile, parseEntries } from './config';

const MODULES_FILE = 'modules.json';

/** The files that sentence-transformers keeps beside a model. */
export const SENTENCE_FILES = [MODULES_FILE, 'sentence_bert_config.json', 'config_sentence_transformers.json'];

const moduleList = z.array(
  z.object({
    type: z.string().transform((name) => name.slice(name.lastIndexOf('.') + 1)),
    path: z.string().refine((path) => path === '' || isPlainPath(path), 'expected a folder beside this file'),
  }),
);

function readModules(folder: string): z.output<typeof moduleList> {
  const file = join(folder, MODULES_FILE);
  if (!existsSync(file)) return [];
  return blameFile(file, () => parseEntries(moduleList, readJsonFile(file, { maxBytes: 2 ** 20 }), 'The list'));
}

/** The configs of the pooling modules that a folder's `modules.json` names. */
export function sentenceModuleFiles(folder: string): string[] {
  return readModules(folder)
    .filter(({ type, path }) => type === 'Pooling' && path !== '')
    .map(({ path }) => `${path}/config.json`);
}

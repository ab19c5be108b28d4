import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { FileError } from '@sg/foundation';
import { z } from 'zod';
import type { Selection, Snapshot } from '../hub/snapshot';
import { blameFile, parseEntries, readConfigFile, type ModelConfig } from './config';
import { SENTENCE_FILES, sentenceModuleFiles } from './sentence-modules';
import { INDEX_FILE, missingWeights, WEIGHTS_FILE } from './weights';

const CONFIG_FILE = 'config.json';
const ADAPTER_FILES = ['adapter_config.json', 'adapter_model.safetensors'];
const ONNX_FILES = ['onnx/model.onnx', 'model.onnx'];
const VOCABULARIES = ['tokenizer.json', 'vocab.txt', 'vocab.json'];

const TOKENIZER_FILES = [
  ...VOCABULARIES,
  'merges.txt',
  'tokenizer_config.json',
  'special_tokens_map.json',
  'added_tokens.json',
  'chat_template.jinja',
  'additional_chat_templates/tool_use.jinja',
  'chat_template.json',
];

const shardIndex = z.object({
  weight_map: z.record(z.string(), z.string().regex(/^\w[\w.-]*$/, 'expected the name of a file in the same folder')),
});

function has(folder: string, path: string): boolean {
  return existsSync(join(folder, path));
}

function shardsIn(folder: string): string[] {
  const index = join(folder, INDEX_FILE);
  const { weight_map } = blameFile(index, () => parseEntries(shardIndex, readConfigFile(index), 'The index'));
  return [...new Set(Object.values(weight_map))];
}

/** Whether a folder has a config and all its weights. */
export function hasWholeModel(folder: string): boolean {
  if (!has(folder, CONFIG_FILE)) return false;
  if (has(folder, WEIGHTS_FILE)) return true;
  return has(folder, INDEX_FILE) && shardsIn(folder).every((shard) => has(folder, shard));
}

async function fetchWeights(label: string, snapshot: Snapshot): Promise<void> {
  if (hasWholeModel(snapshot.folder) || (await snapshot.fetch([WEIGHTS_FILE]))) return;
  if (!(await snapshot.fetch([INDEX_FILE]))) throw missingWeights(label, await snapshot.list());
  for (const shard of shardsIn(snapshot.folder)) {
    if (await snapshot.fetch([shard])) continue;
    throw new FileError(label, `lacks ${shard}, which ${INDEX_FILE} names. Try another revision.`);
  }
}

/** A model's config, tokenizer and weights. No weight is fetched unless `checkConfig` returns. */
export function modelFiles(label: string, checkConfig?: (config: ModelConfig) => unknown): Selection {
  const noConfig = new FileError(label, `has no ${CONFIG_FILE}, so it is not a transformers model. Check the id.`);
  return {
    landmarks: [CONFIG_FILE],
    isComplete: hasWholeModel,
    mismatch: (paths) => (paths.includes(WEIGHTS_FILE) ? noConfig : missingWeights(label, paths)),
    async fetch(snapshot) {
      if (!(await snapshot.fetch([CONFIG_FILE]))) throw noConfig;
      const config = readConfigFile(join(snapshot.folder, CONFIG_FILE));
      blameFile(`${label}/${CONFIG_FILE}`, () => checkConfig?.(config));
      await snapshot.fetch([
        ...TOKENIZER_FILES,
        ...SENTENCE_FILES,
        'generation_config.json',
        'preprocessor_config.json',
      ]);
      await snapshot.fetch(sentenceModuleFiles(snapshot.folder));
      await fetchWeights(label, snapshot);
    },
  };
}

/** A tokenizer, with the config that may name its kind. */
export function tokenizerFiles(label: string): Selection {
  const problem = `has none of ${VOCABULARIES.join(', ')}. Give the id of a model with one of these.`;
  return {
    landmarks: VOCABULARIES,
    isComplete: (folder) => VOCABULARIES.some((name) => has(folder, name)),
    mismatch: () => new FileError(label, problem),
    fetch: async (snapshot) => void (await snapshot.fetch([CONFIG_FILE, ...TOKENIZER_FILES])),
  };
}

/** Files that must all be there. */
function requiredFiles(label: string, paths: string[], remedy: string): Selection {
  const mismatch = (found: string[]): FileError =>
    new FileError(label, `has no ${paths.find((path) => !found.includes(path))}. ${remedy}`);
  return {
    landmarks: [paths[0]],
    isComplete: (folder) => paths.every((path) => has(folder, path)),
    mismatch,
    async fetch(snapshot) {
      if (!(await snapshot.fetch(paths))) throw mismatch(paths.filter((path) => has(snapshot.folder, path)));
    },
  };
}

/** A model's config alone. */
export function configFiles(label: string): Selection {
  return requiredFiles(label, [CONFIG_FILE], 'Give the id of a transformers model.');
}

/** A LoRA adapter in PEFT's layout. */
export function adapterFiles(label: string): Selection {
  return requiredFiles(label, ADAPTER_FILES, 'Give the id of a PEFT adapter in safetensors.');
}

/** The path of the ONNX model in a folder, if it has one. */
export function onnxFileIn(folder: string): string | undefined {
  return ONNX_FILES.map((path) => join(folder, path)).find(existsSync);
}

/** An ONNX model, with the file that exporters put large weights into. */
export function onnxFiles(label: string): Selection {
  const mismatch = (): FileError =>
    new FileError(
      label,
      `has neither ${ONNX_FILES.join(' nor ')}. Give the id of an ONNX export, or export it yourself.`,
    );
  return {
    landmarks: ONNX_FILES,
    isComplete: (folder) => onnxFileIn(folder) !== undefined,
    mismatch,
    async fetch(snapshot) {
      for (const path of ONNX_FILES) {
        // The graph comes last, so that a folder which has it is whole.
        await snapshot.fetch([`${path}_data`, `${path}.data`, path]);
        if (has(snapshot.folder, path)) return;
      }
      throw mismatch();
    },
  };
}

import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { FileError } from '@sg/foundation';
import { readJsonFile } from '@sg/foundation/node';
import { z } from 'zod';
import { POOLING_MODES, type PoolingMode } from '../architectures/parts/pool-tokens';
import type { SentenceEncoderOptions } from '../architectures/sentence-encoder';
import { isPlainPath } from '../hub/hub-id';
import { blameFile, parseEntries, quoted, readConfigFile } from './config';

/** The file that marks a sentence-transformers model. */
export const MODULES_FILE = 'modules.json';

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

const poolingMode = z.enum(POOLING_MODES);
const poolingEntries = z.looseObject({
  pooling_mode: z.union([poolingMode, z.array(poolingMode).min(1)]).optional(),
  include_prompt: z.boolean().default(true),
});

/** Before version 6, each mode had a flag. Their vectors are joined in this order. */
const POOLING_FLAGS: Record<PoolingMode, string> = {
  cls: 'pooling_mode_cls_token',
  max: 'pooling_mode_max_tokens',
  mean: 'pooling_mode_mean_tokens',
  mean_sqrt_len_tokens: 'pooling_mode_mean_sqrt_len_tokens',
  weightedmean: 'pooling_mode_weightedmean_tokens',
  lasttoken: 'pooling_mode_lasttoken',
};

const inputEntries = z.object({ max_seq_length: z.int().min(1).nullish(), do_lower_case: z.boolean().default(false) });
const lengthEntries = z.object({ model_max_length: z.number().min(1).nullish() });
const promptEntries = z.object({
  prompts: z.record(z.string(), z.string().nullable()).nullish(),
  default_prompt_name: z.string().nullish(),
});

function readEntries<Schema extends z.ZodType>(schema: Schema, file: string, isRequired = false): z.output<Schema> {
  return blameFile(file, () => parseEntries(schema, isRequired || existsSync(file) ? readConfigFile(file) : {}));
}

/** How sentence-transformers would embed with the model in a folder. */
export function readSentenceSettings(folder: string): Omit<SentenceEncoderOptions, 'backbone' | 'tokenizer'> {
  const modules = readModules(folder);
  const order = modules.map(({ type }) => type).join(', ');
  if (modules.length > 0 && (!/^Transformer, Pooling(, Normalize)?$/.test(order) || modules[0].path !== '')) {
    throw new FileError(
      join(folder, MODULES_FILE),
      `has the modules ${quoted(order)}. Use a model with a Transformer in its own folder, then Pooling, and at most Normalize.`,
    );
  }
  const poolingFile = modules[1] && join(folder, modules[1].path, 'config.json');
  const pooling = poolingFile ? readEntries(poolingEntries, poolingFile, true) : undefined;
  const flagged = POOLING_MODES.filter((mode) => pooling?.[POOLING_FLAGS[mode]] === true);
  const isDecoder = /ForCausalLM(,|$)/.test(String(readConfigFile(join(folder, 'config.json')).architectures));
  const input = readEntries(inputEntries, join(folder, 'sentence_bert_config.json'));
  const { model_max_length } = readEntries(lengthEntries, join(folder, 'tokenizer_config.json'));
  const { prompts, default_prompt_name } = readEntries(
    promptEntries,
    join(folder, 'config_sentence_transformers.json'),
  );
  return {
    pooling: pooling?.pooling_mode ?? (flagged.length > 0 ? flagged : isDecoder && !pooling ? 'lasttoken' : 'mean'),
    normalize: modules.length === 3,
    maxLength: input.max_seq_length ?? model_max_length ?? undefined,
    lowerCase: input.do_lower_case,
    prompts: Object.fromEntries(Object.entries(prompts ?? {}).map(([name, prompt]) => [name, prompt ?? ''])),
    defaultPromptName: default_prompt_name ?? undefined,
    includePrompt: pooling?.include_prompt,
  };
}

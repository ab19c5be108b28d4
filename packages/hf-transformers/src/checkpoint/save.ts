import { existsSync, readdirSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { Parameter } from '@sg/core-tensor';
import { saveSafetensors } from '@sg/core-tensor/node';
import { withoutNulls, FileError, ValueError } from '@sg/foundation';
import { writeFileAtomic, writeFolderAtomic } from '@sg/foundation/node';
import { z } from 'zod';
import { CausalLM } from '../architectures/causal-lm';
import { familyOf } from '../architectures/families';
import { QuestionAnswerer } from '../architectures/question-answerer';
import { TextClassifier } from '../architectures/text-classifier';
import { TokenClassifier } from '../architectures/token-classifier';
import { ViTForImageClassification, ViTModel } from '../architectures/vit';
import { loraLayers } from '../lora/lora-linear';
import { parseEntries } from './config';
import type { PretrainedModel } from './load';
import { storedName } from './tensor-names';
import { INDEX_FILE, WEIGHTS_FILE } from './weights';

/** How to save a model. */
export interface SaveModelOptions {
  /** The type in which weights are stored. The default is F32. */
  floatType?: 'F32' | 'F16' | 'BF16';
  /** Weights beyond this many bytes go into further files. The default is 5 GB. */
  maxShardBytes?: number;
  /** Whether to replace a model that is already in the folder. The default is false. */
  overwrite?: boolean;
}

const saveOptions = z.strictObject({
  floatType: z.enum(['F32', 'F16', 'BF16']).default('F32'),
  maxShardBytes: z.number().positive().default(5e9),
  overwrite: z.boolean().default(false),
});

const TORCH_TYPES = { F32: 'float32', F16: 'float16', BF16: 'bfloat16' };
const MODEL_FILE = /^(model(-\d+-of-\d+)?\.safetensors(\.index\.json)?|generation_config\.json)$/;

/** The model's class in transformers. */
function architectureOf(model: PretrainedModel): string {
  if (model instanceof ViTModel) return 'ViTModel';
  if (model instanceof ViTForImageClassification) return 'ViTForImageClassification';
  const { name } = familyOf(model.config);
  if (model instanceof CausalLM) return name === 'GPT2' ? 'GPT2LMHeadModel' : `${name}ForCausalLM`;
  if (model instanceof TokenClassifier) return `${name}ForTokenClassification`;
  if (model instanceof QuestionAnswerer) return `${name}ForQuestionAnswering`;
  return (
    (name === 'Gemma3' ? 'Gemma3Text' : name) +
    (model instanceof TextClassifier ? 'ForSequenceClassification' : 'Model')
  );
}

/** Writes JSON as transformers does, indented and with a last line end. */
export function writeJsonFile(path: string, value: unknown): void {
  writeFileAtomic(path, `${JSON.stringify(value, null, 2)}\n`);
}

function writeWeights(
  folder: string,
  model: PretrainedModel,
  { floatType, maxShardBytes }: z.output<typeof saveOptions>,
): void {
  const shards: Record<string, Parameter>[] = [];
  let filled = Infinity;
  let total = 0;
  for (const [name, tensor] of model.namedTensors()) {
    const bytes = tensor.size * (floatType === 'F32' ? 4 : 2);
    if (filled + bytes > maxShardBytes) [shards[shards.length], filled] = [{}, 0];
    shards[shards.length - 1][storedName(name, model.config.model_type)] = tensor;
    filled += bytes;
    total += bytes;
  }
  const padded = (number: number): string => String(number).padStart(5, '0');
  const fileOf = (i: number): string =>
    shards.length === 1 ? WEIGHTS_FILE : `model-${padded(i + 1)}-of-${padded(shards.length)}.safetensors`;
  shards.forEach((shard, i) =>
    saveSafetensors(join(folder, fileOf(i)), shard, { floatType, metadata: { format: 'pt' } }),
  );
  if (shards.length === 1) return;
  const places = shards.flatMap((shard, i) => Object.keys(shard).map((name) => [name, fileOf(i)]));
  writeJsonFile(join(folder, INDEX_FILE), { metadata: { total_size: total }, weight_map: Object.fromEntries(places) });
}

/**
 * Saves a model in Hugging Face layout. A failure while writing leaves the folder as it was, and files that are not the
 * model's, such as a tokenizer, stay. After saving over the folder that a model came from, load it again.
 */
export async function saveModel(model: PretrainedModel, folder: string, options: SaveModelOptions = {}): Promise<void> {
  const settings = parseEntries(saveOptions, withoutNulls(options), 'The request to save');
  if (loraLayers(model).length > 0) {
    throw new ValueError(
      'The model has a LoRA adapter. Call mergeLora first, or save the adapter with saveLoraAdapter.',
    );
  }
  const old =
    existsSync(folder) && statSync(folder).isDirectory()
      ? readdirSync(folder).filter((name) => MODEL_FILE.test(name))
      : [];
  if (old.length > 0 && !settings.overwrite) {
    throw new FileError(folder, 'already holds a model. Choose another folder, or ask to overwrite it.');
  }
  let written: string[] = [];
  const fill = (draft: string): void => {
    const type = TORCH_TYPES[settings.floatType];
    const types = { torch_dtype: type, ...('dtype' in model.config && { dtype: type }) };
    writeJsonFile(join(draft, 'config.json'), { ...model.config, architectures: [architectureOf(model)], ...types });
    if (model instanceof CausalLM && Object.keys(model.generationConfig).length > 0) {
      writeJsonFile(join(draft, 'generation_config.json'), model.generationConfig);
    }
    writeWeights(draft, model, settings);
    written = readdirSync(draft);
  };
  await writeFolderAtomic(folder, fill, settings);
  for (const name of old) if (!written.includes(name)) rmSync(join(folder, name));
}

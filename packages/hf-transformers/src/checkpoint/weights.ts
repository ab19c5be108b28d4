import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import type { Module, Parameter, StoredTensor } from '@sg/core-tensor';
import { openSafetensors, openShardedSafetensors } from '@sg/core-tensor/node';
import { FileError, formatShape } from '@sg/foundation';
import { withFileErrors } from '@sg/foundation/node';
import { quoted } from './config';

/** The file of a model's weights. */
export const WEIGHTS_FILE = 'model.safetensors';
/** The file that lists a model's shards. */
export const INDEX_FILE = 'model.safetensors.index.json';

/** Stored tensors by the names of the members that take them. */
export interface Weights {
  /** The file to name when a tensor is missing. */
  file: string;
  tensors: Map<string, StoredTensor>;
}

const OTHER_FORMATS: [RegExp, string][] = [
  [/^model-\d+-of-\d+\.safetensors$/, `is a shard, but ${INDEX_FILE} is missing. Download the model again.`],
  [/^adapter_model\./, 'is an adapter, not a whole model. Load its base model, then call loadLoraAdapter.'],
  [/\.gguf$/i, "is a GGUF file, which is not supported. Use the model's original safetensors checkpoint."],
  [
    /^pytorch_model.*\.bin$|\.pth?$/,
    'is a PyTorch pickle, which is not loaded because it can run code. Convert it to safetensors: load it in transformers, and call save_pretrained.',
  ],
];

/** The error for a folder or repository whose files, `names`, include no weights that we read. */
export function missingWeights(place: string, names: string[]): FileError {
  for (const [pattern, problem] of OTHER_FORMATS) {
    const found = names.find((name) => pattern.test(name));
    if (found) return new FileError(place.startsWith('hf:') ? `${place}/${found}` : join(place, found), problem);
  }
  return new FileError(
    place,
    `has neither ${WEIGHTS_FILE} nor ${INDEX_FILE}. Give the folder of a Hugging Face model.`,
  );
}

function openFile(file: string): Weights {
  const tensors = file.endsWith(INDEX_FILE) ? openShardedSafetensors(file) : openSafetensors(file).tensors;
  return { file, tensors: new Map(Object.entries(tensors)) };
}

function tryOpenFile(file: string): Weights | undefined {
  try {
    return openFile(file);
  } catch (error) {
    if (error instanceof FileError) return undefined;
    throw error;
  }
}

/**
 * Opens a model folder's weights without reading their values. An earlier save may have left a single file beside
 * shards, or the reverse. Then the one that opens is taken, or the single file if both do, as in transformers.
 *
 * @param onWarning - Told when the choice may be the wrong one.
 */
export function openWeights(folder: string, onWarning?: (message: string) => void): Weights {
  const index = join(folder, INDEX_FILE);
  const single = join(folder, WEIGHTS_FILE);
  if (existsSync(index) && existsSync(single)) {
    const whole = tryOpenFile(single);
    const sharded = whole ? tryOpenFile(index) : openFile(index);
    const chosen = whole ? `${WEIGHTS_FILE}, as transformers does` : `the shards, since ${WEIGHTS_FILE} cannot be read`;
    if (sharded) {
      onWarning?.(
        `${folder} has both ${WEIGHTS_FILE} and ${INDEX_FILE}. Loading ${chosen}. Remove the one that is stale.`,
      );
    }
    return (whole ?? sharded) as Weights;
  }
  const file = [single, index].find(existsSync);
  if (file) return openFile(file);
  const names = withFileErrors(folder, () => readdirSync(folder));
  const link = [WEIGHTS_FILE, INDEX_FILE].find((name) => names.includes(name));
  if (!link) throw missingWeights(folder, names);
  throw new FileError(join(folder, link), 'is a link to a file that is gone. Download the model again.');
}

/**
 * Checks that the tensors are exactly those that the parameters need, and returns a function that points each parameter
 * at its tensor. Any one name of a tied parameter will do.
 */
export function matchWeights(named: [string, Parameter][], { file, tensors }: Weights, configName: string): () => void {
  const remedy = 'Check that both files come from the same model.';
  const sources = new Map<Parameter, StoredTensor>();
  for (const [name, parameter] of named) {
    const tensor = tensors.get(name);
    if (!tensor) continue;
    if (!['F32', 'F16', 'BF16', 'F64'].includes(tensor.dtype)) {
      throw new FileError(
        tensor.file,
        `"${name}" has the type ${tensor.dtype}, so the model is quantised. Use its original F32, F16 or BF16 checkpoint.`,
      );
    }
    const found = formatShape(tensor.shape);
    const implied = formatShape(parameter.shape);
    if (found !== implied) {
      throw new FileError(tensor.file, `"${name}" has shape ${found}, but ${configName} implies ${implied}. ${remedy}`);
    }
    if (!sources.has(parameter)) sources.set(parameter, tensor);
  }
  const missing = named.find(([, parameter]) => !sources.has(parameter));
  if (missing) throw new FileError(file, `lacks "${missing[0]}", which ${configName} implies. ${remedy}`);
  const known = new Set(named.map(([name]) => name));
  for (const [name, tensor] of tensors) {
    if (!known.has(name))
      throw new FileError(tensor.file, `has ${quoted(name)}, for which ${configName} has no place. ${remedy}`);
  }
  return () => sources.forEach((tensor, parameter) => parameter.load(tensor));
}

/** Gives a model its stored weights, frozen and in evaluation mode. */
export function loadWeights(model: Module, weights: Weights): void {
  matchWeights(model.namedTensors({ removeDuplicate: false }), weights, 'config.json')();
  for (const parameter of model.parameters()) parameter.requiresGrad = false;
  model.eval();
}

import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Module, Parameter } from '@sg/core-tensor';
import { openSafetensors, saveSafetensors } from '@sg/core-tensor/node';
import { FileError, NotImplementedError, ValueError } from '@sg/foundation';
import { writeFolderAtomic } from '@sg/foundation/node';
import { z } from 'zod';
import { CausalLM } from '../architectures/causal-lm';
import { TransposedLinear } from '../architectures/parts/transposed-linear';
import { blameFile, parseEntries, quoted, readConfigFile, refuseEntries, type ModelConfig } from '../checkpoint/config';
import { resolveModelFolder } from '../checkpoint/resolve-folder';
import { writeJsonFile } from '../checkpoint/save';
import { matchWeights } from '../checkpoint/weights';
import type { HubOptions } from '../hub/options';
import { adaptableLayers, attachLayers, endsWithParts, loraRank } from './lora';
import { loraLayers, LoraLinear, type LoraSettings } from './lora-linear';

/** How to load an adapter. */
export interface LoadLoraOptions {
  /** Whether training goes on to change the adapter. The default is false. */
  trainable?: boolean;
}

/** How to save an adapter. */
export interface SaveLoraOptions {
  /** The base model's Hub id or path, which PEFT reads to find it. */
  baseModelNameOrPath?: string;
  /** Whether to replace an adapter that is already in the folder. The default is false. */
  overwrite?: boolean;
}

const CONFIG_FILE = 'adapter_config.json';
const WEIGHTS_FILE = 'adapter_model.safetensors';
const PREFIX = 'base_model.model.';

const adapterEntries = z.object({
  peft_type: z.literal('LORA'),
  r: loraRank.default(8),
  lora_alpha: z.number().positive().default(8),
  lora_dropout: z.number().min(0).lt(1).default(0),
  use_rslora: z.boolean().default(false),
  rank_pattern: z.record(z.string(), loraRank).nullish(),
  alpha_pattern: z.record(z.string(), z.number().positive()).nullish(),
  // The other ways to start an adapter also change the base weights.
  init_lora_weights: z.literal([true, false, 'gaussian', 'eva', 'orthogonal']).optional(),
});

const NEUTRAL = {
  bias: 'none',
  use_dora: false,
  use_qalora: false,
  lora_bias: false,
  layer_replication: null,
  target_parameters: null,
  trainable_token_indices: null,
  alora_invocation_tokens: null,
};

/** The settings of the layer with a given name. Patterns are read as the ends of names, never run as expressions. */
function readSettings(config: ModelConfig): (name: string) => LoraSettings {
  const entries = parseEntries(adapterEntries, config);
  refuseEntries(config, NEUTRAL, 'Merge the adapter with PEFT, and load the merged model.');
  const expression = Object.keys({ ...entries.rank_pattern, ...entries.alpha_pattern }).find(
    (key) => !/^[\w.]+$/.test(key),
  );
  if (expression !== undefined) {
    throw new NotImplementedError(
      `The pattern ${quoted(expression)} is a regular expression. List the layers' names instead.`,
    );
  }
  const lookUp = (patterns: Record<string, number> | null | undefined, name: string): number | undefined =>
    Object.entries(patterns ?? {}).find(([ending]) => endsWithParts(name, ending))?.[1];
  return (name) => ({
    r: lookUp(entries.rank_pattern, name) ?? entries.r,
    loraAlpha: lookUp(entries.alpha_pattern, name) ?? entries.lora_alpha,
    loraDropout: entries.lora_dropout,
    useRslora: entries.use_rslora,
  });
}

function storedNames(layers: [string, LoraLinear][]): [string, Parameter][] {
  return layers.flatMap(([name, layer]) =>
    (['lora_A', 'lora_B'] as const).map((part): [string, Parameter] => [
      `${PREFIX}${name}.${part}.weight`,
      layer[part].weight,
    ]),
  );
}

/**
 * Adds the LoRA adapter in a PEFT folder to a model, in place, and freezes everything else. The stored tensors decide
 * which layers are adapted. After an error, the model is unchanged.
 *
 * @returns The same model.
 */
export function loadLoraAdapter<Model extends Module>(
  model: Model,
  folder: string,
  { trainable = false }: LoadLoraOptions = {},
): Model {
  if (folder.startsWith('hf:')) {
    throw new FileError(
      folder,
      'is a Hub id, but loadLoraAdapter reads only folders. Use "await fetchLoraAdapter(model, id)".',
    );
  }
  const [configFile, file, pickle] = [CONFIG_FILE, WEIGHTS_FILE, 'adapter_model.bin'].map((name) => join(folder, name));
  const settingsOf = blameFile(configFile, () => readSettings(readConfigFile(configFile)));
  if (!existsSync(file) && existsSync(pickle)) {
    throw new FileError(
      pickle,
      'is a PyTorch pickle, which is not loaded because it can run code. Save the adapter again with PEFT, as safetensors.',
    );
  }
  const tensors = new Map(Object.entries(openSafetensors(file).tensors));
  const layers = [...adaptableLayers(model)]
    .filter(([name]) => tensors.has(`${PREFIX}${name}.lora_A.weight`))
    .map(([name, base]): [string, LoraLinear] => [name, new LoraLinear(base, settingsOf(name))]);
  if (layers.length === 0) throw new FileError(file, 'adapts no layer of this model. Check that it was made for it.');
  const named = storedNames(layers);
  matchWeights(named, { file, tensors }, `${CONFIG_FILE} with this model`)();
  for (const [, parameter] of named) {
    // In memory, the adapter can be saved over its own file.
    parameter.load({ data: parameter.read(), shape: parameter.shape });
    parameter.requiresGrad = trainable;
  }
  attachLayers(model, layers);
  return model;
}

/** {@link loadLoraAdapter} for a folder or a Hub id, `hf:owner/name`. */
export async function fetchLoraAdapter<Model extends Module>(
  model: Model,
  source: string,
  { trainable, ...hub }: LoadLoraOptions & HubOptions = {},
): Promise<Model> {
  return loadLoraAdapter(model, await resolveModelFolder(source, { ...hub, files: 'adapter' }), { trainable });
}

/** Saves a model's adapter as PEFT's `adapter_config.json` and `adapter_model.safetensors`. */
export async function saveLoraAdapter(
  model: Module,
  folder: string,
  { baseModelNameOrPath, overwrite }: SaveLoraOptions = {},
): Promise<void> {
  const layers = loraLayers(model);
  if (layers.length === 0) throw new ValueError('The model has no LoRA adapter to save. Call applyLora first.');
  const [[, { settings: usual, base_layer: base }]] = layers;
  const exceptions = (key: 'r' | 'loraAlpha'): Record<string, number> =>
    Object.fromEntries(
      layers.flatMap(([name, { settings }]) => (settings[key] === usual[key] ? [] : [[name, settings[key]]])),
    );
  const config = {
    peft_type: 'LORA',
    task_type: model instanceof CausalLM ? 'CAUSAL_LM' : null,
    base_model_name_or_path: baseModelNameOrPath ?? null,
    inference_mode: true,
    r: usual.r,
    lora_alpha: usual.loraAlpha,
    lora_dropout: usual.loraDropout,
    use_rslora: usual.useRslora,
    rank_pattern: exceptions('r'),
    alpha_pattern: exceptions('loraAlpha'),
    target_modules: layers.map(([name]) => name),
    fan_in_fan_out: base instanceof TransposedLinear,
    bias: 'none',
  };
  const fill = (draft: string): void => {
    writeJsonFile(join(draft, CONFIG_FILE), config);
    saveSafetensors(join(draft, WEIGHTS_FILE), Object.fromEntries(storedNames(layers)), { metadata: { format: 'pt' } });
  };
  await writeFolderAtomic(folder, fill, { overwrite });
}

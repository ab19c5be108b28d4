import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { Embedding, type Module, type Parameter } from '@sg/core-tensor';
import { openSafetensors, saveSafetensors } from '@sg/core-tensor/node';
import { checkOptions, FileError, ValueError } from '@sg/foundation';
import { writeFolderAtomic } from '@sg/foundation/node';
import { CausalLM } from '../architectures/causal-lm';
import { TransposedLinear } from '../architectures/parts/transposed-linear';
import { TextClassifier } from '../architectures/text-classifier';
import { blameFile, readConfigFile } from '../checkpoint/config';
import { resolveModelFolder } from '../checkpoint/resolve-folder';
import { writeJsonFile } from '../checkpoint/save';
import { matchWeights } from '../checkpoint/weights';
import type { HubOptions } from '../hub/options';
import { readAdapterConfig } from './adapter-config';
import { adaptableLayers, attachLayers } from './lora';
import { loraLayers, LoraLinear } from './lora-linear';
import { attachSavedModules, isInSavedModule, savedModulesOf, tensorsNamed } from './saved-modules';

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
/** The file of an adapter's tensors. */
export const WEIGHTS_FILE = 'adapter_model.safetensors';
/** What PEFT puts before the model's own names. */
export const PREFIX = 'base_model.model.';

function storedNames(layers: [string, LoraLinear][]): [string, Parameter][] {
  return layers.flatMap(([name, layer]) =>
    (['lora_A', 'lora_B'] as const).map((part): [string, Parameter] => [
      `${PREFIX}${name}.${part}.weight`,
      layer[part].weight,
    ]),
  );
}

/**
 * The model's tensors that PEFT may store whole, by their names once `layers` are in place: those of `modulesToSave`,
 * of an adapted layer's base, and of the embedding table and the head.
 */
function wholeTensors(model: Module, layers: [string, LoraLinear][], modulesToSave: string[]): [string, Parameter][] {
  const adapted = new Set(layers.map(([name]) => name));
  const tables = model.namedModules().flatMap(([name, module]) => (module instanceof Embedding ? [name] : []));
  return model.namedTensors({ removeDuplicate: false }).flatMap(([name, tensor]): [string, Parameter][] => {
    const owner = name.slice(0, name.lastIndexOf('.'));
    if (adapted.has(owner)) return [[`${owner}.base_layer${name.slice(owner.length)}`, tensor]];
    return isInSavedModule(name, modulesToSave) || [...tables, 'lm_head'].includes(owner) ? [[name, tensor]] : [];
  });
}

/**
 * Adds the LoRA adapter in a PEFT folder to a model, in place, and freezes everything else. The stored tensors decide
 * which layers are adapted. A classification head, or any other of `modules_to_save`, replaces the model's own. After an error, the model is unchanged.
 *
 * @returns The same model.
 */
export function loadLoraAdapter<Model extends Module>(
  model: Model,
  folder: string,
  options: LoadLoraOptions = {},
): Model {
  const { trainable = false } = checkOptions('loadLoraAdapter', options, ['trainable']);
  if (folder.startsWith('hf:')) {
    throw new FileError(
      folder,
      'is a Hub id, but loadLoraAdapter reads only folders. Use "await fetchLoraAdapter(model, id)".',
    );
  }
  const [configFile, file, pickle] = [CONFIG_FILE, WEIGHTS_FILE, 'adapter_model.bin'].map((name) => join(folder, name));
  const { settingsOf, modulesToSave } = blameFile(configFile, () => readAdapterConfig(readConfigFile(configFile)));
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
  const whole = wholeTensors(model, layers, modulesToSave).filter(([name]) => tensors.has(PREFIX + name));
  const expected = [...named, ...whole.map(([name, tensor]): [string, Parameter] => [PREFIX + name, tensor])];
  matchWeights(expected, { file, tensors }, `${CONFIG_FILE} with this model`);
  // In memory, the adapter can be saved over its own file.
  const values = new Map([...tensors].map(([name, tensor]) => [name, { data: tensor.read(), shape: tensor.shape }]));

  attachLayers(model, layers);
  for (const [name, parameter] of named) {
    parameter.load(values.get(name)!);
    parameter.requiresGrad = trainable;
  }
  const names = whole.map(([name]) => name);
  const overwritten = names.filter((name) => !isInSavedModule(name, modulesToSave));
  attachSavedModules(model, names.length > overwritten.length ? modulesToSave : undefined, trainable, overwritten);
  for (const [name, parameter] of tensorsNamed(model, names)) parameter.load(values.get(PREFIX + name)!);
  return model;
}

/** {@link loadLoraAdapter} for a folder or a Hub id, `hf:owner/name`. */
export async function fetchLoraAdapter<Model extends Module>(
  model: Model,
  source: string,
  options: LoadLoraOptions & HubOptions = {},
): Promise<Model> {
  const { trainable, ...hub } = checkOptions('fetchLoraAdapter', options, ['trainable'], { allowOthers: true });
  return loadLoraAdapter(model, await resolveModelFolder(source, { ...hub, files: 'adapter' }), { trainable });
}

/** Saves a model's adapter as PEFT's `adapter_config.json` and `adapter_model.safetensors`. */
export async function saveLoraAdapter(model: Module, folder: string, options: SaveLoraOptions = {}): Promise<void> {
  const { baseModelNameOrPath, overwrite } = checkOptions('saveLoraAdapter', options, [
    'baseModelNameOrPath',
    'overwrite',
  ]);
  const layers = loraLayers(model);
  if (layers.length === 0) throw new ValueError('The model has no LoRA adapter to save. Call applyLora first.');
  const [[, { settings: usual, base_layer: base }]] = layers;
  const exceptions = (key: 'r' | 'loraAlpha'): Record<string, number> =>
    Object.fromEntries(
      layers.flatMap(([name, { settings }]) => (settings[key] === usual[key] ? [] : [[name, settings[key]]])),
    );
  const { modulesToSave, replaced = [], overwritten = [] } = savedModulesOf(model) ?? {};
  const whole = tensorsNamed(model, [...replaced, ...overwritten]).map(([name, tensor]) => [PREFIX + name, tensor]);
  const hasHead = model instanceof TextClassifier && replaced.some((name) => /^(classifier|score)\./.test(name));
  const config = {
    peft_type: 'LORA',
    task_type: model instanceof CausalLM ? 'CAUSAL_LM' : hasHead ? 'SEQ_CLS' : null,
    base_model_name_or_path: baseModelNameOrPath ?? null,
    inference_mode: true,
    r: usual.r,
    lora_alpha: usual.loraAlpha,
    lora_dropout: usual.loraDropout,
    use_rslora: usual.useRslora,
    rank_pattern: exceptions('r'),
    alpha_pattern: exceptions('loraAlpha'),
    target_modules: layers.map(([name]) => name),
    modules_to_save: modulesToSave ?? null,
    fan_in_fan_out: base instanceof TransposedLinear,
    bias: 'none',
  };
  const fill = (draft: string): void => {
    writeJsonFile(join(draft, CONFIG_FILE), config);
    saveSafetensors(join(draft, WEIGHTS_FILE), Object.fromEntries([...storedNames(layers), ...whole]), {
      metadata: { format: 'pt' },
    });
  };
  await writeFolderAtomic(folder, fill, { overwrite });
}

import { Linear, setModuleAttr, type Generator, type Module, type Parameter } from '@sg/core-tensor';
import { scope, ValueError, withoutNulls, type Scope } from '@sg/foundation';
import { z } from 'zod';
import { CausalLM } from '../architectures/causal-lm';
import { TransposedLinear } from '../architectures/parts/transposed-linear';
import { parseEntries, quoted } from '../checkpoint/config';
import { loraLayers, LoraLinear } from './lora-linear';
import {
  attachSavedModules,
  isInSavedModule,
  keepSavedModules,
  savedParameters,
  useOriginalModules,
} from './saved-modules';

/** How to adapt a model. The names and defaults are PEFT's. */
export interface LoraOptions {
  /** The rank of each update. The default is 8. */
  r?: number;
  /** The update is multiplied by `loraAlpha / r`. The default is 8. */
  loraAlpha?: number;
  /** The dropout probability of the update's input, in training mode. The default is 0. */
  loraDropout?: number;
  /** Divides by the square root of `r` instead. The default is false. */
  useRslora?: boolean;
  /**
   * The ends of the dotted names of the linear layers to adapt, or `'all-linear'` for all but the head. The default is
   * the query and value projections.
   */
  targetModules?: readonly string[] | 'all-linear';
  /** The ends of the names of modules to train whole, such as `classifier`. The adapter gets its own copy of each. */
  modulesToSave?: readonly string[];
  /** Where dropout's choices come from. The default is the default generator. */
  generator?: Generator;
}

/** The values that a rank may have. */
export const loraRank = z.int().min(1).max(4096);

const loraOptions = z.strictObject({
  r: loraRank.default(8),
  loraAlpha: z.number().positive().default(8),
  loraDropout: z.number().min(0).lt(1).default(0),
  useRslora: z.boolean().default(false),
  targetModules: z.union([z.array(z.string()).min(1), z.literal('all-linear')]).optional(),
  modulesToSave: z.array(z.string().min(1)).optional(),
  generator: z.custom<Generator>().optional(),
});

const QUERY_AND_VALUE = ['q_proj', 'v_proj', 'qkv_proj', 'c_attn', 'query', 'value', 'q_lin', 'v_lin'];
const HEAD = /(^|\.)(lm_head|score|classifier)(\.|$)/;

/** Whether a dotted name ends with these whole parts. */
export function endsWithParts(name: string, ending: string): boolean {
  return `.${name}`.endsWith(`.${ending}`);
}

/** The layers of a model that can take an adapter, by dotted name. */
export function adaptableLayers(model: Module): Map<string, Linear | TransposedLinear> {
  if (loraLayers(model).length > 0) throw new ValueError('The model already has a LoRA adapter. Call mergeLora first.');
  const isLinear = (entry: [string, Module]): entry is [string, Linear | TransposedLinear] =>
    entry[0] !== '' && (entry[1] instanceof Linear || entry[1] instanceof TransposedLinear);
  return new Map(model.namedModules().filter(isLinear));
}

/** Freezes the model, and puts the adapted layers in place. */
export function attachLayers(model: Module, layers: [string, LoraLinear][]): void {
  for (const parameter of model.parameters()) parameter.requiresGrad = false;
  for (const [name, layer] of layers) setModuleAttr(model, name, layer);
}

/**
 * Adds trainable low-rank updates to a model's linear layers, in place, and freezes everything else. The updates start
 * at zero, so the model's outputs do not change yet.
 *
 * @returns The same model.
 */
export function applyLora<Model extends Module>(model: Model, options: LoraOptions = {}): Model {
  const { targetModules, modulesToSave, ...settings } = parseEntries(
    loraOptions,
    withoutNulls(options),
    'The LoRA config',
  );
  const layers = [...adaptableLayers(model)].filter(([name]) => !isInSavedModule(name, modulesToSave));
  const names = model.namedModules().map(([name]) => name);
  if (modulesToSave?.length && !names.some((name) => isInSavedModule(name, modulesToSave))) {
    throw new ValueError(`No module matches ${quoted(modulesToSave)}. Choose "modulesToSave" from namedModules().`);
  }
  const matching = (endings: string[]): typeof layers =>
    layers.filter(([name]) => endings.some((ending) => endsWithParts(name, ending)));
  const chosen =
    targetModules === 'all-linear'
      ? layers.filter(([name]) => !HEAD.test(name))
      : matching(targetModules ?? QUERY_AND_VALUE);
  const unmatched = Array.isArray(targetModules) && targetModules.find((ending) => matching([ending]).length === 0);
  if (typeof unmatched === 'string' || chosen.length === 0) {
    const known = [...new Set(layers.map(([name]) => name.split('.').at(-1)))].join(', ');
    throw new ValueError(
      `No linear layer matches ${quoted(unmatched || 'q_proj')}. Choose "targetModules" from: ${known}.`,
    );
  }
  attachLayers(
    model,
    chosen.map(([name, base]) => [name, new LoraLinear(base, settings)]),
  );
  attachSavedModules(model, modulesToSave, true);
  return model;
}

/** The weights of a model's adapter. The list is empty if it has none. */
export function loraParameters(model: Module): Parameter[] {
  const updates = loraLayers(model).flatMap(([, layer]) => [layer.lora_A.weight, layer.lora_B.weight]);
  return [...updates, ...savedParameters(model)];
}

/** Makes the model compute without its adapter, until the result is disposed. */
export function disableLora(model: Module): Scope {
  const layers = loraLayers(model);
  for (const [, layer] of layers) layer.disabled++;
  const originals = useOriginalModules(model);
  return scope(() => {
    originals.dispose();
    for (const [, layer] of layers) layer.disabled--;
  });
}

/**
 * Adds the adapter into the model's weights and removes it, in place. A tied head that was adapted becomes untied.
 *
 * @returns The same model.
 */
export function mergeLora<Model extends Module>(model: Model): Model {
  const layers = loraLayers(model);
  if (layers.length === 0) throw new ValueError('The model has no LoRA adapter to merge. Load or apply one first.');
  for (const [name, layer] of layers) {
    const weight = layer.mergedWeight();
    layer.dispose();
    layer.base_layer.weight = weight;
    setModuleAttr(model, name, layer.base_layer);
  }
  keepSavedModules(model);
  if (model instanceof CausalLM && model.lm_head.weight !== model.getInputEmbeddings().weight) {
    model.config.tie_word_embeddings = false;
  }
  return model;
}

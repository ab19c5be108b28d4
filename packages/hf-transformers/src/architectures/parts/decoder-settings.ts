import { ValueError } from '@sg/foundation';
import { z } from 'zod';
import { parseEntries, type ModelConfig } from '../../checkpoint/config';
import { readRope, type Rope } from './rope';
import { commonSettings, headDimOf, size, type Settings } from './settings';

/** The settings of Llama, and the ways in which its relatives differ. */
export interface DecoderSettings extends Settings {
  numKeyHeads: number;
  headDim: number;
  rope: Rope;
  /** The RoPE of layers that have a window, if it is another. */
  windowRope?: Rope;
  /** The sliding window of each layer. */
  windows?: (number | undefined)[];
  qkvBias?: boolean;
  outputBias?: boolean;
  mlpBias?: boolean;
  /** Normalises each head's query and key. */
  headNorms?: boolean;
  /** Also normalises what attention and the MLP give. */
  outputNorms?: boolean;
  /** Stores query, key and value as one matrix, and gate and up as another. */
  fusedProjections?: boolean;
  normOffset?: number;
  embeddingScale?: number;
  attentionScale?: number;
  attentionSoftcap?: number;
  logitSoftcap?: number;
}

const decoderEntries = z.object({
  num_key_value_heads: size(1024).nullish(),
  head_dim: size(4096).nullish(),
  attention_bias: z.boolean().default(false),
});

const windowEntries = z.object({
  sliding_window: size().nullish(),
  layer_types: z.array(z.enum(['full_attention', 'sliding_attention'])).nullish(),
});

const layerRope = z.looseObject({}).nullish();
const nestedRopeEntries = z.object({
  rope_parameters: z.object({ full_attention: layerRope, sliding_attention: layerRope }).nullish(),
});

/** The RoPE of all layers, or one for each type of layer if `rope_parameters` is nested under the types' names. */
function readRopes(
  config: ModelConfig,
  headDim: number,
  options?: { allowPartial: boolean },
): Pick<DecoderSettings, 'rope' | 'windowRope'> {
  const { full_attention: full, sliding_attention: sliding } =
    parseEntries(nestedRopeEntries, config).rope_parameters ?? {};
  const read = (entries: unknown): Rope => readRope({ ...config, rope_parameters: entries }, headDim, options);
  return {
    rope: read(full ?? sliding ?? config.rope_parameters),
    windowRope: full && sliding ? read(sliding) : undefined,
  };
}

/** What Llama and its relatives read alike. */
export function decoderSettings(config: ModelConfig, rope?: { allowPartial: boolean }): DecoderSettings {
  const common = commonSettings({ hidden_act: 'silu', rms_norm_eps: 1e-6, ...config }, 'rms_norm_eps');
  const entries = parseEntries(decoderEntries, config);
  const numKeyHeads = entries.num_key_value_heads ?? common.numHeads;
  if (common.numHeads % numKeyHeads !== 0) {
    throw new ValueError(
      `The config's ${common.numHeads} heads are not a multiple of its "num_key_value_heads", ${numKeyHeads}. Correct either.`,
    );
  }
  const headDim = entries.head_dim ?? headDimOf(common);
  const biases = { qkvBias: entries.attention_bias, outputBias: entries.attention_bias };
  return { ...common, ...biases, numKeyHeads, headDim, ...readRopes(config, headDim, rope) };
}

/** The window of each layer. `layer_types` decides which layers slide, or else the family's rule `slides`. */
export function readWindows(
  config: ModelConfig,
  { numLayers }: Settings,
  slides: (layer: number) => boolean,
): (number | undefined)[] {
  const { sliding_window: window, layer_types: kinds } = parseEntries(windowEntries, config);
  if (kinds && kinds.length < numLayers) {
    throw new ValueError(`The config's "layer_types" covers ${kinds.length} of ${numLayers} layers. List them all.`);
  }
  const isSliding = (layer: number): boolean => (kinds ? kinds[layer] === 'sliding_attention' : slides(layer));
  return Array.from({ length: numLayers }, (_, layer) => (window && isSliding(layer) ? window : undefined));
}

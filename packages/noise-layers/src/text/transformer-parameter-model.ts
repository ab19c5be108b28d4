import type { Module } from '@sg/core-tensor';
import { checkOptions, ValueError } from '@sg/foundation';
import type { Tensor } from '@tensorflow/tfjs-core';

/** A parsed `config.json`, with its snake_case keys. */
export type TransformerConfig = Record<string, unknown>;

/** What an estimator passes to its transformer. */
export interface TransformerInputs {
  /** `[batch, length, width]`. */
  inputsEmbeds: Tensor;
  /** `[batch, length]`, false or 0 at padding. */
  attentionMask?: Tensor;
  /** Whether a position sees only itself and earlier ones. */
  causal?: boolean;
}

/** A transformer without a head. To take experts, it has `layers`, each with an `mlp` module. */
export type Transformer = Module<[inputs: TransformerInputs], { lastHiddenState: Tensor }>;

/** A transformer class, such as `LlamaModel`. A `vocab_size` of 0 tells it to make no embedding table. */
export interface TransformerType {
  /** Makes the transformer with fresh weights. */
  new (options: { config: TransformerConfig }): Transformer;
  /** Reads the config at a path. Only `configPath` needs this. */
  readConfig?(path: string): TransformerConfig;
}

/** Which transformer an estimator is made of. */
export interface TransformerOptions {
  /** The class of the transformer. */
  transformerType: TransformerType;
  /** The base model's config. Give this or `configPath`. */
  config?: TransformerConfig;
  /** Where the base model's config is. */
  configPath?: string;
  /** Config entries to replace in the estimator, such as `num_hidden_layers`, `intermediate_size` or `hidden_size`. */
  configOverrides?: TransformerConfig;
}

const MAX_BLOCKS = 64;

/** The base model's config, given or read. */
export function resolveConfig({ transformerType, config, configPath }: TransformerOptions): TransformerConfig {
  if (typeof transformerType !== 'function') {
    throw new ValueError('A text layer needs "transformerType". Pass a transformer class, such as LlamaModel.');
  }
  if (config && !configPath) return config;
  if (config || !configPath) {
    throw new ValueError('A text layer needs either "config" or "configPath". Pass exactly one of them.');
  }
  if (!transformerType.readConfig) {
    throw new ValueError(
      `${transformerType.name} has no readConfig, so it cannot open "configPath". Pass the parsed file as "config".`,
    );
  }
  return transformerType.readConfig(configPath);
}

/** The width of a transformer's hidden states, under any of its usual names. */
export function widthOf(config: TransformerConfig): number {
  const width = config.hidden_size ?? config.n_embd ?? config.dim;
  if (typeof width === 'number' && Number.isSafeInteger(width) && width > 0) return width;
  throw new ValueError('The transformer config has no positive whole "hidden_size". Pass the model\'s config.json.');
}

/**
 * A transformer with fresh weights, no embedding table and, unless `configOverrides` asks for more, one block.
 *
 * @param config - The base model's config, or its path.
 */
export function transformerParameterModel(
  transformerType: TransformerType,
  config: TransformerConfig | string,
  options: Pick<TransformerOptions, 'configOverrides'> = {},
): Transformer {
  const { configOverrides } = checkOptions('transformerParameterModel', options, ['configOverrides']);
  const base = resolveConfig({
    transformerType,
    ...(typeof config === 'string' ? { configPath: config } : { config }),
  });
  const small: TransformerConfig = { ...base, num_hidden_layers: 1, ...configOverrides, vocab_size: 0 };
  const { num_hidden_layers: blocks, layer_types: kinds } = small;
  if (typeof blocks !== 'number' || !Number.isInteger(blocks) || blocks < 1 || blocks > MAX_BLOCKS) {
    throw new ValueError(`An estimator has 1 to ${MAX_BLOCKS} blocks. Correct "num_hidden_layers" in configOverrides.`);
  }
  if (Array.isArray(kinds))
    small.layer_types = Array.from({ length: blocks }, (_, i): unknown => kinds[i % kinds.length]);
  return new transformerType({ config: small });
}

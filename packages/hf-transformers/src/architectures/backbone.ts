import { Embedding, Module, normalInit, TensorSlot } from '@sg/core-tensor';
import { checkOptions, formatShape, ValueError } from '@sg/foundation';
import * as tf from '@tensorflow/tfjs-core';
import { readModelConfig, type ModelConfig } from '../checkpoint/config';
import type {
  BackboneInputs,
  BackboneOutput,
  LayerCache,
  LayerContext,
  RotaryTables,
  TensorModule,
  TransformerLayer,
} from './backbone-types';
import { checkLength, countPositions } from './parts/positions';

/** How to make a model with random weights. */
export interface ModelOptions {
  /** The `config.json` object. A `vocab_size` of 0 makes a backbone without an embedding table. */
  config: ModelConfig;
}

/** A backbone class, such as `LlamaModel`. */
export interface BackboneType {
  /** Makes the backbone with random weights. */
  new (options: ModelOptions): Backbone;
  /** Reads a `config.json`, given its path or its folder. */
  readConfig(path: string): ModelConfig;
}

/** What a family tells {@link Backbone} about itself. */
export interface BackboneTraits {
  /** The size of an embedding. */
  width: number;
  /** The number of rows in the embedding table. */
  vocabSize: number;
  /** The most tokens that a sequence may have. */
  contextLength: number;
  /** The last two axes of a cached key: `[keyHeads, headDim]`. */
  cacheShape: readonly [number, number];
  /** Whether attention is causal unless a call says otherwise. */
  causal: boolean;
  /** The name of the backbone in the checkpoint of a model with a head. */
  checkpointPrefix: string;
  /** The length beyond which every position is encoded differently, so that an earlier cache is out of date. */
  cacheExpiresAfter?: number;
}

/** A table of `rows` embeddings with transformers' initial values. */
export function embeddingTable(
  rows: number,
  { width, initStd }: { width: number; initStd: number },
  scale = 1,
): Embedding {
  return new Embedding({ numEmbeddings: rows, embeddingDim: width, scale, weightInit: normalInit(initStd) });
}

const INPUT_NAMES = [
  'inputIds',
  'inputsEmbeds',
  'attentionMask',
  'causal',
  'positionIds',
  'tokenTypeIds',
  'cache',
  'outputHiddenStates',
  'numLayers',
] as const;

function checkShape(name: string, tensor: tf.Tensor | undefined, expected: (number | string)[]): void {
  const fits = (extent: number | string, i: number): boolean =>
    typeof extent === 'string' || tensor?.shape[i] === extent;
  if (!tensor || (tensor.rank === expected.length && expected.every(fits))) return;
  throw new ValueError(
    `"${name}" has shape ${formatShape(tensor.shape)}, but the model needs ${formatShape(expected)}. Check where it comes from.`,
  );
}

/** A text transformer without a head. Every family is called in the same way. */
export abstract class Backbone extends Module<[inputs: BackboneInputs], BackboneOutput> implements BackboneTraits {
  /** The `config.json` object. */
  readonly config: ModelConfig;
  readonly width: number;
  readonly vocabSize: number;
  readonly contextLength: number;
  readonly cacheShape: readonly [number, number];
  readonly causal: boolean;
  readonly checkpointPrefix: string;
  readonly cacheExpiresAfter?: number;
  /** The blocks, in order. */
  abstract readonly layers: TransformerLayer[];

  protected constructor(config: ModelConfig, traits: BackboneTraits) {
    super();
    this.config = structuredClone(config);
    this.width = traits.width;
    this.vocabSize = traits.vocabSize;
    this.contextLength = traits.contextLength;
    this.cacheShape = traits.cacheShape;
    this.causal = traits.causal;
    this.checkpointPrefix = traits.checkpointPrefix;
    this.cacheExpiresAfter = traits.cacheExpiresAfter;
  }

  /** Reads a `config.json`, given its path or its folder. */
  static readConfig(path: string): ModelConfig {
    return readModelConfig(path);
  }

  /** This module, so that code may treat models with and without a head alike. */
  get backbone(): Backbone {
    return this;
  }

  /** The norm after the last block. Encoders have none. */
  get finalNorm(): TensorModule | undefined {
    return undefined;
  }

  /** The token embedding table. Gemma's scale is applied inside it. */
  getInputEmbeddings(): Embedding {
    const table = this.tokenTable();
    if (table) return table;
    throw new ValueError('The model has no embedding table, since its "vocab_size" is 0. Pass "inputsEmbeds".');
  }

  /** What `baseModelFromState` builds the model from, without its weights. */
  getState(): Record<string, unknown> {
    return structuredClone({ head: 'none', config: this.config, lacksPooler: !Reflect.get(this, 'pooler') });
  }

  forward(inputs: BackboneInputs): BackboneOutput {
    inputs = checkOptions('A text model', inputs, INPUT_NAMES, { allowOthers: true });
    const { attentionMask, causal = this.causal, cache, numLayers } = inputs;
    const embeddings = this.embed(inputs);
    const [batch, length] = embeddings.shape;
    const past = cache?.[0]?.key.shape[1] ?? 0;
    const layers = this.layersToRun(inputs);
    checkShape('attentionMask', attentionMask, [batch, past + length]);
    checkShape('positionIds', inputs.positionIds, [inputs.positionIds?.shape[0] === 1 ? 1 : batch, length]);
    checkShape('tokenTypeIds', inputs.tokenTypeIds, [batch, length]);
    checkShape('cache', cache?.[0]?.key, [batch, 'past', ...this.cacheShape]);
    // A rotary estimator, which has no table, may serve a transform whose `maxLength` is beyond its config's context.
    const isBounded = this.vocabSize > 0 || this.addPositions !== undefined;
    if (isBounded && !inputs.positionIds) checkLength(this.contextLength, attentionMask, past, length);

    const positions = inputs.positionIds ?? this.positionsOf(inputs, past, length);
    const rotary = this.rotaryTables?.(positions);
    // A layer frees what it does not return, so its keys and values leave it in slots.
    const slots = layers.map(() => ({ key: new TensorSlot(), value: new TensorSlot() }));
    const rememberIn =
      (i: number): LayerContext['remember'] =>
      (added) => {
        for (const part of ['key', 'value'] as const) {
          slots[i][part].set(cache?.[i] ? tf.concat([cache[i][part], added[part]], 1) : added[part]);
        }
        return { key: tf.clone(slots[i].key.value as tf.Tensor), value: tf.clone(slots[i].value.value as tf.Tensor) };
      };
    try {
      const states = [this.addPositions?.(embeddings, positions, inputs) ?? tf.clone(embeddings)];
      layers.forEach((layer, i) => {
        states.push(
          layer.call(states[i], { attentionMask, causal, rotary: rotary?.[i], remember: cache && rememberIn(i) }),
        );
      });
      const isWhole = numLayers === undefined;
      const last = states.pop() as tf.Tensor;
      const lastHiddenState = (isWhole && this.finalNorm?.call(last)) || last;
      const poolerOutput = isWhole && this.pool?.(lastHiddenState, attentionMask);
      const held = ({ key, value }: (typeof slots)[number]): LayerCache => ({
        key: tf.clone(key.value as tf.Tensor),
        value: tf.clone(value.value as tf.Tensor),
      });
      return {
        lastHiddenState,
        ...(poolerOutput && { poolerOutput }),
        ...(inputs.outputHiddenStates && { hiddenStates: [...states, lastHiddenState] }),
        ...(cache && { cache: slots.map(held) }),
      };
    } finally {
      for (const { key, value } of slots) [key, value].forEach((slot) => slot.dispose());
    }
  }

  /** The token embedding table, unless `vocab_size` is 0. */
  protected abstract tokenTable(): Embedding | undefined;

  /** The first layer's input, in families that learn their positions. */
  protected addPositions?(embeddings: tf.Tensor, positions: tf.Tensor, inputs: BackboneInputs): tf.Tensor;

  /** Each layer's angles, in families that rotate queries and keys. */
  protected rotaryTables?(positions: tf.Tensor): RotaryTables[];

  /** One vector for each sequence, in families that have a pooler. */
  protected pool?(hidden: tf.Tensor, attentionMask?: tf.Tensor): tf.Tensor | undefined;

  /** The positions for a call that gives none. */
  protected positionsOf({ attentionMask }: BackboneInputs, past: number, length: number): tf.Tensor {
    return countPositions(attentionMask, past, length);
  }

  private embed({ inputIds, inputsEmbeds }: BackboneInputs): tf.Tensor {
    checkShape('inputIds', inputIds, ['batch', 'length']);
    checkShape('inputsEmbeds', inputsEmbeds, ['batch', 'length', this.width]);
    if (inputsEmbeds && !inputIds) return inputsEmbeds;
    if (inputsEmbeds || !inputIds) throw new ValueError('Pass exactly one of "inputIds" and "inputsEmbeds".');
    if (inputIds.dtype !== 'int32') throw new ValueError(`"inputIds" is ${inputIds.dtype}. Make it an int32 tensor.`);
    return this.getInputEmbeddings().call(inputIds);
  }

  private layersToRun({ numLayers = this.layers.length, cache }: BackboneInputs): TransformerLayer[] {
    if (!Number.isInteger(numLayers) || numLayers < 0 || numLayers > this.layers.length) {
      throw new ValueError(`"numLayers" is ${numLayers}. Give a whole number from 0 to ${this.layers.length}.`);
    }
    if (cache?.length && cache.length !== numLayers) {
      throw new ValueError(`The cache has ${cache.length} layers, but ${numLayers} run. Pass this model's own cache.`);
    }
    return this.layers.slice(0, numLayers);
  }
}

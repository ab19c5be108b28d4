import { LayerNorm, linear, Module, normalInit, Parameter } from '@sg/core-tensor';
import { formatShape, ValueError } from '@sg/foundation';
import type { TransformerInputs } from '@sg/noise-layers';
import * as tf from '@tensorflow/tfjs-core';
import { z } from 'zod';
import { parseEntries, readModelConfig, type ModelConfig } from '../checkpoint/config';
import type { ModelOptions } from './backbone';
import type { BackboneOutput, LayerContext, TensorModule, TransformerLayer } from './backbone-types';
import { compose } from './parts/compose';
import { headLayer, readLabels } from './parts/labels';
import { pickToken } from './parts/pick-token';
import { pooler } from './parts/pooler';
import { selfAttention, splitHeads } from './parts/self-attention';
import { commonSettings, dense, headDimOf, size, withDefaults, type Settings } from './parts/settings';
import type { ClassifierOutput } from './text-classifier';

/** What a vision transformer takes. */
export interface ImageInputs {
  /** `[batch, channels, height, width]`, normalised as the model expects. */
  pixelValues: tf.Tensor;
  /** Whether to return `hiddenStates`. */
  outputHiddenStates?: boolean;
}

const side = size(2 ** 14);
const sides = z.union([side.transform((both) => [both, both]), z.tuple([side, side])]);

const vitEntries = z.object({
  image_size: sides.default([224, 224]),
  patch_size: sides.default([16, 16]),
  num_channels: size(1024).default(3),
  qkv_bias: z.boolean().default(true),
  pooler_output_size: size(2 ** 16).nullish(),
  pooler_act: z.literal('tanh').optional(),
});

function embeddings(
  settings: Settings,
  [channels, ...image]: number[],
  [patchHeight, patchWidth]: number[],
): TensorModule {
  const { width, initStd } = settings;
  const rows = Math.floor(image[0] / patchHeight);
  const columns = Math.floor(image[1] / patchWidth);
  const learned = (...shape: number[]): Parameter => new Parameter({ shape, init: normalInit(initStd) });
  const projection = compose(
    { weight: learned(width, channels, patchHeight, patchWidth), bias: new Parameter({ shape: [width] }) },
    ({ weight, bias }, pixels: tf.Tensor) => {
      const covered = tf.slice(pixels, 0, [-1, -1, rows * patchHeight, columns * patchWidth]);
      const grid = tf.reshape(covered, [-1, channels, rows, patchHeight, columns, patchWidth]);
      const patches = tf.reshape(tf.transpose(grid, [0, 2, 4, 1, 3, 5]), [pixels.shape[0], rows * columns, -1]);
      return linear(patches, tf.reshape(weight.value, [width, -1]), bias.value);
    },
  );
  const members = {
    cls_token: learned(1, 1, width),
    position_embeddings: learned(1, rows * columns + 1, width),
    patch_embeddings: compose({ projection }, (own, pixels: tf.Tensor) => own.projection.call(pixels)),
  };
  return compose(members, ({ cls_token, position_embeddings, patch_embeddings }, pixels: tf.Tensor) => {
    const first = tf.add(tf.zeros([pixels.shape[0], 1, width]), cls_token.value);
    return tf.add(tf.concat([first, patch_embeddings.call(pixels)], 1), position_embeddings.value);
  });
}

function block(settings: Settings, qkvBias: boolean): TransformerLayer {
  const { width, intermediateSize, activation } = settings;
  const [q_proj, k_proj, v_proj, o_proj] = [qkvBias, qkvBias, qkvBias, true].map((bias) =>
    dense(settings, width, width, bias),
  );
  const attention = compose({ q_proj, k_proj, v_proj, o_proj }, (own, x: tf.Tensor, context: LayerContext) => {
    const heads = [own.q_proj, own.k_proj, own.v_proj].map((layer) => splitHeads(layer.call(x), headDimOf(settings)));
    return own.o_proj.call(selfAttention(heads, context));
  });
  const mlp: TensorModule = compose(
    { fc1: dense(settings, width, intermediateSize), fc2: dense(settings, intermediateSize, width) },
    ({ fc1, fc2 }, x: tf.Tensor) => fc2.call(activation(fc1.call(x))),
  );
  return compose(
    { layernorm_before: new LayerNorm(settings), attention, layernorm_after: new LayerNorm(settings), mlp },
    (own, hidden: tf.Tensor, context: LayerContext) => {
      const mixed = tf.add(hidden, own.attention.call(own.layernorm_before.call(hidden), context));
      return tf.add(mixed, own.mlp.call(own.layernorm_after.call(mixed)));
    },
  );
}

/** The vision transformer. Its members have the names of transformers 5; checkpoints may use the older ones. Given `inputsEmbeds`, it runs only its blocks, and so can be a noise layer's `transformerType`. */
export class ViTModel extends Module<[inputs: ImageInputs | TransformerInputs], BackboneOutput> {
  /** The `config.json` object. */
  readonly config: ModelConfig;
  /** The size of a hidden state. */
  readonly width: number;
  /** `[channels, height, width]` of an input image. */
  readonly imageShape: readonly number[];
  /** Turns images into a class token and patch embeddings. */
  embeddings: TensorModule;
  /** The blocks, in order. */
  layers: TransformerLayer[];
  /** The final norm. */
  layernorm: LayerNorm;
  /** Makes `poolerOutput` from the class token. Absent if the checkpoint has none. */
  pooler?: TensorModule;

  constructor({ config }: ModelOptions) {
    super();
    const full = withDefaults(config, { hidden_act: 'gelu', vocab_size: 0, max_position_embeddings: 1 });
    const settings = commonSettings(full, 'layer_norm_eps');
    const entries = parseEntries(vitEntries, full);
    this.config = structuredClone(config);
    this.width = settings.width;
    this.imageShape = [entries.num_channels, ...entries.image_size];
    const isEstimator = config.vocab_size === 0;
    this.embeddings = isEstimator ? compose({}) : embeddings(settings, [...this.imageShape], entries.patch_size);
    this.layers = Array.from({ length: settings.numLayers }, () => block(settings, entries.qkv_bias));
    this.layernorm = new LayerNorm(settings);
    this.pooler = isEstimator ? undefined : pooler(settings, entries.pooler_output_size ?? undefined);
  }

  /** Reads a `config.json`, given its path or its folder. */
  static readConfig(path: string): ModelConfig {
    return readModelConfig(path);
  }

  /** What `baseModelFromState` builds the model from, without its weights. */
  getState(): Record<string, unknown> {
    return structuredClone({ head: 'none', config: this.config, lacksPooler: !this.pooler });
  }

  forward(inputs: ImageInputs | TransformerInputs): BackboneOutput {
    const {
      pixelValues,
      inputsEmbeds,
      attentionMask,
      causal = false,
      outputHiddenStates,
    } = inputs as ImageInputs & Partial<TransformerInputs>;
    if (!inputsEmbeds && formatShape(pixelValues.shape.slice(1)) !== formatShape(this.imageShape)) {
      throw new ValueError(
        `"pixelValues" has shape ${formatShape(pixelValues.shape)}, but the model needs ${formatShape(['batch', ...this.imageShape])}. Resize the images.`,
      );
    }
    const states = [inputsEmbeds ? tf.clone(inputsEmbeds) : this.embeddings.call(pixelValues)];
    this.layers.forEach((layer, i) => states.push(layer.call(states[i], { attentionMask, causal })));
    const lastHiddenState = this.layernorm.call(states[this.layers.length]);
    return {
      lastHiddenState,
      ...(this.pooler && { poolerOutput: this.pooler.call(pickToken(lastHiddenState, 'first')) }),
      ...(outputHiddenStates && { hiddenStates: states }),
    };
  }
}

/** The vision transformer with a linear layer on its class token. */
export class ViTForImageClassification extends Module<[inputs: ImageInputs], ClassifierOutput> {
  /** The `config.json` object. */
  readonly config: ModelConfig;
  /** The name of each label. */
  readonly labels: string[];
  /** The model without its head. */
  vit: ViTModel;
  /** The head. */
  classifier: TensorModule;

  constructor(options: ModelOptions) {
    super();
    this.vit = Object.assign(new ViTModel(options), { pooler: undefined });
    this.config = this.vit.config;
    this.labels = readLabels(this.config);
    this.classifier = headLayer(this.vit, this.labels.length);
  }

  /** What `baseModelFromState` builds the model from, without its weights. */
  getState(): Record<string, unknown> {
    return structuredClone({ head: 'classifier', config: this.config });
  }

  forward(inputs: ImageInputs): ClassifierOutput {
    const output = this.vit.call(inputs);
    return { ...output, logits: this.classifier.call(pickToken(output.lastHiddenState, 'first')) };
  }
}

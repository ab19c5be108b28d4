import { Dropout, Linear, Module, uniformInit } from '@sg/core-tensor';
import { formatShape, ValueError } from '@sg/foundation';
import * as tf from '@tensorflow/tfjs-core';
import * as z from 'zod';
import type { EstimatorInputs } from '../estimators/estimator';
import { checkInputs } from '../layer-inputs';
import { field, parseOptions } from '../options';
import { mixExperts } from './mixture-of-experts';
import {
  resolveConfig,
  transformerParameterModel,
  widthOf,
  type Transformer,
  type TransformerOptions,
} from './transformer-parameter-model';

/** How to make a {@link TransformerBlockEstimator}. */
export interface TransformerBlockEstimatorOptions extends TransformerOptions {
  /** The value that the outputs start around, through the last layer's bias. The default is 0. */
  initial?: number;
  /** The dropout probability of the transformer's output. The default is 0.1. */
  dropout?: number;
  /** Whether a position sees only itself and earlier ones. The default is true. */
  useCausalMask?: boolean;
  /** Multiplies the last layer's initial weights. The default is 0.05. */
  initializationScale?: number;
  /** How many experts replace each MLP, up to 64. The default, 0, keeps the MLP. */
  numExperts?: number;
  /** The root mean square of the model's embeddings, which inputs are divided by. The default is each token's own. */
  embeddingScale?: number;
  /** Multiplies the outputs: a number, or `'input'` for whatever the inputs were divided by. The default is 1. */
  outputScale?: number | 'input';
}

/** The options that a text layer hands to both of its estimators. */
export const sharedEstimatorFields = {
  transformerType: z.unknown().optional(),
  config: z.record(z.string(), z.unknown()).optional(),
  configPath: z.string().optional(),
  configOverrides: z.record(z.string(), z.unknown()).optional(),
  useCausalMask: z.boolean().default(true),
  initializationScale: z.number().min(0).default(0.05),
  embeddingScale: z.number().positive().optional(),
};

/** A number of experts. */
export const expertsField = z.int().min(0).max(64).default(0);

const estimatorOptions = z.strictObject({
  ...sharedEstimatorFields,
  initial: z.number().default(0),
  dropout: field.dropout.default(0.1),
  numExperts: expertsField,
  outputScale: z.union([z.number().positive(), z.literal('input')]).default(1),
});

/**
 * Estimates a value for each element of a sequence of embeddings: a transformer block, dropout, then a linear layer.
 * Inputs are brought to unit scale first, so the same settings suit any model.
 */
export class TransformerBlockEstimator extends Module<[input: tf.Tensor, inputs?: EstimatorInputs], tf.Tensor> {
  /** Maps embeddings to the transformer's width. It exists only if `configOverrides` changes the width. */
  projection?: Linear;
  /** The transformer. */
  transformer: Transformer;
  /** Applied to the transformer's output in training. */
  dropout: Dropout;
  /** The last layer. */
  linear: Linear;
  /** The size of an embedding. */
  readonly width: number;
  /** Whether a position sees only itself and earlier ones. */
  readonly useCausalMask: boolean;

  private readonly embeddingScale?: number;
  private readonly outputScale: number | 'input';

  constructor(options: TransformerBlockEstimatorOptions) {
    super();
    const settings = parseOptions('TransformerBlockEstimator', estimatorOptions, options);
    const { configOverrides, numExperts, initial, outputScale } = settings;
    const config = resolveConfig(options);
    const make = (): Transformer => transformerParameterModel(options.transformerType, config, { configOverrides });
    const inner = widthOf({ ...config, ...configOverrides });
    this.width = widthOf(config);
    if (inner !== this.width) this.projection = new Linear({ inFeatures: this.width, outFeatures: inner, bias: false });
    this.transformer = numExperts > 0 ? mixExperts(Array.from({ length: numExperts }, make), inner) : make();
    this.dropout = new Dropout({ p: settings.dropout });
    this.linear = new Linear({
      inFeatures: inner,
      outFeatures: this.width,
      weightInit: uniformInit(settings.initializationScale / Math.sqrt(inner)),
      biasInit: outputScale === 'input' ? initial : initial / outputScale,
    });
    this.useCausalMask = settings.useCausalMask;
    this.embeddingScale = settings.embeddingScale;
    this.outputScale = outputScale;
  }

  /**
   * @param input - `[batch, length, width]`. What stands at padded positions has no effect on the others.
   * @param inputs - Fields other than the masks, such as `positionIds`, go to the transformer.
   * @returns A new tensor of the same shape.
   */
  forward(input: tf.Tensor, inputs: EstimatorInputs = {}): tf.Tensor {
    const given: EstimatorInputs & { inputIds?: unknown } = checkInputs(inputs, arguments.length - 2);
    const { attentionMask, noiseMask: _noiseMask, inputIds: _inputIds, ...others } = given;
    checkEmbeddings(input, this.width, attentionMask);
    const x = attentionMask ? tf.where(tf.expandDims(tf.cast(attentionMask, 'bool'), -1), input, 0) : input;
    const scale = this.embeddingScale ?? tf.sqrt(tf.add(tf.mean(tf.square(x), -1, true), 1e-20));
    const unit = tf.div(x, scale);
    const { lastHiddenState } = this.transformer.call({
      ...others,
      inputsEmbeds: this.projection?.call(unit) ?? unit,
      attentionMask,
      causal: this.useCausalMask,
    });
    const output = this.linear.call(this.dropout.call(lastHiddenState));
    return this.outputScale === 1 ? output : tf.mul(output, this.outputScale === 'input' ? scale : this.outputScale);
  }
}

/** Refuses anything but `[batch, length, width]` embeddings with a `[batch, length]` attention mask. */
export function checkEmbeddings({ shape }: tf.Tensor, width: number, attentionMask?: tf.Tensor): void {
  if (shape.length !== 3 || shape[2] !== width) {
    throw new ValueError(
      `The embeddings have shape ${formatShape(shape)}, not [batch, length, ${width}]. Check that they come from the model whose config the layer has.`,
    );
  }
  if (attentionMask && !tf.util.arraysEqual(attentionMask.shape, shape.slice(0, 2))) {
    throw new ValueError(
      `The attention mask has shape ${formatShape(attentionMask.shape)}, not ${formatShape(shape.slice(0, 2))}. Give it one value for each token.`,
    );
  }
}

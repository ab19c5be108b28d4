import { Embedding, Linear, Module, normalInit } from '@sg/core-tensor';
import { checkOptions, formatShape, ValueError, type HostTensor } from '@sg/foundation';
import * as tf from '@tensorflow/tfjs-core';
import * as z from 'zod';
import { BaseNoiseLayer } from '../base-noise-layer';
import { Estimator, type EstimatorInputs } from '../estimators/estimator';
import type { NoiseLayerInputs } from '../layer-inputs';
import { layerOptions, parseOptions, type NoiseLayerOptions } from '../options';
import { allocateBits, spanPlaces } from './bit-allocation';
import { textInputs } from './text-inputs';
import { TokenChannel } from './token-channel';
import { sharedEstimatorFields, TransformerBlockEstimator } from './transformer-block-estimator';
import { resolveConfig, type TransformerOptions, type TransformerType } from './transformer-parameter-model';

/** How to make a {@link BudgetCloak}. */
export interface BudgetCloakOptions extends NoiseLayerOptions, TransformerOptions {
  /** The most bits that pass for each token of a span of private tokens, on average over the span. Up to 32. */
  bits: number;
  /**
   * The most bits that any one token gets, from `bits` to 32. A span's budget is spent from its end backwards, this many
   * at a time, and earlier tokens get none. The default is `bits`, which treats all tokens alike.
   */
  peakBits?: number;
  /** How many embeddings can be sent; see {@link BudgetCloak.setCodebook}. */
  codebookSize: number;
  /** The size of a token's code, at most the width. The default is `log2(codebookSize)`, rounded up. */
  codeSize?: number;
  /** The root mean square of the model's embeddings. The default is 1. */
  embeddingScale?: number;
}

const bitsField = z.number().positive().max(32);

const budgetOptions = layerOptions.extend({
  ...z.object(sharedEstimatorFields).omit({ useCausalMask: true, initializationScale: true }).shape,
  bits: bitsField,
  peakBits: bitsField.optional(),
  codebookSize: z.int().min(2).max(262_144),
  codeSize: z.int().positive().optional(),
});

/** Tokens that are this far from an end of their span, or farther, look alike to the decoder. */
const FARTHEST = 32;

/** The layer adds no noise after its decoder. */
class NoNoise extends Module<[input: tf.Tensor], tf.Tensor> {
  forward(): tf.Tensor {
    return tf.scalar(0);
  }
}

/**
 * A text transform with a proven limit on what passes. Each private token is sent alone, as a short code of bounded
 * length plus unit noise, and a transformer that sees only those noisy codes and the masks writes the embeddings. For
 * any weights and any text, one call reveals at most the bits of {@link BudgetCloak.allocation} about each token. What
 * can be guessed from other tokens is not limited, and the bits of several calls on one text add up.
 *
 * After a call, `mean` is the output minus the input, and `std` is zero: the noise is inside.
 */
export class BudgetCloak extends BaseNoiseLayer {
  /** The `type` in a saved state. */
  static override readonly typeName: string = 'BudgetCloak';

  /** The class that the decoder is made of. */
  readonly transformerType: TransformerType;
  /** The most bits that pass for each token of a span, on average. */
  readonly bits: number;
  /** The most bits that any one token gets. */
  readonly peakBits: number;

  private readonly channel: TokenChannel;
  private readonly signalInput: Linear;
  private readonly fromStart: Embedding;
  private readonly fromEnd: Embedding;
  private readonly embeddingScale: number;

  constructor(options: BudgetCloakOptions) {
    const settings = parseOptions('BudgetCloak', budgetOptions, options);
    const { seed, inputShape, configOverrides, codebookSize, bits, peakBits = bits, embeddingScale = 1 } = settings;
    const { transformerType } = options;
    const config = resolveConfig(options);
    const decoder = { transformerType, config, configOverrides, dropout: 0, useCausalMask: false, embeddingScale: 1 };
    const module = new TransformerBlockEstimator(decoder);
    const { width } = module;
    const { codeSize = Math.min(width, Math.ceil(Math.log2(codebookSize))) } = settings;
    if (peakBits < bits) {
      throw new ValueError(`BudgetCloak: "peakBits" is ${peakBits}, below "bits", ${bits}. Raise it, or leave it out.`);
    }
    if (codeSize > width) {
      throw new ValueError(`BudgetCloak: "codeSize" is ${codeSize}, above the model's width, ${width}. Lower it.`);
    }
    const stdEstimator = new Estimator({ module: new NoNoise() });
    super({ seed, inputShape, meanEstimator: new Estimator({ module }), stdEstimator });
    const places = { numEmbeddings: FARTHEST + 1, embeddingDim: width, weightInit: normalInit(0.02) };
    this.channel = new TokenChannel({ codebookSize, codeSize, width });
    this.signalInput = new Linear({ inFeatures: codeSize + 1, outFeatures: width, weightInit: normalInit(0.05) });
    this.fromStart = new Embedding(places);
    this.fromEnd = new Embedding(places);
    this.transformerType = transformerType;
    this.bits = bits;
    this.peakBits = peakBits;
    this.embeddingScale = embeddingScale;
    const sizes = { codebookSize, codeSize, embeddingScale };
    this.options = { seed, inputShape, bits, peakBits, ...sizes, configOverrides, config };
  }

  /**
   * Sets the embeddings that can be sent, before training. Any other input is sent as the nearest of them.
   *
   * @param rows - `[codebookSize, width]`: the model's embedding table, or its commonest rows.
   * @param options - `counts` says how often each row occurs in typical text. By default all are equally likely.
   */
  setCodebook(rows: HostTensor, options: { counts?: ArrayLike<number> } = {}): void {
    const { counts } = checkOptions('setCodebook', options, ['counts']);
    const { codebook, prior } = this.channel;
    const logits = Float32Array.from(counts ?? new Float32Array(prior.size), (count) => Math.log(count + 0.1));
    if (formatShape(rows.shape) !== formatShape(codebook.shape)) {
      throw new ValueError(
        `The codebook has shape ${formatShape(rows.shape)}, not ${formatShape(codebook.shape)}. Set "codebookSize" to its number of rows.`,
      );
    }
    if (logits.length !== prior.size || !logits.every(Number.isFinite)) {
      throw new ValueError(`"counts" must be ${prior.size} numbers from 0 up. Give one for each row of the codebook.`);
    }
    codebook.load(rows);
    prior.load({ data: logits, shape: prior.shape });
  }

  /**
   * The most bits that one call reveals about each token, which depends on the mask alone.
   *
   * @param noiseMask - `[batch, length]`, true at private tokens and false at padding.
   * @returns A new tensor of that shape. It is `Infinity` where a token is sent as it is.
   */
  allocation(noiseMask: tf.Tensor): tf.Tensor {
    return tf.tidy(() => {
      const selected = tf.cast(noiseMask, 'bool');
      return tf.where(selected, allocateBits(spanPlaces(selected), this.bits, this.peakBits), Infinity);
    });
  }

  /**
   * @param input - `[batch, length, width]`.
   * @param inputs - The noise mask is required: `[batch, length]`. Only the first `codeSize` features of `noise` are used.
   * @returns A new tensor of the shape of `input`.
   */
  override forward(input: tf.Tensor, inputs: NoiseLayerInputs = {}): tf.Tensor {
    return super.forward(input, textInputs(input, this.channel.codebook.shape[1], inputs, arguments.length - 2));
  }

  /** Sends each token through the channel, and decodes what arrives. */
  protected override transform(input: tf.Tensor, noise: tf.Tensor, { noiseMask }: EstimatorInputs): tf.Tensor {
    const [batch, length] = input.shape;
    const { codebook, codes } = this.channel;
    const selected = tf.broadcastTo(tf.any(noiseMask!, -1), [batch, length]);
    const places = spanPlaces(selected);
    const bits = tf.where(selected, allocateBits(places, this.bits, this.peakBits), 0);
    const { signal, logits } = this.channel.call(input, bits, tf.slice(noise, 0, [batch, length, codes.shape[1]]));

    // The limit holds because nothing from here on reads the input.
    const weights = tf.reshape(tf.softmax(logits), [-1, codebook.shape[0]]);
    const expected = tf.div(tf.reshape(tf.matMul(weights, codebook.value), input.shape), this.embeddingScale);
    const strength = tf.expandDims(tf.div(bits, this.peakBits), -1);
    const direction = tf.mul(signal, tf.rsqrt(tf.add(tf.mean(tf.square(signal), -1, true), 1)));
    const place = (count: tf.Tensor): tf.Tensor => tf.cast(tf.minimum(count, FARTHEST), 'int32');
    const features = tf.addN([
      expected,
      this.signalInput.call(tf.concat([tf.mul(direction, strength), strength], -1)),
      this.fromStart.call(place(places.before)),
      this.fromEnd.call(place(places.after)),
    ]);
    const correction = this.meanEstimator.call(features, { attentionMask: selected }).value;
    const output = tf.mul(tf.add(expected, correction), this.embeddingScale);

    const std = tf.broadcastTo(this.stdEstimator.call(output).value, input.shape);
    this.record({ mean: tf.sub(output, input), std, noiseMask });
    return output;
  }
}

import { formatShape, ValueError } from '@sg/foundation';
import * as tf from '@tensorflow/tfjs-core';
import * as z from 'zod';
import { BaseNoiseLayer } from '../base-noise-layer';
import { clamp } from '../clamp';
import { Estimator, type EstimatorInputs } from '../estimators/estimator';
import { CloakStandardDeviationParameterization } from '../estimators/parameterizations';
import { field, layerOptions, parseOptions, type NoiseLayerOptions, type ValueRange } from '../options';
import { PatchEstimator } from './patch-estimator';
import { checkImages, type PaddingMode } from './patches';
import { BatchwiseChannelwisePatchwisePercentMasker } from './patchwise-masker';

/** How to make a {@link PatchCloakNoiseLayer}. */
export interface PatchCloakNoiseLayerOptions extends NoiseLayerOptions {
  /** The number of channels. It is required unless `inputShape` gives it. */
  colorChannels?: number;
  /** The side of a square patch, or its height and width. A patch holds at most 16,384 values, over all channels. */
  patchSize: number | readonly [height: number, width: number];
  /** The least and the greatest standard deviation. The default is `[0.0001, 2]`. */
  scale?: readonly [min: number, max: number];
  /** Divides the rhos. The default is 1. */
  shallow?: number;
  /** The share of each channel of each patch to hide, from 0 to 1. By default there is no masker. */
  percentToMask?: number | null;
  /**
   * Whether hidden values pass nothing. By default both estimators still see them, as in the reference. If true, the
   * std estimator's bias alone picks the mask, and the output does not depend on the hidden values.
   */
  sealMask?: boolean;
  /** The range to clamp the output into. By default there is none. */
  valueRange?: ValueRange | null;
  /** How images are extended, at the bottom and the right, to whole patches. The default is `'constant'`. */
  paddingMode?: PaddingMode;
  /** The value of constant padding. The default is 0. */
  paddingValue?: number;
  /** Whether the mean estimator learns its weights, as by default, or its bias, and so ignores the image. */
  learnLocsWeights?: boolean;
  /** Whether training leaves the std estimator alone. The default is true. */
  freezeStdEstimator?: boolean;
  /** The std estimator's initial bias. The default, 0, starts the noise in the middle of `scale`. */
  rhosInit?: number;
  /** Whether a std estimator that is not frozen learns its bias as well as its weights. The default is false. */
  learnRhosBias?: boolean;
}

/** The schema of {@link PatchCloakNoiseLayerOptions}, from which the variants pick. */
export const patchOptions = layerOptions.extend({
  colorChannels: field.size.optional(),
  patchSize: field.patchSize,
  scale: field.scale.default([0.0001, 2]),
  shallow: field.shallow,
  percentToMask: field.share.nullable().default(null),
  sealMask: z.boolean().optional(),
  valueRange: field.valueRange.nullable().default(null),
  paddingMode: z.enum(['constant', 'reflect', 'replicate', 'circular']).default('constant'),
  paddingValue: z.number().default(0),
  learnLocsWeights: z.boolean().default(true),
  freezeStdEstimator: z.boolean().default(true),
  rhosInit: z.number().default(0),
  learnRhosBias: z.boolean().default(false),
});

const MAX_PATCH_VALUES = 16384;

function channelsOf({ colorChannels, inputShape, patchSize }: z.output<typeof patchOptions>): number {
  const channels = colorChannels ?? inputShape?.[1] ?? -1;
  if (inputShape && (inputShape.length !== 4 || ![-1, channels].includes(inputShape[1]))) {
    throw new ValueError(
      `"inputShape" is ${formatShape(inputShape)}, but a patch layer takes [batch, ${colorChannels ?? 'channels'}, height, width]. Correct it.`,
    );
  }
  if (channels === -1) throw new ValueError('A patch layer needs "colorChannels". Pass 3 for RGB, or 1 for grey.');
  const values = channels * patchSize[0] * patchSize[1];
  if (values > MAX_PATCH_VALUES) {
    throw new ValueError(
      `A patch would hold ${values} values, but the limit is ${MAX_PATCH_VALUES}. Lower "patchSize".`,
    );
  }
  return channels;
}

/** Transforms `[batch, channels, height, width]` images of any size, with means and stds computed from each patch. */
export class PatchCloakNoiseLayer extends BaseNoiseLayer<PatchEstimator> {
  /** The `type` in a saved state. */
  static override readonly typeName: string = 'PatchCloakNoiseLayer';

  /** The number of channels. */
  readonly colorChannels: number;
  /** The size of a patch. */
  readonly patchSize: readonly [height: number, width: number];
  /** The range that the output is clamped into, if any. */
  readonly valueRange: ValueRange | null;
  /** Whether hidden values pass nothing. */
  readonly sealMask: boolean;

  constructor(options: PatchCloakNoiseLayerOptions) {
    const settings = parseOptions(new.target.typeName, patchOptions, options);
    const { seed, inputShape, patchSize, paddingMode, paddingValue, scale, shallow, percentToMask } = settings;
    const colorChannels = channelsOf(settings);
    if (settings.sealMask && !percentToMask) {
      throw new ValueError('"sealMask" is set, but nothing is hidden. Give "percentToMask", or remove it.');
    }
    const estimator = (initial: number, learnWeight: boolean, learnBias: boolean): PatchEstimator =>
      new PatchEstimator({ colorChannels, patchSize, paddingMode, paddingValue, initial, learnWeight, learnBias });
    const learnStd = !settings.freezeStdEstimator;
    super({
      seed,
      inputShape,
      meanEstimator: new Estimator({ module: estimator(0, settings.learnLocsWeights, !settings.learnLocsWeights) }),
      stdEstimator: new Estimator({
        module: estimator(settings.rhosInit, learnStd, learnStd && settings.learnRhosBias),
        parameterization: new CloakStandardDeviationParameterization({ scale, shallow }),
        masker:
          percentToMask === null
            ? undefined
            : new BatchwiseChannelwisePatchwisePercentMasker({ percentToMask, patchSize }),
      }),
    });
    this.colorChannels = colorChannels;
    this.patchSize = patchSize;
    this.valueRange = settings.valueRange;
    this.sealMask = settings.sealMask ?? false;
    this.options = settings;
  }

  /** Refuses anything but images with the layer's channels. */
  protected override checkInput(input: tf.Tensor): void {
    super.checkInput(input);
    checkImages(input, this.colorChannels);
  }

  /** Adds the noise, then clamps. */
  protected override transform(input: tf.Tensor, noise: tf.Tensor, inputs: EstimatorInputs): tf.Tensor {
    return clamp(this.perturb(input, noise, inputs), this.valueRange);
  }

  /**
   * With a sealed mask, `z = keep (v + std(v) u + mean(v))` for `v = keep x`, and `y = z + (1 - keep) mean(z)`. Hidden
   * places are filled from `z`, since a mean of `v` would arrive there without noise.
   */
  protected override perturb(input: tf.Tensor, noise: tf.Tensor, inputs: EstimatorInputs): tf.Tensor {
    const mask = this.sealMask ? this.stdEstimator.call(tf.zerosLike(input), inputs).mask : undefined;
    if (!mask) return super.perturb(input, noise, inputs);
    const visible = tf.where(mask, input, 0);
    const mean = this.meanEstimator.call(visible, inputs).value;
    const std = this.stdEstimator.call(visible, inputs).value;
    const sent = tf.where(mask, tf.add(tf.add(visible, tf.mul(std, noise)), mean), 0);
    const filling = this.meanEstimator.call(sent, inputs).value;
    this.record({ mean: tf.where(mask, mean, filling), std, mask, noiseMask: inputs.noiseMask });
    return tf.where(mask, sent, filling);
  }
}

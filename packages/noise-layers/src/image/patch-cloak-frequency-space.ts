import { blockwiseDct, blockwiseIdct, calculateBlockAvgColors, setBlockAverageColorsOnTensor } from '@sg/dct';
import { formatShape, ValueError } from '@sg/foundation';
import * as tf from '@tensorflow/tfjs-core';
import * as z from 'zod';
import { clamp } from '../clamp';
import type { EstimatorInputs } from '../estimators/estimator';
import { field, parseOptions, type ValueRange } from '../options';
import { normalizer, type Normalization } from './normalization';
import { PatchCloakNoiseLayer } from './patch-cloak-noise-layer';
import { patchStep2Options, type PatchCloakNoiseLayer2Options } from './patch-cloak-variants';
import { cropTo, fromPatches, paddedShape, padToPatches, toPatches, type PaddingMode } from './patches';

/** How to make a {@link PatchCloakNoiseLayerFrequencySpace}. Its patches must be square. */
export interface PatchCloakNoiseLayerFrequencySpaceOptions extends Omit<
  PatchCloakNoiseLayer2Options,
  'freezeStdEstimator'
> {
  /** The range to clamp the transformed coefficients into. By default there is none. */
  frequencyRange?: ValueRange;
  /** Whether each patch keeps its average colour, as by default. That sends a small copy of the image in the clear. */
  preserveAverageColor?: boolean;
  /** How the output is brought into `valueRange`. The default is `'clamp'`. */
  normalization?: Normalization;
}

const frequencyOptions = patchStep2Options.omit({ freezeStdEstimator: true }).extend({
  frequencyRange: field.valueRange.default([null, null]),
  preserveAverageColor: z.boolean().default(true),
  normalization: z.string().default('clamp'),
});

/** The coefficients that reach the pixels of `mask`: all those of each patch and channel in which it selects one. */
function touchedPatches(mask: tf.Tensor, patchSize: readonly [height: number, width: number]): tf.Tensor {
  const padded = padToPatches(tf.cast(mask, 'float32'), patchSize, 'constant');
  const patches = toPatches(padded, patchSize);
  const touched = tf.broadcastTo(tf.max(patches, [2, 3], true), patches.shape);
  return tf.cast(fromPatches(touched, patchSize, padded.shape), 'bool');
}

/**
 * The patch cloak applied to each patch's DCT coefficients, trained in one step. Its `mean`, `std`, `mask` and noise
 * belong to the coefficients of the padded image. A noise mask selects pixels of the finished output, and so applies
 * the coefficients of every patch that it touches.
 */
export class PatchCloakNoiseLayerFrequencySpace extends PatchCloakNoiseLayer {
  /** The `type` in a saved state. */
  static override readonly typeName: string = 'PatchCloakNoiseLayerFrequencySpace';

  /** The range that the transformed coefficients are clamped into. */
  readonly frequencyRange: ValueRange;
  /** Whether each patch keeps its average colour. */
  readonly preserveAverageColor: boolean;

  private readonly padding: [mode: PaddingMode, value: number];
  private readonly normalize: (images: tf.Tensor) => tf.Tensor;

  constructor(options: PatchCloakNoiseLayerFrequencySpaceOptions) {
    const settings = parseOptions(new.target.typeName, frequencyOptions, options);
    const { frequencyRange, preserveAverageColor, normalization, ...rest } = settings;
    if (rest.patchSize[0] !== rest.patchSize[1]) {
      throw new ValueError(
        `"patchSize" is ${formatShape(rest.patchSize)}, but the frequency cloak needs square patches. Pass one number.`,
      );
    }
    if (rest.sealMask && preserveAverageColor) {
      throw new ValueError(
        '"preserveAverageColor" sends average colours even where they are hidden. Set it to false beside "sealMask".',
      );
    }
    super({ ...rest, freezeStdEstimator: false });
    this.frequencyRange = frequencyRange;
    this.preserveAverageColor = preserveAverageColor;
    this.padding = [rest.paddingMode, rest.paddingValue];
    this.normalize = normalizer(normalization, rest.valueRange);
    this.options = settings;
  }

  /** The input's shape, with height and width rounded up to whole patches. */
  override noiseShape(inputShape: readonly number[]): number[] {
    return paddedShape(inputShape, this.patchSize);
  }

  /** Pads, takes the DCT, adds the noise, and goes back to pixels. */
  protected override transform(input: tf.Tensor, noise: tf.Tensor, inputs: EstimatorInputs = {}): tf.Tensor {
    const { patchSize } = this;
    const clean = blockwiseDct(padToPatches(input, patchSize, ...this.padding), patchSize);
    const noiseMask = inputs.noiseMask && touchedPatches(tf.broadcastTo(inputs.noiseMask, input.shape), patchSize);
    let noisy = clamp(this.perturb(clean, noise, { ...inputs, noiseMask }), this.frequencyRange);
    if (this.preserveAverageColor) {
      noisy = setBlockAverageColorsOnTensor(noisy, calculateBlockAvgColors(clean, patchSize), patchSize);
    }
    return this.normalize(cropTo(blockwiseIdct(noisy, patchSize), input.shape));
  }
}

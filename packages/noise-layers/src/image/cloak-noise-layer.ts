import type { TensorSource } from '@sg/core-tensor';
import { scope, type Scope } from '@sg/foundation';
import * as tf from '@tensorflow/tfjs-core';
import * as z from 'zod';
import { BaseNoiseLayer } from '../base-noise-layer';
import { clamp } from '../clamp';
import { Estimator, type EstimatorInputs } from '../estimators/estimator';
import { CloakStandardDeviationParameterization } from '../estimators/parameterizations';
import { PercentMasker } from '../estimators/percent-masker';
import { field, layerOptions, parseOptions, type NoiseLayerOptions, type ValueRange } from '../options';
import { ParameterWrapper } from './parameter-wrapper';

/** How to make a {@link CloakNoiseLayer}. */
export interface CloakNoiseLayerOptions extends NoiseLayerOptions {
  /** The least and the greatest standard deviation. The default is `[0.0001, 2]`. */
  scale?: readonly [min: number, max: number];
  /** Divides the rhos. The default is 1. */
  shallow?: number;
  /** The share of each example to hide, from 0 to 1. By default there is no masker. */
  percentToMask?: number | null;
  /** The range to clamp the output into. By default there is none. */
  valueRange?: ValueRange | null;
  /** Whether training changes the means. The default is true. */
  locsRequiresGrad?: boolean;
  /** Whether training changes the standard deviations. The default is true. */
  rhosRequiresGrad?: boolean;
  /** The initial rho. The default is -4, which gives almost no noise. */
  rhosInit?: number;
}

/** The schema of {@link CloakNoiseLayerOptions}, from which the variants pick. */
export const cloakOptions = layerOptions.extend({
  scale: field.scale.default([0.0001, 2]),
  shallow: field.shallow,
  percentToMask: field.share.nullable().default(null),
  valueRange: field.valueRange.nullable().default(null),
  locsRequiresGrad: z.boolean().default(true),
  rhosRequiresGrad: z.boolean().default(true),
  rhosInit: z.number().default(-4),
});

/**
 * Learns one mean and one standard deviation for each element of an example, the same for every input, as in the Cloak
 * paper (arXiv 2003.12154). Without `inputShape`, it has no parameters until its first call or loaded state.
 */
export class CloakNoiseLayer extends BaseNoiseLayer<ParameterWrapper> {
  /** The `type` in a saved state. */
  static override readonly typeName: string = 'CloakNoiseLayer';

  /** The range that the output is clamped into, if any. */
  readonly valueRange: ValueRange | null;

  constructor(options: CloakNoiseLayerOptions = {}) {
    const settings = parseOptions(new.target.typeName, cloakOptions, options);
    const { seed, inputShape, scale, shallow, percentToMask } = settings;
    const size = inputShape?.includes(-1, 1) ? undefined : inputShape?.slice(1);
    super({
      seed,
      inputShape,
      meanEstimator: new Estimator({
        module: new ParameterWrapper({ initFn: 0, requiresGrad: settings.locsRequiresGrad, size }),
      }),
      stdEstimator: new Estimator({
        module: new ParameterWrapper({ initFn: settings.rhosInit, requiresGrad: settings.rhosRequiresGrad, size }),
        parameterization: new CloakStandardDeviationParameterization({ scale, shallow }),
        masker: percentToMask === null ? undefined : new PercentMasker({ percentToMask }),
      }),
    });
    this.valueRange = settings.valueRange;
    this.options = settings;
  }

  /** Gives locs and rhos one shape, so that a state with only one of them is found to be incomplete. */
  override adoptShapes(find: (name: string) => TensorSource | undefined): Scope {
    const stored = find('meanEstimator.module.weight') ?? find('stdEstimator.module.weight');
    const adopted = [this.meanEstimator, this.stdEstimator].map(({ module }) => module.adoptShapes(() => stored));
    return scope(() => adopted.forEach((shapes) => shapes?.dispose()));
  }

  /** Records the components for one example. */
  protected override recordFromWeights(): void {
    tf.tidy(() => {
      const zeros = tf.zeros([1, ...this.stdEstimator.module.weight!.shape]);
      this.perturb(zeros, zeros, {});
    });
  }

  /** Adds the noise, then clamps. */
  protected override transform(input: tf.Tensor, noise: tf.Tensor, inputs: EstimatorInputs): tf.Tensor {
    return clamp(this.perturb(input, noise, inputs), this.valueRange);
  }
}

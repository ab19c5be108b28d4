import { ValueError } from '@sg/foundation';
import type * as tf from '@tensorflow/tfjs-core';
import * as z from 'zod';
import { BaseNoiseLayer } from '../base-noise-layer';
import { Estimator } from '../estimators/estimator';
import {
  CloakStandardDeviationParameterization,
  DirectStandardDeviationParameterization,
} from '../estimators/parameterizations';
import { PercentMasker } from '../estimators/percent-masker';
import type { NoiseLayerInputs } from '../layer-inputs';
import { field, layerOptions, parseOptions, type NoiseLayerOptions } from '../options';
import { textInputs } from './text-inputs';
import {
  expertsField,
  sharedEstimatorFields,
  TransformerBlockEstimator,
  type TransformerBlockEstimatorOptions,
} from './transformer-block-estimator';
import {
  resolveConfig,
  type TransformerConfig,
  type TransformerOptions,
  type TransformerType,
} from './transformer-parameter-model';

/** How to make a {@link TransformerCloak}. */
export interface TransformerCloakOptions
  extends
    NoiseLayerOptions,
    TransformerOptions,
    Pick<TransformerBlockEstimatorOptions, 'useCausalMask' | 'initializationScale' | 'embeddingScale'> {
  /** The least and the greatest standard deviation, in the units of the embeddings. */
  scale: readonly [min: number, max: number];
  /** The share, from 0 to 1, of each sequence's selected elements to hide. By default there is no masker. */
  percentToMask?: number | null;
  /** Divides the rhos. The default is 1. */
  shallow?: number;
  /** The initial rho; -3 by default. With `directlyLearnStds` it is the initial std, by default what -3 would give. */
  rhoInit?: number;
  /** The dropout probability in the std estimator. The default is 0. */
  stdDropout?: number;
  /** The dropout probability in the mean estimator. The default is 0. */
  meanDropout?: number;
  /** Whether the estimator gives standard deviations, clamped into `scale`, and not rhos. The default is false. */
  directlyLearnStds?: boolean;
  /** How many experts replace the mean estimator's MLP. The default, 0, keeps the MLP. */
  meanNumExperts?: number;
  /** How many experts replace the std estimator's MLP. The default, 0, keeps the MLP. */
  stdNumExperts?: number;
  /** Replaces `configOverrides` in the std estimator, which can be far smaller than the mean's. */
  stdConfigOverrides?: TransformerConfig;
}

/** The schema of {@link TransformerCloakOptions}, for subclasses to extend. */
export const transformerCloakOptions = layerOptions.extend({
  ...sharedEstimatorFields,
  scale: field.scale,
  percentToMask: field.share.nullable().default(null),
  shallow: field.shallow,
  rhoInit: z.number().optional(),
  stdDropout: field.dropout.default(0),
  meanDropout: field.dropout.default(0),
  directlyLearnStds: z.boolean().default(false),
  meanNumExperts: expertsField,
  stdNumExperts: expertsField,
  stdConfigOverrides: sharedEstimatorFields.configOverrides,
});

type Settings = z.output<typeof transformerCloakOptions>;

const DEFAULT_RHO = -3;

function initialStd({ scale: [min, max], shallow, rhoInit }: Settings): number {
  if (shallow !== 1) {
    throw new ValueError(`"shallow" is ${shallow}, but it has no effect with directlyLearnStds. Leave it out.`);
  }
  if (rhoInit !== undefined && (rhoInit < 0 || rhoInit > max)) {
    throw new ValueError(
      `With directlyLearnStds, "rhoInit" is the initial standard deviation, but it is ${rhoInit}. Choose one within the scale, ${min} to ${max}.`,
    );
  }
  if (rhoInit === undefined) return min + ((max - min) * (1 + Math.tanh(DEFAULT_RHO))) / 2;
  // From further below the minimum, training would take many steps to have any effect.
  return Math.min(Math.max(rhoInit, min * (1 + 1e-6)), max * (1 - 1e-6));
}

function stdEstimator(settings: Settings, shared: TransformerOptions): Estimator<TransformerBlockEstimator> {
  const { scale, shallow, percentToMask, directlyLearnStds: direct } = settings;
  return new Estimator({
    module: new TransformerBlockEstimator({
      ...shared,
      configOverrides: settings.stdConfigOverrides ?? shared.configOverrides,
      dropout: settings.stdDropout,
      numExperts: settings.stdNumExperts,
      initial: direct ? initialStd(settings) : (settings.rhoInit ?? DEFAULT_RHO),
      outputScale: direct ? scale[1] : 1,
    }),
    parameterization: direct
      ? new DirectStandardDeviationParameterization({ scale })
      : new CloakStandardDeviationParameterization({ scale, shallow }),
    masker: percentToMask === null ? undefined : new PercentMasker({ percentToMask }),
  });
}

/** Transforms a language model's input embeddings, with means and standard deviations from two small transformers. */
export class TransformerCloak extends BaseNoiseLayer<TransformerBlockEstimator> {
  /** The `type` in a saved state. */
  static override readonly typeName: string = 'TransformerCloak';

  /** The class that the estimators are made of. */
  readonly transformerType: TransformerType;

  constructor(options: TransformerCloakOptions) {
    const settings = parseOptions(new.target.typeName, transformerCloakOptions, options);
    const { seed, inputShape, configOverrides, useCausalMask, initializationScale, embeddingScale } = settings;
    const { transformerType } = options;
    const config = resolveConfig(options);
    const shared = { transformerType, config, configOverrides, useCausalMask, initializationScale, embeddingScale };
    const module = new TransformerBlockEstimator({
      ...shared,
      dropout: settings.meanDropout,
      numExperts: settings.meanNumExperts,
      outputScale: 'input',
    });
    super({ seed, inputShape, meanEstimator: new Estimator({ module }), stdEstimator: stdEstimator(settings, shared) });
    // With dropout on the layer's own generator, one saved state resumes a training run exactly.
    for (const estimator of [this.meanEstimator, this.stdEstimator])
      estimator.module.dropout.generator = this.generator;
    this.transformerType = transformerType;
    delete settings.transformerType;
    delete settings.configPath;
    delete settings.config;
    this.options = { ...settings, config };
  }

  /**
   * @param input - `[batch, length, width]`.
   * @param inputs - The noise mask is required: `[batch, length]`, or with a last axis of 1 or `width`.
   * @returns A new tensor of the shape of `input`.
   */
  override forward(input: tf.Tensor, inputs: NoiseLayerInputs = {}): tf.Tensor {
    return super.forward(input, textInputs(input, this.meanEstimator.module.width, inputs, arguments.length - 2));
  }
}

export { BaseNoiseLayer, type BaseNoiseLayerOptions } from './base-noise-layer';
export { setDistributedRank } from './distributed-rank';
export type { TransformComponents } from './last-call';
export type { NoiseLayerInputs } from './layer-inputs';
export { noiseLayerFromState, type NoiseLayerClass, type NoiseLayerFromStateOptions } from './noise-layer-from-state';
export type { NoiseLayerState, NoiseLayerStateOptions, StoredNoiseLayerState } from './noise-layer-state';
export type { NoiseLayerOptions, ValueRange } from './options';

export {
  Estimator,
  type Estimate,
  type EstimatorInputs,
  type EstimatorModule,
  type EstimatorOptions,
  type Masker,
  type Parameterization,
} from './estimators/estimator';
export {
  CloakStandardDeviationParameterization,
  DirectStandardDeviationParameterization,
  type CloakParameterizationOptions,
  type DirectParameterizationOptions,
} from './estimators/parameterizations';
export { PercentMasker, type PercentMaskerOptions } from './estimators/percent-masker';

export { CloakNoiseLayer, type CloakNoiseLayerOptions } from './image/cloak-noise-layer';
export {
  CloakNoiseLayer1,
  CloakNoiseLayer2,
  CloakNoiseLayer2NoClip,
  CloakNoiseLayerOneShot,
  type CloakNoiseLayer1Options,
  type CloakNoiseLayer2NoClipOptions,
  type CloakNoiseLayer2Options,
  type CloakNoiseLayerOneShotOptions,
} from './image/cloak-variants';
export { Normalization } from './image/normalization';
export { ParameterWrapper, type ParameterWrapperOptions } from './image/parameter-wrapper';
export {
  PatchCloakNoiseLayerFrequencySpace,
  type PatchCloakNoiseLayerFrequencySpaceOptions,
} from './image/patch-cloak-frequency-space';
export { PatchCloakNoiseLayer, type PatchCloakNoiseLayerOptions } from './image/patch-cloak-noise-layer';
export {
  PatchCloakNoiseLayer1,
  PatchCloakNoiseLayer2,
  PatchCloakNoiseLayer2NoClip,
  type PatchCloakNoiseLayer1Options,
  type PatchCloakNoiseLayer2NoClipOptions,
  type PatchCloakNoiseLayer2Options,
} from './image/patch-cloak-variants';
export type { PatchEstimator, PatchEstimatorOptions } from './image/patch-estimator';
export type { PaddingMode } from './image/patches';
export { BatchwiseChannelwisePatchwisePercentMasker, type PatchwiseMaskerOptions } from './image/patchwise-masker';

export { BudgetCloak, type BudgetCloakOptions } from './text/budget-cloak';
export { DiffusionCloak, type DiffusionCloakOptions } from './text/diffusion-cloak';
export { TransformerBlockEstimator, type TransformerBlockEstimatorOptions } from './text/transformer-block-estimator';
export { TransformerCloak, type TransformerCloakOptions } from './text/transformer-cloak';
export {
  transformerParameterModel,
  type Transformer,
  type TransformerConfig,
  type TransformerInputs,
  type TransformerOptions,
  type TransformerType,
} from './text/transformer-parameter-model';

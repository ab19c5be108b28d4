import {
  CloakNoiseLayer,
  PatchCloakNoiseLayer,
  PatchCloakNoiseLayerFrequencySpace,
  type BaseNoiseLayer,
} from '@sg/noise-layers';
import { normalizationOf, StainedGlassTransformForImages, type ImageClassifier } from '@sg/vision';
import type { ImageSettings } from './config';

/** How a classifier wants its images. */
export type Preprocessing = Pick<ImageClassifier, 'inputShape' | 'mean' | 'std' | 'resize' | 'labels'>;

/** The weak noise that training starts from. */
export function initialStd({ scale: [min, max], meanStd = (3 * min + max) / 4 }: ImageSettings): number {
  return min + (meanStd - min) / 5;
}

function noiseLayerOf({ inputShape }: ImageClassifier, settings: ImageSettings): BaseNoiseLayer {
  const { layer, scale, mask, sealMask, valueRange = null, preserveAverageColor = false } = settings;
  const rhosInit = Math.atanh((2 * (initialStd(settings) - scale[0])) / (scale[1] - scale[0]) - 1);
  const common = { inputShape: [-1, ...inputShape], scale, valueRange, rhosInit, percentToMask: mask };
  if (layer === 'cloak') return new CloakNoiseLayer(common);
  const { patchSize = Math.min(...inputShape.slice(1)) < 64 ? 4 : 8 } = settings;
  const patches = { ...common, patchSize, sealMask, learnRhosBias: true };
  if (layer === 'patch') return new PatchCloakNoiseLayer({ ...patches, freezeStdEstimator: false });
  return new PatchCloakNoiseLayerFrequencySpace({ ...patches, percentToMask: mask ?? 0, preserveAverageColor });
}

/** The untrained transform, which adds plain noise unless the layer is the user's own. */
export function initialTransform(
  model: ImageClassifier,
  settings: ImageSettings,
  preprocessing: Preprocessing,
  ownLayer?: BaseNoiseLayer,
): StainedGlassTransformForImages {
  return new StainedGlassTransformForImages({
    noiseLayer: ownLayer ?? noiseLayerOf(model, settings),
    inputShape: model.inputShape,
    ...normalizationOf(preprocessing, settings),
    resize: preprocessing.resize,
    model,
  });
}

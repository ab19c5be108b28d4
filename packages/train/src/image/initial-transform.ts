import {
  CloakNoiseLayer,
  PatchCloakNoiseLayer,
  PatchCloakNoiseLayerFrequencySpace,
  type BaseNoiseLayer,
} from '@sg/noise-layers';
import { StainedGlassTransformForImages, type ImageClassifier } from '@sg/vision';
import type { ImageSettings } from './config';

const IMAGENET = { mean: [0.485, 0.456, 0.406], std: [0.229, 0.224, 0.225] };

/** The weak noise that training starts from. */
export function initialStd({ scale: [min, max], meanStd = (3 * min + max) / 4 }: ImageSettings): number {
  return min + (meanStd - min) / 5;
}

function noiseLayerOf({ inputShape }: ImageClassifier, settings: ImageSettings): BaseNoiseLayer {
  const { layer, scale, mask, valueRange = null, preserveAverageColor = false } = settings;
  const rhosInit = Math.atanh((2 * (initialStd(settings) - scale[0])) / (scale[1] - scale[0]) - 1);
  const common = { inputShape: [-1, ...inputShape], scale, valueRange, rhosInit, percentToMask: mask };
  if (layer === 'cloak') return new CloakNoiseLayer(common);
  const { patchSize = Math.min(...inputShape.slice(1)) < 64 ? 4 : 8 } = settings;
  const patches = { ...common, patchSize, learnRhosBias: true };
  if (layer === 'patch') return new PatchCloakNoiseLayer({ ...patches, freezeStdEstimator: false });
  return new PatchCloakNoiseLayerFrequencySpace({ ...patches, percentToMask: mask ?? 0, preserveAverageColor });
}

/** The untrained transform, which adds plain noise unless the layer is the user's own. */
export function initialTransform(
  model: ImageClassifier,
  settings: ImageSettings,
  ownLayer?: BaseNoiseLayer,
): StainedGlassTransformForImages {
  const { inputShape } = model;
  // Half of ImageNet's statistics beside half of the user's own would fit no model.
  const isUsual = inputShape[0] === 3 && !settings.mean && !settings.std;
  const { mean, std } = isUsual ? IMAGENET : settings;
  return new StainedGlassTransformForImages({
    noiseLayer: ownLayer ?? noiseLayerOf(model, settings),
    inputShape,
    mean,
    std,
    model,
  });
}

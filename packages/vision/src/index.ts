export type { ClassifierOptions, ImageClassifier } from './classifiers/image-classifier';
export { classifierFromLayersModel, type LayersModelLike } from './classifiers/layers-model';
export { ImagePredictor } from './classifiers/image-predictor';
export { loadClassifier, type LoadClassifierOptions } from './classifiers/load-classifier';
export { normalizationOf, type Normalization } from './classifiers/normalization';

export { openImageDataset, type ImageDataset } from './images/image-dataset';
export { matchClassNames } from './images/match-class-names';
export { contactSheet, encodePng, type PngOptions } from './images/png';
export { readImage, type ImageShape, type ReadImageOptions } from './images/read-image';
export type { ImageResize } from './images/resample';

export {
  protectImageFiles,
  type ProtectedImageFiles,
  type ProtectImageFilesOptions,
} from './transform/protect-image-files';
export {
  StainedGlassTransformForImages,
  type ImageTransformOptions,
} from './transform/stained-glass-transform-for-images';

export { UNet } from './u-net';

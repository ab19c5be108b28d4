import { statSync } from 'node:fs';
import type { FileError } from '@sg/foundation';
import { withFileErrors } from '@sg/foundation/node';
import { resolveImageModel } from '@sg/hf-transformers';
import {
  loadClassifier,
  type ImageClassifier,
  type ImageDataset,
  type StainedGlassTransformForImages,
} from '@sg/vision';
import type { RunOptions, RunResult } from '../run/options';
import type { OwnNoiseLayer } from '../run/own-layer';
import type { RunContext } from '../run/prepared-run';
import { runTraining } from '../run/run-training';
import {
  defaultBatchSize,
  NOISE_STRENGTHS,
  resolveImageConfig,
  type CheckedImageConfig,
  type ImageTrainingConfig,
} from './config';
import type { ImageMeasures } from './measure';
import { prepareImages, type PreparedImages } from './prepare-images';
import type { ImageLayerContext, ImageRecipe } from './recipe';

/** How to train an image transform. */
export interface ImageTrainingOptions extends ImageTrainingConfig, RunOptions {
  /** A layer of your own, in place of the one that `layer` names. It takes normalised pixels. Give it again to resume. */
  noiseLayer?: OwnNoiseLayer<ImageLayerContext>;
  /** A loss of your own, in place of the one that `meanStd` or `alpha` sets. Give it again to resume. */
  recipe?: ImageRecipe;
}

/** What {@link trainImageTransform} gives. */
export interface ImageTrainingResult extends RunResult<StainedGlassTransformForImages, ImageMeasures> {
  /** The path of a PNG with clean images above protected ones. It is as private as the data. */
  contactSheet?: string;
  /** One error for each file that could not be read. */
  skipped: readonly FileError[];
}

async function openClassifier(
  source: ImageClassifier | string,
  { size }: ImageTrainingConfig,
  context: RunContext,
): Promise<ImageClassifier> {
  if (typeof source !== 'string') return source;
  const path = await context.fetch(source, resolveImageModel);
  context.onActivity('Loading the model');
  return loadClassifier(path, { size, onWarning: context.onNotice });
}

/**
 * Trains a transform in front of a frozen classifier, compiled. A tenth of the images, 256 at most, are held out and
 * measured. The measures say what the transform costs, not what it hides: audit it for that.
 *
 * @param model - A classifier, or a path or Hub id for `loadClassifier`.
 * @param pictures - A data set, or a path for `openImageDataset`. Labels are optional.
 * @throws {@link MemoryError} before the first step, if the run would not fit in memory.
 */
export async function trainImageTransform(
  model: ImageClassifier | string,
  pictures: ImageDataset | string,
  options: ImageTrainingOptions = {},
): Promise<ImageTrainingResult> {
  const { noiseLayer, recipe, ...rest } = options;
  const parse = (config: ImageTrainingConfig): CheckedImageConfig => resolveImageConfig(config, { noiseLayer, recipe });
  async function prepare(given: CheckedImageConfig, context: RunContext): Promise<PreparedImages> {
    if (typeof pictures === 'string') withFileErrors(pictures, () => statSync(pictures));
    const classifier = await openClassifier(model, given, context);
    const settings = { ...given, batchSize: given.batchSize ?? defaultBatchSize(classifier.inputShape) };
    return prepareImages({ model: classifier, images: pictures, settings, noiseLayer, recipe }, context);
  }
  return runTraining({ alternatives: [NOISE_STRENGTHS], parse, prepare }, rest);
}

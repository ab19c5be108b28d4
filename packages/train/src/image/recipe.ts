import type { Backend } from '@sg/core-tensor';
import type { ImageClassifier, StainedGlassTransformForImages } from '@sg/vision';
import type { Tensor } from '@tensorflow/tfjs-core';
import type { Objective } from '../run/objective';
import type { ImageInput } from './batches';

/** What an image layer adapts to. */
export interface ImageLayerContext {
  /** The frozen classifier. */
  model: ImageClassifier;
}

/** What an image recipe is given. */
export interface ImageRecipeContext extends ImageLayerContext {
  /** The untrained transform, with the layer that `layer` or `noiseLayer` chose. It takes a batch's `pixels`. */
  transform: StainedGlassTransformForImages;
  /** The mean cross-entropy of the classifier on `sent`, against the labels or its answers to the clean images. */
  divergence: (sent: Tensor, batch: Record<ImageInput, Tensor>) => Tensor;
  /** What runs the training, for a recipe that computes something before or after it. */
  backend: Backend;
  /** Tells the user something, once and from one process. */
  onNotice: (message: string) => void;
}

/** Your own way to train an image transform. Pass it as the option `recipe`. */
export interface ImageRecipe {
  /** What checkpoints and the saved transform call it. */
  name: string;
  /** Makes the loss. Every process calls it once. */
  build(context: ImageRecipeContext): Objective<ImageInput> | Promise<Objective<ImageInput>>;
}

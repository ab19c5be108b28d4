import { defaultBackend, readSafetensors, type Backend, type LazyTensor, type Program } from '@sg/core-tensor';
import { checkOptions, formatShape, sizeOf, ValueError, type HostTensor } from '@sg/foundation';
import * as tf from '@tensorflow/tfjs-core';
import type { ImageClassifier } from './image-classifier';

/** About how many input values run at once: four images of 224 x 224. */
const BATCH_VALUES = 2 ** 19;

/** An image classifier, as its host runs it: a score for each class of each image. */
export class ImagePredictor {
  /** What it takes. */
  readonly kind = 'image';
  /** The name of each class. Where the model has none, that is its number. */
  readonly labels: readonly string[];
  private readonly program: Program<'images', 'scores'>;

  /** @param classifier - It stays the caller's. */
  constructor(
    private readonly classifier: ImageClassifier,
    options: { backend?: Backend } = {},
  ) {
    const { backend = defaultBackend() } = checkOptions('ImagePredictor', options, ['backend']);
    this.labels = classifier.labels ?? Array.from({ length: classifier.classes }, (_, at) => String(at));
    this.program = backend.compile(({ images }) => ({ scores: tf.softmax(classifier.call(images)) }), {
      constantWeights: true,
    });
  }

  /** The softmax for each image, which is `[channels, height, width]` in the classifier's units, as a transform gives it. */
  async classify(
    images: readonly (HostTensor | LazyTensor)[],
    options: { signal?: AbortSignal } = {},
  ): Promise<number[][]> {
    const { signal } = checkOptions('classify', options, ['signal']);
    const { inputShape, classes } = this.classifier;
    const misfit = images.findIndex(({ shape }) => String(shape) !== String(inputShape));
    if (misfit >= 0) {
      throw new ValueError(
        `Image ${misfit} has shape ${formatShape(images[misfit].shape)}, but the classifier takes ${formatShape(inputShape)}. Use a transform for this classifier.`,
      );
    }
    const size = sizeOf(inputShape);
    const results: number[][] = [];
    while (results.length < images.length) {
      signal?.throwIfAborted();
      const batch = images.slice(results.length, results.length + Math.ceil(BATCH_VALUES / size));
      const data = new Float32Array(batch.length * size);
      batch.forEach((image, row) => {
        const values = 'data' in image ? image.data : image.read();
        if (!(values instanceof Float32Array) || !values.every(Number.isFinite)) {
          throw new ValueError(`Image ${results.length + row} must hold finite floats. Protect it again.`);
        }
        data.set(values, row * size);
      });
      const { scores } = await this.program.run({ images: { data, shape: [batch.length, ...inputShape] } });
      batch.forEach((_, row) => results.push([...scores.data.subarray(row * classes, (row + 1) * classes)]));
    }
    return results;
  }

  /** The same for a safetensors file of `images.0`, `images.1` and so on, as `sg protect` writes one. */
  async classifyFile(
    file: Parameters<typeof readSafetensors>[0],
    options: { signal?: AbortSignal } = {},
  ): Promise<number[][]> {
    const { tensors } = readSafetensors(file);
    const images = Array.from({ length: Math.max(1, Object.keys(tensors).length) }, (_, at) => {
      if (tensors[`images.${at}`]) return tensors[`images.${at}`];
      throw new ValueError(`The file has no tensor "images.${at}". Give one that "sg protect" wrote for images.`);
    });
    return this.classify(images, options);
  }

  /** Frees the compiled program. */
  dispose(): Promise<void> {
    return this.program.dispose();
  }
}

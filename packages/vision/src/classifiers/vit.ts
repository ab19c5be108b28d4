import { Module } from '@sg/core-tensor';
import { FileError, formatShape } from '@sg/foundation';
import type { ViTForImageClassification } from '@sg/hf-transformers';
import type { Tensor } from '@tensorflow/tfjs-core';
import { checkImageShape, type ImageShape } from '../images/read-image';
import { asLogits, type ClassifierOptions, type ImageClassifier } from './image-classifier';

/** A vision transformer that takes pixels alone and gives logits alone. */
export class ViTClassifier extends Module<[pixelValues: Tensor], Tensor> implements ImageClassifier {
  readonly inputShape: ImageShape;
  readonly classes: number;

  constructor(
    public model: ViTForImageClassification,
    folder: string,
    { size }: ClassifierOptions,
  ) {
    super();
    const { imageShape } = model.vit;
    checkImageShape(imageShape);
    if (size && String(size) !== String(imageShape.slice(1))) {
      throw new FileError(
        folder,
        `takes ${formatShape(imageShape)}, but "size" is ${formatShape(size)}. Leave "size" out.`,
      );
    }
    this.inputShape = imageShape;
    this.classes = Math.max(model.labels.length, 2);
  }

  forward(pixelValues: Tensor): Tensor {
    return asLogits(this.model.call({ pixelValues }).logits);
  }
}

import { TensorSlot } from '@sg/core-tensor';
import { checkOptions, SgError, ValueError } from '@sg/foundation';
import type { DistillationSource } from '@sg/model';
import * as tf from '@tensorflow/tfjs-core';
import { checkNonNegative, checkPositive } from '../check-options';
import { imageSimilarity } from '../images/image-similarity';
import { checkImages } from '../images/separable-filter';
import { VIEW_OPTIONS, viewSettings, type ImageViewOptions } from '../images/views';
import { compositeLoss, scalarTaskLoss, weightedSum, type CompositeLoss } from './composite-loss';

/** How to make the image similarity loss. */
export interface ImageSimilarityCloakOptions extends ImageViewOptions {
  /** The weight of the mean of the MS-SSIM terms. */
  msSsimWeight: number;
  /** The weight of the mean of the squared Pearson terms. */
  pearsonWeight: number;
  /** What was subtracted from each channel of the [0, 1] images to make the layer's input. */
  imageMean: readonly number[];
  /** What each channel was then divided by. */
  imageStd: readonly number[];
  /** Whether passes run inside `distillationContext`, whose record then gives the images. The default is false. */
  superBatched?: boolean;
}

/** Gives the clean and the transformed images of the last pass. */
interface ImageSource {
  take(): tf.Tensor[];
  dispose(): void;
}

function fromDistillation(model: DistillationSource): ImageSource {
  return { take: () => [model.distillation.cleanEmbeddings, model.distillation.transformedEmbeddings], dispose() {} };
}

function fromHook({ noiseLayer }: DistillationSource): ImageSource {
  const slots = [new TensorSlot(), new TensorSlot()];
  const empty = (): void => slots.forEach((slot) => slot.dispose());
  const hook = noiseLayer.registerForwardHook((_layer, [input], output) => {
    slots[0].set(input);
    slots[1].set(output);
  });
  return {
    take() {
      if (!slots[0].value) throw new SgError('The loss has no images to compare. Run the model before each loss.');
      const images = slots.map((slot) => tf.clone(slot.value!));
      empty();
      return images;
    },
    dispose() {
      hook.dispose();
      empty();
    },
  };
}

function denormalized(images: tf.Tensor, mean: readonly number[], std: readonly number[]): tf.Tensor {
  checkImages(images);
  if (images.shape[1] !== mean.length) {
    throw new ValueError(
      `The images have ${images.shape[1]} channels, but imageMean has ${mean.length}. Give one each.`,
    );
  }
  const byChannel = (values: readonly number[]): tf.Tensor => tf.tensor([...values], [values.length, 1, 1]);
  return tf.add(tf.mul(images, byChannel(std)), byChannel(mean));
}

/**
 * `taskLoss + msSsimWeight msSsimTotal + pearsonWeight pearsonTotal`, which pushes transformed images to look unlike
 * the clean ones. `getLosses` also gives each term of `imageSimilarity`. A hook on the noise layer holds the images of
 * a pass until `loss` reads them; `dispose` removes it.
 *
 * @param lossFunction - The task's own loss, which returns a scalar. `loss` takes the same arguments.
 * @throws ValueError if `imageMean` and `imageStd` differ in length.
 */
export function imageSimilarityCloakLossFactory<Args extends unknown[]>(
  noisyModel: DistillationSource,
  lossFunction: (...args: Args) => tf.Tensor,
  options: ImageSimilarityCloakOptions,
): CompositeLoss<Args> {
  options = checkOptions('imageSimilarityCloakLossFactory', options, [
    'msSsimWeight',
    'pearsonWeight',
    'imageMean',
    'imageStd',
    'superBatched',
    ...VIEW_OPTIONS,
  ]);
  const { msSsimWeight, pearsonWeight, imageMean, imageStd, superBatched = false } = options;
  if (imageMean.length !== imageStd.length) {
    throw new ValueError(
      `imageMean has ${imageMean.length} values, but imageStd has ${imageStd.length}. Give both one for each channel.`,
    );
  }
  checkNonNegative({ msSsimWeight, pearsonWeight });
  for (const std of imageStd) checkPositive({ 'Each of imageStd': std });
  const views = viewSettings(options);
  const source = superBatched ? fromDistillation(noisyModel) : fromHook(noisyModel);
  const hyperparameters = { msSsimWeight, pearsonWeight, imageMean, imageStd, superBatched, ...views };
  const composite = compositeLoss(hyperparameters, (...args: Args) => {
    const [clean, transformed] = source.take().map((images) => denormalized(images, imageMean, imageStd));
    const terms = imageSimilarity(clean, transformed, views);
    const taskLoss = scalarTaskLoss(lossFunction(...args));
    const whole = weightedSum([1, taskLoss], [msSsimWeight, terms.msSsimTotal], [pearsonWeight, terms.pearsonTotal]);
    return { taskLoss, ...terms, compositeLoss: whole };
  });
  return { ...composite, dispose: () => [source, composite].forEach((part) => part.dispose()) };
}

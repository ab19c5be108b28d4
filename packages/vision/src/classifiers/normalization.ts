import type { ImageClassifier } from './image-classifier';

/** What is subtracted from pixels of 0 to 1, and what they are then divided by. */
export interface Normalization {
  /** One value for each channel, or one for all. */
  mean: readonly number[];
  /** The same. */
  std: readonly number[];
}

const IMAGENET = { mean: [0.485, 0.456, 0.406], std: [0.229, 0.224, 0.225] };

/**
 * The normalization for a classifier: the given one, or else its preprocessor's, or else ImageNet's for colour. If only
 * one part is given, the other changes nothing, since half of one model's statistics would fit no other.
 */
export function normalizationOf(
  classifier: Pick<ImageClassifier, 'inputShape' | 'mean' | 'std'>,
  given: Partial<Normalization> = {},
): Normalization {
  const stated = [given, classifier].find(({ mean, std }) => mean ?? std);
  const usual: Partial<Normalization> = classifier.inputShape[0] === 3 ? IMAGENET : {};
  const { mean = [0], std = [1] } = stated ?? usual;
  return { mean, std };
}

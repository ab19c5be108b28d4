import type { ImageDataset } from '@sg/vision';
import type { ImageSettings } from './config';
import type { ImageMeasures } from './measure';
import type { Pipeline } from './objective';

const DOUBTFUL_ACCURACY = 0.6;

/** What a user should know before waiting for a run. */
export function noticesBeforeTraining(
  { transform, classifier }: Pipeline,
  data: ImageDataset,
  settings: ImageSettings,
  start: ImageMeasures,
): string[] {
  const found = data.skipped.map(({ message }) => `Skipped ${message}`);
  found.push(...(data.warnings ?? []));
  if (!(settings.mean && settings.std) && transform.mean.join() !== classifier.mean?.join()) {
    found.push(
      `Normalising with mean ${transform.mean.join(' ')} and std ${transform.std.join(' ')}. If the classifier expects others, give "mean" and "std".`,
    );
  }
  if (start.labels === 'model' && !settings.labels) {
    const cause = data.labels
      ? `The images' labels do not match the classifier's ${classifier.classes} classes`
      : 'The images have no labels';
    found.push(`${cause}, so the transform learns to keep the classifier's own answers.`);
  }
  if (start.onlyClass !== undefined) {
    found.push(
      `The classifier gives the same class to all ${start.pictures} clean images that were tried, so accuracy says little. Check "mean" and "std": one that takes 0 to 255 needs a mean of 0 and a std of 0.00392.`,
    );
  }
  if (start.cleanAccuracy < DOUBTFUL_ACCURACY) {
    found.push(
      `The classifier is right on only ${Math.round(100 * start.cleanAccuracy)}% of ${start.pictures} clean images. Check "mean", "std" and the order of the class folders, or set "labels" to "model".`,
    );
  }
  return found;
}

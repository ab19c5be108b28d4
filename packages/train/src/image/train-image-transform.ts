import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { defaultBackend } from '@sg/core-tensor';
import { formatShape, ValueError, type FileError, type HostTensor } from '@sg/foundation';
import { writeFileAtomic } from '@sg/foundation/node';
import { checkTransformDestination } from '@sg/model/node';
import {
  contactSheet,
  loadClassifier,
  openImageDataset,
  type ImageClassifier,
  type ImageDataset,
  type StainedGlassTransformForImages,
} from '@sg/vision';
import { singleProcess } from '../distributed/communicator';
import { checkCheckpointPath } from '../loop/checkpoint';
import type { RunControls } from '../loop/options';
import type { Batch, TrainingTask } from '../loop/task';
import { train, type TrainingResult } from '../loop/train';
import { batchesOf, shuffledPictures, splitPictures, type ImageInput } from './batches';
import { resolveImageConfig, type ImageSettings, type ImageTrainingConfig } from './config';
import { initialTransform } from './initial-transform';
import { chooseLabels, measureImageTransform, measuresOf, type ImageMeasures } from './measure';
import { learningRateScaleOf, objective, type Pipeline } from './objective';
import { pinMeanStd } from './pin-mean-std';

/** How to train an image transform. */
export interface ImageTrainingOptions extends ImageTrainingConfig, RunControls {
  /** The folder for the transform, its checkpoint and the contact sheet. Without one, nothing is written. */
  out?: string;
  /** Continues from the checkpoint in `out`. */
  resume?: boolean;
  /** Replaces an earlier run in `out`. */
  overwrite?: boolean;
  /** Takes each warning, such as the name of an unreadable picture, before training starts. */
  onNotice?: (message: string) => void;
}

/** What {@link trainImageTransform} gives. */
export interface ImageTrainingResult extends TrainingResult {
  /** The transform, with cryptographic noise. After an interruption it is unfinished, and only the checkpoint is saved. */
  transform: StainedGlassTransformForImages;
  /** Its measures on the held-out pictures, unless the run was interrupted. */
  measures?: ImageMeasures;
  /** The path of a PNG with clean pictures above protected ones. It is as private as the data. */
  contactSheet?: string;
  /** One error for each file that could not be read. */
  skipped: readonly FileError[];
}

const SHEET_PICTURES = 10;
const SHEET_PICTURE_WIDTH = 96;
const DOUBTFUL_ACCURACY = 0.6;

async function openData(data: ImageDataset | string, { inputShape }: ImageClassifier): Promise<ImageDataset> {
  if (typeof data === 'string') return openImageDataset(data, { shape: inputShape });
  if (String(data.shape) === String(inputShape)) return data;
  throw new ValueError(
    `The pictures are ${formatShape(data.shape)}, but the classifier takes ${formatShape(inputShape)}. Open them with its inputShape as "shape".`,
  );
}

/** What a user should know before waiting for a run. */
function notices(
  { transform, classifier }: Pipeline,
  data: ImageDataset,
  settings: ImageSettings,
  start: ImageMeasures,
): string[] {
  const found = data.skipped.map(({ message }) => `Skipped ${message}`);
  if (!settings.mean || !settings.std) {
    found.push(
      `Normalising with mean ${transform.mean.join(' ')} and std ${transform.std.join(' ')}. If the classifier expects others, give "mean" and "std".`,
    );
  }
  if (start.labels === 'model' && !settings.labels) {
    const cause = data.labels
      ? `The pictures' labels do not match the classifier's ${classifier.classes} classes`
      : 'The pictures have no labels';
    found.push(`${cause}, so the transform learns to keep the classifier's own answers.`);
  }
  if (start.onlyClass !== undefined) {
    found.push(
      `The classifier gives the same class to all ${start.pictures} clean pictures that were tried, so accuracy says little. Check "mean" and "std": one that takes 0 to 255 needs a mean of 0 and a std of 0.00392.`,
    );
  }
  if (start.cleanAccuracy < DOUBTFUL_ACCURACY) {
    found.push(
      `The classifier is right on only ${Math.round(100 * start.cleanAccuracy)}% of ${start.pictures} clean pictures. Check "mean", "std" and the order of the class folders, or set "labels" to "model".`,
    );
  }
  return found;
}

/** Tells one data set from another, for a checkpoint, without holding a name or a picture. */
function digest({ names, labels }: ImageDataset, sample: HostTensor): string {
  return createHash('sha256').update(`${names} ${labels}`).update(sample.data).digest('hex');
}

async function writeContactSheet(
  transform: StainedGlassTransformForImages,
  clean: HostTensor,
  folder: string,
): Promise<string> {
  const path = join(folder, 'contact-sheet.private.png');
  const rows = [clean, transform.toPixels(await transform.protect(clean))];
  writeFileAtomic(path, await contactSheet(rows, { scale: Math.ceil(SHEET_PICTURE_WIDTH / clean.shape[3]) }), {
    mode: 0o600,
  });
  return path;
}

/**
 * Trains a transform in front of a frozen classifier, compiled. A tenth of the pictures, 256 at most, are held out and
 * measured. The measures say what the transform costs, not what it hides: audit it for that.
 *
 * @param model - A classifier, or a path for `loadClassifier`.
 * @param pictures - A data set, or a path for `openImageDataset`. Labels are optional.
 */
export async function trainImageTransform(
  model: ImageClassifier | string,
  pictures: ImageDataset | string,
  options: ImageTrainingOptions = {},
): Promise<ImageTrainingResult> {
  const {
    out,
    resume,
    overwrite,
    onNotice,
    backend = defaultBackend(),
    communicator = singleProcess,
    signal,
    onProgress,
    ...config
  } = options;
  const settings = resolveImageConfig(config);
  const { steps, minutes, learningRate, schedule, gradientAccumulation, batchSize, seed, meanStd } = settings;
  const checkpoint = out === undefined ? undefined : { path: join(out, 'checkpoint.safetensors'), resume, overwrite };
  if (resume && !checkpoint) throw new ValueError('"resume" needs "out", the folder of the run to continue.');
  if (out !== undefined) checkTransformDestination(out, { overwrite });
  if (checkpoint) checkCheckpointPath(checkpoint);

  const classifier = typeof model === 'string' ? await loadClassifier(model, { size: settings.size }) : model;
  const transform = initialTransform(classifier, settings);
  const data = await openData(pictures, classifier);
  const labels = chooseLabels(data, classifier, settings.labels);
  const pipeline = { transform, classifier, usesLabels: labels === 'data' };
  const { training, heldOut } = splitPictures(data);
  const measure = (): Promise<ImageMeasures> =>
    measureImageTransform(transform, classifier, data, { indices: heldOut, labels, backend });
  const isFirst = communicator.rank === 0;
  if (onNotice && isFirst) for (const notice of notices(pipeline, data, settings, await measure())) onNotice(notice);

  const validation: Batch<ImageInput>[] = [];
  for await (const batch of batchesOf(data, heldOut, batchSize)) validation.push(batch);
  if (seed !== undefined) transform.noiseLayer.manualSeed(seed + 1 + communicator.rank, { rankDependent: false });
  const task: TrainingTask<ImageInput> = {
    module: transform,
    loss: objective(pipeline, settings),
    data: shuffledPictures(data, training, { batchSize, seed: seed ?? 0, communicator }),
    validation,
    validationLoss: measuresOf(pipeline),
    generators: [transform.noiseLayer.generator],
    learningRateScale: learningRateScaleOf(transform, settings),
    weigh: (batch) => batch.labels.data.length,
    settings: { ...settings, model: transform.model, data: digest(data, validation[0].pixels) },
  };
  const run = { steps, minutes, learningRate, schedule, gradientAccumulation, checkpoint };
  const result = {
    ...(await train(task, { ...run, backend, communicator, signal, onProgress })),
    transform,
    skipped: data.skipped,
  };
  transform.eval().noiseLayer.seed();
  if (result.interrupted) return result;

  if (meanStd !== undefined)
    await pinMeanStd(
      transform,
      validation.map(({ pixels }) => pixels),
      { target: meanStd, backend },
    );
  const measures = await measure();
  transform.trainingNotes = { ...settings, seed: undefined, steps: result.steps, measures };
  if (out === undefined || !isFirst) return { ...result, measures };
  await transform.save(out, { overwrite });
  const sheet = await writeContactSheet(transform, await data.read(heldOut.slice(0, SHEET_PICTURES)), out);
  return { ...result, measures, contactSheet: sheet };
}

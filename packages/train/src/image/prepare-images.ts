import { createHash } from 'node:crypto';
import { join } from 'node:path';
import type { Backend } from '@sg/core-tensor';
import { formatShape, ValueError, type FileError, type HostTensor } from '@sg/foundation';
import { writeFileAtomic } from '@sg/foundation/node';
import {
  contactSheet,
  matchClassNames,
  openImageDataset,
  type ImageClassifier,
  type ImageDataset,
  type StainedGlassTransformForImages,
} from '@sg/vision';
import type { Batch } from '../loop/task';
import type { Objective } from '../run/objective';
import { makeOwnLayer, ownLayerName, type OwnNoiseLayer } from '../run/own-layer';
import type { PreparedRun, RunContext } from '../run/prepared-run';
import { againstDenoiser } from './against-denoiser';
import { batchesOf, shuffledImages, splitImages, type ImageInput } from './batches';
import { settingsInEffect, type ImageSettings } from './config';
import { imageFootprint } from './footprint';
import { initialTransform, type Preprocessing } from './initial-transform';
import { chooseLabels, measureImageTransform, measuresOf, type ImageMeasures } from './measure';
import { noticesBeforeTraining } from './notices';
import { cloakLoss, learningRateScaleOf, taskLoss, type Pipeline } from './objective';
import { pinMeanStd } from './pin-mean-std';
import type { ImageLayerContext, ImageRecipe } from './recipe';

/** What an image run is made from. */
export interface ImageRunParts {
  model: ImageClassifier;
  images: ImageDataset | string;
  settings: ImageSettings;
  noiseLayer?: OwnNoiseLayer<ImageLayerContext>;
  recipe?: ImageRecipe;
}

/** An image run that is ready to train. */
export type PreparedImages = PreparedRun<
  ImageInput,
  StainedGlassTransformForImages,
  ImageMeasures,
  { skipped: readonly FileError[]; contactSheet?: string }
>;

const SHEET_IMAGES = 10;
const SHEET_IMAGE_WIDTH = 96;

/** The trial before training may take this long. */
const TRIAL_SECONDS = 10;

async function openData(
  data: ImageDataset | string,
  { inputShape, resize }: Preprocessing,
  asVersion: RunContext['resumedVersion'],
): Promise<ImageDataset> {
  if (typeof data === 'string') return openImageDataset(data, { shape: inputShape, resize, asVersion });
  if (String(data.shape) === String(inputShape)) return data;
  throw new ValueError(
    `The images are ${formatShape(data.shape)}, but the classifier takes ${formatShape(inputShape)}. Open them with its inputShape as "shape".`,
  );
}

/** Tells one data set from another, for a checkpoint, without holding a name or an image. */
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
  const scale = Math.ceil(SHEET_IMAGE_WIDTH / clean.shape[3]);
  writeFileAtomic(path, await contactSheet(rows, { scale }), { mode: 0o600 });
  return path;
}

/** Setting the mean std exactly, and the rates, rest on how our layers hold their weights. */
function defaultObjective(
  pipeline: Pipeline,
  { settings, noiseLayer }: ImageRunParts,
  heldOut: readonly HostTensor[],
  backend: Backend,
): Objective<ImageInput> {
  if (settings.denoiserWeight !== undefined) return againstDenoiser(pipeline, settings);
  const loss = cloakLoss(pipeline, settings);
  if (noiseLayer) return { loss };
  const { transform } = pipeline;
  const { meanStd: target } = settings;
  return {
    loss,
    learningRateScale: learningRateScaleOf(transform, settings),
    finish: () => (target === undefined ? undefined : pinMeanStd(transform, heldOut, { target, backend })),
  };
}

/** Opens the images, tries the classifier on those that are held out, and builds the loss. */
export async function prepareImages(parts: ImageRunParts, context: RunContext): Promise<PreparedImages> {
  const { model, settings, recipe } = parts;
  const { backend, communicator, seed, onNotice, onActivity } = context;
  const { batchSize } = settings;
  const ownLayer = makeOwnLayer(parts.noiseLayer, { model });
  // Version 0.1 read no file beside the model.
  const preprocessing: Preprocessing = context.resumedVersion ? { inputShape: model.inputShape } : model;
  const transform = initialTransform(model, settings, preprocessing, ownLayer);
  const footprint = await imageFootprint(model, backend);
  await context.planMemory(footprint, settings);

  onActivity('Reading the images');
  const data = matchClassNames(await openData(parts.images, preprocessing, context.resumedVersion), preprocessing);
  const labels = chooseLabels(data, model, settings.labels);
  const pipeline = { transform, classifier: model, usesLabels: labels === 'data' };
  const { training, heldOut } = splitImages(data);
  const validation: Batch<ImageInput>[] = [];
  for await (const batch of batchesOf(data, heldOut, batchSize)) validation.push(batch);
  const heldOutPixels = validation.map(({ pixels }) => pixels);

  const objective = recipe
    ? await recipe.build({
        model,
        transform,
        divergence: (sent, batch) => taskLoss(pipeline, batch, model.call(sent)),
        backend,
        onNotice,
      })
    : defaultObjective(pipeline, parts, heldOutPixels, backend);
  if (!objective?.loss) throw new ValueError(`The recipe "${recipe?.name}" must return a "loss" from its "build".`);
  objective.validationLoss ??= measuresOf(pipeline);

  const measure = (maxSeconds: number): Promise<ImageMeasures> =>
    measureImageTransform(transform, model, data, { indices: heldOut, labels, backend, batchSize, maxSeconds });
  onActivity('Trying the classifier on held-out images');
  // Every process tries it, so that all draw the same initial weights.
  for (const notice of noticesBeforeTraining(pipeline, data, settings, await measure(TRIAL_SECONDS))) onNotice(notice);

  return {
    transform,
    objective,
    config: { ...settingsInEffect(settings, parts), seed },
    identity: {
      model: transform.model,
      data: digest(data, heldOutPixels[0]),
      noiseLayer: ownLayerName(ownLayer),
      recipe: recipe?.name,
    },
    footprint: { ...footprint, trained: [transform.noiseLayer, ...(objective.auxiliary ?? [])] },
    details: { skipped: data.skipped },
    // The processes take turns in one order, so they share its seed.
    openBatches: () => shuffledImages(data, training, { batchSize, seed, communicator }),
    validation,
    weigh: (batch) => batch.labels.data.length,
    measure,
    async saveBeside(out) {
      const clean = await data.read(heldOut.slice(0, SHEET_IMAGES));
      return { contactSheet: await writeContactSheet(transform, clean, out) };
    },
  };
}

import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { FileError, sizeOf, ValueError } from '@sg/foundation';
import { fileSource, withFileErrors } from '@sg/foundation/node';
import type { ImageClassifier, ImagePredictor } from '@sg/vision';
import { openImageClassifier } from '../hosted-model';
import { printNote, type Terminal } from '../terminal';
import { labelled, type Predictions } from './predictions';

/** The flags of `sg predict` that apply to an image classifier. */
export interface PredictImageFlags {
  model: string;
  images: string;
  mean?: number[];
  std?: number[];
  size?: number[];
}

type Scored = { scores: number[]; name?: string }[];

/** About how many pixel values are in memory at once. */
const CHUNK_VALUES = 2 ** 22;

const holdsTensors = (name: string): boolean => /\.safetensors$/i.test(name);

/** The files that `sg protect` wrote at `path`. There are none if it names plain images. */
function protectedFiles(path: string): string[] {
  if (!withFileErrors(path, () => statSync(path)).isDirectory()) return holdsTensors(path) ? [path] : [];
  const names = readdirSync(path).filter((name) => holdsTensors(name) && !name.startsWith('.'));
  return names.sort().map((name) => join(path, name));
}

async function scoreProtected(predictor: ImagePredictor, files: string[], signal: AbortSignal): Promise<Scored> {
  const scored: Scored = [];
  for (const file of files) {
    const rows = await predictor.classifyFile(fileSource(file), { signal }).catch((cause: unknown) => {
      throw cause instanceof ValueError ? new FileError(file, cause.message, { cause }) : cause;
    });
    for (const [at, scores] of rows.entries())
      scored.push({ scores, name: rows.length === 1 ? file : `${file}, images.${at}` });
  }
  return scored;
}

async function scorePlain(
  terminal: Terminal,
  classifier: ImageClassifier,
  predictor: ImagePredictor,
  { images, ...flags }: PredictImageFlags,
  signal: AbortSignal,
): Promise<Scored> {
  const { normalizationOf, openImageDataset } = await import('@sg/vision');
  const { inputShape: shape, resize } = classifier;
  const { mean, std } = normalizationOf(classifier, flags);
  if ([mean, std].some(({ length }) => length !== 1 && length !== shape[0]))
    throw new ValueError(`--mean and --std need one value, or one for each of the ${shape[0]} channel(s).`);
  const { names, skipped, read } = await openImageDataset(images, { shape, resize });
  for (const { message } of skipped) printNote(terminal, `Skipped ${message}`);
  const size = sizeOf(shape);
  const plane = size / shape[0];
  const ofChannel = (values: readonly number[], at: number): number => values[Math.floor(at / plane) % values.length];
  const scored: Scored = [];
  while (scored.length < names.length) {
    const first = scored.length;
    const chunk = names.slice(first, first + Math.ceil(CHUNK_VALUES / size));
    const { data } = await read(chunk.map((_, row) => first + row));
    const normalized = chunk.map((_, row) => ({
      data: data
        .subarray(row * size, (row + 1) * size)
        .map((pixel, at) => (pixel - ofChannel(mean, at)) / ofChannel(std, at)),
      shape,
    }));
    const rows = await predictor.classify(normalized, { signal });
    scored.push(...rows.map((scores, row) => ({ scores, name: chunk[row] })));
  }
  return scored;
}

export async function predictImages(
  terminal: Terminal,
  flags: PredictImageFlags,
  signal: AbortSignal,
): Promise<Predictions> {
  const files = protectedFiles(flags.images);
  if (files.length > 0 && (flags.mean ?? flags.std))
    throw new ValueError('Protected images are already normalised. Leave out --mean and --std.');
  const { ImagePredictor } = await import('@sg/vision');
  const classifier = await openImageClassifier(terminal, flags, signal);
  const predictor = new ImagePredictor(classifier);
  try {
    const { labels } = predictor;
    const scored =
      files.length > 0
        ? await scoreProtected(predictor, files, signal)
        : await scorePlain(terminal, classifier, predictor, flags, signal);
    return { labels, results: scored.map(({ scores, name }) => ({ ...labelled(scores, labels), name })) };
  } finally {
    await predictor.dispose();
    classifier.dispose();
  }
}

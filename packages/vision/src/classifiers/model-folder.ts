import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { FileError } from '@sg/foundation';
import { readJsonFile } from '@sg/foundation/node';
import { z } from 'zod';
import type { ClassifierOptions, ImageClassifier } from './image-classifier';
import { parseConfig, readPreprocessor, resizeFor, type Preprocessor } from './preprocessor';

/** What the files of transformers, beside a model, say of it. */
export interface ModelNotes {
  config?: Record<string, unknown>;
  labels?: string[];
  preprocessor?: Preprocessor;
}

const labelEntries = z.looseObject({ id2label: z.record(z.string(), z.coerce.string()).optional() });

/** The `config.json` and `preprocessor_config.json` of a folder, as far as it has them. */
export function readModelNotes(folder: string): ModelNotes {
  const file = join(folder, 'config.json');
  const config = existsSync(file) ? parseConfig(file, labelEntries, readJsonFile(file)) : undefined;
  const names = config?.id2label;
  const labels = names && Object.keys(names).map((_, id) => names[id] ?? `LABEL_${id}`);
  return { config, labels, preprocessor: readPreprocessor(folder, config?.model_type) };
}

/** The same for a file that runs without them, so a fault in them is only told. */
export function tryModelNotes(folder: string, onWarning: (message: string) => void): ModelNotes {
  try {
    return readModelNotes(folder);
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    onWarning(`${error.message} It is ignored, so give "mean" and "std" yourself.`);
    return {};
  }
}

/** The size for a model that leaves it free: the user's, or else the preprocessor's. */
export function sizeFor(
  declared: readonly (number | null)[],
  { preprocessor }: ModelNotes,
  { size }: ClassifierOptions,
): ClassifierOptions {
  const isFree = declared[2] === null;
  return { size: size ?? (isFree ? preprocessor?.size : undefined) };
}

/** Gives a classifier its labels and its preprocessing. */
export function withNotes(classifier: ImageClassifier, { labels, preprocessor }: ModelNotes): ImageClassifier {
  const [channels, height, width] = classifier.inputShape;
  // A model with one logit names only the class that the logit stands for.
  const names = labels?.length === 1 ? [`not ${labels[0]}`, labels[0]] : labels;
  // Published grey models often keep the three equal values of a colour one.
  const fit = (values: number[]): number[] =>
    new Set(values).size === 1 ? new Array<number>(channels).fill(values[0]) : values;
  return Object.assign(
    classifier,
    names?.length === classifier.classes && { labels: names },
    preprocessor && {
      mean: fit(preprocessor.mean),
      std: fit(preprocessor.std),
      resize: resizeFor(preprocessor, [height, width]),
    },
  );
}

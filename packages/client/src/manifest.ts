import { FileError, parseJson } from '@sg/foundation';
import { z } from 'zod';

/** The names of the files in an exported folder, beside the tokenizer's. */
export const EXPORT_FILES = {
  /** Describes the others. */
  manifest: 'export.json',
  /** The graph. */
  model: 'model.onnx',
  /** The graph's weights, when they are large. */
  externalData: 'model.onnx.data',
  /** The list of a `select` transform, which has no graph. */
  words: 'words.txt',
} as const;

/** What `export.json` says of any transform. */
export interface BaseManifest {
  /** The version of the folder's layout. */
  formatVersion: 1;
  /** Whether the weights are in `model.onnx.data`. */
  externalData: boolean;
}

/** What `export.json` says of a text transform. */
export interface TextManifest extends BaseManifest {
  /** What the transform protects. */
  kind: 'text';
  /** The size of an embedding. */
  width: number;
  /** The last axis of the `noise` input: `width`, or a multiple of it for a layer that takes several steps. */
  noiseWidth: number;
  /** The number of rows in the embedding table. */
  vocabSize: number;
  /** The most tokens in a prompt. */
  maxLength: number;
  /** The most tokens that the base model takes, prompt and reply together. */
  contextLength: number;
  /** The base model's `model_type`. Older exports lack it. */
  modelType?: string;
  /** What the base model is, unless it is a language model. */
  task?: 'classifier' | 'embedder';
  /** The names of the tokenizer's files. Without any, prompts must be token ids. */
  tokenizerFiles: string[];
}

/** What `export.json` says of an image transform. */
export interface ImageManifest extends BaseManifest {
  /** What the transform protects. */
  kind: 'image';
  /** One image's `[channels, height, width]`. */
  inputShape: number[];
  /** The shape of one image's noise. */
  noiseShape: number[];
}

/** What `export.json` says of a `select` transform. */
export interface SelectManifest extends BaseManifest {
  /** What the transform is. */
  kind: 'select';
  /** What the list was learned for. */
  task?: 'classifier' | 'embedder';
}

/** The content of `export.json`. */
export type ExportManifest = TextManifest | ImageManifest | SelectManifest;

const size = z.int().positive();
const extent = size.max(2 ** 20);
const shape = z.array(extent).length(3);
const base = { formatVersion: z.literal(1), externalData: z.boolean() };
const task = z.enum(['classifier', 'embedder']).optional();
const plainName = z.string().regex(/^\w[\w.-]*$/, 'must be a plain file name');

const schema: z.ZodType<ExportManifest> = z.discriminatedUnion('kind', [
  z.object({
    ...base,
    kind: z.literal('text'),
    width: extent,
    noiseWidth: extent,
    vocabSize: size,
    maxLength: size,
    contextLength: size,
    modelType: z.string().max(100).optional(),
    task,
    tokenizerFiles: z.array(plainName).max(16),
  }),
  z.object({ ...base, kind: z.literal('image'), inputShape: shape, noiseShape: shape }),
  z.object({ ...base, kind: z.literal('select'), task }),
]);

/** Reads the text of `export.json`, which must describe a transform of this kind. */
export function parseManifest<Kind extends ExportManifest['kind']>(
  text: string,
  file: string,
  kind: Kind,
): Extract<ExportManifest, { kind: Kind }> {
  const value = parseJson(text, file) as { formatVersion?: unknown } | null;
  if (typeof value?.formatVersion === 'number' && value.formatVersion > 1) {
    throw new FileError(
      file,
      `has format version ${value.formatVersion}, but this release reads version 1. Update @sg/client.`,
    );
  }
  const { data, error } = schema.safeParse(value);
  if (error) {
    const [{ path, message }] = error.issues;
    throw new FileError(file, `"${path.join('.')}" is not valid (${message}). Run "sg export" again.`);
  }
  if (data.kind === 'select' && kind === 'text') {
    throw new FileError(file, 'describes a "select" transform, which gives text. Load it with SelectClient.');
  }
  if (data.kind !== kind) {
    throw new FileError(
      file,
      `describes a transform for ${data.kind} input, but ${kind} is needed here. Check the folder.`,
    );
  }
  return data as Extract<ExportManifest, { kind: Kind }>;
}

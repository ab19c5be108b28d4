import { join } from 'node:path';
import { Embedding, freeze, type StoredTensor } from '@sg/core-tensor';
import { FileError, formatShape, ValueError } from '@sg/foundation';
import { readTextFile } from '@sg/foundation/node';
import { readTransformFolder, writeTransformFolder, type SaveTransformOptions } from '@sg/model/node';
import {
  noiseLayerFromState,
  type BaseNoiseLayer,
  type NoiseLayerFromStateOptions,
  type NoiseLayerState,
} from '@sg/noise-layers';
import { Tokenizer, type TokenizerFiles } from '@sg/prompts';
import { z } from 'zod';
import { backboneType, modelTypeOf } from '../architectures/families';
import { blameFile } from '../checkpoint/config';
import { fingerprintSchema, type ModelFingerprint } from './model-fingerprint';

/** The parts of a text transform. */
export interface TextTransformOptions {
  /** The base model's token table. */
  embeddings: Embedding;
  /** The trained layer. */
  noiseLayer: BaseNoiseLayer;
  /** The model that it fits. */
  model: ModelFingerprint;
  /** The most tokens in a prompt. */
  maxLength: number;
  /** The base model's tokenizer. Without one, only token ids can be protected. */
  tokenizer?: Tokenizer;
  /** Free JSON, such as the recipe and what was measured. It is saved as it is, so keep prompts and seeds out. */
  training?: Record<string, unknown>;
}

/** The classes of your own that a saved transform was made with. */
export type LoadTextTransformOptions = Pick<NoiseLayerFromStateOptions, 'layerClasses' | 'transformerType'>;

export const TABLE = 'embeddings.weight';
const LAYER = 'noiseLayer.';
const TOKENIZER_FILES = ['tokenizer.json', 'tokenizer_config.json'];

const json = z.record(z.string(), z.unknown());

const manifestSchema = z.object({
  model: fingerprintSchema,
  embeddingScale: z.number().positive(),
  maxLength: z.int().positive(),
  hasTokenizer: z.boolean(),
  /** The `model_type` of the layer's estimators, unless their class is the user's own. */
  transformerType: z.string().optional(),
  noiseLayer: json,
  training: json.default({}),
});

/** Writes a transform's folder. A seeded generator is left out, since whoever had it could subtract the noise. */
export async function writeTextTransform(
  folder: string,
  parts: TextTransformOptions,
  options: SaveTransformOptions,
): Promise<void> {
  const { embeddings, noiseLayer: layer, model, maxLength, tokenizer, training = {} } = parts;
  const { stateDict, ...noiseLayer } = layer.getState({ dropGenerator: true });
  const transformerType = modelTypeOf(Reflect.get(layer, 'transformerType'));
  const hasTokenizer = tokenizer !== undefined;
  const manifest: z.input<typeof manifestSchema> = {
    model,
    embeddingScale: embeddings.scale,
    maxLength,
    hasTokenizer,
    transformerType,
    noiseLayer,
    training,
  };
  const weights = Object.entries(stateDict).map(([name, tensor]) => [LAYER + name, tensor]);
  const tensors = { [TABLE]: embeddings.weight, ...Object.fromEntries(weights) };
  await writeTransformFolder(
    folder,
    { kind: 'text', manifest, tensors, narrowed: [TABLE], files: tokenizer?.files },
    options,
  );
}

/** The embedding table among a transform's tensors. */
export function readTable(
  tensors: Record<string, StoredTensor>,
  { vocabSize, width }: ModelFingerprint,
  scale: number,
): Embedding {
  const stored = tensors[TABLE];
  const expected = formatShape([vocabSize, width]);
  if (!stored || formatShape(stored.shape) !== expected) {
    throw new ValueError(
      `It needs "${TABLE}" of shape ${expected} in transform.safetensors. Copy the whole folder again.`,
    );
  }
  const table = new Embedding({ numEmbeddings: vocabSize, embeddingDim: width, scale });
  table.weight.load(stored);
  return table;
}

/** Only the files that were saved count: the folder may hold others, such as a model's own template. */
export function readSavedTokenizer(folder: string): Tokenizer {
  const files = TOKENIZER_FILES.map((name) => [name, readTextFile(join(folder, name))]);
  return new Tokenizer(Object.fromEntries(files) as TokenizerFiles, { folder });
}

/** Reads a transform's folder, and gives its parts to `make`, frozen and with cryptographic noise. */
export function readTextTransform<Transform>(
  folder: string,
  own: LoadTextTransformOptions,
  make: (parts: TextTransformOptions) => Transform,
): Transform {
  const { manifest, tensors } = readTransformFolder(folder, 'text', manifestSchema);
  const { model, maxLength, training, transformerType: type } = manifest;
  const stray = Object.keys(tensors).find((name) => name !== TABLE && !name.startsWith(LAYER));
  if (stray !== undefined)
    throw new FileError(
      tensors[stray].file,
      `has the unknown tensor "${stray.slice(0, 80)}". Copy the whole folder again.`,
    );
  return blameFile(join(folder, 'transform.json'), () => {
    const weights = Object.entries(tensors).filter(([name]) => name !== TABLE);
    const stateDict = Object.fromEntries(
      weights.map(([name, tensor]) => [name.slice(LAYER.length), { data: tensor.read(), shape: tensor.shape }]),
    );
    const state = { ...(manifest.noiseLayer as unknown as NoiseLayerState), stateDict };
    const transformerType = type === undefined ? own.transformerType : backboneType({ model_type: type });
    const noiseLayer = noiseLayerFromState(state, { ...own, transformerType, dropGenerator: true });
    const embeddings = readTable(tensors, model, manifest.embeddingScale);
    for (const module of [noiseLayer, embeddings]) freeze(module);
    const tokenizer = manifest.hasTokenizer ? readSavedTokenizer(folder) : undefined;
    return make({ embeddings, noiseLayer, model, maxLength, tokenizer, training });
  });
}

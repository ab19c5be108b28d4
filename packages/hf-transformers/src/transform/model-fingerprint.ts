import { createHash } from 'node:crypto';
import type { Parameter } from '@sg/core-tensor';
import { ValueError } from '@sg/foundation';
import { z } from 'zod';
import type { TextBaseModel } from '../noisy/base-model-state';

/** Which model a transform fits. The hashes are of float32 values, so they do not depend on how files are sharded. */
export interface ModelFingerprint {
  /** The config's `model_type`. */
  modelType: string;
  /** The number of rows in the embedding table. */
  vocabSize: number;
  /** The size of an embedding. */
  width: number;
  /** The SHA-256 of the embedding table. */
  embeddingsSha256: string;
  /** The SHA-256 of the blocks' norms and biases: quick to read, and changed by most fine-tuning, though not by LoRA. */
  blocksSha256: string;
}

const sha256 = z.string().regex(/^[0-9a-f]{64}$/);

export const fingerprintSchema: z.ZodType<ModelFingerprint> = z.object({
  modelType: z.string().max(100),
  vocabSize: z.int().positive(),
  width: z.int().positive(),
  embeddingsSha256: sha256,
  blocksSha256: sha256,
});

const MAX_UPDATE_BYTES = 2 ** 30;

function digest(weights: readonly Parameter[]): string {
  const hash = createHash('sha256');
  for (const weight of weights) {
    const { buffer, byteOffset, byteLength } = weight.read();
    for (let done = 0; done < byteLength; done += MAX_UPDATE_BYTES) {
      hash.update(new Uint8Array(buffer, byteOffset + done, Math.min(MAX_UPDATE_BYTES, byteLength - done)));
    }
  }
  return hash.digest('hex');
}

/** The fingerprint of a model. Of its large weights, this reads only the embedding table. */
export function fingerprintModel(model: TextBaseModel): ModelFingerprint {
  const vectors = model.layers.flatMap((layer) => layer.parameters()).filter(({ shape }) => shape.length === 1);
  return {
    modelType: String(model.config.model_type),
    vocabSize: model.vocabSize,
    width: model.width,
    embeddingsSha256: digest([model.getInputEmbeddings().weight]),
    blocksSha256: digest(vectors),
  };
}

/** How `found` differs from `expected`, if it does. */
function describeMismatch(expected: ModelFingerprint, found: ModelFingerprint): string | undefined {
  const outline = ({ modelType, vocabSize, width }: ModelFingerprint): string =>
    `${modelType} with ${vocabSize} tokens of width ${width}`;
  if (outline(expected) !== outline(found))
    return `it was made for a ${outline(expected)}, and this is a ${outline(found)}`;
  if (expected.embeddingsSha256 !== found.embeddingsSha256) return 'the embedding tables differ';
  if (expected.blocksSha256 !== found.blocksSha256)
    return 'the embedding tables agree, but the blocks differ, as after fine-tuning';
  return undefined;
}

/** @throws ValueError unless `model` has the fingerprint that a transform was made for. */
export function checkFingerprint(expected: ModelFingerprint, model: TextBaseModel): void {
  const mismatch = describeMismatch(expected, fingerprintModel(model));
  if (!mismatch) return;
  throw new ValueError(
    `The transform does not fit this model: ${mismatch}. Use the model that it was trained for, or train a new transform.`,
  );
}

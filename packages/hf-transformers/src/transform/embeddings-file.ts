import { closeSync, mkdirSync, mkdtempSync, openSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { LazyTensor, StoredTensor } from '@sg/core-tensor';
import { openSafetensors, saveSafetensors } from '@sg/core-tensor/node';
import { checkOptions, FileError, formatShape, type HostData, type HostTensor } from '@sg/foundation';
import { fileSource, withFileErrors } from '@sg/foundation/node';
import type { TextBaseModel } from '../noisy/base-model-state';
import { fingerprintModel, type ModelFingerprint } from './model-fingerprint';

/** The most tensors that our safetensors reader opens. */
const MAX_RECORDS = 100_000;

/** A function of its own, since a closure beside the values would keep them in memory. */
function spooled(spool: string, start: number, size: number, shape: readonly number[]): LazyTensor {
  return { shape, read: () => new Float32Array(fileSource(spool).read(start, size).buffer) };
}

/**
 * Writes protected prompts as safetensors named `embeddings.0`, `embeddings.1` and so on, whole or not at all. Only one
 * is in memory at a time. `model` lets {@link openEmbeddings} notice the wrong model.
 */
export async function saveEmbeddings(
  path: string,
  prompts: AsyncIterable<HostTensor<Float32Array>> | Iterable<HostTensor<Float32Array>>,
  options: { model?: ModelFingerprint } = {},
): Promise<void> {
  const { model } = checkOptions('saveEmbeddings', options, ['model']);
  // The header lists every shape and comes first, so the values wait in a file beside the result.
  const folder = withFileErrors(path, () => {
    mkdirSync(dirname(path), { recursive: true });
    return mkdtempSync(join(dirname(path), '.embeddings-'));
  });
  const spool = join(folder, 'values');
  const tensors: Record<string, LazyTensor> = {};
  const handle = withFileErrors(path, () => openSync(spool, 'wx'));
  try {
    let count = 0;
    let end = 0;
    for await (const { data, shape } of prompts) {
      if (count === MAX_RECORDS) throw new FileError(path, `can hold at most ${MAX_RECORDS} prompts. Split the input.`);
      withFileErrors(path, () => writeFileSync(handle, data));
      tensors[`embeddings.${count++}`] = spooled(spool, end, data.byteLength, shape);
      end += data.byteLength;
    }
    saveSafetensors(path, tensors, { mode: 0o600, metadata: model && { embeddingsSha256: model.embeddingsSha256 } });
  } finally {
    closeSync(handle);
    rmSync(folder, { recursive: true, force: true });
  }
}

function checkedPrompt(tensor: StoredTensor, name: string, model?: TextBaseModel): LazyTensor {
  const { file, shape, dtype } = tensor;
  if (shape.length !== 2 || !/^B?F\d+$/.test(dtype) || shape[1] !== (model?.width ?? shape[1])) {
    throw new FileError(
      file,
      `${name} is ${dtype} ${formatShape(shape)}, not floats [tokens, ${model?.width ?? 'width'}]. Check that it was made for this model.`,
    );
  }
  // A language model needs room for a reply.
  const [verb, most] =
    model && 'generate' in model ? ['can continue', model.contextLength - 1] : ['takes', model?.contextLength ?? 0];
  if (model && (shape[0] === 0 || shape[0] > most)) {
    throw new FileError(
      file,
      `${name} has ${shape[0]} tokens, but the model ${verb} 1 to ${most}. Protect a prompt of such a length.`,
    );
  }
  const read = (): HostData => {
    const data = tensor.read();
    if (data.every(Number.isFinite)) return data;
    throw new FileError(
      file,
      `${name} has values that are not finite. Copy the file again, or protect the prompt again.`,
    );
  };
  return { shape, read };
}

/** The `[tokens, width]` prompts of such a file, in order and unread. With `model`, any that it cannot take is an error. */
export function openEmbeddings(path: string, options: { model?: TextBaseModel } = {}): LazyTensor[] {
  const { model } = checkOptions('openEmbeddings', options, ['model']);
  const { tensors, metadata } = openSafetensors(path);
  const prompts = Array.from({ length: Math.max(1, Object.keys(tensors).length) }, (_, i) => {
    const tensor = tensors[`embeddings.${i}`];
    if (!tensor)
      throw new FileError(path, `has no tensor "embeddings.${i}". Give a file that "sg protect" wrote for text.`);
    return checkedPrompt(tensor, `"embeddings.${i}"`, model);
  });
  if (model && metadata?.embeddingsSha256 && metadata.embeddingsSha256 !== fingerprintModel(model).embeddingsSha256) {
    throw new FileError(
      path,
      'was protected for a model with another embedding table. Use the model that the transform was trained for.',
    );
  }
  return prompts;
}

import { toHost } from '@sg/core-tensor';
import { checkOptions, formatShape, sizeOf, ValueError, type HostTensor } from '@sg/foundation';
import * as tf from '@tensorflow/tfjs-core';

/** One prompt: token ids, or float32 embeddings `[tokens, width]`. */
export type GenerationPrompt = readonly number[] | HostTensor;

/** Prompts that are already padded, on either side. Give exactly one of `inputIds` and `inputsEmbeds`. */
export interface PaddedPrompts {
  /** `[batch, length]`. */
  inputIds?: HostTensor;
  /** `[batch, length, width]`. */
  inputsEmbeds?: HostTensor;
  /** `[batch, length]`, 0 at padding. */
  attentionMask?: HostTensor;
}

/**
 * Prompts in tensors, which stay the caller's: a list or a padded batch as above, or that batch's ids or embeddings
 * alone, with any `attentionMask` among the options.
 */
export type TensorPrompts =
  | readonly (GenerationPrompt | tf.Tensor)[]
  | Partial<Record<keyof PaddedPrompts, tf.Tensor | HostTensor>>
  | tf.Tensor
  | HostTensor;

/** What to continue: a list of prompts of any lengths, or a padded batch. */
export type GenerationPrompts = readonly GenerationPrompt[] | PaddedPrompts;

/** The values of a tensor that may be in host memory already. */
export function hostValues(tensor: tf.Tensor | HostTensor): HostTensor {
  return tensor instanceof tf.Tensor ? toHost(tensor) : tensor;
}

/** A position of a sequence: an id, or an embedding. */
export type Token = number | Float32Array;

interface Limits {
  width: number;
  vocabSize: number;
  contextLength: number;
}

/** The tokens of a tensor whose last axis is the width. */
function embeddingsIn(tensor: HostTensor, axes: string[], width: number): Token[] {
  const { data, shape = [] } = tensor ?? {};
  const fits = shape.length === axes.length + 1 && shape.at(-1) === width;
  if (!(data instanceof Float32Array) || !fits || data.length !== sizeOf(shape)) {
    throw new ValueError(
      `Each prompt must be a list of ids or float32 embeddings ${formatShape([...axes, width])}, but one has shape ${formatShape(shape)}. Check that it was made for this model.`,
    );
  }
  return Array.from({ length: data.length / width }, (_, i) => data.subarray(i * width, (i + 1) * width));
}

function unpad({ inputIds, inputsEmbeds, attentionMask }: PaddedPrompts, width: number): Token[][] {
  const given = inputIds ?? inputsEmbeds;
  if (!given?.shape || (inputIds && inputsEmbeds)) {
    throw new ValueError('Pass a list of prompts, or a batch with exactly one of "inputIds" and "inputsEmbeds".');
  }
  const tokens = inputIds ? [...inputIds.data] : embeddingsIn(given, ['batch', 'length'], width);
  const [batch, length] = given.shape;
  for (const [name, tensor] of Object.entries({ inputIds, attentionMask })) {
    if (
      !tensor ||
      (formatShape(tensor.shape) === formatShape([batch, length]) && tensor.data.length === batch * length)
    )
      continue;
    throw new ValueError(
      `"${name}" has shape ${formatShape(tensor.shape)}. Make it [batch, length], one value a token.`,
    );
  }
  const isReal = (at: number): boolean => attentionMask?.data[at] !== 0;
  return Array.from({ length: batch }, (_, row) =>
    tokens.slice(row * length, (row + 1) * length).filter((_token, i) => isReal(row * length + i)),
  );
}

/** A batch in any of its forms, in host memory. */
function paddedBatch(prompts: TensorPrompts, mask: tf.Tensor | HostTensor | undefined): PaddedPrompts {
  const isTensor = typeof prompts === 'object' && prompts !== null && 'shape' in prompts;
  const named = isTensor ? { [prompts.shape.length === 3 ? 'inputsEmbeds' : 'inputIds']: prompts } : prompts;
  if (typeof named !== 'object') return {};
  const names = ['inputIds', 'inputsEmbeds', 'attentionMask'] as const;
  const batch = checkOptions('A batch of prompts', named as PaddedPrompts, names, { allowOthers: true });
  const { inputIds, inputsEmbeds, attentionMask = mask } = batch;
  return {
    inputIds: inputIds && hostValues(inputIds),
    inputsEmbeds: inputsEmbeds && hostValues(inputsEmbeds),
    attentionMask: attentionMask && hostValues(attentionMask),
  };
}

function problemWith(tokens: Token[], { vocabSize, contextLength }: Limits): string | undefined {
  if (tokens.length === 0) return 'is empty. Give it at least one token, such as BOS.';
  if (tokens.length >= contextLength) {
    return `has ${tokens.length} tokens, which leaves no room in the model's context of ${contextLength}. Shorten it.`;
  }
  for (const token of tokens) {
    if (token instanceof Float32Array) {
      if (!token.every(Number.isFinite)) return 'has embeddings that are not finite. Make them again.';
    } else if (!Number.isInteger(token) || token < 0 || token >= vocabSize) {
      return `has an id that is not a whole number from 0 to ${vocabSize - 1}. Use the model's own tokenizer.`;
    }
  }
  return undefined;
}

/** The real tokens of each prompt, in new lists. An error never quotes a prompt. */
export function readPrompts(prompts: TensorPrompts, limits: Limits, attentionMask?: tf.Tensor | HostTensor): Token[][] {
  const tokensOf = (prompt: GenerationPrompt | tf.Tensor): Token[] => {
    if (Array.isArray(prompt)) return [...prompt];
    const tensor = hostValues(prompt as tf.Tensor | HostTensor);
    const isIds = tensor?.data instanceof Int32Array && tensor.shape.length === 1;
    return isIds ? [...tensor.data] : embeddingsIn(tensor, ['tokens'], limits.width);
  };
  if (attentionMask && Array.isArray(prompts)) {
    throw new ValueError('A list of prompts has no padding. Leave out "attentionMask", or pass one padded tensor.');
  }
  const rows = Array.isArray(prompts)
    ? prompts.map(tokensOf)
    : unpad(paddedBatch(prompts, attentionMask), limits.width);
  rows.forEach((tokens, index) => {
    const problem = problemWith(tokens, limits);
    if (problem) throw new ValueError(`Prompt ${index + 1} ${problem}`);
  });
  return rows;
}

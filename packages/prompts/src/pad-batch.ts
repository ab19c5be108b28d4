import { checkOptions, ValueError, type HostTensor } from '@sg/foundation';
import type { EncodedPrompt } from './encode-prompt';

/** How to pad a batch. */
export interface PadBatchOptions {
  /** The id at padded positions, which no mask selects. The default is 0. */
  padTokenId?: number;
  /** Where the padding goes. The default is `right`; generation needs `left`. */
  side?: 'left' | 'right';
  /** The length to pad to. The default is that of the longest prompt. A longer prompt is an error. */
  length?: number;
}

/** Prompts as `[batch, length]` tensors. Every mask is false at padding. */
export type PaddedBatch = {
  /** The ids. */
  inputIds: HostTensor<Int32Array>;
  /** True at real tokens. */
  attentionMask: HostTensor<Uint8Array>;
  /** True at private tokens. */
  noiseMask: HostTensor<Uint8Array>;
  /** True at tokens to predict. */
  lossMask: HostTensor<Uint8Array>;
};

/** Pads prompts to one length. Nothing is ever cut. */
export function padBatch(
  prompts: readonly (Pick<EncodedPrompt, 'inputIds' | 'noiseMask'> & Partial<EncodedPrompt>)[],
  options: PadBatchOptions = {},
): PaddedBatch {
  const {
    padTokenId = 0,
    side = 'right',
    length: wanted,
  } = checkOptions('padBatch', options, ['padTokenId', 'side', 'length']);
  if (side !== 'left' && side !== 'right')
    throw new ValueError(`The side "${side}" is unknown. Use "left" or "right".`);
  const longest = prompts.reduce((most, { inputIds }) => Math.max(most, inputIds.length), 0);
  const length = wanted ?? longest;
  if (!Number.isInteger(length) || length < longest) {
    throw new ValueError(
      `A prompt has ${longest} tokens, but the batch's length is ${length}. Raise the length, or split the prompt.`,
    );
  }
  const shape = [prompts.length, length];
  const mask = (): HostTensor<Uint8Array> => ({ data: new Uint8Array(prompts.length * length), shape });
  const ids = new Int32Array(prompts.length * length).fill(padTokenId);
  const batch = { inputIds: { data: ids, shape }, attentionMask: mask(), noiseMask: mask(), lossMask: mask() };
  prompts.forEach(({ inputIds, noiseMask, lossMask }, row) => {
    if ([noiseMask, lossMask ?? inputIds].some((flags) => flags.length !== inputIds.length)) {
      throw new ValueError(
        `Prompt ${row} has masks that do not fit its ${inputIds.length} ids. Give one value for each.`,
      );
    }
    const start = row * length + (side === 'left' ? length - inputIds.length : 0);
    ids.set(inputIds, start);
    batch.attentionMask.data.fill(1, start, start + inputIds.length);
    batch.noiseMask.data.set(noiseMask.map(Number), start);
    batch.lossMask.data.set(lossMask?.map(Number) ?? [], start);
  });
  return batch;
}

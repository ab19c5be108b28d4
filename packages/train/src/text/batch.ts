import type { RandomStream } from '@sg/foundation';
import { padBatch, type EncodedPrompt } from '@sg/prompts';
import type { Batch } from '../loop/task';
import type { TextWindow } from './windows';

/**
 * The tensors of a text batch. The first five are `[batch, length]` and padded on the right.
 *
 * - `promptMask` marks what a client would send: all up to the last answer. A transform may see nothing else.
 * - `lossMask` marks the positions whose output is scored: those just before an answer's tokens.
 * - `scoredPositions` (int32) lists those positions, `[batch, scoredTokens]`, and `scoredMask` is false at its padding.
 */
export type TextInput =
  'inputIds' | 'attentionMask' | 'noiseMask' | 'promptMask' | 'lossMask' | 'scoredPositions' | 'scoredMask';

/** How windows become a batch. */
export interface BatchLayout {
  batchSize: number;
  contextLength: number;
  /** The least and the greatest share of a plain text that is the prompt. */
  promptShare: readonly [number, number];
  /** Whether the outputs at private tokens are scored too. */
  scorePrompt: boolean;
  /** The most scored positions in a row. The earliest are kept. */
  scoredTokens: number;
}

type Row = Omit<EncodedPrompt, 'unknownTokens'>;

const repeat = (count: number, value: boolean): boolean[] => new Array<boolean>(count).fill(value);

function layOut({ inputIds, frame: { head, tail }, masks }: TextWindow, share: number): Row {
  const opening = repeat(head.length, false);
  if (masks) {
    return {
      inputIds: [...head, ...inputIds],
      noiseMask: [...opening, ...masks.noiseMask],
      lossMask: [...opening, ...masks.lossMask],
    };
  }
  const prompt = Math.max(1, Math.min(inputIds.length - 1, Math.round(inputIds.length * share)));
  const answer = inputIds.length - prompt;
  return {
    inputIds: [...head, ...inputIds.slice(0, prompt), ...tail, ...inputIds.slice(prompt)],
    noiseMask: [...opening, ...repeat(prompt, true), ...repeat(tail.length + answer, false)],
    lossMask: [...opening, ...repeat(prompt + tail.length, false), ...repeat(answer, true)],
  };
}

/** One row for each window. `random` decides where the prompts of plain texts end. */
export function makeBatch(windows: readonly TextWindow[], layout: BatchLayout, random: RandomStream): Batch<TextInput> {
  const [least, greatest] = layout.promptShare;
  const draws = random.uniformValues(windows.length);
  const rows = windows.map((window, index) => layOut(window, least + draws[index] * (greatest - least)));
  const { contextLength: length, scoredTokens, scorePrompt } = layout;
  const batch = padBatch(rows, { length });
  const promptMask = new Uint8Array(rows.length * length);
  const lossMask = new Uint8Array(rows.length * length);
  const scoredPositions = new Int32Array(rows.length * scoredTokens);
  const scoredMask = new Uint8Array(rows.length * scoredTokens);
  rows.forEach(({ inputIds, noiseMask, lossMask: isAnswer }, row) => {
    const answer = isAnswer.indexOf(true, noiseMask.lastIndexOf(true) + 1);
    promptMask.fill(1, row * length, row * length + (answer < 0 ? inputIds.length : answer));
    const firstPrivate = noiseMask.indexOf(true);
    const scored = [...inputIds.keys()]
      .filter((at) => at >= firstPrivate && (isAnswer[at + 1] || (scorePrompt && noiseMask[at])))
      .slice(0, scoredTokens);
    for (const at of scored) lossMask[row * length + at] = 1;
    scoredPositions.set(scored, row * scoredTokens);
    scoredMask.fill(1, row * scoredTokens, row * scoredTokens + scored.length);
  });
  return {
    ...batch,
    promptMask: { data: promptMask, shape: [rows.length, length] },
    lossMask: { data: lossMask, shape: [rows.length, length] },
    scoredPositions: { data: scoredPositions, shape: [rows.length, scoredTokens] },
    scoredMask: { data: scoredMask, shape: [rows.length, scoredTokens] },
  };
}

/** The number of true values in one of a batch's masks. */
export function countTrue(batch: Batch<TextInput>, mask: 'attentionMask' | 'lossMask'): number {
  return (batch[mask].data as Uint8Array).reduce((total, value) => total + value, 0);
}

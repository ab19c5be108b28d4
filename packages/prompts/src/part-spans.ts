import type { EncodedPrompt } from './encode-prompt';

/** A prompt as a transform should see it. */
export interface PartedPrompt extends EncodedPrompt {
  /** Takes the added tokens' rows out of the transform's `[tokens, width]` output. */
  rejoin(rows: Float32Array): Float32Array;
}

/**
 * Puts a public token between private texts that touch, such as the tools and the first message in Llama 3's template.
 * A transform knows texts only by its mask, and a budget for both would be spent on the second alone. The model never
 * gets the added tokens, so it reads the ids that it was trained on.
 */
export function partSpans({ spanStarts = [], ...prompt }: EncodedPrompt): PartedPrompt {
  const starts = new Set(spanStarts);
  const parted = <Value>(values: Value[], added: Value): Value[] =>
    starts.size === 0 ? values : values.flatMap((value, at) => (starts.has(at) ? [added, value] : [value]));
  const isKept = parted(
    prompt.inputIds.map(() => true),
    false,
  );
  return {
    ...prompt,
    inputIds: parted(prompt.inputIds, 0),
    noiseMask: parted(prompt.noiseMask, false),
    lossMask: parted(prompt.lossMask, false),
    rejoin: (rows) => {
      const width = rows.length / isKept.length;
      return starts.size === 0 ? rows : rows.filter((_, at) => isKept[Math.floor(at / width)]);
    },
  };
}

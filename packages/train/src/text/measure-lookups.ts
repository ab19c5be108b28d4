import type { Backend } from '@sg/core-tensor';
import type { HostTensor } from '@sg/foundation';
import type { StainedGlassTransformForText } from '@sg/hf-transformers';
import { lookUpTokens, type LookupKind, type LookupReading } from '@sg/metrics';
import type { EncodedPrompt } from '@sg/prompts';

/** What lookups read of protected tokens, as fractions. Lookups are the weakest attacks, so these do not measure privacy. */
export interface LookupMeasures {
  /** The share of protected tokens whose nearest embedding, by L2 distance, is another token's. */
  nnFr: number;
  /** The same by cosine. */
  cosineNnFr: number;
  /** TTR-100: the share of protected tokens with 100 or more embeddings nearer, by L2 distance, than their own. */
  ttr100?: number;
  /** The same by cosine. */
  cosineTtr100?: number;
  /** The share of protected tokens that each lookup of `lookUpTokens` reads, by the better of L2 and cosine. */
  lookups?: Record<LookupKind, number>;
}

/** A prompt with what was sent for it, `[tokens, width]`. */
export type SentPrompt = Pick<EncodedPrompt, 'inputIds' | 'noiseMask'> & { sent: HostTensor['data'] };

/** How a measure runs. */
export interface MeasureControls {
  backend: Backend;
  signal?: AbortSignal;
  onProgress?: (message: string) => void;
}

/**
 * Looks up the protected tokens of the first `scored` prompts. The host's traffic is all that was sent.
 *
 * @param ordinaryText - Token ids that the host takes for typical.
 */
export async function measureLookups(
  { embeddings: { weight, scale }, width }: StainedGlassTransformForText,
  prompts: readonly SentPrompt[],
  { scored, ordinaryText }: { scored: number; ordinaryText: number[] },
  { onProgress, ...controls }: MeasureControls,
): Promise<LookupMeasures> {
  const places = prompts.flatMap(({ noiseMask }, row) =>
    noiseMask.flatMap((isPrivate, at) => (isPrivate ? [{ row, at }] : [])),
  );
  const traffic = new Float32Array(places.length * width);
  places.forEach(({ row, at }, index) => {
    for (let i = 0; i < width; i++) traffic[index * width + i] = prompts[row].sent[at * width + i] / scale;
  });
  const trueIds = Int32Array.from(
    places.filter(({ row }) => row < scored),
    ({ row, at }) => prompts[row].inputIds[at],
  );
  const count = trueIds.length;
  const { plain, centred, whitened } = await lookUpTokens(
    { data: traffic.subarray(0, count * width), shape: [count, width] },
    { data: trueIds, shape: [count] },
    { data: weight.readShared(), shape: weight.shape },
    ordinaryText,
    {
      ...controls,
      traffic: { data: traffic, shape: [places.length, width] },
      onProgress: (kind, done) => onProgress?.(`Trying a ${kind} lookup: ${done} of ${count} tokens`),
    },
  );
  const beyond = ({ ranks }: LookupReading, k: number): number => ranks.filter((rank) => rank >= k).length / count;
  const read = (readings: Record<string, LookupReading>): number =>
    Math.max(...Object.values(readings).map(({ ids }) => ids.filter((id, at) => id === trueIds[at]).length)) / count;
  return {
    nnFr: beyond(plain.l2, 1),
    cosineNnFr: beyond(plain.cosine, 1),
    ttr100: beyond(plain.l2, 100),
    cosineTtr100: beyond(plain.cosine, 100),
    lookups: { plain: read(plain), centred: read(centred), whitened: read(whitened) },
  };
}

import type { Excerpt } from '../documents';

/** A prompt's private tokens. */
export function privateIds({ inputIds, noiseMask }: Excerpt): number[] {
  return inputIds.filter((_, at) => noiseMask[at]);
}

/** The tokens, and the pairs of neighbours, that occur in `ids`. */
export function tokenFeatures(ids: readonly number[]): Set<string> {
  return new Set(ids.flatMap((id, at) => (at === 0 ? [`${id}`] : [`${id}`, `${ids[at - 1]} ${id}`])));
}

/** The vector of each private token of a prompt, as views of its `[tokens, width]` embeddings. */
export function privateVectors({ noiseMask }: Excerpt, data: Float32Array): Float32Array[] {
  const width = data.length / noiseMask.length;
  return noiseMask.flatMap((isPrivate, at) => (isPrivate ? [data.subarray(at * width, (at + 1) * width)] : []));
}

export function meanVector(vectors: readonly Float32Array[]): Float32Array {
  const mean = new Float32Array(vectors[0].length);
  for (const vector of vectors) for (let i = 0; i < mean.length; i++) mean[i] += vector[i] / vectors.length;
  return mean;
}

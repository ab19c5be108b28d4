import { SgError } from '@sg/foundation';
import type { GenerateSettings } from './options';

function likeliest(logits: Float32Array): number {
  let best = 0;
  for (let id = 0; id < logits.length; id++) {
    if (logits[id] > logits[best] || Number.isNaN(logits[id])) best = id;
  }
  // A logit of -Infinity only rules its token out.
  if (Number.isFinite(logits[best])) return best;
  throw new SgError("The model's logits are not finite. Check its weights, and the scale of any embeddings given.");
}

/** The least weight that top-k and then top-p keep. Tokens that tie with it are kept too. */
function cutoff(weights: Float64Array, topK: number, topP: number): number {
  if (topK === 0 && topP === 1) return 0;
  const descending = weights
    .toSorted()
    .reverse()
    .subarray(0, topK || undefined);
  let missing = topP * descending.reduce((sum, weight) => sum + weight);
  return descending.find((weight) => (missing -= weight) <= 0) ?? descending[descending.length - 1];
}

/** The token that `uniform`, a number between 0 and 1, selects from the distribution that the settings describe. */
export function sampleToken(
  logits: Float32Array,
  { temperature, topK, topP }: Pick<GenerateSettings, 'temperature' | 'topK' | 'topP'>,
  uniform: number,
): number {
  const best = likeliest(logits);
  if (temperature === 0) return best;
  const weights = new Float64Array(logits.length);
  for (let id = 0; id < weights.length; id++) weights[id] = Math.exp((logits[id] - logits[best]) / temperature);
  const least = cutoff(weights, topK, topP);
  let total = 0;
  for (let id = 0; id < weights.length; id++) if (weights[id] >= least) total += weights[id];
  let remaining = uniform * total;
  for (let id = 0; id < weights.length; id++) if (weights[id] >= least && (remaining -= weights[id]) < 0) return id;
  return best;
}

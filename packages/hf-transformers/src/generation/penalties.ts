import type { GenerateSettings } from './options';
import type { Token } from './prompts';

/**
 * Lowers the logits of tokens that have occurred, in place. The repetition penalty is transformers', over the prompt's
 * ids and the new ones. The other two are OpenAI's, over the new ones.
 *
 * @param promptLength - How many of `tokens` are the prompt's.
 */
export function penalize(
  logits: Float32Array,
  tokens: readonly Token[],
  promptLength: number,
  settings: Pick<GenerateSettings, 'repetitionPenalty' | 'frequencyPenalty' | 'presencePenalty'>,
): void {
  const { repetitionPenalty: factor, frequencyPenalty, presencePenalty } = settings;
  if (factor === 1 && frequencyPenalty === 0 && presencePenalty === 0) return;
  const counts = new Map<number, number>();
  tokens.forEach(
    (id, at) => typeof id === 'number' && counts.set(id, (counts.get(id) ?? 0) + Number(at >= promptLength)),
  );
  for (const [id, count] of counts) {
    const scaled = logits[id] > 0 ? logits[id] / factor : logits[id] * factor;
    logits[id] = scaled - count * frequencyPenalty - (count > 0 ? presencePenalty : 0);
  }
}

import type { CausalLM } from '@sg/hf-transformers';
import { encodePrompt, type Prompt, type Tokenizer } from '@sg/prompts';
import { makeBatch } from './batch';
import { evaluateTextProtocol, type TextMeasures } from './protocol';
import { answerDivergence } from './recipes/distil';
import { sampleCorpus } from './sample-corpus';
import type { TextTask } from './text-task';

/** The length of the protocol's prompts: 32, or less so that half of the records fit. Undefined if none would do. */
function promptLength(model: CausalLM, records: readonly Prompt[], tokenizer?: Tokenizer): number | undefined {
  const encoded = records.map((record) => encodePrompt(tokenizer, record, { addGenerationPrompt: false }));
  const median = encoded.map(({ inputIds }) => inputIds.length).sort((a, b) => a - b)[encoded.length >> 1] ?? 0;
  const half = Math.floor(Math.min(64, median, model.contextLength) / 2);
  const fits = encoded.some(({ noiseMask }) => noiseMask.length >= 2 * half && noiseMask.slice(0, half).includes(true));
  return fits ? half : undefined;
}

/** A causal language model, which should continue a protected prompt as it does the clean one. */
export function nextTokenTask(model: CausalLM, tokenizer?: Tokenizer): TextTask<TextMeasures> {
  return {
    model,
    tokenizer,
    makeBatch,
    divergence: (embeddings, batch) => answerDivergence(model, embeddings, batch),
    async measure(transform, heldOut, options) {
      const length = promptLength(model, heldOut, tokenizer);
      if (length === undefined) return undefined;
      const lengths = { promptTokens: length, continuationTokens: length };
      return evaluateTextProtocol(transform, model, heldOut, { ...lengths, ...options });
    },
    sampleText: (options) => sampleCorpus(model, { ...options, tokenizer }),
  };
}

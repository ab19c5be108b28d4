import { setImmediate } from 'node:timers/promises';
import { defaultBackend } from '@sg/core-tensor';
import { RandomStream, type HostTensor } from '@sg/foundation';
import { cacheNames, decodingStep } from './decoding-step';
import type { GeneratingModel } from './generating-model';
import { generateSettings, type GenerateOptions, type GenerateSettings } from './options';
import { penalize } from './penalties';
import { readPrompts, type TensorPrompts, type Token } from './prompts';
import { sampleToken } from './sample';
import { leftPaddedMask, tokenInputs, trimCache } from './step-inputs';

/** Why a sequence ended: at an end-of-sequence token, or at `maxNewTokens` or the end of the context. */
export type FinishReason = 'stop' | 'length';

/** The continuation of one prompt. */
export interface Generation {
  /** The new tokens, with the end-of-sequence token if there was one. */
  ids: number[];
  /** Why it ended. */
  finishReason: FinishReason;
}

/** One new token. */
export interface GeneratedToken {
  /** Which prompt it continues. */
  index: number;
  /** The token. */
  id: number;
  /** Set on the last token of its sequence. */
  finishReason?: FinishReason;
}

interface Row {
  index: number;
  tokens: Token[];
  maxLength: number;
}

async function* decode(
  model: GeneratingModel,
  prompts: Token[][],
  settings: GenerateSettings,
): AsyncGenerator<GeneratedToken, void> {
  const { maxNewTokens, seed, signal, eosTokenIds = model.eosTokenIds, backend = defaultBackend() } = settings;
  const { width, vocabSize, contextLength, cacheShape, cacheExpiresAfter = Infinity } = model.backbone;
  const names = cacheNames(model);
  const random = new RandomStream({ seed });
  const promptLengths = prompts.map(({ length }) => length);
  let rows = prompts.map((tokens, index): Row => ({
    index,
    tokens,
    maxLength: Math.min(contextLength, tokens.length + maxNewTokens),
  }));
  let cache: HostTensor[] | undefined;
  while (rows.length > 0) {
    signal?.throwIfAborted();
    const lengths = rows.map(({ tokens }) => tokens.length);
    if (lengths.includes(cacheExpiresAfter + 1)) cache = undefined;
    const added = rows.map(({ tokens }) => (cache ? tokens.slice(-1) : tokens));
    const empty = { data: new Float32Array(0), shape: [rows.length, 0, ...cacheShape] };
    const outputs = await decodingStep(model, backend).run({
      ...tokenInputs(added, width),
      mask: leftPaddedMask(lengths, Math.max(...lengths)),
      ...Object.fromEntries(names.map((name, i) => [name, cache?.[i] ?? empty])),
    });
    // An eager step never leaves the microtask queue, so timers and sockets would starve, and no abort could arrive.
    await setImmediate();

    const uniforms = random.uniformValues(prompts.length);
    const going: number[] = [];
    for (const [at, { index, tokens, maxLength }] of rows.entries()) {
      signal?.throwIfAborted();
      const logits = (outputs.logits.data as Float32Array).subarray(at * vocabSize, (at + 1) * vocabSize);
      penalize(logits, tokens, promptLengths[index], settings);
      const id = sampleToken(logits, settings, uniforms[index]);
      tokens.push(id);
      if (eosTokenIds.includes(id)) yield { index, id, finishReason: 'stop' };
      else if (tokens.length >= maxLength) yield { index, id, finishReason: 'length' };
      else {
        going.push(at);
        yield { index, id };
      }
    }
    const past = Math.max(0, ...going.map((at) => lengths[at]));
    cache = names.map((name) => (going.length < rows.length ? trimCache(outputs[name], going, past) : outputs[name]));
    rows = going.map((at) => rows[at]);
  }
}

/** Checks the arguments now, and generates as the result is read. A sequence that ends leaves the batch. */
export function streamTokens(
  model: GeneratingModel,
  prompts: TensorPrompts,
  options: GenerateOptions,
): AsyncGenerator<GeneratedToken, void> {
  const { attentionMask, ...settings } = generateSettings(options);
  return decode(model, readPrompts(prompts, model.backbone, attentionMask), settings);
}

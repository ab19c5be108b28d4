import type { HostTensor } from '@sg/foundation';
import type { CausalLM, GenerateOptions, Generation } from '@sg/hf-transformers';
import { range } from '../rows';
import type { Session } from '../session';

const MOST_AT_ONCE = 64;
/** The most values in the cached keys of a batch. */
const CACHE_VALUES = 2 ** 26;

const lengthOf = (prompt: number[] | HostTensor): number => (Array.isArray(prompt) ? prompt.length : prompt.shape[0]);

/** How to generate. `maxNewTokens` may depend on the length of a batch's longest prompt. */
type Options = Omit<GenerateOptions, 'maxNewTokens'> & { maxNewTokens: number | ((longest: number) => number) };

/** The model's continuation of each prompt, in batches of like length that fit in memory. */
export async function generateAll(
  { backend, signal, advance }: Pick<Session, 'backend' | 'signal' | 'advance'>,
  model: CausalLM,
  prompts: readonly (number[] | HostTensor)[],
  { maxNewTokens: limit, ...options }: Options,
): Promise<Generation[]> {
  const results = prompts.map((): Generation => ({ ids: [], finishReason: 'length' }));
  if (prompts.length === 0) return results;
  const order = range(0, prompts.length).sort((a, b) => lengthOf(prompts[a]) - lengthOf(prompts[b]));
  const longestOf = (batch: number[]): number => lengthOf(prompts[batch[batch.length - 1]]);
  const limitOf = (batch: number[]): number => (typeof limit === 'number' ? limit : limit(longestOf(batch)));
  const [heads, headDim] = model.backbone.cacheShape;
  const cached = model.layers.length * heads * headDim * (longestOf(order) + limitOf(order));
  const batches = Math.ceil(order.length / Math.min(MOST_AT_ONCE, Math.ceil(CACHE_VALUES / cached)));
  const size = Math.ceil(order.length / batches);
  for (let start = 0; start < order.length; start += size) {
    const batch = order.slice(start, start + size);
    const maxNewTokens = limitOf(batch);
    const longest = longestOf(batch);
    const tokens = model.stream(
      batch.map((row) => prompts[row]),
      { ...options, maxNewTokens, backend, signal },
    );
    for await (const { index, id, finishReason } of tokens) {
      const result = results[batch[index]];
      result.ids.push(id);
      if (finishReason) result.finishReason = finishReason;
      // Reading a token of the prompt takes about a third of the time of writing one.
      const share = (longest + 3 * result.ids.length) / (longest + 3 * maxNewTokens);
      advance((start + share * batch.length) / order.length);
    }
  }
  return results;
}

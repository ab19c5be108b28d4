import { RandomStream } from '@sg/foundation';
import type { CausalLM } from '@sg/hf-transformers';

/** How much text to write. */
export interface WritingOptions {
  /** Each text begins with one of these. */
  openings: number[][];
  /** The tokens in each. */
  length: number;
  count: number;
  /** After this long, no more are begun. */
  seconds: number;
  seed?: number;
  signal: AbortSignal;
  onProgress(written: number): void;
}

const AT_ONCE = 64;

/** Texts that the model writes, as token ids: `count` of them, or as many as there is time for. */
export async function writeTexts(model: CausalLM, options: WritingOptions): Promise<number[][]> {
  const { openings, length, count, seconds, signal } = options;
  const random = new RandomStream({ seed: options.seed });
  const deadline = performance.now() + 1000 * seconds;
  const maxNewTokens = length - Math.min(...openings.map((opening) => opening.length));
  const texts: number[][] = [];
  do {
    const size = Math.min(AT_ONCE, count - texts.length);
    const prompts = Array.from({ length: size }, (_, row) => openings[(texts.length + row) % openings.length]);
    const [seed] = random.integers(1, 2 ** 30);
    const results = await model.generate(prompts, { maxNewTokens, temperature: 1, eosTokenIds: [], seed, signal });
    texts.push(...results.map(({ ids }, row) => [...prompts[row], ...ids].slice(0, length)));
    options.onProgress(texts.length);
  } while (texts.length < count && performance.now() < deadline);
  return texts;
}

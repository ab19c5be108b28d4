import type { Embedding } from '@sg/core-tensor';
import type { HostTensor } from '@sg/foundation';
import { splitWords, wordKey, type Tokenizer } from '@sg/prompts';

/** A word of the training text, or one that the tokenizer has whole. */
export interface Word {
  /** Its commonest spelling in the text. */
  spelling: string;
  /** How often the text has it. */
  count: number;
  tokens: number[];
  /** Its tokens' surprisal under the text's counts of tokens. */
  bits: number;
}

/** Every token counts as seen this often more, so that an unseen one has a finite surprisal. */
const SMOOTHING = 0.1;

/** Numbers the words of a text, and says how many bits each carries. */
export class Vocabulary {
  readonly words: Word[] = [];
  private readonly numbers = new Map<string, number>();
  private readonly tokenCounts: Float64Array;
  /** The number of tokens in the text. */
  readonly tokens: number = 0;

  constructor(
    texts: readonly string[],
    private readonly tokenizer: Tokenizer,
  ) {
    const spellings = new Map<string, number>();
    for (const text of texts) for (const word of splitWords(text)) spellings.set(word, (spellings.get(word) ?? 0) + 1);
    for (const [spelling, count] of [...spellings].sort(([, a], [, b]) => b - a)) this.add(spelling).count += count;
    // These stand for the words of later texts that the training text lacks.
    for (let id = 0; id < tokenizer.vocabSize; id++) {
      const spelling = tokenizer.decode([id], { skipSpecialTokens: true }).trim();
      if (/^\p{Ll}{3,}$/u.test(spelling) && String(this.tokensOf(spelling)) === String(id)) this.add(spelling);
    }
    this.tokenCounts = new Float64Array(tokenizer.vocabSize);
    for (const { tokens, count } of this.words) {
      for (const id of tokens) this.tokenCounts[id] += count;
      this.tokens += count * tokens.length;
    }
    for (const word of this.words) word.bits = this.surprisal(word.tokens);
  }

  /** The numbers of a text's words. Unknown ones are left out. */
  numbersOf(text: string): number[] {
    return splitWords(text).flatMap((word) => this.numbers.get(wordKey(word)) ?? []);
  }

  /** The bits of all the words of any text. */
  bitsOf(text: string): number {
    const bits = (word: string): number =>
      this.words[this.numbers.get(wordKey(word)) ?? -1]?.bits ?? this.surprisal(this.tokensOf(word));
    return splitWords(text).reduce((sum, word) => sum + bits(word), 0);
  }

  /** The mean of each word's tokens in the model's table, `[words, width]`. */
  embed({ weight }: Embedding): HostTensor<Float32Array> {
    const [, width] = weight.shape;
    const table = weight.read();
    const data = new Float32Array(this.words.length * width);
    this.words.forEach(({ tokens }, row) => {
      for (const id of tokens)
        for (let i = 0; i < width; i++) data[row * width + i] += table[id * width + i] / tokens.length;
    });
    return { data, shape: [this.words.length, width] };
  }

  private add(spelling: string): Word {
    const key = wordKey(spelling);
    if (!this.numbers.has(key))
      this.numbers.set(key, this.words.push({ spelling, count: 0, tokens: this.tokensOf(spelling), bits: 0 }) - 1);
    return this.words[this.numbers.get(key)!];
  }

  /** As in the middle of a text, where some tokenizers join a word to the space before it. */
  private tokensOf(word: string): number[] {
    return this.tokenizer.encode(` ${word}`, { addSpecialTokens: false });
  }

  private surprisal(tokens: readonly number[]): number {
    const total = this.tokens + SMOOTHING * this.tokenCounts.length;
    return tokens.reduce((sum, id) => sum - Math.log2((this.tokenCounts[id] + SMOOTHING) / total), 0);
  }
}

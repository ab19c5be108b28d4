import { checkOptions } from '@sg/foundation';
import type { Tokenizer } from './tokenizer/tokenizer';

/** How to decode a stream of ids. */
export interface StreamDecoderOptions {
  /** Whether to leave out special tokens. The default is true. */
  skipSpecialTokens?: boolean;
  /** Whether the ids continue a text, so that a space before the first word is kept. The default is false. */
  continuation?: boolean;
}

/** Turns ids into text as they arrive, and never gives half of a character. Each id costs the same at any length. */
export class StreamDecoder {
  private readonly tokenizer: Tokenizer;
  private readonly skipSpecialTokens: boolean;
  /** The ids last given out. Spacing depends on what comes before, so new ids are decoded behind them. */
  private context: number[];
  private pending: number[] = [];

  constructor(tokenizer: Tokenizer, options: StreamDecoderOptions = {}) {
    const { skipSpecialTokens = true, continuation = false } = checkOptions('StreamDecoder', options, [
      'skipSpecialTokens',
      'continuation',
    ]);
    this.tokenizer = tokenizer;
    this.skipSpecialTokens = skipSpecialTokens;
    this.context = continuation ? tokenizer.encode('a', { addSpecialTokens: false }) : [];
  }

  /** The text that `id` completes, which may be empty. */
  push(id: number): string {
    if (this.skipSpecialTokens && this.tokenizer.isSpecial(id)) return '';
    this.pending.push(id);
    const text = this.pendingText();
    return text.endsWith('\uFFFD') ? '' : this.release(text);
  }

  /** The text that is still held back. Call it when the stream ends. */
  flush(): string {
    return this.release(this.pendingText());
  }

  private pendingText(): string {
    return this.tokenizer.decode([...this.context, ...this.pending]).slice(this.tokenizer.decode(this.context).length);
  }

  private release(text: string): string {
    if (text !== '') [this.context, this.pending] = [this.pending, []];
    return text;
  }
}

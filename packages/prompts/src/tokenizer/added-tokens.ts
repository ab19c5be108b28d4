import type { AddedToken } from '@huggingface/tokenizers';
import { escapePattern } from './step';

/** A token that is matched in the text as a whole, before the tokenizer's model sees it. */
export interface AddedMatch {
  token: AddedToken;
  /** The range that it takes up, with any whitespace that it swallows. */
  start: number;
  end: number;
}

const SPACE = /\p{White_Space}/u;
const WORD_CHARACTER = String.raw`[\p{Alphabetic}\p{M}\p{Nd}\p{Pc}\p{Join_Control}]`;
const ENDS_IN_WORD = new RegExp(`${WORD_CHARACTER}$`, 'u');
const STARTS_IN_WORD = new RegExp(`^${WORD_CHARACTER}`, 'u');

/**
 * The ids of the tokens that steer the model. Models leave many of them unflagged (Qwen's `<tool_call>`), so an added
 * token also counts if it is spelled like `<|this|>` or if the chat template writes it.
 */
export function findControlTokens(
  added: readonly AddedToken[],
  special: ReadonlySet<number>,
  templates: string,
): Set<number> {
  const markup = added.filter(
    ({ content }) => /^<[|｜].*[|｜]>$/.test(content) || (/^[<[].+[>\]]$/.test(content) && templates.includes(content)),
  );
  return new Set([...special, ...markup.map(({ id }) => id)]);
}

/** Finds added tokens in text. */
export class AddedTokens {
  private readonly bySpelling: Map<string, AddedToken>;
  private readonly pattern?: RegExp;

  constructor(tokens: readonly AddedToken[], spell: (content: string) => string = (content) => content) {
    this.bySpelling = new Map(tokens.map((token) => [spell(token.content), token]));
    this.bySpelling.delete('');
    const longestFirst = [...this.bySpelling.keys()].sort((a, b) => b.length - a.length);
    if (longestFirst.length > 0) this.pattern = new RegExp(longestFirst.map(escapePattern).join('|'), 'g');
  }

  /** The added tokens in `text`, in order. One counts only where `accepts` does. */
  *find(text: string, accepts: (match: AddedMatch) => boolean = () => true): Iterable<AddedMatch> {
    const { pattern } = this;
    for (let from = 0, done = 0; pattern;) {
      pattern.lastIndex = from;
      const match = pattern.exec(text);
      if (!match) return;
      const token = this.bySpelling.get(match[0])!;
      let start = match.index;
      let end = start + match[0].length;
      from = start + 1;
      if (!accepts({ token, start, end })) continue;
      from = end;
      const touchesWord = (): boolean =>
        ENDS_IN_WORD.test(text.slice(Math.max(start - 2, 0), start)) || STARTS_IN_WORD.test(text.slice(end, end + 2));
      if (token.single_word && touchesWord()) continue;
      while (token.lstrip && start > done && SPACE.test(text[start - 1])) start--;
      while (token.rstrip && SPACE.test(text.charAt(end))) end++;
      from = done = end;
      yield { token, start, end };
    }
  }
}

import { wordsOf } from './identifiers/words';

const ARTICLES = new Set(['a', 'an', 'the']);

/** As SQuAD's evaluation does, but an answer that is only an article, such as choice "A", keeps it. */
function contentWords(text: string, keepsArticles: boolean): string[] {
  return wordsOf(text).filter((word) => keepsArticles || !ARTICLES.has(word));
}

/**
 * How well a reply agrees with a reference, from 0 to 1: the F1 of their words.
 *
 * @param mayContain - Whether a reply that holds the whole reference is fully right, as a sentence around an answer is.
 */
export function scoreAnswer(reply: string, reference: string, mayContain: boolean): number {
  const keepsArticles = contentWords(reference, false).length === 0;
  const [ours, theirs] = [reply, reference].map((text) => contentWords(text, keepsArticles));
  if (theirs.length === 0) return Number(reply.trim() === reference.trim());
  if (mayContain && ` ${ours.join(' ')} `.includes(` ${theirs.join(' ')} `)) return 1;
  const unmatched = new Map<string, number>();
  for (const word of theirs) unmatched.set(word, (unmatched.get(word) ?? 0) + 1);
  const shared = ours.filter((word) => {
    const left = unmatched.get(word) ?? 0;
    unmatched.set(word, left - 1);
    return left > 0;
  });
  return (2 * shared.length) / (ours.length + theirs.length);
}

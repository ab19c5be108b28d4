import { findSpans } from '@sg/pseudonyms';
import type { Vocabulary } from './vocabulary';

/** Each word is judged in this many of the texts that have it. */
const JUDGED_TEXTS = 4;

/**
 * The words that must stay off the list: those that the detectors of pseudonyms hide in half of their texts or more. A
 * word that no text has is judged alone.
 */
export async function identifierWords(
  vocabulary: Vocabulary,
  texts: readonly string[],
  signal?: AbortSignal,
): Promise<Set<number>> {
  const seen = new Int32Array(vocabulary.words.length);
  const hidden = new Int32Array(vocabulary.words.length);
  const judge = async (text: string, words: Set<number>): Promise<void> => {
    signal?.throwIfAborted();
    const [spans] = await findSpans([text]);
    const found = new Set(spans.flatMap(({ start, end }) => vocabulary.numbersOf(text.slice(start, end))));
    for (const word of words) {
      seen[word]++;
      if (found.has(word)) hidden[word]++;
    }
  };
  for (const text of texts) {
    const words = new Set(vocabulary.numbersOf(text));
    if ([...words].some((word) => seen[word] < JUDGED_TEXTS)) await judge(text, words);
  }
  for (const [word, { spelling }] of vocabulary.words.entries())
    if (seen[word] === 0) await judge(spelling, new Set([word]));
  // A detector may hide only a part of a word such as an address or a path, so those are ruled out by their form.
  const hasCodeForm = (word: number): boolean =>
    /[\p{N}@_/\\]/u.test(vocabulary.words[word].spelling) && vocabulary.words[word].spelling.length > 1;
  return new Set([...seen.keys()].filter((word) => 2 * hidden[word] >= seen[word] || hasCodeForm(word)));
}

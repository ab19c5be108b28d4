import type { HostTensor } from '@sg/foundation';
import type { Vocabulary } from './vocabulary';

/**
 * The words that do most for each of their bits, the best first, until `mostBits` of the training text would pass. What
 * a word does is its weight's length. A word that the text lacks is charged for its part of those that occur once.
 *
 * @param weights - `[words, outputs]`.
 */
export function chooseWords(
  { words }: Vocabulary,
  { data, shape: [, size] }: HostTensor<Float32Array>,
  { mostBits, excluded }: { mostBits: number; excluded: ReadonlySet<number> },
): string[] {
  const [unseen, seenOnce] = [0, 1].map((wanted) => words.filter(({ count }) => count === wanted).length);
  const worth = words.map(
    ({ bits }, word) =>
      data.subarray(word * size, (word + 1) * size).reduce((sum, value) => sum + value ** 2, 0) / bits ** 2,
  );
  const candidates = [...words.keys()].filter((word) => !excluded.has(word) && words[word].tokens.length > 0);
  let room = mostBits;
  const chosen: string[] = [];
  for (const word of candidates.sort((a, b) => worth[b] - worth[a])) {
    const { spelling, count, bits } = words[word];
    const cost = bits * (count || Math.min(1, Math.max(1, seenOnce) / unseen));
    if (cost > room) break;
    room -= cost;
    chosen.push(spelling);
  }
  return chosen;
}

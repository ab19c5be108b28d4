import { ValueError } from '@sg/foundation';
import { checkVocabularySize } from './rank-metric';

/**
 * The best chance `p` of naming one of `vocabularySize` (`V`) equally likely tokens from an observation that carries
 * `mutualInformation` nats about it: the root of `p ln(pV) + (1 - p) ln((1 - p) / (1 - 1/V)) = MI` (arXiv 2506.09452).
 *
 * This bounds recovery only if the information is that of a whole token and all tokens are equally likely. A figure
 * for one feature, such as the training loss, gives a number that is far too low, and so does natural language.
 */
export function pacAdvantage(mutualInformation: number, vocabularySize: number): number {
  checkVocabularySize(vocabularySize);
  if (!(mutualInformation >= 0)) {
    throw new ValueError(`Mutual information must be at least 0, but it is ${mutualInformation}.`);
  }
  if (mutualInformation >= Math.log(vocabularySize)) return 1;
  const chance = 1 / vocabularySize;
  let low = chance;
  let high = 1;
  for (let step = 0; step < 60; step++) {
    const p = (low + high) / 2;
    const needed = p * Math.log(p / chance) + (1 - p) * Math.log((1 - p) / (1 - chance));
    if (needed < mutualInformation) low = p;
    else high = p;
  }
  return high;
}

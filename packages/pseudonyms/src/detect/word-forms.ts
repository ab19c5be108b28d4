// Words that no list has, but whose form shows them to be harmless.
import type { Token } from './split-line';
import { classOf, isDisguisedName } from './word-list';

function isPlainWord(word: string): boolean {
  const wordClass = classOf(word);
  return wordClass === 'ordinary' || wordClass === 'function' || wordClass === 'term';
}

/** Whether a word is a known one with an affix ("unmergeable") or with letters drawn out ("sooo"). */
export function isDerived(word: string): boolean {
  if (word.length > 30) return false;
  if (/(.)\1\1/.test(word))
    return isPlainWord(word.replace(/(.)\1{2,}/g, '$1')) || isPlainWord(word.replace(/(.)\1{2,}/g, '$1$1'));
  if (word.length < 8) return false;
  const stem = word.replace(/^(?:un|re|pre|non|sub|multi|auto|anti|over|under|inter|micro|mis)/, '');
  const root = stem.replace(/(?:able|ability|ness|less|i[sz]ations?|i[sz]e[ds]?|ally|ing)$/, '');
  return root.length >= 5 && root !== word && (isPlainWord(stem) || isPlainWord(root) || isPlainWord(`${root}e`));
}

/** Whether a word in lower case may be a part of a name in source code. */
function isCodePart(word: string): boolean {
  return isPlainWord(word) || classOf(word) === 'code';
}

/** Whether a word is short, or is two others run together. Some names are too: `isDisguisedName` knows those. */
export function hasCodeForm(word: string, isPart: (part: string) => boolean): boolean {
  if (!/^[a-z]{1,24}$/.test(word)) return false;
  if (word.length <= 3 || /^[b-df-hj-np-tv-xz]{4,6}$/.test(word) || (/^is[a-z]{4}/.test(word) && isPart(word.slice(2))))
    return true;
  for (let i = 3; i <= word.length - 3 && word.length >= 7; i++) {
    if (isPart(word.slice(0, i)) && isPart(word.slice(i))) return true;
  }
  return false;
}

/** Whether a word that no dictionary has is a usual one in source code: `df`, `ctx`, `copyfile`. */
export function isCodeWord({ word, wordClass, inCode }: Pick<Token, 'word' | 'wordClass' | 'inCode'>): boolean {
  if (wordClass === 'code' || /^[a-z]$/.test(word)) return true;
  return inCode && (/^[a-z]{2}$/.test(word) || (hasCodeForm(word, isCodePart) && !isDisguisedName(word)));
}

/** Whether a long word is a common one with two letters swapped ("recieve"), or one doubled or not ("accomodate"). */
export function isMisspelt(word: string): boolean {
  if (word.length < 7 || word.length > 20) return false;
  for (let i = 1; i < word.length - 2; i++) {
    const head = word.slice(0, i);
    const swapped = head + word[i + 1] + word[i] + word.slice(i + 2);
    const redoubled = head + (word[i] === word[i + 1] ? word.slice(i + 1) : word[i] + word.slice(i));
    if (classOf(swapped) === 'ordinary' || (word.length > 7 && classOf(redoubled) === 'ordinary')) return true;
  }
  return false;
}

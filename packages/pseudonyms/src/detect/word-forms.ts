// Words that no list has, but whose form shows them to be harmless.
import type { Token } from './split-line';
import { classOf } from './word-list';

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

/** Whether a word that no list has is a usual one in source code: `df`, `ctx`, `copyfile`. */
export function isCodeWord({ word, wordClass, inCode }: Token): boolean {
  if (wordClass === 'code' || /^[a-z]$/.test(word)) return true;
  if (!inCode) return false;
  if (/^[a-z]{2}$|^[b-df-hj-np-tv-xz]{3,4}$/.test(word)) return true;
  const rest = word.replace(
    /^(?:get|set|read|write|copy|load|file|iter|next|num)|(?:file|dir|path|name|attr|obj|func|size|list|type)$/,
    '',
  );
  return rest !== word && rest.length >= 3 && (isPlainWord(rest) || classOf(rest) === 'code');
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

// Names in source code, and in identifiers such as `userName` that stand in prose.
import { isLikelyName } from './judge-lower-case';
import { cueBefore } from './name-context';
import { hasCapital, type Token } from './split-line';
import { wordSet } from './vocabulary';
import { isCodeWord } from './word-forms';
import { isAlsoName, isDisguisedName, isUnknown } from './word-list';

const CLASS_ENDINGS = wordSet(`
  error exception warning list map set array buffer stream reader writer handler controller factory builder type view
  request response event element object function script options config context state provider component model
  expression statement declaration literal pattern node iterator iterable listener callback adapter wrapper behaviour
  behavior field result info path dir dirs params args
`);

/** Given names that code uses far more often as words. */
const CODE_NAMES = wordSet('max min len le ed');

/** Whether a lone word with a capital stands for a type that the text's source code has, such as "Buffer". */
export function namesCode(tokens: readonly Token[], index: number): boolean {
  const { isFromCode, wordClass, gap, word } = tokens[index];
  if (!isFromCode || wordClass === 'given' || isUnknown(wordClass) || isLikelyName(word)) return false;
  const next: Token | undefined = tokens[index + 1];
  const hasNeighbour =
    (gap === ' ' && index > 0 && hasCapital(tokens[index - 1]) && tokens[index - 1].wordClass !== 'function') ||
    (next?.gap === ' ' && hasCapital(next));
  return !hasNeighbour && cueBefore(tokens, index) === undefined;
}

/** In prose, "PayPal" and "eBay" are names, and "TypeError" and "userName" are not. */
function isJoinedName(line: string, tokens: readonly Token[], index: number): boolean {
  if (tokens[index].inCode) return false;
  let first = index;
  let last = index;
  while (first > 0 && index - first < 3 && tokens[first].gap === '') first--;
  while (last - index < 3 && tokens[last + 1]?.gap === '') last++;
  if (last === first || last - first > 2) return false;
  if (/[(_]/.test(line[tokens[last].end] ?? '') || /[._<]$/.test(tokens[first].gap)) return false;
  if (!(hasCapital(tokens[first]) || tokens[first].word.length === 1) || CLASS_ENDINGS.has(tokens[last].word))
    return false;
  const whole = line.slice(tokens[first].start, tokens[last].end).toLowerCase();
  return !tokens[index].isFromCode || isDisguisedName(whole) || cueBefore(tokens, first) !== undefined;
}

/** Whether a word of source code, or a part of an identifier, is to be hidden. */
export function isNameInIdentifier(line: string, tokens: readonly Token[], index: number): boolean {
  const token = tokens[index];
  const { word, wordClass, gap } = token;
  const isGiven = wordClass === 'given' && !CODE_NAMES.has(word);
  if (isUnknown(wordClass) ? !isCodeWord(token) : isGiven && isLikelyName(word)) return true;
  if (wordClass !== 'function' && cueBefore(tokens, index)?.sure) return true;
  const next: Token | undefined = tokens[index + 1];
  const opensName = wordClass === 'given' && next && /^[_.]?$/.test(next.gap) && isAlsoName(next.wordClass);
  if (opensName && !CODE_NAMES.has(next.word) && (isGiven || next.wordClass !== 'surname')) return true;
  const standsAlone = gap !== '' && !/^(?:|_)$/.test(next?.gap ?? ' ') && !/[._]$/.test(gap);
  return (standsAlone && token.shape === 'capital' && isGiven) || isJoinedName(line, tokens, index);
}

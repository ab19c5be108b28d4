import {
  AFTER_NAME,
  AFTER_VERB,
  BEFORE_ORDINARY_USE,
  GENERIC_WORDS,
  ORGANIZATION_WORDS,
  PLACE_ENDINGS,
  PLACE_OPENERS,
} from './context-words';
import { cueBefore } from './name-context';
import type { Token } from './split-line';
import { wordSet } from './vocabulary';
import { classOf, isAlsoName, isUnknown, listed } from './word-list';

/** English function words that other languages have too. */
const SHARED_WORDS = wordSet(
  'a i am an as at be by do he her in is me my no of on or so to was we also but for per via im ok hi has over us',
);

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

/** Whether a word that no list has is a usual one in source code: `df`, `ctx`, `setattr`. */
export function isCodeWord({ word, wordClass }: Token): boolean {
  if (wordClass === 'code' || /^[a-z]{1,2}$|^[b-df-hj-np-tv-xz]{3,4}$/.test(word)) return true;
  if (word.length > 24) return false;
  const isPart = (part: string): boolean => isPlainWord(part) || classOf(part) === 'code';
  for (let cut = 3; word.length >= 7 && cut <= word.length - 3; cut++) {
    if (isPart(word.slice(0, cut)) && isPart(word.slice(cut))) return true;
  }
  return false;
}

let likelyNames: ReadonlySet<string> | undefined;

/** Whether a word in lower case is to be hidden, whatever its neighbours turn out to be. */
export function isLowerCaseName(tokens: readonly Token[], index: number): boolean {
  const { word, wordClass, ending } = tokens[index];
  if (wordClass === 'function') return false;
  if (isUnknown(wordClass)) return !/^[a-z]$/.test(word) && !isDerived(word);
  const cue = cueBefore(tokens, index);
  if (cue?.sure) return !/^(?:spelled|spelt|misspelled|wrong|incorrect|missing|different)$/.test(word);
  if (!isAlsoName(wordClass)) return false;
  const next: Token | undefined = tokens[index + 1];
  const after = next?.gap === ' ' ? next.word : '';
  if (word === 'will' || word === 'may')
    return AFTER_NAME.has(after) || (cue !== undefined && /^(?:|and|is|about|to|from)$/.test(after));
  if (cue && (cue.kind === 'person' ? wordClass === 'given' : wordClass !== 'surname')) {
    return !(tokens[index].gap !== ' ' && AFTER_VERB.has(after)) && !(word === 'hope' && AFTER_VERB.has(after));
  }
  if (wordClass === 'surname' || BEFORE_ORDINARY_USE.has(tokens[index - 1]?.word)) return false;
  if (ending === "'s" || AFTER_NAME.has(after)) return true;
  likelyNames ??= new Set(listed('likelyNames'));
  if (likelyNames.has(word) && !GENERIC_WORDS.has(word) && !/^(?:an?|the|my)$/.test(tokens[index - 2]?.word))
    return true;
  return (
    wordClass === 'given' &&
    next !== undefined &&
    /^[ ._-]?$/.test(next.gap) &&
    /^(?:given|proper)$/.test(next.wordClass) &&
    next.word !== 'will' &&
    next.word !== 'may'
  );
}

/** Whether a word belongs to the hidden name just `side` of it, as in "mark okafor" and "tampa bay". */
export function extendsName(tokens: readonly Token[], index: number, side: 'before' | 'after'): boolean {
  const { word, wordClass } = tokens[index];
  if (side === 'before')
    return PLACE_OPENERS.has(word) ? word !== 'new' : wordClass === 'given' && word !== 'will' && word !== 'may';
  if (word === 'will' || word === 'may') return false;
  if (tokens[index - 1].shape !== 'lower' && tokens[index].gap === ' ')
    return /^(?:inc|ltd|llc|plc|street|road|avenue|station|park|county|bay)$/.test(word);
  return isAlsoName(wordClass) || PLACE_ENDINGS.has(word) || ORGANIZATION_WORDS.has(word);
}

let places: Map<string, string[][]> | undefined;

/** How many tokens from `index` on spell a place with ordinary words in its name, such as "new york". 0 if none do. */
export function placeLength(tokens: readonly Token[], index: number): number {
  if (!places) {
    places = new Map();
    for (const place of listed('places')) {
      const words = place.split(' ');
      places.set(words[0], [...(places.get(words[0]) ?? []), words]);
    }
  }
  const found = places
    .get(tokens[index].word)
    ?.findLast((words) =>
      words.every((word, i) => tokens[index + i]?.word === word && (i === 0 || /^[ _-]?$/.test(tokens[index + i].gap))),
    );
  return found?.length ?? 0;
}

/** Whether a sentence is in another language, so that its English-looking words ("pain", "gift") mean something else. */
export function isForeign(sentence: readonly Token[]): boolean {
  let words = 0;
  let unknown = 0;
  let english = 0;
  for (const { shape, gap, word, wordClass, inCode, opens } of sentence) {
    if (inCode || word.length < 2 || !(shape === 'lower' || (opens && shape === 'capital'))) continue;
    if (!opens && !/^(?:,? |')$/.test(gap)) continue;
    words++;
    if (isUnknown(wordClass)) unknown++;
    else if (wordClass === 'function' ? !SHARED_WORDS.has(word) : wordClass === 'ordinary' && word.length >= 7)
      english++;
  }
  return unknown >= 3 && unknown >= 0.45 * words && english * 8 <= words - 4;
}

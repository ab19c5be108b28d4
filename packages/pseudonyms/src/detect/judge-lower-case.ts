import {
  AFTER_NAME,
  AFTER_VERB,
  BEFORE_ORDINARY_USE,
  GENERIC_WORDS,
  mayBeVerb,
  ORGANIZATION_WORDS,
  PLACE_ENDINGS,
  PLACE_OPENERS,
} from './context-words';
import { cueBefore, type Cue } from './name-context';
import type { Token } from './split-line';
import { wordSet } from './vocabulary';
import { classOf, isAlsoName, isCommonWord, isUnknown, listed } from './word-list';

/** English function words that other languages have too. */
const SHARED_WORDS = wordSet(
  'a i am an as at be by do he her in is me my no of on or so to was we also but for per via im ok hi has over us',
);

/** Function words of other languages that the English lists have too. */
const FOREIGN_WORDS = wordSet(`
  e y o la le de du des en et est ma mon ton son par pour sur pas ne au si el lo los las con sin al mi tu se ya ho ha di
  die der den dem das hat war bin im um met het van dan na em os nos com
`);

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

let likelyNames: ReadonlySet<string> | undefined;

/** Whether a dictionary word is a name more often than not, as "heather" is. */
export function isLikelyName(word: string): boolean {
  likelyNames ??= new Set(listed('likelyNames'));
  return likelyNames.has(word) && !isPartOfNames(word);
}

/** Whether many names share the word, so that alone it is none. */
function isPartOfNames(word: string): boolean {
  return GENERIC_WORDS.has(word) || ORGANIZATION_WORDS.has(word) || PLACE_OPENERS.has(word) || PLACE_ENDINGS.has(word);
}

function isModal(word: string): boolean {
  return word === 'will' || word === 'may';
}

/** Whether a word that is also a name stands where a name would: "ask rose", "mark said", "a gift for grace". */
function standsAsName(tokens: readonly Token[], index: number, cue: Cue | undefined): boolean {
  const { word, wordClass, ending, gap } = tokens[index];
  const before = tokens[index - 1]?.word;
  const next: Token | undefined = tokens[index + 1];
  const after = next?.gap === ' ' ? next.word : '';
  if (isModal(word)) return AFTER_NAME.has(after) || (cue !== undefined && /^(?:|and|is|about|to|from)$/.test(after));
  if (cue && (cue.kind === 'person' ? wordClass === 'given' : wordClass !== 'surname')) {
    return !((gap !== ' ' || word === 'hope') && AFTER_VERB.has(after));
  }
  if (wordClass === 'surname' || BEFORE_ORDINARY_USE.has(before) || isPartOfNames(word)) return false;
  if (ending === "'s" || AFTER_NAME.has(after)) return true;
  const endsPhrase = after === '' || (next.wordClass === 'function' && !AFTER_VERB.has(after) && after !== 'of');
  if (endsPhrase && /^(?:to|with|from|for|on|about)$/.test(before)) return true;
  if (/^(?:an?|the|my)$/.test(tokens[index - 2]?.word)) return false;
  if (isLikelyName(word)) return true;
  if (wordClass !== 'given' || !next || isModal(next.word)) return false;
  if (/^[ ._-]?$/.test(next.gap) && (next.wordClass === 'given' || next.wordClass === 'proper')) return true;
  return mayBeVerb(after) && (index === 0 || /^(?:that|and|but|if|when|because|so|think)$/.test(before));
}

/** Whether a word in lower case is to be hidden, whatever its neighbours turn out to be. */
export function isLowerCaseName(tokens: readonly Token[], index: number): boolean {
  const { word, wordClass } = tokens[index];
  if (wordClass === 'function') return false;
  if (isUnknown(wordClass)) return !/^[a-z]$/.test(word) && !isDerived(word);
  const cue = cueBefore(tokens, index);
  if (cue?.sure) return !/^(?:spelled|spelt|misspelled|wrong|incorrect|missing|different)$/.test(word);
  if (cue?.kind === 'organization' && tokens[index - 1].word === 'at') {
    return !/^(?:home|night|least|times|first|scale|school|work)$/.test(word);
  }
  return isAlsoName(wordClass) && standsAsName(tokens, index, cue);
}

/** Whether a word is a noun and no verb, going by the forms that the dictionary has. */
function isOnlyNoun(word: string): boolean {
  const stem = word.replace(/s$/, '');
  if (
    word.length < 4 ||
    GENERIC_WORDS.has(word) ||
    AFTER_NAME.has(word) ||
    /(?:ed|ing|ly|day|morrow|night)$/.test(word)
  )
    return false;
  return (
    isCommonWord(`${stem}s`) &&
    ![stem, stem.replace(/e$/, ''), stem + stem.at(-1)].some((root) => classOf(`${root}ing`) === 'ordinary')
  );
}

/** Whether a word belongs to the hidden name just `side` of it, as in "mark okafor" and "tampa bay". */
export function extendsName(tokens: readonly Token[], index: number, side: 'before' | 'after'): boolean {
  const { word, wordClass } = tokens[index];
  // A random string falls into short pieces, some of which are words by chance.
  if (word.length <= 2 && tokens[side === 'before' ? index + 1 : index].gap === '' && word !== 'id') return true;
  if (side === 'before') return PLACE_OPENERS.has(word) ? word !== 'new' : wordClass === 'given' && !isModal(word);
  if (isModal(word)) return false;
  if (tokens[index - 1].shape !== 'lower' && tokens[index].gap === ' ')
    return /^(?:inc|ltd|llc|plc|street|road|avenue|station|park|county|bay)$/.test(word);
  if (isAlsoName(wordClass) || PLACE_ENDINGS.has(word) || ORGANIZATION_WORDS.has(word)) return true;
  // In lower case, nothing shows where a name ends.
  return tokens[index].gap === ' ' && (wordClass === 'ordinary' || wordClass === 'rare') && isOnlyNoun(word);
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
  if (!sentence.some(({ wordClass }) => isUnknown(wordClass))) return false;
  let words = 0;
  let unknown = 0;
  let english = 0;
  for (const { shape, gap, word, wordClass, inCode, opens } of sentence) {
    if (inCode || !(shape === 'lower' || (opens && shape === 'capital'))) continue;
    if (!opens && gap !== ' ' && gap !== ', ' && gap !== "'") continue;
    words++;
    if (FOREIGN_WORDS.has(word) || (isUnknown(wordClass) && word.length > 1)) unknown++;
    else if (wordClass === 'function' ? !SHARED_WORDS.has(word) : wordClass === 'ordinary' && word.length >= 7)
      english++;
  }
  return unknown >= 3 && unknown >= 0.45 * words && english * 8 <= words - 3;
}

import {
  AFTER_NAME,
  AFTER_VERB,
  BEFORE_ORDINARY_USE,
  BEFORE_PERSON,
  GENERIC_WORDS,
  LANGUAGES,
  mayBeVerb,
  ORGANIZATION_WORDS,
  PLACE_ENDINGS,
  PLACE_OPENERS,
  SURE_TITLES,
} from './context-words';
import { namesLanguage } from './judge-capitals';
import { cueBefore, type Cue } from './name-context';
import { wordAt, type Token } from './split-line';
import { wordSet } from './vocabulary';
import { isDerived, isMisspelt } from './word-forms';
import { isAlsoName, isUnknown, listed } from './word-list';

/** English function words that other languages have too. */
const SHARED_WORDS = wordSet(
  'a i am an as at be by do he her in is me my no of on or so to was we also but for per via im ok hi has over us',
);

/** Function words of other languages that the English lists have too. */
const FOREIGN_WORDS = wordSet(`
  e y o la le de du des en et est ma mon ton son par pour sur pas ne au si el lo los las con sin al mi tu se ya ho ha di
  die der den dem das hat war bin im um met het van dan na em os nos com
`);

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

/** Whether a name is also a verb that stands before other verbs. */
export function isModal(word: string): boolean {
  return word === 'will' || word === 'may';
}

/** Whether a word that is also a name stands where a name would: "ask rose", "mark said", "a gift for grace". */
function standsAsName(tokens: readonly Token[], index: number, cue: Cue | undefined): boolean {
  const { word, wordClass, ending, gap } = tokens[index];
  const before = wordAt(tokens, index - 1);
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
  if (/^(?:an?|the|my)$/.test(wordAt(tokens, index - 2))) return false;
  if (isLikelyName(word)) return true;
  if (wordClass !== 'given' || !next || isModal(next.word)) return false;
  if (index === 0 && word !== 'hope' && (next.gap === ', ' || /^(?:you|u|i|please|pls)$/.test(after))) return true;
  if (/^[ ._-]?$/.test(next.gap) && (next.wordClass === 'given' || next.wordClass === 'proper')) return true;
  return mayBeVerb(after) && (index === 0 || /^(?:that|and|but|if|when|because|so|think)$/.test(before));
}

/** Whether a word that is also a name is to be hidden in a line without capitals, where its case says nothing. */
export function isCaselessName(tokens: readonly Token[], index: number): boolean {
  const { word, wordClass, inIdentifier } = tokens[index];
  if ((wordClass !== 'given' && wordClass !== 'proper') || inIdentifier || isModal(word) || isPartOfNames(word))
    return false;
  if (BEFORE_PERSON.has(word) || BEFORE_ORDINARY_USE.has(wordAt(tokens, index - 1))) return false;
  if (/^(?:an?|the|my)$/.test(wordAt(tokens, index - 2))) return false;
  const after = wordAt(tokens, index + 1);
  return !AFTER_VERB.has(after) || (word !== 'hope' && /^(?:i|you|he|she)$/.test(after));
}

/** Whether a word in lower case is to be hidden, whatever its neighbours turn out to be. */
export function isLowerCaseName(tokens: readonly Token[], index: number): boolean {
  const { word, wordClass, gap } = tokens[index];
  if (wordClass === 'function' || SURE_TITLES.has(word)) return false;
  const cue = cueBefore(tokens, index);
  if (isUnknown(wordClass) && LANGUAGES.has(word)) return !namesLanguage(tokens, index);
  if (isUnknown(wordClass))
    return !/^[a-z]$/.test(word) && !isDerived(word) && (cue !== undefined || !isMisspelt(word));
  if (gap !== ' ' && (gap.endsWith('@ ') || (gap.endsWith('#') && isAlsoName(wordClass)))) return true;
  if (cue?.sure)
    return !/^(?:spelled|spelt|misspelled|wrong|incorrect|missing|different|already|taken|changed|required|called)$/.test(
      word,
    );
  if (cue?.kind === 'organization' && tokens[index - 1].word === 'at') {
    return !/^(?:home|night|least|times|first|scale|school|work)$/.test(word);
  }
  return isAlsoName(wordClass) && standsAsName(tokens, index, cue);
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

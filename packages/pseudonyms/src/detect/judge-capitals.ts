import {
  AFTER_NAME,
  AFTER_VERB,
  DOCUMENT_WORDS,
  GENERIC_WORDS,
  LANGUAGES,
  mayBeVerb,
  ORGANIZATION_WORDS,
  PLACE_ENDINGS,
  REFERENCE_WORDS,
  STRESSED_WORDS,
} from './context-words';
import { isDerived } from './judge-lower-case';
import { cueBefore } from './name-context';
import type { Token } from './split-line';
import { isAlsoName, isUnknown } from './word-list';

/** Neighbouring words with capitals, from `first` to `last`, which are hidden together or not at all. */
export interface Run {
  first: number;
  last: number;
  /** Whether every word of the sentence has a capital, as in a heading. */
  inHeading: boolean;
}

const DERIVED =
  /(?:ly|ing|ed|ions?|ments?|ness|ity|ities|ives?|ous|able|al|ful|less|i[sz]e|ate|ify|ism|ists?|[ae]nce|ic|ics|ogy)$/;

function looksLikeName({ word, wordClass }: Token): boolean {
  if (GENERIC_WORDS.has(word)) return false;
  if (wordClass === 'rare') return word.length < 9 && !DERIVED.test(word);
  return wordClass === 'given' || wordClass === 'proper' || (isUnknown(wordClass) && word.length > 1);
}

/** "Reply in French" names a language, and "a French national" does not. */
function namesLanguage(tokens: readonly Token[], index: number): boolean {
  const before = tokens[index - 1]?.word ?? '';
  const next: Token | undefined = tokens[index + 1];
  const after = next?.gap === ' ' ? next : undefined;
  if (/^(?:language|text|words?|translation|version|grammar|sentences?|phrases?)$/.test(after?.word ?? '')) return true;
  if (tokens[index].word === 'english') return !/^(?:national|citizen|man|woman|origin)$/.test(after?.word ?? '');
  return /^(?:in|into|to|from|speak|learn|learning)$/.test(before) && (!after || after.wordClass === 'function');
}

function isInitial(tokens: readonly Token[], index: number): boolean {
  const next: Token | undefined = tokens[index + 1];
  if (REFERENCE_WORDS.has(tokens[index - 1]?.word) || tokens[index].opens) return false;
  return tokens[index].ending !== '' || (next !== undefined && (next.gap[0] === '.' || AFTER_NAME.has(next.word)));
}

/** Whether a lone word that opens a sentence is a name. */
function opensWithName(token: Token, next: Token | undefined): boolean {
  const after = next?.gap === ' ' ? next : undefined;
  if (isUnknown(token.wordClass)) return !/(.)\1\1/.test(token.word) || !isDerived(token.word);
  const isQuestion = /^(?:will|may|hope)$/.test(token.word);
  if (
    after &&
    AFTER_VERB.has(after.word) &&
    token.ending === '' &&
    (isQuestion || !/^(?:i|you|we|they|he|she)$/.test(after.word))
  )
    return false;
  if (looksLikeName(token)) return true;
  if (after && AFTER_NAME.has(after.word)) return !/s$|^(?:people|police)$/.test(token.word);
  if (token.wordClass !== 'surname') return false;
  return (
    token.ending !== '' ||
    next?.gap === ', ' ||
    (after !== undefined && (mayBeVerb(after.word) || after.word === 'and'))
  );
}

/** Whether a run of words with capitals is to be hidden. In mid-sentence it is, unless something explains the capitals. */
export function isName(tokens: readonly Token[], { first, last, inHeading }: Run): boolean {
  const cue = cueBefore(tokens, first);
  if (cue?.sure) return true;
  const run = tokens.slice(first, last + 1);
  const [head] = run;
  const next: Token | undefined = tokens[last + 1];
  if (run.length === 1 && head.word.length === 1) return cue !== undefined || isInitial(tokens, first);
  if (run.every(({ word }) => word.length === 1)) return true;
  // "Long, Grace".
  if (
    run.length === 1 &&
    isAlsoName(head.wordClass) &&
    next?.gap === ', ' &&
    next.shape === 'capital' &&
    next.wordClass === 'given'
  )
    return true;
  if (run.length === 1 && LANGUAGES.has(head.word)) return !namesLanguage(tokens, first);
  if (run.length === 1 && REFERENCE_WORDS.has(head.word) && next?.shape === 'number') return false;
  if (run.every(({ word }) => GENERIC_WORDS.has(word) || (word.length === 1 && REFERENCE_WORDS.has(head.word)))) {
    return cue?.kind === 'organization';
  }
  const hasName = run.some(
    (token) => looksLikeName(token) && !(inHeading && run.length > 2 && token.wordClass === 'rare'),
  );
  const isUpper = run.every(({ shape }) => shape === 'upper');
  if (run.length === 1 && isUpper && head.word.length <= 3 && !inHeading) return !STRESSED_WORDS.has(head.word);
  // A cell of a table is no heading.
  const isCell = /,$/.test(head.gap) || /^,(?! )/.test(next?.gap ?? '');
  if (run.length === 1 && isCell && (isAlsoName(head.wordClass) || !head.opens)) return true;
  if (run.length === 1 && head.opens)
    return opensWithName(head, next) || (cue !== undefined && isAlsoName(head.wordClass));
  if (hasName || (cue && !inHeading)) return true;

  const ending = tokens[last].word;
  if (DOCUMENT_WORDS.has(ending)) return false;
  if (run.length > 1 && (ORGANIZATION_WORDS.has(ending) || PLACE_ENDINGS.has(ending))) return true;
  if (run.length > 1 && run.every(({ wordClass, word }) => isAlsoName(wordClass) || word.length === 1)) return true;
  if (isUpper && !inHeading && head.gap === ' ' && /^(?:at|in|with|for|from|of)$/.test(tokens[first - 1]?.word))
    return true;
  const besideTerm =
    (head.gap === ' ' && tokens[first - 1]?.wordClass === 'term') || (next?.gap === ' ' && next.wordClass === 'term');
  return !(inHeading || isUpper || (besideTerm && run.length === 1));
}

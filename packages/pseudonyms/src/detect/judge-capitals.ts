import {
  ADDRESSEES,
  AFTER_NAME,
  AFTER_VERB,
  BEFORE_PERSON,
  DOCUMENT_WORDS,
  FIELD_LABELS,
  GENERIC_WORDS,
  GREETINGS,
  HEADING_WORDS,
  OPENERS,
  LANGUAGES,
  LEGAL_FORMS,
  mayBeVerb,
  ORGANIZATION_WORDS,
  PLACE_ENDINGS,
  REFERENCE_WORDS,
  STRESSED_WORDS,
  TITLES,
  TOPIC_ENDINGS,
} from './context-words';
import { cueBefore } from './name-context';
import { wordAt, type Token } from './split-line';
import { isDerived } from './word-forms';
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

/** Whether a word is usual in a heading or a label, and so shows that capitals mark no name. */
export function isHeadingWord({ word, wordClass, shape }: Token): boolean {
  if (shape === 'upper' || wordClass === 'function' || wordClass === 'term') return true;
  const stem = word.replace(/s$/, '');
  return (
    HEADING_WORDS.has(word) ||
    [HEADING_WORDS, GENERIC_WORDS, OPENERS].some((words) => words.has(stem)) ||
    (word.length > 6 && DERIVED.test(word))
  );
}

/** Whether a word of a headline may be a part of a name. */
export function mayBeInHeadline(tokens: readonly Token[], index: number): boolean {
  const token = tokens[index];
  const { shape, word, gap, inIdentifier } = token;
  const isListItem = gap === ', ' && tokens[index + 1]?.gap !== ' ';
  if (shape !== 'capital' || inIdentifier || word.length === 1 || isListItem || word.endsWith('ed')) return false;
  return !isHeadingWord(token) && !OPENERS.has(word) && !TITLES.has(word) && !LANGUAGES.has(word);
}

/** "Reply in French" names a language, and "a French national" does not. */
export function namesLanguage(tokens: readonly Token[], index: number): boolean {
  const before = wordAt(tokens, index - 1);
  const next: Token | undefined = tokens[index + 1];
  const after = next?.gap === ' ' ? next : undefined;
  if (/^(?:language|text|words?|translation|version|grammar|sentences?|phrases?)$/.test(after?.word ?? '')) return true;
  if (tokens[index].word === 'english') return !/^(?:national|citizen|man|woman|origin)$/.test(after?.word ?? '');
  return /^(?:in|into|to|from|speak|learn|learning)$/.test(before) && (!after || after.wordClass === 'function');
}

function isInitial(tokens: readonly Token[], index: number): boolean {
  const next: Token | undefined = tokens[index + 1];
  if (REFERENCE_WORDS.has(wordAt(tokens, index - 1))) return false;
  if (next?.gap === ' ' && (AFTER_NAME.has(next.word) || /^(?:was|were|had)$/.test(next.word))) return true;
  if (BEFORE_PERSON.has(wordAt(tokens, index - 1)) || /^applicants?$/.test(wordAt(tokens, index - 1))) return true;
  if (tokens[index].opens) return false;
  // "The second applicant, Y, was born".
  if (tokens[index].gap === ', ' && next?.gap === ', ' && /^(?:was|were|had|is|who)$/.test(next.word))
    return tokens[index - 1].word.length > 1;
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
    // A speaker's label, or a cell.
    (next !== undefined && /^(?:: | ?[|—] ?| - )$/.test(next.gap) && (next.gap !== ': ' || !isHeadingWord(token))) ||
    next?.gap === ', ' ||
    (after !== undefined && (mayBeVerb(after.word) || after.word === 'and'))
  );
}

/** Whether ordinary words name a subject, form or job, and do not stand where a firm would. */
function namesTopic(run: readonly Token[], before: string, next: Token | undefined): boolean {
  const { word, ending } = run.at(-1)!;
  if (!TOPIC_ENDINGS.has(word) || ending !== '' || (next && AFTER_NAME.has(next.word))) return false;
  if (/^(?:at|with|for|from|by|joined|called|named)$/.test(before)) return false;
  return !run.some((token) => ORGANIZATION_WORDS.has(token.word) || PLACE_ENDINGS.has(token.word));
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
  if (next?.gap === ', ' && LEGAL_FORMS.has(next.word)) return true;
  // "Long, Grace".
  if (
    run.length === 1 &&
    isAlsoName(head.wordClass) &&
    next?.gap === ', ' &&
    next.shape === 'capital' &&
    next.wordClass === 'given'
  )
    return true;
  if (run.length === 1 && GREETINGS.has(wordAt(tokens, first - 1)) && ADDRESSEES.has(head.word.replace(/s$/, '')))
    return false;
  if (run.length === 1 && LANGUAGES.has(head.word)) return !namesLanguage(tokens, first);
  if (run.length === 1 && REFERENCE_WORDS.has(head.word) && next?.shape === 'number') return false;
  if (run.every(({ word }) => GENERIC_WORDS.has(word) || (word.length === 1 && REFERENCE_WORDS.has(head.word)))) {
    // "State Security Court", and "at General Software".
    const isBody = /^(?:court|board|committee|commission|company)$/.test(tokens[last].word);
    return (
      cue?.kind === 'organization' || (run.length > 1 && !inHeading && (isBody || wordAt(tokens, first - 1) === 'at'))
    );
  }
  const hasName = run.some(looksLikeName);
  const isUpper = run.every(({ shape }) => shape === 'upper');
  if (run.length === 1 && isUpper && head.word.length <= 3 && !inHeading) return !STRESSED_WORDS.has(head.word);
  // A cell of a table is no heading.
  const isCell = /,$/.test(head.gap) || /^,(?! )/.test(next?.gap ?? '');
  if (run.length === 1 && isCell && FIELD_LABELS.has(head.word)) return false;
  if (run.length === 1 && isCell && (isAlsoName(head.wordClass) || !head.opens)) return true;
  if (run.length === 1 && head.opens)
    return (
      opensWithName(head, next) ||
      (cue !== undefined && isAlsoName(head.wordClass) && !AFTER_VERB.has(wordAt(tokens, last + 1)))
    );
  if (hasName || (cue && !inHeading)) return true;
  // In a heading too: "Manager at Notion", and the items of a list.
  if (
    !isUpper &&
    wordAt(tokens, first - 1) === 'at' &&
    !/^(?:work|home|night|school|scale|risk|least)$/.test(head.word)
  )
    return true;
  if (
    !isUpper &&
    wordAt(tokens, first - 1) === 'by' &&
    tokens[first - 1].shape === 'lower' &&
    !run.every(isHeadingWord)
  )
    return true;
  if (run.length === 1 && head.gap === ', ' && isAlsoName(head.wordClass)) return true;

  const ending = tokens[last].word;
  if (DOCUMENT_WORDS.has(ending) || namesTopic(run, wordAt(tokens, first - 1), next)) return false;
  if (run.length > 1 && (ORGANIZATION_WORDS.has(ending) || PLACE_ENDINGS.has(ending))) return true;
  if (run.length > 1 && run.every(({ wordClass, word }) => isAlsoName(wordClass) || word.length === 1)) return true;
  if (isUpper && !inHeading && head.gap === ' ' && /^(?:at|in|with|for|from|of)$/.test(wordAt(tokens, first - 1)))
    return true;
  // An acronym that spells a word, as in "the CARE" and "(SHARE)".
  const isAcronym = head.wordClass === 'surname' || head.gap.endsWith('(') || wordAt(tokens, first - 1) === 'the';
  if (isUpper && !inHeading && run.length === 1 && isAcronym && !STRESSED_WORDS.has(head.word)) return true;
  const besideTerm =
    (head.gap === ' ' && first > 0 && tokens[first - 1].wordClass === 'term') ||
    (next?.gap === ' ' && next.wordClass === 'term');
  return !(inHeading || isUpper || (besideTerm && run.length === 1));
}

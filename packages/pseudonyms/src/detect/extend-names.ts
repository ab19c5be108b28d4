// Hides the words that complete a name, or that are listed with one.
import {
  AFTER_NAME,
  AFTER_VERB,
  BEFORE_ORDINARY_USE,
  BEFORE_PERSON,
  GENERIC_WORDS,
  LEGAL_FORMS,
  NAME_ENDINGS,
  ORGANIZATION_WORDS,
  PARTICLES,
  PLACE_ENDINGS,
  PLACE_OPENERS,
  STATE_CODES,
} from './context-words';
import { isModal } from './judge-lower-case';
import { cueBefore } from './name-context';
import { hasCapital, isWord, joins, wordAt, type Token } from './split-line';
import { classOf, isAlsoName, isCommonWord } from './word-list';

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

function touches(tokens: readonly Token[], index: number): boolean {
  return /^[ ._-]?$/.test(tokens[index].gap) && tokens[index - 1].ending === '';
}

/** Whether nothing in a token's spelling would have shown it to be a part of a name. */
function isUnmarked(token: Token): boolean {
  return token.shape === 'lower' || (token.inIdentifier && isWord(token));
}

/** Whether a word belongs to the hidden name after it, as in "mark okafor", "van Gogh" and "j. okafor". */
function opensName(tokens: readonly Token[], index: number): boolean {
  const { word, wordClass, inIdentifier } = tokens[index];
  const next = tokens[index + 1];
  if (word.length === 1 && /^ ?\. $/.test(next.gap))
    return !inIdentifier && word !== 'v' && /^ ?$/.test(tokens[index].gap);
  if (!isUnmarked(tokens[index])) return false;
  if (PARTICLES.has(word) || (/^[dlo]$/.test(word) && next.gap === "'")) return joins(tokens, index + 1);
  if (!touches(tokens, index + 1) || (next.shape !== 'lower' && next.gap === ' ')) return false;
  // A random string falls into short pieces, some of which are words by chance.
  if (word.length <= 2 && next.gap === '' && word !== 'id') return true;
  if (PLACE_OPENERS.has(word)) return word !== 'new';
  if (wordClass === 'given') return !isModal(word);
  return isAlsoName(wordClass) && !inIdentifier && next.gap === ' ' && !GENERIC_WORDS.has(word);
}

/** Whether a word belongs to the hidden name before it, as in "tampa bay" and "Okemos police station". */
function endsName(tokens: readonly Token[], index: number): boolean {
  const { word, wordClass, gap, shape } = tokens[index];
  // "Acme, Inc." and "Portland, OR".
  if (/^ ?, ?$/.test(gap) && tokens[index - 1].shape === 'capital')
    return LEGAL_FORMS.has(word) || (shape === 'upper' && STATE_CODES.has(word) && word !== 'id');
  if (!isUnmarked(tokens[index]) || !touches(tokens, index)) return false;
  if (word.length <= 2 && gap === '' && word !== 'id') return true;
  if (isModal(word)) return false;
  if (gap === ' ' && /^(?:national|state|city|police|railway|train|high|military)$/.test(word))
    return NAME_ENDINGS.has(wordAt(tokens, index + 1));
  if (gap === ' ' && tokens[index - 1].shape !== 'lower') return NAME_ENDINGS.has(word);
  if (isAlsoName(wordClass) || PLACE_ENDINGS.has(word) || ORGANIZATION_WORDS.has(word) || NAME_ENDINGS.has(word))
    return true;
  // In lower case, nothing shows where a name ends.
  return gap === ' ' && (wordClass === 'ordinary' || wordClass === 'rare') && isOnlyNoun(word);
}

/** The last word of a name that is announced, as in "our shop is called little blue door". */
function announcedEnd(tokens: readonly Token[], first: number): number {
  const cue = tokens[first].shape === 'lower' ? cueBefore(tokens, first) : undefined;
  if (!cue?.sure || cue.kind === 'person') return first;
  let last = first;
  while (last < first + 3 && tokens[last + 1]?.gap === ' ' && tokens[last + 1].wordClass !== 'function') last++;
  return last;
}

/** Where the list that has an item ending at `index` goes on: after a comma, an ampersand, "and" or the like. */
function nextItem(tokens: readonly Token[], index: number): number | undefined {
  const { gap, word } = tokens[index + 1];
  if (!/^(?: | ?[,&/] ?)$/.test(gap)) return undefined;
  if (/^(?:and|or|vs?)$/.test(word)) return index + 2 < tokens.length ? index + 2 : undefined;
  return gap === ' ' ? undefined : index + 1;
}

/** Whether a word that is listed with a name is one too, as in "cliff and sandy" and "X and Y". */
function isListedName(tokens: readonly Token[], index: number, name: Token): boolean {
  const token = tokens[index];
  const { word, wordClass } = token;
  if (token.inIdentifier || GENERIC_WORDS.has(word) || BEFORE_PERSON.has(word)) return false;
  if (word.length === 1) return name.word.length === 1 && hasCapital(token) && word !== 'i';
  const next: Token | undefined = tokens[index + 1];
  const after = next?.gap === ' ' ? next.word : '';
  if (AFTER_VERB.has(after) || (isModal(word) && !/^(?:|and|are|were)$/.test(after))) return false;
  if (hasCapital(token)) return isAlsoName(wordClass);
  if (name.shape !== 'lower' || BEFORE_ORDINARY_USE.has(wordAt(tokens, index - 1))) return false;
  return wordClass === 'given' || wordClass === 'proper' || (wordAt(tokens, index - 1) === 'in' && next?.gap === ', ');
}

/** Adds to `hidden` the words of a line that belong with those in it. */
export function extendNames(tokens: readonly Token[], hidden: boolean[]): void {
  for (let i = 0; i < tokens.length - 1; i++) {
    const other = nextItem(tokens, i);
    if (other === undefined || hidden[i] === hidden[other]) continue;
    if (hidden[i]) hidden[other] = isWord(tokens[other]) && isListedName(tokens, other, tokens[i]);
    else hidden[i] = isWord(tokens[i]) && isListedName(tokens, i, tokens[other]);
  }
  for (let i = tokens.length - 2; i >= 0; i--) {
    if (hidden[i + 1] && !hidden[i]) hidden[i] = opensName(tokens, i);
  }
  for (let i = 1; i < tokens.length; i++) {
    if (!hidden[i - 1] || hidden[i]) continue;
    const last = announcedEnd(tokens, i - 1);
    if (last >= i) hidden.fill(true, i, last + 1);
    else hidden[i] = endsName(tokens, i);
    // A name grows by one ordinary word at most.
    const isLast = !isAlsoName(tokens[i].wordClass) && !NAME_ENDINGS.has(wordAt(tokens, i + 1));
    if (hidden[i] && tokens[i].gap === ' ' && isLast) i++;
  }
}

import {
  ADDRESSEES,
  BEFORE_PERSON,
  FIELD_LABELS,
  GREETINGS,
  LOOSE_LABELS,
  ORGANIZATION_WORDS,
  PLACE_ENDINGS,
  PLACE_OPENERS,
  SURE_TITLES,
  TAKE_PERSON,
  TITLES,
} from './context-words';
import type { Kind } from './detector';
import { wordAt, type Token } from './split-line';
import { wordSet } from './vocabulary';

/** What the words before a token say about it. If they are `sure`, a name follows, however ordinary it looks. */
export interface Cue {
  kind: 'person' | 'place' | 'organization';
  sure: boolean;
}

const LIVES = /^(?:live[sd]?|living|born|based|located|raised|resides?|residing|moved|moving|relocating)$/;
const OWNED = wordSet(`
  company business startup firm brand agency shop store restaurant charity channel team band school club bakery cafe
  salon clinic studio organization organisation
`);
const WORKS = /^(?:work(?:s|ed|ing)?|employed|intern(?:ed|ship)?|job|position|role|studied|student)$/;

/** Every word that a cue can end with. */
const CUE_WORDS = new Set([
  ...[...TITLES, ...BEFORE_PERSON, ...TAKE_PERSON, ...OWNED, ...FIELD_LABELS.keys()],
  ...'home users is in near at for by i am me law'.split(' '),
]);

/** What stands in a field in place of a name. */
const NO_VALUE = wordSet(`
  string str text varchar number null none nil undefined unknown true false required optional remote online value
`);

/** Whether one word with a capital ends a greeting or signs a letter, as in "Dear Happy,". */
function isGreeted(tokens: readonly Token[], index: number): boolean {
  const { word, wordClass, shape, gap } = tokens[index];
  const greeting = tokens[index - 1].word;
  if (!GREETINGS.has(greeting) || shape !== 'capital' || !/^,? $/.test(gap)) return false;
  if (/^[ -]$/.test(tokens[index + 1]?.gap ?? '') || TITLES.has(word) || ADDRESSEES.has(word.replace(/s$/, '')))
    return false;
  return wordClass !== 'function' || (greeting === 'dear' && word.length <= 3 && !/^(?:all|you|me)$/.test(word));
}

function isFieldValue(tokens: readonly Token[], index: number): boolean {
  const { gap, inCode, word } = tokens[index];
  if (inCode || NO_VALUE.has(word)) return false;
  return gap === '>' ? tokens[index - 1].gap.endsWith('<') : /^["'*]{0,2} ?[:=][ *]{0,4}["']?$/.test(gap);
}

/** The cue of a field's label. A value in lower case counts only between quotes or tags, or after a label with a capital. */
function fieldCue(tokens: readonly Token[], index: number): Cue {
  const { gap, shape, wordClass } = tokens[index];
  const label = tokens[index - 1];
  const isOwnName =
    label.word === 'name' && /^(?:first|last|full|given|family|middle)$/.test(wordAt(tokens, index - 2));
  const isMarked = shape !== 'lower' || (wordClass !== 'function' && (/["'>]$/.test(gap) || label.shape !== 'lower'));
  return { kind: FIELD_LABELS.get(label.word)!, sure: isOwnName || (isMarked && !LOOSE_LABELS.has(label.word)) };
}

/** The cue before the token at `index`, if there is one. */
export function cueBefore(tokens: readonly Token[], index: number): Cue | undefined {
  if (index === 0) return undefined;
  const { gap, shape } = tokens[index];
  const { word, ending, shape: cueShape } = tokens[index - 1];
  if (!CUE_WORDS.has(word)) return undefined;
  const earlier = wordAt(tokens, index - 2);
  if (isGreeted(tokens, index)) return { kind: 'person', sure: true };
  if (gap !== ' ') {
    if (/^[\\/]+$/.test(gap) && /^(?:home|users)$/.test(word) && /[\\/]$/.test(tokens[index - 1].gap))
      return { kind: 'person', sure: !(word === 'users' && /^(?:api|v\d)$/.test(earlier)) };
    if (FIELD_LABELS.has(word) && isFieldValue(tokens, index)) return fieldCue(tokens, index);
    if (/^ ["']$/.test(gap) && OWNED.has(word)) return { kind: 'organization', sure: true };
    if (/^ ?, $|^ \($/.test(gap) && (BEFORE_PERSON.has(word) || (word === 'law' && earlier === 'in')))
      return { kind: 'person', sure: false };
    if (gap !== '. ' && gap !== '.') return undefined;
    if (tokens[index].opens || !TITLES.has(word)) return undefined;
  }
  if (TITLES.has(word) && !ending) {
    return { kind: 'person', sure: SURE_TITLES.has(word) || (/^(?:ms|miss)$/.test(word) && cueShape === 'capital') };
  }
  const third = wordAt(tokens, index - 3);
  const isCalled = word === 'called' || word === 'named';
  if (
    isCalled ? OWNED.has(earlier === 'is' ? third : earlier) : word === 'is' && earlier === 'name' && OWNED.has(third)
  ) {
    // "My company called yesterday".
    return {
      kind: 'organization',
      sure: shape !== 'lower' || earlier === 'is' || word !== 'called' || /^an?$/.test(third),
    };
  }
  if (BEFORE_PERSON.has(word) || (TAKE_PERSON.has(word) && word !== 'with'))
    return ending ? undefined : { kind: 'person', sure: false };
  if (word === 'is' && BEFORE_PERSON.has(earlier)) return { kind: 'person', sure: false };
  if ((word === 'is' && /^(?:sur|nick)?name$/.test(earlier)) || (word === 'name' && ending)) {
    return {
      kind: 'person',
      sure:
        shape !== 'lower' ||
        ending !== '' ||
        /^(?:my|his|her|first|last|full|maiden)$/.test(third) ||
        BEFORE_PERSON.has(third),
    };
  }
  if (/^(?:in|to|from|near)$/.test(word) && LIVES.test(earlier)) return { kind: 'place', sure: false };
  if (/^(?:at|for|by)$/.test(word) && WORKS.test(earlier)) return { kind: 'organization', sure: false };
  const introduces =
    (word === 'is' && earlier === 'this' && /^(?:from|here|speaking|again)$/.test(wordAt(tokens, index + 1))) ||
    (word === 'i' && ending === "'m") ||
    (word === 'am' && earlier === 'i') ||
    (word === 'me' && earlier === 'call');
  return introduces ? { kind: 'person', sure: false } : undefined;
}

/** The kind of the name from `first` to `last`. It follows from the context and the shape, and from no list of names. */
export function kindOfName(tokens: readonly Token[], first: number, last: number): Kind {
  const cue = cueBefore(tokens, first);
  if (cue?.sure) return cue.kind;
  if (last > first) {
    if (tokens.slice(first, last + 1).some(({ word }) => ORGANIZATION_WORDS.has(word))) return 'organization';
    if (PLACE_ENDINGS.has(tokens[last].word) || PLACE_OPENERS.has(tokens[first].word)) return 'place';
  }
  if (cue) return cue.kind;
  const before = tokens[first].gap === ' ' ? tokens[first - 1]?.word : undefined;
  if (tokens[last].shape === 'lower') return 'word';
  if (tokens[last + 1]?.word === 'of' && ORGANIZATION_WORDS.has(tokens[last].word)) return 'organization';
  if ((before === 'in' || before === 'near') && tokens[last].ending === '') return 'place';
  return last > first && last - first <= 2 && before !== 'the' && before !== 'a' ? 'person' : 'name';
}

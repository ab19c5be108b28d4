import {
  BEFORE_PERSON,
  FIELD_LABELS,
  ORGANIZATION_WORDS,
  PLACE_ENDINGS,
  PLACE_OPENERS,
  SURE_TITLES,
  TAKE_PERSON,
  TITLES,
} from './context-words';
import type { Kind } from './detector';
import type { Token } from './split-line';

/** What the words before a token say about it. If they are `sure`, a name follows, however ordinary it looks. */
export interface Cue {
  kind: 'person' | 'place' | 'organization';
  sure: boolean;
}

const LIVES = /^(?:live[sd]?|living|born|based|located|raised|resides?|residing|moved|moving|relocating)$/;
const OWNED = /^(?:company|business|startup|firm|brand|agency|shop|store|restaurant|charity)$/;
const WORKS = /^(?:work(?:s|ed|ing)?|employed|intern(?:ed|ship)?|job|position|role|studied|student)$/;

/** Every word that a cue can end with. */
const CUE_WORDS = new Set([
  ...[...TITLES, ...BEFORE_PERSON, ...TAKE_PERSON, ...FIELD_LABELS.keys()],
  ...'home users is in near at for by i am me'.split(' '),
]);

/** The cue before the token at `index`, if there is one. */
export function cueBefore(tokens: readonly Token[], index: number): Cue | undefined {
  if (index === 0) return undefined;
  const { gap, shape } = tokens[index];
  const { word, ending, shape: cueShape } = tokens[index - 1];
  if (!CUE_WORDS.has(word)) return undefined;
  const earlier = tokens[index - 2]?.word ?? '';
  if (gap !== ' ') {
    if (/^[\\/]+$/.test(gap) && /^(?:home|users)$/.test(word) && /[\\/]$/.test(tokens[index - 1].gap))
      return { kind: 'person', sure: true };
    const field = FIELD_LABELS.get(word);
    if (field && /^["'*]{0,2} ?[:=][ *]{0,4}["']?$/.test(gap) && !tokens[index].inCode) {
      const isOwnName = word === 'name' && /^(?:first|last|full|given|family|middle)$/.test(earlier);
      return { kind: field, sure: isOwnName || (shape !== 'lower' && !/^(?:name|to|from|contact)$/.test(word)) };
    }
    if (gap === ', ' && /^(?:hi|hello|hey|thanks|regards|sincerely|cheers)$/.test(word))
      return { kind: 'person', sure: false };
    if (gap !== '. ' && gap !== '.') return undefined;
    if (tokens[index].opens || !TITLES.has(word)) return undefined;
  }
  if (TITLES.has(word) && !ending) {
    return { kind: 'person', sure: SURE_TITLES.has(word) || (/^(?:ms|miss)$/.test(word) && cueShape === 'capital') };
  }
  if ((word === 'called' || word === 'named') && OWNED.test(earlier))
    return { kind: 'organization', sure: shape !== 'lower' };
  if (BEFORE_PERSON.has(word) || (TAKE_PERSON.has(word) && word !== 'with')) return { kind: 'person', sure: false };
  if ((word === 'is' && /^(?:sur|nick)?name$/.test(earlier)) || (word === 'name' && ending)) {
    return {
      kind: 'person',
      sure: shape !== 'lower' || ending !== '' || /^(?:my|his|her|first|last|full)$/.test(tokens[index - 3]?.word),
    };
  }
  if (/^(?:in|to|from|near)$/.test(word) && LIVES.test(earlier)) return { kind: 'place', sure: false };
  if (/^(?:at|for|by)$/.test(word) && WORKS.test(earlier)) return { kind: 'organization', sure: false };
  const introduces =
    (word === 'i' && ending === "'m") || (word === 'am' && earlier === 'i') || (word === 'me' && earlier === 'call');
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

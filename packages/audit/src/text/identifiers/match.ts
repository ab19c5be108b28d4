import type { Identifier } from '../records/labels';
import { spaced, wordsOf } from './words';

/** An identifier of one request, ready to be looked for in text that {@link spaced} has prepared. */
export interface Matcher extends Identifier {
  isWholeIn(text: string): boolean;
  /** Whether the text has it whole, or has a word that gives away part of it. */
  isPartIn(text: string): boolean;
}

const LEAST_PART = 3;
/** Words that show what kind of value it is, and nothing of which one. */
const FORM_WORDS = new Set(
  `the and for von van der mrs miss prof sir doctor com org net edu gov www http https example dot mail gmail ltd inc llc
  plc gmbh corp company street road avenue lane drive way weg suite unit flat apt`.split(/\s+/),
);

/** The identifiers that `original` holds, each once. A part counts only if the rest of the text does not have it too. */
export function matchersFor(original: string, identifiers: readonly Identifier[]): Matcher[] {
  const text = spaced(original);
  const found = new Map<string, Identifier>();
  for (const identifier of identifiers) {
    const words = spaced(identifier.value);
    // A label may stop short of its word, as "Okafor" does in "the Okafors".
    const needle = [words, words.trim()].find((each) => each.trim() !== '' && text.includes(each));
    if (needle && !found.has(needle)) found.set(needle, identifier);
  }
  const longestFirst = [...found.keys()].sort((a, b) => b.length - a.length);
  const rest = new Set(longestFirst.reduce((left, needle) => left.replaceAll(needle, '  '), text).split(' '));
  return [...found].map(([needle, { value, kind }]) => {
    const parts = wordsOf(value).filter(
      (word) => word.length >= LEAST_PART && !FORM_WORDS.has(word) && !rest.has(word),
    );
    return {
      value,
      kind,
      isWholeIn: (reading) => reading.includes(needle),
      isPartIn: (reading) => reading.includes(needle) || parts.some((word) => reading.includes(` ${word} `)),
    };
  });
}

import {
  ALSO_GIVEN_NAMES,
  ALSO_OTHER_NAMES,
  EXTRA_WORDS,
  FUNCTION_WORDS,
  MOSTLY_NAMES,
  TECHNICAL_TERMS,
} from './vocabulary';
import { WORD_DATA } from './word-data';

/**
 * How far a word may be trusted.
 *
 * - `function`: an article, pronoun, preposition or the like.
 * - `term`: a technical term, harmless in any case, such as "JSON".
 * - `ordinary` and `rare`: a dictionary word that is no known name.
 * - `given`, `proper` and `surname`: a dictionary word that is also a given name ("mark"), often another name
 *   ("baker"), or seldom one ("price").
 * - `code`: harmless in source code only, such as "idx".
 */
export type WordClass = 'function' | 'term' | 'ordinary' | 'rare' | 'given' | 'proper' | 'surname' | 'code' | 'unknown';

/** The entries of one of the published lists. */
export function listed(name: keyof typeof WORD_DATA): string[] {
  const coded = WORD_DATA[name];
  const words: string[] = [];
  let word = '';
  for (let start = 0, end = 1; start < coded.length; start = end++) {
    while (end < coded.length && !(coded[end] <= '9' && coded[end] >= '0')) end++;
    word = word.slice(0, Number(coded[start])) + coded.slice(start + 1, end);
    words.push(word);
  }
  return words;
}

function loadClasses(): Map<string, WordClass> {
  const classes = new Map<string, WordClass>();
  const add = (words: Iterable<string>, wordClass: WordClass): void => {
    for (const word of words) classes.set(word, wordClass);
  };
  for (const name of ['code', 'rare', 'ordinary', 'surname', 'proper', 'given'] as const) add(listed(name), name);
  add(listed('terms'), 'term');
  add(EXTRA_WORDS, 'ordinary');
  add(
    [...ALSO_OTHER_NAMES].filter((word) => /ordinary|rare/.test(classes.get(word) ?? '')),
    'surname',
  );
  add(TECHNICAL_TERMS, 'term');
  add(
    [...ALSO_GIVEN_NAMES].filter((word) => classes.has(word)),
    'given',
  );
  add(FUNCTION_WORDS, 'function');
  add(MOSTLY_NAMES, 'unknown');
  return classes;
}

let classes: Map<string, WordClass> | undefined;

/** The class of a word in lower case. The lists are unpacked on the first call. */
export function classOf(word: string): WordClass {
  classes ??= loadClasses();
  return classes.get(word) ?? 'unknown';
}

let disguisedNames: ReadonlySet<string> | undefined;

/** Whether a word that has the form of one from source code is a known name, as "eze" and "facebook" are. */
export function isDisguisedName(word: string): boolean {
  disguisedNames ??= new Set(listed('disguisedNames'));
  return disguisedNames.has(word);
}

/** Whether the class is that of a dictionary word that is also a name. */
export function isAlsoName(wordClass: WordClass): boolean {
  return wordClass === 'given' || wordClass === 'proper' || wordClass === 'surname';
}

/** Whether the class is that of a word which prose does not have. */
export function isUnknown(wordClass: WordClass): boolean {
  return wordClass === 'unknown' || wordClass === 'code';
}

/** Whether `word`, in any case, is an English word or a technical term. */
export function isCommonWord(word: string): boolean {
  return !isUnknown(classOf(word.toLowerCase()));
}

import { AFTER_NAME, BEFORE_PERSON, GENERIC_WORDS, LANGUAGES, PARTICLES, TAKE_PERSON, TITLES } from './context-words';
import type { Kind, Span } from './detector';
import { foldText } from './fold-text';
import { isWordKind } from './merge-spans';
import { PhraseSet, splitAtoms, type Atom } from './phrase-set';
import { classOf, isAlsoName, isUnknown } from './word-list';

interface Value {
  kind: Kind;
  /** Whether it is hidden in lower case too. */
  anyCase: boolean;
}

/** A longer value is not looked for again, which bounds the work at each place of a text. */
const MOST_ATOMS = 40;

/** Whether a word in lower case is plainly a verb: "I hope", "it will rain". */
function isVerb(text: string, atoms: readonly Atom[], index: number): boolean {
  const { start, end, key } = atoms[index];
  if (text[start - 1] !== ' ' || text[end] !== ' ') return false;
  const before = atoms[index - 1]?.end === start - 1 ? atoms[index - 1].key : '';
  if (/^(?:i|we|they|he|she)$/.test(before)) return !isUnknown(classOf(key));
  if (key !== 'will' && key !== 'may') return false;
  const after = atoms[index + 1]?.key ?? '';
  const isObject =
    /^(?:to|for|from|and)$/.test(before) ||
    TAKE_PERSON.has(before) ||
    (BEFORE_PERSON.has(before) && /^(?:the|a)$/.test(after));
  return !(
    isObject ||
    AFTER_NAME.has(after) ||
    /^(?:is|was|has|had|and|or|will|can|about|to|from|at|in|on)$/.test(after)
  );
}

/** Remembers the values that were found in a conversation, and finds them where no detector did. */
export class Repeats {
  private readonly phrases = new PhraseSet<Value>();
  private readonly seen = new Set<string>();

  /** Remembers a value. If it is `sure` to be a name, its words count even where they look ordinary. */
  add(written: string, kind: Kind, sure = false): void {
    const seen = `${kind} ${sure} ${written}`;
    if (this.seen.has(seen)) return;
    this.seen.add(seen);
    const value = foldText(written).text;
    const atoms = splitAtoms(kind === 'email' ? value.replace(/@.*/, '') : value);
    if (isWordKind(kind)) return this.addName(atoms, kind, sure);
    if (kind === 'email') {
      for (const atom of atoms) {
        const wordClass = classOf(atom.key);
        if (isAlsoName(wordClass)) this.remember([atom], 'name', true);
        else if (atoms.length > 1 && atom.key.length > 2 && wordClass !== 'function')
          this.remember([atom], 'name', false);
      }
    }
    // A short number, such as an age, stands for other things too.
    const whole = kind === 'email' ? splitAtoms(value) : atoms;
    const length = whole.reduce((sum, { key }) => sum + key.length, 0);
    const isDistinct = kind === 'key' || kind === 'id' || sure ? length >= 3 : kind !== 'amount' && length >= 5;
    if (isDistinct) this.remember(whole, kind, true);
  }

  /** Every place in a folded text where a remembered value stands. */
  find(text: string): Span[] {
    if (this.phrases.size === 0) return [];
    const atoms = splitAtoms(text);
    return this.phrases.find(text, atoms).flatMap(({ first, last, value }) => {
      const { start, key } = atoms[first];
      const { end } = atoms[last];
      const found = text.slice(start, end);
      if (found === found.toLowerCase() && (!value.anyCase || (first === last && isVerb(text, atoms, first))))
        return [];
      // "Don" is not in "don't".
      if (key.endsWith('n') && /^'t\b/i.test(text.slice(end, end + 3))) return [];
      return [{ start, end, kind: value.kind }];
    });
  }

  private addName(atoms: readonly Atom[], kind: Kind, sure: boolean): void {
    if (atoms.length > 1 && atoms.some(({ key }) => key.length > 2 || key > '\u0e00')) this.remember(atoms, kind, true);
    const standsAlone = atoms.length === 1 || (sure && kind === 'person');
    for (const atom of atoms) {
      const { key } = atom;
      const wordClass = classOf(key);
      if (key.length < 2 || wordClass === 'function' || TITLES.has(key) || (atoms.length > 1 && PARTICLES.has(key)))
        continue;
      if (sure && standsAlone) this.remember([atom], kind, true);
      else if (isUnknown(wordClass)) {
        if (!LANGUAGES.has(key)) this.remember([atom], kind, key.length > 2);
      } else if (kind === 'word' || GENERIC_WORDS.has(key) || wordClass === 'term') continue;
      else if (wordClass === 'given' || (wordClass !== 'ordinary' && (standsAlone || kind === 'person')))
        this.remember([atom], kind, true);
      else if (standsAlone) this.remember([atom], kind, kind !== 'name');
    }
  }

  private remember(atoms: readonly Atom[], kind: Kind, anyCase: boolean): void {
    if (atoms.length > MOST_ATOMS) return;
    this.phrases.add(atoms, { kind, anyCase }, (earlier) =>
      anyCase && !earlier.anyCase ? { ...earlier, anyCase } : earlier,
    );
  }
}

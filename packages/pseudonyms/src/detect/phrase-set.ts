/** A word, a part of an identifier, a run of digits, or one character of a script that has no spaces. */
export interface Atom {
  start: number;
  end: number;
  /** Without case and accents. */
  key: string;
}

/** `single` is a character that is an atom by itself. */
type Role = 'small' | 'capital' | 'single' | 'none';

/** The most punctuation and space that may stand between two atoms of a phrase. */
const LONGEST_GAP = 4;

function roleOf(code: number): Role {
  if (code >= 97 && code <= 122) return 'small';
  if (code >= 65 && code <= 90) return 'capital';
  if (code < 128) return code >= 48 && code <= 57 ? 'single' : 'none';
  const character = String.fromCodePoint(code);
  if (!/[\p{L}\p{M}]/u.test(character)) return 'none';
  if (/[\u0e00-\u109f\u1780-\u17ff\u3040-\u9fff\uac00-\ud7af]/.test(character)) return 'single';
  return /[\p{Lu}\p{Lt}]/u.test(character) ? 'capital' : 'small';
}

function atomOf(text: string, start: number, end: number, isAscii: boolean): Atom {
  const written = text.slice(start, end);
  if (isAscii) return { start, end, key: written.toLowerCase() };
  const key = written
    .toUpperCase()
    .toLowerCase()
    .normalize('NFD')
    .replace(/[\u0300-\u036f]/g, '');
  return { start, end, key };
}

const isSmall = (text: string, index: number): boolean => roleOf(text.codePointAt(index) ?? 0) === 'small';

function isPluralEnding(text: string, index: number): boolean {
  return text[index] === 's' && !isSmall(text, index + 1);
}

/** Whether a capital after another starts a word, as in "XMLFile" but not in "IDs". */
function opensWord(text: string, index: number): boolean {
  return isSmall(text, index + 1) && !isPluralEnding(text, index + 1);
}

/** The atoms of a folded text. Each digit is one, so that a number matches however it is grouped. */
export function splitAtoms(text: string): Atom[] {
  const atoms: Atom[] = [];
  let start = 0;
  let previous: Role = 'none';
  let isAscii = true;
  for (let i = 0; i <= text.length; i++) {
    const code = text.codePointAt(i) ?? 0;
    const role = roleOf(code);
    const goesOn =
      role === 'small'
        ? previous === 'small' || (previous === 'capital' && !(i - start > 1 && isPluralEnding(text, i)))
        : role === 'capital' && previous === 'capital' && !opensWord(text, i);
    if (!goesOn) {
      if (previous !== 'none') atoms.push(atomOf(text, start, i, isAscii));
      start = i;
      isAscii = true;
    }
    isAscii &&= code < 128;
    previous = role;
    if (code > 0xffff) i++;
  }
  return atoms;
}

function isDigit(character: string | undefined): boolean {
  return character !== undefined && character >= '0' && character <= '9';
}

/** Where a phrase stands. `first` and `last` count atoms. */
export interface PhraseMatch<Value> {
  first: number;
  last: number;
  value: Value;
}

/**
 * Phrases to look for in any case, with or without accents, and with any punctuation or none between their words:
 * "Ada King" is found in `ada.king`, `AdaKing` and `adaking`, but not in "Canada King".
 */
export class PhraseSet<Value> {
  private readonly values = new Map<string, { value: Value; atoms: number }>();
  /** Hashes of every start of a phrase, which end a search early. */
  private readonly starts = new Set<number>();

  get size(): number {
    return this.values.size;
  }

  /** Adds a phrase. `merge` settles what one that was added before stands for. By default the first value stays. */
  add(atoms: readonly Atom[], value: Value, merge?: (earlier: Value) => Value): void {
    const key = atoms.map((atom) => atom.key).join('');
    const earlier = this.values.get(key);
    if (earlier !== undefined) {
      if (merge) earlier.value = merge(earlier.value);
      earlier.atoms = Math.max(earlier.atoms, atoms.length);
      return;
    }
    this.values.set(key, { value, atoms: atoms.length });
    for (let i = 0, hash = 0; i < key.length; i++) this.starts.add((hash = extendHash(hash, key, i)));
  }

  /** The longest phrase that starts at each atom of a text. A match neither starts nor ends inside a number. */
  find(text: string, atoms: readonly Atom[]): PhraseMatch<Value>[] {
    const matches: PhraseMatch<Value>[] = [];
    for (let first = 0; first < atoms.length; first++) {
      if (isDigit(atoms[first].key) && isDigit(text[atoms[first].start - 1])) continue;
      let longest: PhraseMatch<Value> | undefined;
      let joined = '';
      let hash = 0;
      for (let last = first; last < atoms.length; last++) {
        const { start, end, key } = atoms[last];
        if (last > first && start - atoms[last - 1].end > LONGEST_GAP) break;
        for (let i = 0; i < key.length; i++) hash = extendHash(hash, key, i);
        if (!this.starts.has(hash)) break;
        joined += key;
        const found = this.values.get(joined);
        if (!found || (isDigit(key) && isDigit(text[end]))) continue;
        // "Tome" is not in "to me".
        const isTornApart = found.atoms <= last - first && /[^\d\s] /.test(text.slice(atoms[first].start, end));
        if (!isTornApart) longest = { first, last, value: found.value };
      }
      if (longest) matches.push(longest);
    }
    return matches;
  }
}

function extendHash(hash: number, text: string, index: number): number {
  return (Math.imul(hash, 131) + text.charCodeAt(index)) & 0x3fffffff;
}

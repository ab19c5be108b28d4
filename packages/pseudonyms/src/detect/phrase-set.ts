/** A word, a part of an identifier, a run of digits, or one character of a script that has no spaces. */
export interface Atom {
  start: number;
  end: number;
  /** Without case and accents. */
  key: string;
}

const UNSPACED = String.raw`\u0e00-\u109f\u1780-\u17ff\u3040-\u9fff\uac00-\ud7af`;
const SMALL = String.raw`(?:(?![${UNSPACED}])[\p{Ll}\p{Lo}\p{Lm}\p{M}])`;
const ATOM = new RegExp(
  String.raw`[${UNSPACED}]|\p{Lu}{2,4000}(?!\p{Ll})|[\p{Lu}\p{Lt}]${SMALL}{0,4000}|${SMALL}{1,4000}|\d`,
  'gu',
);
const ASCII_ATOM = /[A-Z]{2,4000}(?![a-z])|[A-Z][a-z]{0,4000}|[a-z]{1,4000}|\d/g;
const NOT_ASCII = /[^\0-\x7f]/;
/** The most punctuation and space that may stand between two atoms of a phrase. */
const LONGEST_GAP = 4;

/** The atoms of a folded text. Each digit is one, so that a number matches however it is grouped. */
export function splitAtoms(text: string): Atom[] {
  const atoms: Atom[] = [];
  const isAscii = !NOT_ASCII.test(text);
  const regex = isAscii ? ASCII_ATOM : ATOM;
  regex.lastIndex = 0;
  for (let match; (match = regex.exec(text));) {
    let key = match[0].toLowerCase();
    if (!isAscii && NOT_ASCII.test(key))
      key = key
        .toUpperCase()
        .toLowerCase()
        .normalize('NFD')
        .replace(/[\u0300-\u036f]/g, '');
    atoms.push({ start: match.index, end: regex.lastIndex, key });
  }
  return atoms;
}

const isDigit = (character: string | undefined): boolean =>
  character !== undefined && character >= '0' && character <= '9';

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

/** A key that a text holds. */
export interface Hit<T> {
  end: number;
  item: T;
}

/** What a table found at one place. */
export interface Hits<T> {
  /** Shortest first. */
  hits: readonly Hit<T>[];
  /** Whether the text ended while a key could still be met. */
  isOpen: boolean;
}

const NOTHING = { hits: [], isOpen: false };
const SEPARATOR_LIST = '- .()/\u00a0\u2011\u2013';
const SEPARATORS = new Set([...SEPARATOR_LIST].map((character) => character.charCodeAt(0)));
const SEPARATOR = new RegExp(`[${SEPARATOR_LIST}]`, 'g');
const MOST_SEPARATORS = 3;

/** A text with its ASCII letters in lower case, which keeps its length. */
export function asciiLower(text: string): string {
  return /^[ -~]*$/.test(text) ? text.toLowerCase() : text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
}

const STARTS_KEY = 1;
const IS_KEY = 2;

const extendHash = (hash: number, code: number): number => Math.imul(hash ^ code, 0x9e3779b1) + 1;

/** Finds which of many keys start at a place, ignoring ASCII case. */
export class PatternTable<T> {
  /** Marks the hash of each key and of each start of one. It may mark others by chance, but ends most searches at once. */
  private readonly marks: Uint8Array;
  private readonly shift: number;
  /** For streams, which must know whether the end of a chunk starts a key. */
  private sorted: string[] | undefined;

  /**
   * @param items - By their keys, in lower case.
   * @param skipsSeparators - Whether the text may have spaces, dots, hyphens and brackets between a key's characters.
   */
  constructor(
    private readonly items: ReadonlyMap<string, T>,
    private readonly skipsSeparators = false,
  ) {
    let length = 16;
    for (const key of items.keys()) length += key.length;
    this.shift = Math.clz32(length) - 2;
    this.marks = new Uint8Array(2 ** (32 - this.shift));
    for (const key of items.keys()) {
      let hash = 0;
      for (let i = 0; i < key.length; i++) {
        hash = extendHash(hash, key.charCodeAt(i));
        this.marks[hash >>> this.shift] |= STARTS_KEY;
      }
      this.marks[hash >>> this.shift] |= IS_KEY;
    }
  }

  /** The keys that start at `start`. `isFinal` says that no text follows, so that none is open. */
  find(text: string, start: number, isFinal: boolean): Hits<T> {
    if (this.items.size === 0) return NOTHING;
    let hits: Hit<T>[] | undefined;
    let hash = 0;
    let at = start;
    while (at < text.length) {
      hash = extendHash(hash, lowerCode(text, at++));
      const mark = this.marks[hash >>> this.shift];
      if (mark === 0) return hits ? { hits, isOpen: false } : NOTHING;
      const item = mark & IS_KEY ? this.items.get(this.keyOf(text, start, at)) : undefined;
      if (item !== undefined) (hits ??= []).push({ end: at, item });
      if (!this.skipsSeparators) continue;
      for (let left = MOST_SEPARATORS; left > 0 && SEPARATORS.has(text.charCodeAt(at)); left--) at++;
      if (SEPARATORS.has(text.charCodeAt(at))) return { hits: hits ?? [], isOpen: false };
    }
    return { hits: hits ?? [], isOpen: !isFinal && this.startsLongerKey(this.keyOf(text, start, at)) };
  }

  private keyOf(text: string, start: number, end: number): string {
    const written = asciiLower(text.slice(start, end));
    return this.skipsSeparators ? written.slice(0, 1) + written.slice(1).replace(SEPARATOR, '') : written;
  }

  private startsLongerKey(start: string): boolean {
    const keys = (this.sorted ??= [...this.items.keys()].sort());
    let low = 0;
    let high = keys.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (keys[middle] <= start) low = middle + 1;
      else high = middle;
    }
    return keys[low]?.startsWith(start) ?? false;
  }
}

function lowerCode(text: string, at: number): number {
  const code = text.charCodeAt(at);
  return code >= 65 && code <= 90 ? code + 32 : code;
}

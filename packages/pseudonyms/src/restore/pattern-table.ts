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
const SEPARATORS = new Set([...' .-()/\u00a0\u2011\u2013'].map((character) => character.charCodeAt(0)));
const MOST_SEPARATORS = 3;

/** A text with its ASCII letters in lower case, which keeps its length. */
export function asciiLower(text: string): string {
  return /^[ -~]*$/.test(text) ? text.toLowerCase() : text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
}

/** Finds which of many keys start at a place, ignoring ASCII case. Sorted keys serve as a trie that costs no memory. */
export class PatternTable<T> {
  private readonly keys: string[];
  private readonly ranges = new Map<number, [number, number]>();

  /**
   * @param items - By their keys, in lower case.
   * @param skipsSeparators - Whether the text may have spaces, dots, hyphens and brackets between a key's characters.
   */
  constructor(
    private readonly items: ReadonlyMap<string, T>,
    private readonly skipsSeparators = false,
  ) {
    this.keys = [...items.keys()].sort();
    this.keys.forEach((key, i) => {
      const range = this.ranges.get(key.charCodeAt(0));
      if (range) range[1] = i + 1;
      else this.ranges.set(key.charCodeAt(0), [i, i + 1]);
    });
  }

  /** The keys that start at `start`. */
  find(text: string, start: number): Hits<T> {
    const range = this.ranges.get(lowerCode(text, start));
    if (!range) return NOTHING;
    let [low, high] = range;
    const hits: Hit<T>[] = [];
    for (let depth = 1, at = start + 1; low < high; depth++, at++) {
      if (this.keys[low].length === depth) hits.push({ end: at, item: this.items.get(this.keys[low++])! });
      if (low === high) break;
      if (this.skipsSeparators) {
        for (let left = MOST_SEPARATORS; left > 0 && SEPARATORS.has(text.charCodeAt(at)); left--) at++;
      }
      if (at >= text.length) return { hits, isOpen: true };
      const code = lowerCode(text, at);
      low = this.firstFrom(low, high, depth, code);
      high = this.firstFrom(low, high, depth, code + 1);
    }
    return { hits, isOpen: false };
  }

  private firstFrom(low: number, high: number, depth: number, code: number): number {
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.keys[middle].charCodeAt(depth) < code) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

function lowerCode(text: string, at: number): number {
  const code = text.charCodeAt(at);
  return code >= 65 && code <= 90 ? code + 32 : code;
}

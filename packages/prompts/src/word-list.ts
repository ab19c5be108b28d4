import { ValueError } from '@sg/foundation';

const LETTER = String.raw`(?!\p{Script=Han})[\p{L}\p{N}]\p{M}*`;
/** These join letters, so that an address, a path or a contraction is one word. */
const JOINER = String.raw`['’.@_:/\\=?&+#%\p{Cf}]`;
const WORD = new RegExp(String.raw`(?:${LETTER})+(?:${JOINER}+(?:${LETTER})+)*|[^\s\p{Pd}\p{C}]\p{M}*`, 'gu');

/**
 * The words of a text, as a {@link WordList} sees them. A word is a run of letters and digits, with any `'.@_:/\=?&+#%`
 * between them. Spaces and dashes only part words. Any other sign, and each Chinese character, is a word by itself.
 */
export function splitWords(text: string): string[] {
  if (typeof text !== 'string') throw new ValueError('Words can be selected only from text. Pass a string.');
  return text.normalize('NFC').match(WORD) ?? [];
}

/** What two spellings of one word have in common: case and the form of the apostrophe do not count. */
export function wordKey(word: string): string {
  return word.normalize('NFC').toLowerCase().replaceAll('’', "'");
}

/**
 * The words that may reach a host. What {@link WordList.select} gives depends only on which listed words a text has, and
 * on their order: not on the other words, their number, length or places, nor on case or spacing.
 */
export class WordList {
  private readonly spellings = new Map<string, string>();

  /** @param words - Single words. Of several spellings of one, the first is sent. */
  constructor(words: Iterable<string>) {
    if (typeof words === 'string') throw new ValueError("Give a list of words. For a file's text, use WordList.parse.");
    let place = 0;
    for (const word of words) this.add(word, `Entry ${++place}`);
  }

  /** Reads a list with a word on each line. Blank lines are passed over. */
  static parse(text: string): WordList {
    const list = new WordList([]);
    text.split(/\r\n?|\n/).forEach((line, at) => line.trim() && list.add(line.trim(), `Line ${at + 1}`));
    return list;
  }

  /** The words, in their order. */
  get words(): string[] {
    return [...this.spellings.values()];
  }

  /** Whether a word is on the list, in any letter case. */
  has(word: string): boolean {
    return this.spellings.has(wordKey(word));
  }

  /** The listed words of a text, in their order, spelt as on the list and parted by single spaces. It may be empty. */
  select(text: string): string {
    return splitWords(text)
      .flatMap((word) => this.spellings.get(wordKey(word)) ?? [])
      .join(' ');
  }

  /** The text that {@link WordList.parse} reads. */
  toString(): string {
    return this.words.map((word) => `${word}\n`).join('');
  }

  private add(entry: string, place: string): void {
    const [word] = splitWords(entry);
    if (word !== entry.normalize('NFC')) {
      throw new ValueError(`${place} of the word list is not one word. List each by itself, without spaces or dashes.`);
    }
    if (!this.has(word)) this.spellings.set(wordKey(word), word);
  }
}

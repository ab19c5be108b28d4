import { ABBREVIATIONS } from './context-words';
import type { Line } from './source-code';
import { classOf, type WordClass } from './word-list';

/** A word, a number, or one part of an identifier. */
export interface Token {
  start: number;
  end: number;
  /** In lower case, without an ending such as `'s`. */
  word: string;
  shape: 'lower' | 'capital' | 'upper' | 'number' | 'code';
  wordClass: WordClass;
  /** What stands between the token before and this one. */
  gap: string;
  /** The ending that `word` lacks, such as `'s`. */
  ending: string;
  /** Whether a sentence, a quotation, a cell or the like starts here, so that a capital says nothing. */
  opens: boolean;
  /** Whether it is source code outside strings and comments. */
  inCode: boolean;
  /** Whether it is source code, or a part of an identifier such as `userName`, `user_name` or `user.name()`. */
  inIdentifier: boolean;
  /** Whether the source code of the same text has this word, spelt alike. */
  isFromCode: boolean;
}

/** Flags, boxed letters, Braille and tags are no letters, but they spell words. */
const SPELLING_SYMBOLS = String.raw`\u{1f130}-\u{1f1ff}\u{2801}-\u{28ff}\u{e0020}-\u{e007f}`;
const CHUNK = new RegExp(
  String.raw`\d{1,20}(?:[.,]\d{1,20}){1,6}(?![\p{L}\d])|[\p{L}\p{Nd}\p{Nl}${SPELLING_SYMBOLS}][\p{L}\p{M}\p{Nd}\p{Nl}${SPELLING_SYMBOLS}]{0,4000}('(?:[sdmtSDMT]|ll|re|ve|LL|RE|VE)(?![\p{L}\d]))?`,
  'gu',
);
/** The same for a line of ASCII, which is several times as fast. */
const ASCII_CHUNK = /\d{1,20}(?:[.,]\d{1,20}){1,6}(?![a-z\d])|[a-z\d]{1,4001}('(?:[sdmt]|ll|re|ve)(?![a-z\d]))?/gi;
const PART = /\p{Lu}{2,}s(?!\p{Ll})|\p{Lu}+(?!\p{Ll})|\p{Lu}?[^\p{Lu}]+/gu;
const OPENING_GAP =
  /[.!?…]["')\]*]*\s|[!?:|\t"“•>*=[{—]|#\s|[\s(,]['`]$|\s-+\s|--|\s\s\s|\.\.|\p{Extended_Pictographic}/u;

function shapeOf(text: string, word: string): Token['shape'] {
  if (/\d/.test(text)) return /^[\d.,]+$/.test(text) ? 'number' : 'code';
  if (text === word) return 'lower';
  return text.length > 1 && text[1] !== word[1] ? 'upper' : 'capital';
}

/** What a token is, wherever it stands. */
type Spelling = Pick<Token, 'word' | 'shape' | 'wordClass'> & { length: number };

function spell(text: string, isNegation: boolean): Spelling {
  const word = text.toLowerCase();
  const shape = shapeOf(text, word);
  let wordClass = isNegation ? 'function' : classOf(word);
  if (wordClass === 'unknown' && /^[A-Z]{2,}s$/.test(text) && classOf(word.slice(0, -1)) === 'term') wordClass = 'term';
  // "RAM" and "DOM" are terms, but "Ram" and "Dom" are names.
  if (wordClass === 'term' && /^(?!Git|Vue|Api|Url|Id)(?=.*[AEIOUaeiou])[A-Z][a-z]{1,2}$/.test(text))
    wordClass = 'proper';
  return { word, shape, wordClass, length: text.length };
}

/** The spellings of a chunk: one, or one for each part of an identifier such as `userName`. */
function spellParts(chunk: string, ending: string): Spelling[] {
  if (/^[a-z]+$/.test(chunk)) return [{ word: chunk, shape: 'lower', wordClass: classOf(chunk), length: chunk.length }];
  const text = chunk.slice(0, chunk.length - ending.length);
  const isJoined =
    /[a-z][A-Z]|[A-Z]{2}[a-z]{2}/.test(text) && !/\d./.test(text) && classOf(text.toLowerCase()) !== 'term';
  return isJoined ? text.match(PART)!.map((part) => spell(part, false)) : [spell(text, /n't$/i.test(chunk))];
}

function opensAfter(tokens: readonly Token[], gap: string, word: string, wordClass: WordClass): boolean {
  if (gap === ' ' || gap === '' || gap === ', ') return false;
  const previous = tokens.at(-1);
  if (previous && /^ ?\. $/.test(gap)) {
    // "B. Energy is stored" is an item of a list.
    if (tokens.length === 1 && /^[a-e]$/.test(previous.word) && wordClass === 'ordinary') return true;
    if (ABBREVIATIONS.has(previous.word)) return false;
    // An initial, unless a word follows that is too long to be a name such as "An" or "So".
    if (previous.word.length === 1 && previous.shape === 'capital') return wordClass === 'function' && word.length > 4;
  }
  // The mark of a footnote after a full stop: ".[1] Since".
  if (gap === '] ' && tokens.slice(-2).some((token) => token.gap.endsWith('.['))) return true;
  const isListMark = tokens.length === 1 && gap[0] === ')' && /^(?:\d+|[a-z]|[ivx]+)$/.test(tokens[0].word);
  return isListMark || OPENING_GAP.test(gap.slice(-12));
}

function isInIdentifier(line: string, tokens: readonly Token[], index: number): boolean {
  const { gap, inCode, end, word } = tokens[index];
  if (inCode || gap === '_' || (gap === '' && index > 0) || line.startsWith('()', end)) return true;
  if (index + 1 === tokens.length) return false;
  const next = tokens[index + 1];
  if (next.gap === '_' || next.gap === '') return true;
  return next.gap === '.' && next.shape === 'lower' && word.length > 1 && line[next.end] === '(';
}

/** The word at `index`, or none outside the line. Reading an array out of bounds is slow. */
export function wordAt(tokens: readonly Token[], index: number): string {
  return index >= 0 && index < tokens.length ? tokens[index].word : '';
}

/** Whether a token is a word that starts with a capital. */
export function hasCapital({ shape }: Token): boolean {
  return shape === 'capital' || shape === 'upper';
}

/** Whether a token has no digit. */
export function isWord({ shape }: Token): boolean {
  return shape !== 'number' && shape !== 'code';
}

/** Whether the token at `index` may go on with the name before it. */
export function joins(tokens: readonly Token[], index: number): boolean {
  const { gap, opens } = tokens[index];
  const previous = tokens[index - 1];
  if (opens || previous.ending !== '') return false;
  return (
    gap === ' ' || /^(?:|[-_'&]| & )$/.test(gap) || (gap === '.' ? previous.word.length === 1 : /^ ?\. $/.test(gap))
  );
}

/** Splits the lines of one text into tokens. */
export class LineSplitter {
  /** A text has few distinct words, so each is looked up once. */
  private readonly spellings = new Map<string, Spelling[]>();

  /** @param codeWords - The words of the text's source code. */
  constructor(private readonly codeWords: ReadonlySet<string>) {}

  /** @param continues - Whether the line goes on with the sentence of the line before. */
  split({ text: line, code: bounds, isTechnical }: Line, continues: boolean): Token[] {
    const tokens: Token[] = [];
    let bound = 0;
    let previousEnd = 0;
    const chunks = /[^\0-\x7f]/.test(line) ? CHUNK : ASCII_CHUNK;
    chunks.lastIndex = 0;
    for (let match; (match = chunks.exec(line)); previousEnd = chunks.lastIndex) {
      const chunkEnding = match[1] ?? '';
      let parts = this.spellings.get(match[0]);
      if (!parts) this.spellings.set(match[0], (parts = spellParts(match[0], chunkEnding)));
      let start = match.index;
      let gap = line.slice(previousEnd, start);
      while (bound < bounds.length && bounds[bound] <= start) bound++;
      const isFromCode = this.codeWords.size > 0 && this.codeWords.has(match[0]);
      for (let i = 0; i < parts.length; i++) {
        const { word, shape, length } = parts[i];
        const isTerm = parts[i].wordClass === 'code' && (isFromCode || (isTechnical && shape !== 'capital'));
        const wordClass = isTerm ? 'term' : parts[i].wordClass;
        const opens = (tokens.length === 0 && !continues) || opensAfter(tokens, gap, word, wordClass);
        const ending = i === parts.length - 1 ? chunkEnding : '';
        tokens.push({
          start,
          end: start + length,
          word,
          shape,
          wordClass,
          gap,
          ending,
          opens,
          inCode: bound % 2 === 1,
          inIdentifier: false,
          isFromCode,
        });
        start += length;
        gap = '';
      }
    }
    for (let i = 0; i < tokens.length; i++) tokens[i].inIdentifier = isInIdentifier(line, tokens, i);
    return tokens;
  }
}

import type { Span } from './detector';

/** A text in the plain spelling that the detectors read, and the way back. */
export interface FoldedText {
  original: string;
  text: string;
  /** The stretch of the original that a stretch of `text` came from. */
  unfold(span: Span): Span;
}

const PERCENT_ENCODED = String.raw`%[0-7][\dA-F]|%[CD][\dA-F]%[89AB][\dA-F]|%E[\dA-F](?:%[89AB][\dA-F]){2}|%F[0-4](?:%[89AB][\dA-F]){3}`;
const FOLDABLE = new RegExp(
  String.raw`[A-Za-z]?[^\0-\x7f][\u0300-\u036f]{0,8}|${PERCENT_ENCODED}|\\u[\dA-F]{4}|\\[nrt]|&#\d{2,6};|&#x[\dA-F]{2,5};|&(?:amp|nbsp|quot|apos|lt|gt);`,
  'giu',
);
const ENTITIES: Record<string, string> = { amp: '&', nbsp: ' ', quot: '"', apos: "'", lt: '<', gt: '>' };
const DIGIT = /\p{Nd}/u;
const same = (span: Span): Span => span;

/** Each script's digits run from 0 to 9, and some scripts' runs adjoin. */
function digitValue(code: number): number {
  let first = code;
  while (DIGIT.test(String.fromCodePoint(first - 1))) first--;
  return (code - first) % 10;
}

function foldCharacters(characters: string): string {
  // These would become letters or digits that join the word before them.
  if (/^[™®©℠¹²³¼½¾]/.test(characters)) return characters;
  if (/^[‘’ʼ´]$/.test(characters)) return "'";
  // Tag characters are invisible too, but they spell text, which must be found.
  return characters
    .normalize('NFKC')
    .replace(/(?![\u{e0000}-\u{e007f}])\p{Default_Ignorable_Code_Point}/gu, '')
    .replace(/[‐‑‒–−]/g, '-')
    .replace(/[“”„]/g, '"')
    .replace(/[\u0085\u2028\u2029]/g, '\n')
    .replace(/(?![0-9])\p{Nd}/gu, (digit) => String(digitValue(digit.codePointAt(0)!)));
}

function decode(written: string): string {
  if (written[0] === '\\') {
    if (written.length === 6) return String.fromCharCode(parseInt(written.slice(2), 16));
    return { n: '\n', r: '\r', t: '\t' }[written[1]] ?? written;
  }
  if (written[0] === '&') {
    if (written[1] !== '#') return ENTITIES[written.slice(1, -1).toLowerCase()] ?? written;
    return String.fromCodePoint(Number(written.slice(2, -1).replace(/^x/i, '0x')));
  }
  try {
    return decodeURIComponent(written);
  } catch {
    return written;
  }
}

/** Whether the backslash at `index` parts a path, as in `C:\Users\nate`, and so escapes nothing. */
function partsPath(text: string, index: number): boolean {
  if (text[index - 1] === '\\') return true;
  if (!/[a-z]/.test(text[index + 2] ?? '')) return false;
  const before = text.slice(Math.max(0, index - 200), index);
  return !/["'`]/.test(before) || /\\[^nrtu"'\s][^\s"']{0,60}$|\b[A-Za-z]:$/.test(before);
}

/**
 * Undoes the ways in which one value can be written differently: NFD, full-width and invisible characters, digits of
 * other scripts, percent-encoding, and the escapes of JSON and HTML.
 */
export function foldText(original: string): FoldedText {
  if (!/[^\0-\x7f]|[%\\&]/.test(original)) return { original, text: original, unfold: same };
  const pieces: string[] = [];
  const edits: { start: number; end: number; from: number; to: number }[] = [];
  const known = new Map<string, string>();
  let copied = 0;
  let length = 0;
  for (const match of original.matchAll(FOLDABLE)) {
    let { 0: written, index } = match;
    // An ASCII letter is matched only so that an accent can join it.
    if (/^[A-Za-z][^\u0300-\u036f]/.test(written)) {
      written = written.slice(1);
      index++;
    }
    if (written[0] === '\\' && written.length === 2 && partsPath(original, index)) continue;
    let folded = known.get(written);
    if (folded === undefined) known.set(written, (folded = foldCharacters(decode(written))));
    if (folded === written) continue;
    pieces.push(original.slice(copied, index), folded);
    length += index - copied;
    copied = index + written.length;
    edits.push({ start: length, end: (length += folded.length), from: index, to: copied });
  }

  /** Where the character at `index` of the folded text starts and ends in the original. */
  function source(index: number): [number, number] {
    let low = 0;
    for (let high = edits.length; low < high;) {
      const middle = (low + high) >>> 1;
      if (edits[middle].start <= index) low = middle + 1;
      else high = middle;
    }
    const edit = edits[low - 1];
    if (edit && index < edit.end) return [edit.from, edit.to];
    const start = edit ? edit.to + index - edit.end : index;
    return [start, start + 1];
  }

  if (edits.length === 0) return { original, text: original, unfold: same };
  return {
    original,
    text: pieces.join('') + original.slice(copied),
    unfold: ({ start, end, kind }) => ({ start: source(start)[0], end: source(end - 1)[1], kind }),
  };
}

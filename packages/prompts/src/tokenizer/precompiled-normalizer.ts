import type { AlignedText, Edit } from './aligned-text';

/** No character below this joins the one before it, but for a line feed. */
const FIRST_MARK = 0x300;
/** Python looks up a whole grapheme only if it has fewer bytes than this. */
const GRAPHEME_BYTES = 6;

/** The segmenter takes quadratic time on long text, so it is given short windows, and only where it is needed. */
function* graphemes(text: string, segmenter: Intl.Segmenter): Iterable<string> {
  for (let at = 0; at < text.length;) {
    if (text.charCodeAt(at) < FIRST_MARK && text[at] !== '\r' && !(text.charCodeAt(at + 1) >= FIRST_MARK)) {
      yield text[at++];
      continue;
    }
    let found: string[] = [];
    for (let size = 32; found.length === 0; size *= 2) {
      found = Array.from(segmenter.segment(text.slice(at, at + size)), ({ segment }) => segment);
      // The window may end inside a grapheme, and inside a surrogate pair.
      if (at + size < text.length) found = found.slice(0, -2);
    }
    for (const grapheme of found) at += grapheme.length;
    yield* found;
  }
}

/**
 * SentencePiece's normalizer. Its table holds the size of a double-array trie over UTF-8, that trie in the layout of
 * darts-clone, and the replacements, each ended by a zero.
 */
export function precompiledNormalizer(base64: string): (text: AlignedText) => AlignedText {
  const table = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  const view = new DataView(table.buffer);
  const replacements = table.subarray(4 + view.getUint32(0, true));
  const unitAt = (node: number): number => view.getUint32(4 + 4 * node, true);
  const offsetOf = (unit: number): number => (unit >>> 10) << ((unit & 0x200) >> 6);
  const encoder = new TextEncoder();
  const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
  const segmenter = new Intl.Segmenter('en');

  /** The replacement of the shortest key that `bytes` start with. */
  const lookUp = (bytes: Uint8Array): string | undefined => {
    let node = offsetOf(unitAt(0));
    for (const byte of bytes) {
      const unit = unitAt((node ^= byte));
      if (byte === 0 || (unit & 0x800000ff) !== byte) break;
      node ^= offsetOf(unit);
      if (unit & 0x100) {
        const start = unitAt(node) & 0x7fffffff;
        return decoder.decode(replacements.subarray(start, replacements.indexOf(0, start)));
      }
    }
    return undefined;
  };
  const units = new Map<string, string | undefined>();
  const replacementOf = (part: string): string | undefined => {
    if (units.has(part)) return units.get(part);
    const bytes = encoder.encode(part);
    const found = bytes.length < GRAPHEME_BYTES ? lookUp(bytes) : undefined;
    if (part.length === 1) units.set(part, found);
    return found;
  };

  return (aligned) => {
    const edits: Edit[] = [];
    let start = 0;
    for (const grapheme of graphemes(aligned.text, segmenter)) {
      const isWhole = grapheme.length === 1 || replacementOf(grapheme) !== undefined;
      for (const part of isWhole ? [grapheme] : grapheme) {
        const text = replacementOf(part);
        if (text !== undefined) edits.push({ start, end: start + part.length, text });
        start += part.length;
      }
    }
    return aligned.edit(edits);
  };
}

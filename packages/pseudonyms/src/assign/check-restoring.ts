import { SgError } from '@sg/foundation';
import type { Span } from '../detect/detector';
import type { Mapping, MappingPhrase } from '../mapping';
import { indexOf, withPhrases, type RestoreIndex } from '../restore/restore-index';
import { Scanner, type Match } from '../restore/scanner';
import type { Replacement } from './replace';
import type { Source } from './source';

/** A text that is restored by itself: a plain part, or one string or number of JSON. */
interface Piece {
  part: number;
  /** Where it starts in the part. */
  start: number;
  original: string;
  hidden: string;
  /** Where each pseudonym stands in `hidden`, and how much longer `original` is up to its end. */
  places: { start: number; end: number; shift: number }[];
}

interface Window {
  start: number;
  end: number;
}

function* piecesOf({ text, tokens }: Source, replacements: readonly Replacement[], part: number): Generator<Piece> {
  let next = 0;
  for (const { start, end } of tokens ?? [{ start: 0, end: text.length }]) {
    const places: Piece['places'] = [];
    let hidden = '';
    let done = start;
    for (; next < replacements.length && replacements[next].start < end; next++) {
      const unit = replacements[next];
      const { pseudonym } = unit;
      hidden += text.slice(done, unit.start) + pseudonym;
      done = unit.end;
      places.push({ start: hidden.length - pseudonym.length, end: hidden.length, shift: done - start - hidden.length });
    }
    yield { part, start, original: text.slice(start, end), hidden: hidden + text.slice(done, end), places };
  }
}

/** The offset in the original of one in the hidden text that is inside no pseudonym. */
function originalOffset({ places }: Piece, at: number): number {
  let low = 0;
  let high = places.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (places[middle].end <= at) low = middle + 1;
    else high = middle;
  }
  return at + (places[low - 1]?.shift ?? 0);
}

/** Where the scanner's matches are not just the pseudonyms. Only places are compared, never real values. */
function faultsOf(
  piece: Piece,
  matches: readonly Match[],
  index: RestoreIndex,
): { windows: Window[]; clashes: Span[] } {
  const { places, hidden } = piece;
  const windows: Window[] = [];
  const clashes: Span[] = [];
  let next = 0;
  for (const { start, end, value, isPhrase, linkStart } of matches) {
    while (next < places.length && places[next].end <= start) windows.push(places[next++]);
    const first = next;
    while (next < places.length && places[next].start < end) next++;
    const entry = index.byPseudonym.get(hidden.slice(start, end));
    if (first === next && entry && value !== undefined) {
      clashes.push({ start: originalOffset(piece, start), end: originalOffset(piece, end), kind: entry.kind });
      continue;
    }
    const isRight = isPhrase
      ? value === piece.original.slice(originalOffset(piece, start), originalOffset(piece, end))
      : value === undefined
        ? first === next
        : next === first + 1 && places[first].start === start && places[first].end === end;
    if (isRight) continue;
    const covered = places.slice(first, next);
    windows.push({
      start: Math.min(start, linkStart ?? start, covered[0]?.start ?? start),
      end: Math.max(end, covered.at(-1)?.end ?? end),
    });
  }
  return { windows: windows.concat(places.slice(next)), clashes };
}

/** Widens windows to whole words, pseudonyms and matches, and joins those that then touch. */
function widen({ hidden, places }: Piece, matches: readonly Match[], windows: Window[]): Window[] {
  const isInside = new Uint8Array(hidden.length + 1);
  for (const { start, end } of [...places, ...matches]) isInside.fill(1, start + 1, end);
  const widened: Window[] = [];
  for (let { start, end } of windows.sort((a, b) => a.start - b.start)) {
    const last = widened.at(-1);
    if (last && end <= last.end) continue;
    const least = end;
    while (start > (last?.end ?? 0) && (isInside[start] || /[\w.@+\u00c0-\u036f-]/.test(hidden[start - 1]))) start--;
    while (end < hidden.length && (isInside[end] || !/\s/.test(hidden[end]))) end++;
    for (
      let left = 8;
      left > 0 && end > least && !isInside[end - 1] && /[.,;:!?)\]}>"'*`]/.test(hidden[end - 1]);
      left--
    )
      end--;
    if (last && start <= last.end) last.end = end;
    else widened.push({ start, end });
  }
  return widened;
}

const NARROW_ROUNDS = 3;
const MOST_ROUNDS = 8;

/**
 * Restores the hidden parts, and mends what would not come back exactly. Most faults need only a phrase in the mapping.
 * But readable text that equals a pseudonym must be hidden too: then the result has `clashes`, for each part.
 */
export function checkRestoring(
  sources: readonly Source[],
  replacements: readonly Replacement[][],
  draft: Mapping,
): { mapping: Mapping } | { clashes: Span[][] } {
  const pieces = sources.flatMap((source, i) => (source.isVerbatim ? [] : [...piecesOf(source, replacements[i], i)]));
  let mapping = draft;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const index = indexOf(mapping);
    const clashes = sources.map((): Span[] => []);
    const added = new Map<string, MappingPhrase>();
    let isExact = true;
    for (const piece of pieces) {
      const { matches } = new Scanner(index).read(piece.hidden, true);
      const faults = faultsOf(piece, matches, index);
      for (const { start, end, kind } of faults.clashes) {
        clashes[piece.part].push({ start: piece.start + start, end: piece.start + end, kind });
      }
      if (faults.windows.length === 0) continue;
      isExact = false;
      const whole = [{ start: 0, end: piece.hidden.length }];
      for (const { start, end } of round < NARROW_ROUNDS ? widen(piece, matches, faults.windows) : whole) {
        const hidden = piece.hidden.slice(start, end);
        const original = piece.original.slice(originalOffset(piece, start), originalOffset(piece, end));
        if (!index.originals.has(hidden)) added.set(hidden, { hidden, original });
      }
    }
    if (clashes.some((spans) => spans.length > 0)) return { clashes };
    if (isExact) return { mapping };
    mapping = withPhrases(mapping, [...mapping.phrases, ...added.values()]);
  }
  throw new SgError('These pseudonyms could not be restored exactly, so nothing was hidden. Try another seed.');
}

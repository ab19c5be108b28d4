import type { Kind, Span } from './detector';

/** Whether values of this kind are made of words, each of which is replaced by itself. */
export function isWordKind(kind: Kind): boolean {
  return kind === 'person' || kind === 'place' || kind === 'organization' || kind === 'name' || kind === 'word';
}

/** Whether this kind says only that a value was not known to be harmless. */
export function isVague(kind: Kind): boolean {
  return kind === 'name' || kind === 'word' || kind === 'number';
}

/**
 * Sorted, disjoint spans that cover exactly what `spans` cover. Spans that overlap take the kind of the longest, and
 * among equals that of the first which is not vague.
 */
export function mergeSpans(spans: readonly Span[]): Span[] {
  const merged: Span[] = [];
  let longest = 0;
  for (const { start, end, kind } of spans.toSorted((a, b) => a.start - b.start)) {
    const last = merged.at(-1);
    if (!last || start >= last.end) {
      merged.push({ start, end, kind });
      longest = end - start;
      continue;
    }
    if (end - start > longest || (end - start === longest && isVague(last.kind) && !isVague(kind))) last.kind = kind;
    longest = Math.max(longest, end - start);
    last.end = Math.max(last.end, end);
  }
  return merged;
}

/** The index of the first of sorted, disjoint `spans` that ends after `position`. */
function firstAfter(spans: readonly Span[], position: number): number {
  let low = 0;
  for (let high = spans.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (spans[middle].end > position) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** Whether one of sorted, disjoint `covers` holds all of `span`. */
export function isCovered(span: Span, covers: readonly Span[]): boolean {
  const cover: Span | undefined = covers[firstAfter(covers, span.start)];
  return cover !== undefined && cover.start <= span.start && cover.end >= span.end;
}

/**
 * Whether a repeat is only a chance run of the digits of sorted, disjoint `found`: it starts or ends inside one whole
 * value, or it holds nothing but other values. Hiding it would make what leaves depend on those digits.
 */
export function isChanceRepeat(text: string, repeat: Span, found: readonly Span[]): boolean {
  if (isWordKind(repeat.kind)) return false;
  let rest = '';
  let from = repeat.start;
  for (let i = firstAfter(found, from); i < found.length && found[i].start < repeat.end; from = found[i++].end) {
    const { start, end, kind } = found[i];
    if (isWordKind(kind)) return false;
    if (start < repeat.start || end > repeat.end) return true;
    rest += text.slice(from, start);
  }
  return !/[\p{L}\p{N}]/u.test(rest + text.slice(from, repeat.end));
}

/** Takes sorted, disjoint `kept` out of spans. A name loses the kept words; a whole value goes only if all of it is kept. */
export function withoutKept<Found extends Span>(
  text: string,
  spans: readonly Found[],
  kept: readonly Span[],
): readonly Found[] {
  if (kept.length === 0) return spans;
  return spans.flatMap((span) => {
    const pieces: Found[] = [];
    const addPiece = (start: number, end: number): void => {
      const words = /[\p{L}\p{N}](?:[^]*[\p{L}\p{N}\p{M}])?/u.exec(text.slice(start, end));
      if (words) pieces.push({ ...span, start: start + words.index, end: start + words.index + words[0].length });
    };
    let from = span.start;
    for (let i = firstAfter(kept, from); i < kept.length && kept[i].start < span.end; from = kept[i++].end) {
      addPiece(from, Math.max(from, kept[i].start));
    }
    if (from === span.start) return [span];
    if (from < span.end) addPiece(from, span.end);
    return isWordKind(span.kind) || pieces.length === 0 ? pieces : [span];
  });
}

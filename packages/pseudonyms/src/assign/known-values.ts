import type { Span } from '../detect/detector';
import { isCommonWord } from '../detect/word-list';
import { isBoundary } from '../formats/letters';
import type { MappingEntry } from '../mapping';
import { asciiLower, PatternTable } from '../restore/pattern-table';

/** Joins spans that overlap. Each takes the kind of its longest part. */
export function mergeSpans(spans: Span[]): Span[] {
  const merged: Span[] = [];
  for (const span of spans.sort((a, b) => a.start - b.start || b.end - a.end)) {
    const last = merged.at(-1);
    if (!last || span.start >= last.end) merged.push({ ...span });
    else if (span.end > last.end) {
      if (span.end - span.start > last.end - last.start) last.kind = span.kind;
      last.end = span.end;
    }
  }
  return merged;
}

/** Makes a search for the values of an earlier mapping. A restored reply may hold them where no detector would look. */
export function knownValueFinder(entries: readonly MappingEntry[]): (text: string) => Span[] {
  const values = new Set(entries.map(({ value }) => value));
  const table = new PatternTable(new Map(entries.toReversed().map((entry) => [asciiLower(entry.value), entry])));
  return (text) => {
    const spans: Span[] = [];
    for (let start = 0; start < text.length; start++) {
      if (!isBoundary(text, start)) continue;
      const hit = table.find(text, start, true).hits.findLast(({ end }) => {
        const written = text.slice(start, end);
        const isInNumber =
          /^\d[.,]\d/.test(text.slice(end - 1, end + 2)) ||
          /^\d[.,]\d/.test(text.slice(Math.max(0, start - 2), start + 1));
        return (
          isBoundary(text, end) &&
          !isInNumber &&
          (values.has(written) || (written.length > 2 && !isCommonWord(written)))
        );
      });
      if (!hit) continue;
      spans.push({ start, end: hit.end, kind: hit.item.kind });
      start = hit.end - 1;
    }
    return spans;
  };
}

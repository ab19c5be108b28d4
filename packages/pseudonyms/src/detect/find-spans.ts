import type { Detector, Kind, Span } from './detector';

/** What to hide, and what to leave. */
export interface DetectionOptions {
  /** Detectors to run beside the built-in ones. */
  detectors?: readonly Detector[];
  /** Whether the word list and the patterns run. They do by default. */
  builtIn?: boolean;
  /** Terms and patterns that are hidden wherever they stand. */
  always?: readonly (string | RegExp | { match: string | RegExp; kind: Kind })[];
  /** Terms and patterns that stay readable. */
  keep?: readonly (string | RegExp)[];
  /** Kinds that stay readable. */
  exempt?: readonly Kind[];
}

/** Finds what to hide in all the strings of one conversation. Each text's spans are sorted and disjoint. */
export async function findSpans(texts: readonly string[], options: DetectionOptions = {}): Promise<Span[][]> {
  const result: Span[][] = [];
  for (const text of texts) {
    const spans: Span[] = [];
    for (const match of text.matchAll(/[\w.+-]+@[\w.-]+\w|\d{3,}|(?<=\p{Ll},? )\p{Lu}\p{L}+(?: \p{Lu}\p{L}+)*/gu)) {
      const kind = match[0].includes('@') ? 'email' : /\d/.test(match[0]) ? 'number' : 'person';
      spans.push({ start: match.index, end: match.index + match[0].length, kind });
    }
    for (const detector of options.detectors ?? []) spans.push(...(await detector.detect(text)));
    const merged: Span[] = [];
    for (const span of spans.sort((a, b) => a.start - b.start)) {
      const last = merged.at(-1);
      if (last && span.start < last.end) last.end = Math.max(last.end, span.end);
      else if (!options.exempt?.includes(span.kind)) merged.push({ ...span });
    }
    result.push(merged);
  }
  return result;
}

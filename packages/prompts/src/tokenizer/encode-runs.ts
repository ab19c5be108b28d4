import type { TextRun } from '../text-run';
import type { OffsetEncoder } from './offset-encoder';

/** A token, with where its text came from. */
export interface SourcedToken {
  /** The token's id. */
  id: number;
  /** The source of every run, other than the template's, that it overlaps or may overlap. */
  sources: readonly TextRun['source'][];
}

interface Span {
  start: number;
  end: number;
  sources: SourcedToken['sources'];
}

const NONE: SourcedToken['sources'] = Object.freeze([]);

/** The sources of the spans, which are in order, that overlap a range. */
function sourcesIn(spans: readonly Span[], start: number, end: number): SourcedToken['sources'] {
  let first = 0;
  for (let last = spans.length; first < last;) {
    const middle = (first + last) >> 1;
    if (spans[middle].end > start) last = middle;
    else first = middle + 1;
  }
  let sources = NONE;
  for (let i = first; i < spans.length && spans[i].start < end; i++) {
    sources = i === first ? spans[i].sources : [...new Set([...sources, ...spans[i].sources])];
  }
  return sources;
}

/** Tokenizes the joined text of runs. A control token must lie wholly in the template's, and has no source. */
export function encodeRuns(encoder: OffsetEncoder, runs: readonly TextRun[]): SourcedToken[] {
  let text = '';
  const spans: Span[] = [];
  for (const { text: part, source } of runs) {
    const start = text.length;
    text += part;
    if (part && source !== 'template') spans.push({ start, end: text.length, sources: [source] });
  }
  return encoder
    .encode(text, (start, end) => sourcesIn(spans, start, end).length === 0)
    .map(({ id, start, end, isControl }) => ({ id, sources: isControl ? NONE : sourcesIn(spans, start, end) }));
}

import type { Span } from '../detect/detector';
import { escapeJson } from '../formats/json-text';
import type { Assigner } from './assigner';
import { Context } from './context';
import { fitToTokens, type Source } from './source';
import { joinInitials, unitsOf, type Unit } from './units';

/** A hidden stretch of the original text. */
export interface HiddenSpan extends Span {
  /** The text that stands there now. */
  pseudonym: string;
}

/** Where a unit stands, and its pseudonym. */
export interface Replacement {
  start: number;
  end: number;
  pseudonym: string;
}

/** One part after hiding. */
export interface Replaced {
  text: string;
  hidden: HiddenSpan[];
  /** As offsets into the source's decoded text. */
  replacements: Replacement[];
}

/** Replaces the spans of one part. */
export function replaceSpans(source: Source, spans: readonly Span[], assigner: Assigner): Replaced {
  const { raw, text, offsets } = source;
  const rawSlice = (start: number, end: number): string => raw.slice(offsets?.[start] ?? start, offsets?.[end] ?? end);
  const fitted = fitToTokens(source, spans);
  const groups = fitted.map((span) => (span.isJsonNumber ? [span] : unitsOf(text, span)));
  const units: Unit[] = groups.flat();
  joinInitials(text, units);

  const gaps = units.map((unit, i) => text.slice(units[i - 1]?.end ?? 0, unit.start));
  assigner.avoid(`${gaps.join('\n')}\n${text.slice(units.at(-1)?.end ?? 0)}`);
  const replacements = units.map((unit, i) => {
    const value = text.slice(unit.start, unit.end);
    const written = offsets && rawSlice(unit.start, unit.end);
    const escaped = written && written !== escapeJson(value) ? written : undefined;
    return {
      start: unit.start,
      end: unit.end,
      pseudonym: assigner.pseudonymOf(unit, value, new Context(text, units, i), escaped),
    };
  });

  const hidden: HiddenSpan[] = [];
  let result = '';
  let done = 0;
  let next = 0;
  fitted.forEach((span, i) => {
    const start = Math.max(span.start, done);
    result += rawSlice(done, start);
    let pseudonym = '';
    done = start;
    for (const replacement of replacements.slice(next, (next += groups[i].length))) {
      pseudonym += rawSlice(done, replacement.start) + replacement.pseudonym;
      done = replacement.end;
    }
    if (done < span.end) pseudonym += rawSlice(done, (done = span.end));
    hidden.push({ start: offsets?.[start] ?? start, end: offsets?.[done] ?? done, kind: span.kind, pseudonym });
    result += pseudonym;
  });
  return { text: result + rawSlice(done, text.length), hidden, replacements };
}

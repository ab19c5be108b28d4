import { ValueError } from '@sg/foundation';
import type { Span } from '../detect/detector';
import { jsonTokens, unescapeJson, type JsonToken } from '../formats/json-text';
import { isJsonNumber } from '../formats/numbers';

/**
 * One text of a conversation: plain text, or JSON text such as a tool call's arguments. `verbatim` marks what the host
 * itself wrote, as it wrote it. That passes unchanged and uninspected.
 */
export type TextPart = string | { text: string; verbatim?: boolean } | { json: string; verbatim?: boolean };

/** A part as the detectors read it. */
export interface Source {
  raw: string;
  /** The same without JSON's escapes. */
  text: string;
  /** Where in `raw` each offset of `text` is, if they differ. */
  offsets?: number[];
  /** For JSON, its strings and bare words, as offsets into `text`. */
  tokens?: JsonToken[];
  isVerbatim: boolean;
}

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

function readJson(raw: string): Omit<Source, 'isVerbatim'> {
  if (!raw.includes('\\')) return { raw, text: raw, tokens: isJson(raw) ? [...jsonTokens(raw)] : undefined };
  const offsets: number[] = [];
  const tokens: JsonToken[] = [];
  let text = '';
  let done = 0;
  for (const { start, end, isString } of jsonTokens(raw)) {
    text += raw.slice(done, start);
    while (done < start) offsets.push(done++);
    const inside = isString ? unescapeJson(raw.slice(start, end)) : { text: raw.slice(start, end) };
    tokens.push({ start: text.length, end: text.length + inside.text.length, isString });
    for (let i = 0; i < inside.text.length; i++) offsets.push(start + (inside.offsets?.[i] ?? i));
    text += inside.text;
    done = end;
  }
  text += raw.slice(done);
  while (done <= raw.length) offsets.push(done++);
  return { raw, text, offsets, tokens };
}

/** Checks a part, and decodes it. */
export function readPart(part: TextPart, position: number): Source {
  if (typeof part === 'string') return { raw: part, text: part, isVerbatim: false };
  const { text, json, verbatim } = (part ?? {}) as { text?: unknown; json?: unknown; verbatim?: boolean };
  const isVerbatim = verbatim === true;
  if (typeof text === 'string' && json === undefined) return { raw: text, text, isVerbatim };
  if (typeof json === 'string' && text === undefined) return { ...readJson(json), isVerbatim };
  throw new ValueError(
    `Text ${position + 1} is neither a string nor an object with a string as "text" or "json". Give one of those.`,
  );
}

/** Cuts spans to the strings and numbers of JSON, so that its structure stays. A number is hidden whole, without its sign. */
export function fitToTokens({ text, tokens }: Source, spans: readonly Span[]): (Span & { isJsonNumber?: boolean })[] {
  if (!tokens) return [...spans];
  const fitted: (Span & { isJsonNumber?: boolean })[] = [];
  let first = 0;
  for (const span of spans) {
    while (first < tokens.length && tokens[first].end <= span.start) first++;
    for (let i = first; i < tokens.length && tokens[i].start < span.end; i++) {
      const { start, end, isString } = tokens[i];
      const bare = isString ? '' : text.slice(start, end);
      if (start === end || ['true', 'false', 'null'].includes(bare)) continue;
      if (!isJsonNumber(bare))
        fitted.push({ ...span, start: Math.max(start, span.start), end: Math.min(end, span.end) });
      else if (fitted.at(-1)?.end !== end) {
        fitted.push({ kind: span.kind, start: start + Number(bare.startsWith('-')), end, isJsonNumber: true });
      }
    }
  }
  return fitted;
}

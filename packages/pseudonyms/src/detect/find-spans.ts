import { ValueError } from '@sg/foundation';
import { findAddressParts } from './address-parts';
import { ID_PATTERNS, JOINED_CODE, SECRET_PATTERNS } from './code-patterns';
import { NETWORK_PATTERNS, POSTAL_PATTERNS } from './contact-patterns';
import { checkOptions, type Detection, type DetectionOptions } from './detection-options';
import { KINDS, type Detector, type Span } from './detector';
import { findWords, type WordSpan } from './find-words';
import { foldText, type FoldedText } from './fold-text';
import { isChanceRepeat, isCovered, isVague, mergeSpans, withoutKept } from './merge-spans';
import { matchPatterns } from './pattern';
import { AMOUNT_PATTERNS, DATE_PATTERNS } from './quantity-patterns';
import { Repeats } from './repeats';
import { findCells } from './table-columns';

export type { DetectionOptions };

/** Where two patterns match the same stretch, the earlier gives the kind. */
const PATTERNS = [
  ...NETWORK_PATTERNS,
  ...SECRET_PATTERNS,
  ...ID_PATTERNS,
  ...DATE_PATTERNS,
  ...AMOUNT_PATTERNS,
  ...POSTAL_PATTERNS,
  JOINED_CODE,
];

const ENCODED_PATTERNS = PATTERNS.filter(({ kind }) => kind === 'url');

function splitsCharacter(text: string, index: number): boolean {
  return index > 0 && text.codePointAt(index - 1)! > 0xffff;
}

async function runDetector(detector: Detector, index: number, text: string): Promise<WordSpan[]> {
  const spans: readonly Span[] = await detector.detect(text);
  const refuse = (problem: string): ValueError =>
    new ValueError(`detectors[${index}] ${problem}. Nothing was hidden: correct the detector.`);
  if (!Array.isArray(spans)) throw refuse('returned no array of spans');
  return Array.from(spans, (span: Span | undefined) => {
    const { start = NaN, end = NaN, kind } = span ?? {};
    if (!Number.isInteger(start) || !Number.isInteger(end) || start < 0 || end <= start || end > text.length) {
      throw refuse(`returned a span whose start and end are not whole numbers with 0 <= start < end <= ${text.length}`);
    }
    if (!kind || !KINDS.includes(kind)) throw refuse(`returned a span whose kind is none of ${KINDS.join(', ')}`);
    return {
      start: start - Number(splitsCharacter(text, start)),
      end: end + Number(splitsCharacter(text, end)),
      kind,
      sure: true,
    };
  });
}

/** Drops the spans of exempt kinds, and what was found only as a part of them, such as the digits of an amount. */
function withoutExempt(spans: readonly WordSpan[], { exempt }: Detection): readonly WordSpan[] {
  if (exempt.size === 0) return spans;
  const readable = mergeSpans(spans).filter(({ kind }) => exempt.has(kind));
  const covers = mergeSpans(spans.filter((span) => exempt.has(span.kind) && isCovered(span, readable)));
  const standsAlone = ({ kind, sure }: WordSpan): boolean =>
    kind === 'email' || kind === 'key' || (sure === true && !isVague(kind));
  return spans.filter((span) => !exempt.has(span.kind) && (standsAlone(span) || !isCovered(span, covers)));
}

/** What the detectors find in one text by itself, as spans of the original. */
async function detect(folded: FoldedText, { detectors, builtIn }: Detection): Promise<WordSpan[]> {
  const found: WordSpan[][] = [];
  if (builtIn) {
    // A decoded space or quote would end a URL early.
    const asWritten = folded.text !== folded.original && /[%&]/.test(folded.original) ? ENCODED_PATTERNS : [];
    const values = matchPatterns(folded.text, PATTERNS);
    found.push([
      ...values.concat(findAddressParts(folded.text, values)).map(folded.unfold),
      ...matchPatterns(folded.original, asWritten),
    ]);
  }
  for (const [index, detector] of detectors.entries()) found.push(await runDetector(detector, index, folded.original));
  if (builtIn) {
    const values = mergeSpans(found[0]);
    let words = findCells(folded.text).concat(findWords(folded.text));
    if (folded.text !== folded.original) words = words.map((span) => ({ ...folded.unfold(span), sure: span.sure }));
    found.push(words.filter((span) => !isCovered(span, values)));
  }
  return found.flat();
}

/**
 * Finds what to hide in all the strings of one conversation. A value that is found in one is hidden in all.
 *
 * @returns For each text, sorted spans that do not overlap.
 * @throws If a detector does, or returns a span that is not in its text.
 */
export async function findSpans(texts: readonly string[], options: DetectionOptions = {}): Promise<Span[][]> {
  const detection = checkOptions(options);
  if (!Array.isArray(texts) || texts.some((text) => typeof text !== 'string')) {
    throw new ValueError('findSpans takes an array of strings. Put a single text in brackets.');
  }
  const repeats = new Repeats();
  const results = [];
  for (const text of texts) {
    const folded = foldText(text);
    const kept = mergeSpans(detection.keep.find(folded));
    const always = detection.always.find(folded).map((span) => ({ ...span, sure: true }));
    const spans = [...always, ...withoutKept(text, withoutExempt(await detect(folded, detection), detection), kept)];
    for (const span of spans) repeats.add(text.slice(span.start, span.end), span.kind, span.sure);
    results.push({ folded, kept, spans: mergeSpans(spans) });
  }
  return results.map(({ folded, kept, spans }) => {
    const missed = repeats
      .find(folded.text)
      .map(folded.unfold)
      .filter((span) => !isCovered(span, spans) && !isChanceRepeat(folded.original, span, spans));
    return missed.length === 0 ? spans : mergeSpans([...spans, ...withoutKept(folded.original, missed, kept)]);
  });
}

import { checkOptions, ValueError } from '@sg/foundation';
import { Assigner, type PseudonymStyle } from './assign/assigner';
import { checkRestoring } from './assign/check-restoring';
import { secretOf } from './assign/draws';
import { knownValueFinder, mergeSpans } from './assign/known-values';
import { replaceSpans, type HiddenSpan } from './assign/replace';
import { readPart, type Source, type TextPart } from './assign/source';
import type { Span } from './detect/detector';
import { findSpans, type DetectionOptions } from './detect/find-spans';
import type { Mapping } from './mapping';
import { checkMapping } from './restore/restore-index';

/** What to hide, and what to put in its place. */
export interface HideOptions extends DetectionOptions {
  /** `natural` unless given. */
  style?: PseudonymStyle;
  /** Equal seeds give equal pseudonyms in equal order. Without one, they come from the cryptographic generator. */
  seed?: number | Uint8Array;
  /** An earlier mapping to continue. Its values keep their pseudonyms, and are hidden even where no detector finds them. */
  mapping?: Mapping;
}

/** One text after hiding. */
export interface HiddenText {
  /** What may leave. */
  text: string;
  /** What was hidden, as offsets into the original. */
  hidden: HiddenSpan[];
  /** The way back, which must not leave. */
  mapping: Mapping;
}

/** The texts of one conversation after hiding. */
export interface HiddenTexts {
  /** What may leave. */
  texts: string[];
  /** What was hidden in each, as offsets into the original. */
  hidden: HiddenSpan[][];
  /** The way back, which must not leave. */
  mapping: Mapping;
}

const OPTION_NAMES = ['style', 'seed', 'mapping', 'detectors', 'builtIn', 'always', 'keep', 'exempt'] as const;

async function spansOf(sources: Source[], earlier: Mapping | undefined, options: DetectionOptions): Promise<Span[][]> {
  const inspected = sources.filter(({ isVerbatim }) => !isVerbatim).map(({ text }) => text);
  const detected = await findSpans(inspected, options);
  const findKnown = earlier && knownValueFinder(earlier.entries);
  let next = 0;
  return sources.map(({ text, isVerbatim }) => {
    if (isVerbatim) return [];
    const spans = detected[next++];
    return findKnown ? mergeSpans([...spans, ...findKnown(text)]) : spans;
  });
}

async function hideParts(parts: readonly TextPart[], options: HideOptions): Promise<HiddenTexts> {
  const { style = 'natural', seed, mapping: earlier, ...detection } = checkOptions('hide()', options, OPTION_NAMES);
  if (style !== 'natural' && style !== 'placeholder') {
    throw new ValueError(`The style is ${JSON.stringify(style)}. Choose "natural" or "placeholder".`);
  }
  if (earlier !== undefined) checkMapping(earlier);
  const secret = secretOf(seed);
  const sources = parts.map(readPart);
  let spans = await spansOf(sources, earlier, detection);
  for (;;) {
    const assigner = new Assigner(secret, style, earlier?.entries ?? []);
    for (const term of detection.keep ?? []) if (typeof term === 'string') assigner.avoid(term);
    const replaced = sources.map((source, i) => replaceSpans(source, spans[i], assigner));
    const draft = { entries: assigner.entries, phrases: earlier?.phrases ?? [] };
    const replacements = replaced.map((part) => part.replacements);
    const checked = draft.entries.length === 0 ? { mapping: draft } : checkRestoring(sources, replacements, draft);
    if ('mapping' in checked) {
      return { texts: replaced.map(({ text }) => text), hidden: replaced.map(({ hidden }) => hidden), ...checked };
    }
    spans = spans.map((found, i) => mergeSpans([...found, ...checked.clashes[i]]));
  }
}

/**
 * Replaces the names, numbers and other identifiers in a text with pseudonyms. What leaves does not depend on a hidden
 * value, beyond its kind, its shape and where it repeats. This is not anonymity: the rest of the text stays readable.
 */
export function hide(text: string, options?: HideOptions): Promise<HiddenText>;
/** Hides the texts of one conversation, in order. A value has one pseudonym in all of them. */
export function hide(texts: readonly TextPart[], options?: HideOptions): Promise<HiddenTexts>;
export async function hide(
  input: string | readonly TextPart[],
  options: HideOptions = {},
): Promise<HiddenText | HiddenTexts> {
  if (Array.isArray(input)) return hideParts(input, options);
  if (typeof input !== 'string')
    throw new ValueError(`hide() got a value of type ${typeof input}. Give a string or a list of texts.`);
  const { texts, hidden, mapping } = await hideParts([input], options);
  return { text: texts[0], hidden: hidden[0], mapping };
}

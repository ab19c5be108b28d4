// The lines of an address that no pattern and no capital marks, as in "14 Church Walk, reading RG1 2AB".
import type { Span } from './detector';
import { mergeSpans } from './merge-spans';
import { classOf } from './word-list';

const PART = String.raw`[\p{L}'-]{2,24}(?: [\p{L}'-]{2,24}){0,2}`;
const PARTS = new RegExp(
  String.raw`^\.?(?:, ?|\r?\n| )${PART}(?:(?:, ?|,?\r?\n)${PART}){0,3}(?:,? |,?\r?\n)(?<zip>\d{5}\b)?`,
  'u',
);
const LONGEST = 100;

/** Finds the places that stand between a street and its postcode. `values` are the patterns' matches. */
export function findAddressParts(text: string, values: readonly Span[]): Span[] {
  const addresses = mergeSpans(values.filter(({ kind }) => kind === 'address'));
  return addresses.flatMap(({ end }, i) => {
    const next = addresses[i + 1]?.start ?? Infinity;
    const match = PARTS.exec(text.slice(end, Math.min(next, end + LONGEST)));
    if (!match || (end + match[0].length < next && !match.groups!.zip)) return [];
    // A word of two letters may be a state, such as "or".
    const words = match[0].toLowerCase().match(/\p{L}{3,}/gu) ?? [];
    if (words.length === 0 || words.some((word) => classOf(word) === 'function' && word !== 'upon')) return [];
    return Array.from(match[0].matchAll(new RegExp(PART, 'gu')), ({ 0: part, index }): Span => ({
      start: end + index,
      end: end + index + part.length,
      kind: 'place',
    }));
  });
}

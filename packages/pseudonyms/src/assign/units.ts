import type { Kind, Span } from '../detect/detector';
import { MONTHS, readDate, TIME } from '../formats/dates';
import { isBoundary } from '../formats/letters';

/** A part of a span that gets one pseudonym: a word of a name, a date, a time, a number, or the whole of another value. */
export interface Unit extends Span {
  /** It stands as a number in JSON, and so must its pseudonym. */
  isJsonNumber?: boolean;
}

/** The kinds that go word by word. */
export const NAME_KINDS: ReadonlySet<Kind> = new Set(['person', 'place', 'organization', 'name', 'word']);

const EDGE = new Set(',;:.!?()[]"\'“”‘’@#*_');

function words(text: string, { start, end, kind }: Span): Unit[] {
  const units: Unit[] = [];
  for (const match of text.slice(start, end).matchAll(/\S+/g)) {
    let from = start + match.index;
    let to = from + match[0].length;
    while (from < to && EDGE.has(text[from])) from++;
    while (from < to && EDGE.has(text[to - 1]) && !/&#?\w+;$/.test(text.slice(Math.max(from, to - 10), to))) to--;
    if (to - from > 2 && /^['’]s$/i.test(text.slice(to - 2, to))) to -= 2;
    if (!/^[-&/–]?$/.test(text.slice(from, to))) units.push({ start: from, end: to, kind });
  }
  return units;
}

/** The words that stay readable inside a date, an amount or a number: units, currencies and small words that join. */
const READABLE = new Set(
  `a about ad after aged age ago am an and around at bc bce before between bn by ce cent cents centuries century cm day days
  decade decades degrees dollar dollars early eur euro euros feet foot from ft g gb gbp gmt hour hours in inches k kg
  kilograms kilometers kilometres km late lb lbs m mb meters metres mg mi mid mile miles million billion trillion thousand minute
  minutes ml mm month months of old on or over pence per percent pm pound pounds s second seconds since square t the to tons tonnes
  until usd utc week weeks x year years yen z aud cad chf cny inr jpy sek nok dkk pln rupees yuan
  acre acres autumn b beginning bucks business calendar crore crores cubic end fall gram grams grand half hectare hectares
  kilo kilogram kilos lakh lakhs liter liters litre litres meter metre mn o quid spring sq sterling summer ton tonne winter
  working y yo yr yrs`.split(/\s+/),
);
const NUMBER_WORD = String.raw`(?:(?:twen|thir|for|fif|six|seven|eigh|nine)t(?:y|ieth)|(?:thir|four|fif|six|seven|eigh|nine)teen(?:th)?|zero|one|two|three|four|five|six|seven|eight|nine|ten|eleven|twelve|hundred|first|third|(?:four|fif|six|seven|eigh|nin|ten|eleven|twelf)th)\b`;
const QUANTITY = new RegExp(
  String.raw`(?:\p{N}+(?:[.,'’]\p{N}+|[ \u00a0\u202f]\d{3}(?!\d))*(?:(?:st|nd|rd|th)\b)?|${NUMBER_WORD}(?:(?:[ -]| and )${NUMBER_WORD}){0,8})(?: and a half\b)?`,
  'iuy',
);
/** With no number before it, a word such as "million" is the value, and not its unit. */
const BARE_SCALE = /(?:half an? )?(?:thousand|[mb]illion|trillion)\b/iy;
const TIME_OR_YEAR = new RegExp(
  String.raw`${TIME}|(?:${MONTHS.join('|')})\b|[12]\d\d0['’]?s\b|[12]\d{3}(?![.,]?\d)|(?<=[12]\d{3}[-–])\d\d$|\d\d?/\d\d(?:\d\d)?(?![\d/])`,
  'iy',
);
const OTHER = /[^\s\p{N}\p{Sc}!-/:-@[-`{-~–—’°]+/uy;

function lengthAt(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.exec(text)?.[0].length ?? 0;
}

function quantities(whole: string, span: Span): Unit[] {
  const text = whole.slice(span.start, span.end);
  const units: Unit[] = [];
  for (let at = 0; at < text.length;) {
    let kind: Kind = 'date';
    let length = 0;
    if (span.kind === 'date' && isBoundary(text, at))
      length = readDate(text, at)?.text.length ?? lengthAt(TIME_OR_YEAR, text, at);
    if (length === 0) {
      kind = span.kind === 'amount' ? 'amount' : 'number';
      length = lengthAt(QUANTITY, text, at) || (units.length === 0 ? lengthAt(BARE_SCALE, text, at) : 0);
    }
    if (length === 0) {
      kind = 'word';
      length = lengthAt(OTHER, text, at);
    }
    const isReadable = length === 0 || (kind === 'word' && READABLE.has(text.slice(at, at + length).toLowerCase()));
    if (!isReadable) units.push({ start: span.start + at, end: span.start + at + length, kind });
    at += length || 1;
  }
  return units;
}

/** The units of one span, in order. There is at least one. */
export function unitsOf(text: string, span: Span): Unit[] {
  const isQuantity = span.kind === 'date' || span.kind === 'amount' || span.kind === 'number';
  if (!isQuantity && !NAME_KINDS.has(span.kind)) return [{ ...span }];
  const units = isQuantity ? quantities(text, span) : words(text, span);
  return units.length > 0 ? units : [{ ...span, kind: isQuantity ? 'word' : span.kind }];
}

/** Makes the full stop of an initial a part of it, so that `J. Okafor` looks like any other name of two words. */
export function joinInitials(text: string, units: Unit[]): void {
  units.forEach((unit, i) => {
    const next = units.at(i + 1);
    if (!next || !NAME_KINDS.has(unit.kind) || !NAME_KINDS.has(next.kind) || next.start !== unit.end + 2) return;
    if (/^(?:\p{Lu}\.)+ $/u.test(text.slice(unit.start, next.start))) unit.end++;
  });
}

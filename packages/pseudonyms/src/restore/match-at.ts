import { mayBecomeDate, readDate } from '../formats/dates';
import { caseOf, isBoundary, isDigit, isLetter, plural, withCase } from '../formats/letters';
import { haveOneLayout, inLayout, plainNumber } from '../formats/numbers';
import type { MappingEntry } from '../mapping';
import type { RestoreIndex, Spelling } from './restore-index';

/** A stretch that is restored as a whole, or, with no `value`, left as a whole. */
export interface Candidate {
  end: number;
  value?: string;
  entry?: MappingEntry;
}

/** Stands for a result that depends on text that has not come yet. */
export const WAIT = Symbol('wait');

type Outcome = Candidate | undefined | typeof WAIT;
type Matcher = (index: RestoreIndex, text: string, at: number, isFinal: boolean) => Outcome;

const textBefore = (text: string, at: number): string => text.slice(Math.max(0, at - 24), at);

function valueOf(index: RestoreIndex, { entry, form, value }: Spelling, written: string): Omit<Candidate, 'end'> {
  const exact = index.byPseudonym.get(written);
  if (exact) return { entry: exact, value: exact.value };
  if (form === 'age') return { entry, value: written.replace(/\d+/, () => entry.value) };
  return { entry, value: form === 'word' ? withCase(entry.value, caseOf(written)) : (value ?? entry.value) };
}

const matchSpelling: Matcher = (index, text, at, isFinal) => {
  const { hits, isOpen } = index.spellings.find(text, at, isFinal);
  if (isOpen) return WAIT;
  for (let i = hits.length - 1; i >= 0; i--) {
    const { end, item } = hits[i];
    const written = text.slice(at, end);
    const mayBePlural = item.form === 'word' && (text[end] === 's' || text[end] === 'S');
    if (!isFinal && end + Number(mayBePlural) >= text.length) return WAIT;
    if (item.form === 'label' && caseOf(written) === 'lower') continue;
    if (isBoundary(text, end)) return { end, ...valueOf(index, item, written) };
    if (!mayBePlural || !isBoundary(text, end + 1)) continue;
    const value = plural(valueOf(index, item, written).value!);
    return { end: end + 1, entry: item.entry, value: text[end] === 'S' ? value.toUpperCase() : value };
  }
  return undefined;
};

const matchCode: Matcher = (index, text, at, isFinal) => {
  const { hits, isOpen } = index.codes.find(text, at, isFinal);
  if (hits.length === 0) return isOpen ? WAIT : undefined;
  if (isOpen || (!isFinal && hits.at(-1)!.end === text.length)) return WAIT;
  const hit = hits.findLast(({ end }) => isBoundary(text, end));
  if (!hit) return undefined;
  const { end, item: entry } = hit;
  return { end, entry, value: inLayout(entry.value, text.slice(at, end)) ?? entry.value };
};

const matchDate: Matcher = (index, text, at, isFinal) => {
  if (index.dates.isEmpty) return undefined;
  if (!isFinal && mayBecomeDate(text, at)) return WAIT;
  const date = readDate(text, at);
  return date && { end: at + date.text.length, value: index.dates.restore(date, textBefore(text, at)) };
};

const NUMBER = /\d{1,64}(?:[.,:]\d{1,64}){0,32}/y;
const SPACED_NUMBER = /\d{1,3}(?:[ '’\u00a0\u202f]\d{3}){1,8}(?:\.\d{1,64})?(?!\d)/y;
const UNFINISHED_NUMBER = /\d{1,64}(?:[.,: '’\u00a0\u202f]\d{1,64}){0,32}[.,: '’\u00a0\u202f]?$/y;

function execAt(pattern: RegExp, text: string, at: number): string | undefined {
  pattern.lastIndex = at;
  return pattern.exec(text)?.[0];
}

function restoreNumber(index: RestoreIndex, written: string): string | undefined {
  const entry = index.numbers.get(plainNumber(written) ?? '');
  if (!entry) return undefined;
  const [, number, zeros = ''] = /^(.*?)(\.0+)?$/.exec(written)!;
  const respelt = haveOneLayout(entry.value, entry.pseudonym) && inLayout(entry.value, number);
  return respelt ? respelt + zeros : entry.value;
}

const matchNumber: Matcher = (index, text, at, isFinal) => {
  if (!index.hasDigits || !isDigit(text.charCodeAt(at))) return undefined;
  if (!isFinal && execAt(UNFINISHED_NUMBER, text, at)) return WAIT;
  const spaced = execAt(SPACED_NUMBER, text, at);
  const value = spaced && restoreNumber(index, spaced);
  if (value) return { end: at + spaced.length, value };
  const written = execAt(NUMBER, text, at)!;
  const end = at + written.length;
  if (/^\d{4}$/.test(written) && !index.numbers.has(written)) {
    return { end, value: index.dates.restoreYear(written, textBefore(text, at)) };
  }
  const list = written.split(',').map((item) => index.byPseudonym.get(item)?.value);
  return { end, value: restoreNumber(index, written) ?? (list.includes(undefined) ? undefined : list.join(',')) };
};

const MATCHERS = [matchSpelling, matchCode, matchDate, matchNumber];

/** The longest pseudonym, date or number that starts at `at`, which is a boundary. */
export function matchAt(index: RestoreIndex, text: string, at: number, isFinal: boolean): Outcome {
  if (text[at] === ' ') return undefined;
  // Digits that follow a letter belong to a code, unless that is the T between a date and its time.
  const followsLetter = isDigit(text.charCodeAt(at)) && isLetter(text.charCodeAt(at - 1));
  if (followsLetter && !(text[at - 1] === 'T' && isDigit(text.charCodeAt(at - 2)))) return undefined;
  let best: Candidate | undefined;
  for (const matcher of MATCHERS) {
    const found = matcher(index, text, at, isFinal);
    if (found === WAIT) return WAIT;
    if (found && found.end > (best?.end ?? at)) best = found;
  }
  return best;
}

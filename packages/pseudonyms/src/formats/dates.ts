import { ordinalEnding } from './numbers';

/** The months in English. */
export const MONTHS = 'January February March April May June July August September October November December'.split(
  ' ',
);
const WEEKDAYS = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');

/** As much of a date as is known. Months count from 1. */
export interface DateParts {
  year?: number;
  month?: number;
  day?: number;
}

/** A date in a text. */
export interface WrittenDate {
  text: string;
  /** What it may mean: two dates for `04/08/2021`, and none for a range of days. A year of two digits stays below 100. */
  readings: DateParts[];
  /** Whether day and month are both numbers before the year, so that only their size tells them apart. */
  hasOpenOrder: boolean;
  /** Which fields it has. */
  has: { year: boolean; day: boolean };
  /** Another date in the same format. With `plain`, nothing shows how wide a field was or whether a weekday stood there. */
  write(parts: DateParts, options?: { plain?: boolean; dayFirst?: boolean }): string;
}

const WEEKDAY = String.raw`(?<weekday>(?:(?:mon|tues|wednes|thurs|fri|satur|sun)day|mon|tues?|wed|thu|thurs|fri|sat|sun)\.?,? (?:the )?)?`;
const MONTH = String.raw`(?<name>(?:${MONTHS.join('|')})(?![a-z])|(?:jan|feb|mar|apr|jun|jul|aug|sept?|oct|nov|dec)(?![a-z])(?:\.(?=,? ['’]?\d))?)`;
const DAY = String.raw`(?<day>\d{1,2})(?<ending>st|nd|rd|th)?`;
const YEAR = String.raw`(?<year>[12]\d{3}|['’]\d\d)`;
const TO = String.raw` ?[-–] ?`;
const FORMATS = [
  String.raw`${WEEKDAY}(?<year>[12]\d{3})(?<gap>[-/.])(?<month>\d{1,2})\k<gap>(?<day>\d{1,2})`,
  String.raw`${WEEKDAY}(?<first>\d{1,2})(?<gap>[-/.])(?<second>\d{1,2})\k<gap>(?<year>[12]\d{3}|\d\d)`,
  String.raw`${WEEKDAY}(?<day>\d{1,2})(?<gap>[-/])${MONTH}\k<gap>(?<year>[12]\d{3}|\d\d)`,
  String.raw`${WEEKDAY}(?<range>\d{1,2}(?:st|nd|rd|th)?${TO})?${DAY}(?: day)?(?: of)?[ \u00a0-]?${MONTH}(?:(?:,| of)?[ \u00a0]${YEAR})?`,
  String.raw`${WEEKDAY}${MONTH}[ \u00a0](?:the )?${DAY}(?<range>${TO}\d{1,2}(?:st|nd|rd|th)?(?![\d:]))?(?:(?:, ?| of | )${YEAR})?`,
  String.raw`${MONTH}(?:,| of)?[ \u00a0]${YEAR}`,
].map((source) => new RegExp(String.raw`${source}(?!\d|:\d)`, 'diy'));

const FIRST_CHARACTERS = '0123456789adfjmnostwADFJMNOSTW';
const START = /\d|jan|feb|ma[ry]|apr|ju[nl]|aug|sep|oct|nov|dec|mon|tue|wed|thu|fri|sat|sun/iy;
const NAMES = [...MONTHS, ...WEEKDAYS].map((name) => name.toLowerCase());
const WORDS = [...NAMES, 'the', 'of', 'day', 'st', 'nd', 'rd'];
const LONGEST_DATE = 64;

/** Whether more text could change what `readDate` finds at `at`. */
export function mayBecomeDate(text: string, at: number): boolean {
  if (text.length - at > LONGEST_DATE) return false;
  const rest = text.slice(at).toLowerCase();
  if (!/^[a-z\d][a-z\d ,.:/'’–\u00a0-]*$/.test(rest)) return false;
  return [...rest.matchAll(/[a-z]+/g)].every(({ 0: word, index }) => {
    const isWhole = index + word.length < rest.length;
    const shortest = index === 0 ? 3 : 2;
    return !(isWhole && word.length < shortest) && (index === 0 ? NAMES : WORDS).some((name) => name.startsWith(word));
  });
}

function readingsOf(fields: Record<string, string | undefined>): DateParts[] {
  if (fields.range) return [];
  const year = fields.year === undefined ? undefined : Number(fields.year.replace(/\D/, ''));
  const named = MONTHS.findIndex((month) => month.slice(0, 3).toLowerCase() === fields.name?.slice(0, 3).toLowerCase());
  const first = Number(fields.first);
  const second = Number(fields.second);
  const readings: DateParts[] = fields.first
    ? [{ year, month: first, day: second }, ...(first === second ? [] : [{ year, month: second, day: first }])]
    : [
        {
          year,
          month: fields.name ? named + 1 : Number(fields.month),
          day: fields.day ? Number(fields.day) : undefined,
        },
      ];
  return readings.filter(({ month = 1, day = 1 }) => month >= 1 && month <= 12 && day >= 1 && day <= 31);
}

function write(match: RegExpExecArray, parts: DateParts, plain: boolean, dayFirst: boolean): string {
  const fields = match.groups!;
  const { year, month = 1, day = 1 } = parts;
  const isPadded =
    plain || fields.month !== undefined || /^0/.test(fields.first ?? '') || /^0/.test(fields.second ?? '');
  const padded = (value: number): string => String(value).padStart(isPadded && !fields.name ? 2 : 1, '0');
  const isShort = !plain && !MONTHS.some((name) => name.toLowerCase() === fields.name?.toLowerCase());
  const weekday = year && WEEKDAYS[new Date(Date.UTC(year, month - 1, day)).getUTCDay()];
  const writers: Record<string, (old: string) => string> = {
    weekday: (old) => (plain || !weekday ? '' : old.replace(/^[a-z]+\.?/i, weekday)),
    range: () => '',
    year: (old) => {
      if (year === undefined) return old;
      return plain || old.length === 4 ? String(year) : old.replace(/\d\d/, String(year % 100).padStart(2, '0'));
    },
    name: () => (isShort ? MONTHS[month - 1].slice(0, 3) : MONTHS[month - 1]),
    month: () => padded(month),
    day: () => padded(day),
    ending: () => ordinalEnding(day),
    first: () => padded(dayFirst ? day : month),
    second: () => padded(dayFirst ? month : day),
  };
  const places = Object.entries(match.indices!.groups!).filter(([name, place]) => place && name in writers);
  let text = '';
  let done = match.index;
  for (const [name, [start, end]] of places.sort((a, b) => a[1][0] - b[1][0])) {
    text += match.input.slice(done, start) + writers[name](fields[name]);
    done = end;
  }
  return text + match.input.slice(done, match.index + match[0].length);
}

/** The date with a month that starts at `at`, if there is one. */
export function readDate(text: string, at = 0): WrittenDate | undefined {
  if (!FIRST_CHARACTERS.includes(text[at])) return undefined;
  START.lastIndex = at;
  if (!START.test(text)) return undefined;
  for (const format of FORMATS) {
    format.lastIndex = at;
    const match = format.exec(text);
    if (!match) continue;
    const fields = match.groups!;
    return {
      text: match[0],
      readings: readingsOf(fields),
      hasOpenOrder: fields.first !== undefined,
      has: { year: fields.year !== undefined, day: (fields.day ?? fields.first) !== undefined },
      write: (parts, { plain = false, dayFirst = false } = {}) => write(match, parts, plain, dayFirst),
    };
  }
  return undefined;
}

/** What a value may mean, if the whole of it is a date or a year. */
export function readingsOfValue(value: string): DateParts[] {
  if (/^[12]\d{3}$/.test(value)) return [{ year: Number(value) }];
  const date = readDate(value);
  return date?.text === value ? date.readings : [];
}

/** One string for equal parts. */
export function dateKey({ year, month, day }: DateParts): string {
  return `${year ?? ''}/${month ?? ''}/${day ?? ''}`;
}

/** The keys of a date and of the shorter ways to speak of it: without its year, without its day, and its year alone. */
export function partialKeys({ year, month, day }: DateParts): string[] {
  const keys = [{ year, month, day }, { month, day }, { year, month }, { year }].filter(
    (parts: DateParts) => parts.year !== undefined || parts.day !== undefined,
  );
  return [...new Set(keys.map(dateKey))];
}

/** A time of day, as the source of a pattern that ignores case. */
export const TIME = String.raw`\d{1,2}(?:(?::\d\d){1,2}(?:\.\d+)?(?: ?[ap](?:m\b|\.m\.))?|(?:\.\d\d)? ?[ap](?:m\b|\.m\.))`;

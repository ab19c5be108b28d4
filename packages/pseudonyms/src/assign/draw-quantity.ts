import { readDate } from '../formats/dates';
import { inLayout, ONES, ordinalEnding, TENS } from '../formats/numbers';
import type { Context } from './context';
import type { Drawer } from './draw-code';
import type { Draws } from './draws';

/** Numbers that replies hold for reasons of their own. */
const FAMILIAR =
  /^(?:(\d)\1+|10[12]|12[378]|25[56]|365|[2-5]0\d|429|443|512|644|755|768|911|1024|1234|4096|8192|[12]\d{3})$/;

/** Digits whose last is not 0 either, so that no reply drops it, and no round number is mistaken for a pseudonym. */
function unroundDigits(draws: Draws, count: number): string {
  for (;;) {
    const digits = draws.digits(count - 1) + draws.between(1, 9);
    if (count < 3 || !FAMILIAR.test(digits)) return digits;
  }
}

/** Draws numbers with the value's separators and count of digits, but never fewer than three. */
export function numberDrawer(value: string, context: Context | undefined): Drawer {
  if (/(?:st|(?<!thousa)nd|rd|th)$/i.test(value)) {
    return (draws, tier) => {
      const digits = tier === 0 ? `${draws.between(3, 9)}${draws.between(1, 9)}` : unroundDigits(draws, 2 + tier);
      return digits + ordinalEnding(Number(digits));
    };
  }
  const written = /^\p{N}[\p{N}\s.,'’]{0,40}$/u.test(value) ? value.replace(/\p{N}/gu, '0') : '0';
  const count = written.replace(/\D/g, '').length;
  const layout = '0'.repeat(Math.max(0, 3 - count)) + written;
  const isShort = written.length <= 2;
  return (draws, tier) => {
    if (tier > 0) return unroundDigits(draws, Math.max(count, 3) + tier);
    if (isShort && context?.isAge) return `${draws.pick(TENS)}-${draws.pick(ONES)}`;
    return inLayout(unroundDigits(draws, Math.max(count, 3)), isShort && context?.isPercentage ? '00.0' : layout)!;
  };
}

/** Draws numbers for JSON. Up to 16 digits, and with any fraction, they survive being parsed as a double. */
export function jsonNumberDrawer(value: string): Drawer {
  const drawer = numberDrawer(value.includes('.') ? value.slice(0, 15).replace(/\.$/, '') : value, undefined);
  return (draws, tier) => drawer(draws, tier).replace(/^9(?=\d{15}$)/, '8');
}

/** Recent years come first, but not the present ones, which a reply may well name. */
const YEARS = [
  [1951, 2014],
  [1801, 1999],
  [1101, 1999],
  [1101, 2999],
];

const twoDigits = (value: number): string => String(value).padStart(2, '0');

/** Draws dates, years, decades or times in the value's format. */
export function dateDrawer(value: string): Drawer {
  // A month alone would be a common word, so it gains a year.
  const date = readDate(/^[a-z]+$/i.test(value) ? 'May 2000' : value);
  const isTime = /:|m\.?$/i.test(value);
  return (draws, tier) => {
    const [first, last] = YEARS[Math.min(tier, YEARS.length - 1)];
    const year = draws.between(first, last);
    const month = draws.between(1, 12);
    if (date) {
      // Up to the 12th, a date is valid whichever of day and month comes first. From the 13th, it has two digits.
      const day = date.hasOpenOrder ? draws.between(1, 12) : draws.between(13, 28);
      const text = date.write({ year, month, day }, { plain: true });
      return date.has.year || tier < 2 ? text : `${text} ${year}`;
    }
    if (isTime) {
      // A morning hour reads the same on both clocks.
      const hour = tier === 0 ? draws.between(10, 11) : draws.between(1, 11);
      const seconds = /:.*:/.test(value) || tier > 1 ? `:${twoDigits(draws.between(1, 59))}` : '';
      return `${twoDigits(hour)}:${draws.between(1, 5)}${draws.pick('12346789')}${seconds}${/m/i.test(value) ? ' am' : ''}`;
    }
    if (value.includes('/'))
      return `${twoDigits(month)}/${/\d{4}/.test(value) || tier > 0 ? year : draws.between(13, 28)}`;
    return /s$/i.test(value) ? `${year - (year % 10)}s` : String(year);
  };
}

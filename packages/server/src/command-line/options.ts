import { InvalidArgumentError, Option } from 'commander';

/** Makes a parser for a numeric flag. `expected` finishes the sentence "It must be ...". */
export function numberParser(expected: string, accepts: (value: number) => boolean): (text: string) => number {
  return (text) => {
    const value = text.trim() === '' ? NaN : Number(text);
    if (Number.isFinite(value) && accepts(value)) return value;
    throw new InvalidArgumentError(`It must be ${expected}.`);
  };
}

/** Parses a count. */
export const positiveInteger = numberParser(
  'a whole number above 0',
  (value) => Number.isSafeInteger(value) && value > 0,
);
/** Parses a whole number from 0. */
export const wholeNumber = numberParser('a whole number from 0', (value) => Number.isSafeInteger(value) && value >= 0);
/** Parses a number above 0. */
export const positiveNumber = numberParser('a number above 0', (value) => value > 0);

/** The flag `--json`. */
export function jsonOption(): Option {
  return new Option('--json', 'print the result as one JSON document');
}

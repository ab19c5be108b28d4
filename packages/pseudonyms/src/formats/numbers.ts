const GROUPED = /^\d{1,3}(?:[, '’\u00a0\u202f]\d{3})+(?:\.\d+)?$/;
const CONTINENTAL = /^\d{1,3}(?:\.\d{3})+,\d+$|^\d{1,3}(?:\.\d{3}){2,}$|^\d+,\d{1,2}$/;

/** A number without its grouping and the zeros that end its fraction: `4,731.50` is `4731.5`. */
export function plainNumber(text: string): string | undefined {
  let plain = text;
  if (GROUPED.test(text)) plain = text.replace(/[^\d.]/g, '');
  else if (CONTINENTAL.test(text)) plain = text.replaceAll('.', '').replace(',', '.');
  else if (!/^\d+(?:\.\d+)?$/.test(text)) return undefined;
  if (!plain.includes('.')) return plain;
  let end = plain.length;
  while (plain[end - 1] === '0') end--;
  return plain.slice(0, plain[end - 1] === '.' ? end - 1 : end);
}

/** The ASCII letters and digits of a text. */
export function compact(text: string): string {
  return text.replace(/[^A-Za-z\d]/g, '');
}

/** The letters and digits of `source` among the separators of `layout`, if the two have equally many. */
export function inLayout(source: string, layout: string): string | undefined {
  const characters = compact(source);
  if (characters === '' || characters.length !== compact(layout).length) return undefined;
  let next = 0;
  return layout.replace(/[A-Za-z\d]/g, () => characters[next++]);
}

/** Whether two numbers differ only in their digits. */
export function haveOneLayout(a: string, b: string): boolean {
  return a.replace(/\d/g, '0') === b.replace(/\d/g, '0');
}

/** The ending of an ordinal: `st` for 21. */
export function ordinalEnding(value: number): string {
  return (Math.floor(value / 10) % 10 !== 1 && ['th', 'st', 'nd', 'rd'][value % 10]) || 'th';
}

/** Whether a text may stand as a number in JSON. */
export function isJsonNumber(text: string): boolean {
  return /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?$/.test(text);
}

/** The English words for the tens from 20 to 70, and for 1 to 9. */
export const TENS = ['twenty', 'thirty', 'forty', 'fifty', 'sixty', 'seventy'];
export const ONES = ['one', 'two', 'three', 'four', 'five', 'six', 'seven', 'eight', 'nine'];

/** The digits of a number that is written with one of each, such as `forty-seven`. */
export function digitsOfWords(text: string): string | undefined {
  const [tens, ones, ...rest] = text.split('-');
  const isNumber = TENS.includes(tens) && ONES.includes(ones) && rest.length === 0;
  return isNumber ? `${TENS.indexOf(tens) + 2}${ONES.indexOf(ones) + 1}` : undefined;
}

/** The three patterns of letter case that a pseudonym copies. Mixed case, one capital and caseless scripts are `title`. */
export type LetterCase = 'lower' | 'upper' | 'title';

/** Which pattern of letter case a word has. */
export function caseOf(word: string): LetterCase {
  const lower = word.toLowerCase();
  const upper = word.toUpperCase();
  if (lower === upper) return 'title';
  if (word === lower) return 'lower';
  return word === upper && /\p{L}.*\p{L}/su.test(word) ? 'upper' : 'title';
}

/** A word in another case. For `title`, only a word in lower case changes, so that IBM and McDonald stay as they are. */
export function withCase(word: string, letterCase: LetterCase): string {
  if (letterCase === 'lower') return word.toLowerCase();
  if (letterCase === 'upper') return word.toUpperCase();
  return caseOf(word) === 'lower' ? word.replace(/^./su, (first) => first.toUpperCase()) : word;
}

/** What all spellings of a word share, whatever their case and Unicode normalisation. */
export function fold(word: string): string {
  return /^[ -~]*$/.test(word) ? word.toLowerCase() : word.normalize('NFKC').toUpperCase().toLowerCase();
}

/** The English plural of a name. */
export function plural(name: string): string {
  return /(?:[sxz]|[cs]h)$/i.test(name) ? `${name}es` : `${name}s`;
}

/** Whether a UTF-16 code is an ASCII digit. */
export const isDigit = (code: number): boolean => code >= 48 && code <= 57;

const isUpper = (code: number): boolean => code >= 65 && code <= 90;

/** Whether a UTF-16 code is a small ASCII letter. */
export const isLower = (code: number): boolean => code >= 97 && code <= 122;

/** Whether a UTF-16 code is a Latin letter or an accent. Other scripts run up against a name with no space. */
export function isLetter(code: number): boolean {
  if (code < 0xc0) return isLower(code) || isUpper(code);
  return (code <= 0x24f && code !== 0xd7 && code !== 0xf7) || (code >= 0x300 && code <= 0x36f);
}

/** Whether a word may start or end before `text[at]`. Digits end a word of letters, and so does the hump of camelCase. */
export function isBoundary(text: string, at: number): boolean {
  const before = text.charCodeAt(at - 1);
  const after = text.charCodeAt(at);
  if (isDigit(before)) return !isDigit(after);
  return !isLetter(before) || !isLetter(after) || (isLower(before) && isUpper(after));
}

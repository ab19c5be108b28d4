import fc from 'fast-check';

const WORDS = [
  ...[
    'The',
    'quick',
    'unaffable',
    "don't",
    "I'LL",
    "it'ſ",
    'x=1+2;',
    '3.14',
    '1234567',
    'a@b.co',
    '$&',
    '##ing',
    '...',
  ],
  ...['Zoë', 'Việt', 'Ångström', 'ΟΔΟΣ', 'ὈΔΥΣΣΕΎΣ', 'İstanbul', 'ıI', 'STRAẞE', 'ǅ', 'ŉ', 'ﬁn', '\u212A', '\u2126'],
  ...['Привет', 'йё', 'مَرْحَبًا', 'ﷺ', '\u0600١٢٣', 'שָׁלוֹם', 'क्षत्रिय', 'क़', '१२', 'কো', 'தமிழ்', 'น้ำ', 'ཀྵ', 'ሰላም', 'ᏣᎳᎩ'],
  ...[
    '日本語',
    '𠮷野家',
    '\u{2B820}',
    '\uFA10',
    'がぎ',
    'ｶﾞｷﾞ',
    '한국어',
    'ㄱㅏ',
    '\u1112\u1161\u11AB',
    'Ａ１～',
    '。「',
    '㍿',
    '㋿',
  ],
  ...['½', '²', 'Ⅷ', '①', '™', '…', '´', '¨', '𝐀𝟘', '𐐀', '▁', 'Ġ', '<0x41>', '__proto__', 'constructor'],
  ...['😀', '👩‍👩‍👧', '👍🏽', '🇩🇪🇫', '❤️', '1️⃣', '🏴\u{E0067}\u{E007F}', '🫩', '\u{105D2}\u0307', '\u{11935}\u{11930}'],
];
const SPACES = [...' \t\n\r\v\f\x1C\x85\xA0\u1680\u180E\u2003\u200B\u2028\u2029\u202F\u3000\uFEFF', '\r\n', '   '];
const CONTROLS = [...'\0\x01\x04\x1B\x7F\x9F\xAD\u200C\u200D\u200E\u202E\u2060\uE000\uFDD0\uFFFD\uFFFF\u{10FFFF}'];

function between(...ranges: [number, number][]): fc.Arbitrary<string> {
  const points = fc.oneof(...ranges.map(([min, max]) => fc.noBias(fc.integer({ min, max }))));
  return points.map((point) => String.fromCodePoint(point));
}

/** Well-formed text of the kinds that tokenizers disagree on, with `literals` among its words. */
export function unicodeText(literals: readonly string[] = []): fc.Arbitrary<string> {
  const word = fc.constantFrom(...WORDS);
  const form = fc.constantFrom('NFC', 'NFD', 'NFKC', 'NFKD');
  const part = fc.oneof(
    { weight: 20, arbitrary: word },
    { weight: 12, arbitrary: fc.constant(' ') },
    { weight: 8, arbitrary: fc.constantFrom(...SPACES) },
    { weight: 2, arbitrary: fc.constantFrom(...CONTROLS) },
    { weight: 6, arbitrary: fc.tuple(word, form).map(([text, name]) => text.normalize(name)) },
    { weight: 2, arbitrary: word.map((text) => text.toUpperCase()) },
    { weight: 6, arbitrary: between([0x300, 0x36f], [0x1ab0, 0x1aff], [0x1dc0, 0x1dff], [0x3099, 0x309a]) },
    {
      weight: 12,
      arbitrary: between([0x21, 0x7e], [0xa0, 0x33ff], [0x3400, 0xd7ff], [0xf900, 0x1ffff], [0x20000, 0x10ffff]),
    },
    { weight: 1, arbitrary: fc.tuple(word, fc.integer({ min: 2, max: 120 })).map(([text, n]) => text.repeat(n)) },
    ...(literals.length > 0 ? [{ weight: 4, arbitrary: fc.constantFrom(...literals) }] : []),
  );
  return fc.noBias(fc.array(part, { maxLength: 12 })).map((parts) => parts.join(''));
}

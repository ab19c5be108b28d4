// Rewrites the tokenizer's Unicode tables from what Python's `tokenizers` does to each character.
// Run it with `npx tsx scripts/unicode-tables.ts` after raising that package's version in .ci/requirements.txt.
import { writeFileSync } from 'node:fs';
import { runPython } from '../testing/python';

const PROBE = String.raw`
import tokenizers
from tokenizers import Regex, normalizers as n, pre_tokenizers as p
drops = lambda step: lambda c: step.normalize_str(c) == ''
nfd, nfkd, punctuation = n.NFD().normalize_str, n.NFKD().normalize_str, p.Punctuation().pre_tokenize_str
tests = {
    'CONTROL': drops(n.BertNormalizer(True, False, False, False)),
    'NONSPACING_MARK': drops(n.BertNormalizer(False, False, True, False)),
    'MARK': drops(n.StripAccents()),
    'PUNCTUATION': lambda c: len(punctuation('a' + c)) == 2,
    'DECOMPOSABLE': lambda c: nfkd(c) != c,
    'REORDERED': lambda c: nfd(c) == c and any(nfd(s) != s for s in ('\u0345' + c, c + '\u0334')),
    'UNASSIGNED': drops(n.Replace(Regex(r'\p{Cn}'), '')),
}
points = [*range(0xD800), *range(0xE000, 0x110000)]
result = {'version': tokenizers.__version__, 'tables': {k: [c for c in points if f(chr(c))] for k, f in tests.items()}}
`;

const MEANINGS: Record<string, string> = {
  CONTROL: "What BERT's normalizer drops: controls, format and private-use characters, and U+FFFD.",
  NONSPACING_MARK: "The accents that BERT's normalizer strips.",
  MARK: 'All combining marks.',
  PUNCTUATION: 'Punctuation, with the symbols of ASCII.',
  DECOMPOSABLE: 'Characters with a canonical or a compatibility decomposition.',
  REORDERED: 'Marks with a combining class, which normalization puts in order.',
  UNASSIGNED: 'Code points that are in no category for a regular expression.',
};

function ranges(points: number[]): string {
  const found: number[][] = [];
  for (const point of points) {
    const last = found.at(-1);
    if (last?.at(-1) === point - 1) last[1] = point;
    else found.push([point]);
  }
  const text = found.map((range) => range.map((point) => point.toString(16)).join('-')).join(' ');
  return text.replace(/(.{1,116})(?: |$)/g, '  $1\n');
}

const { version, tables } = runPython<{ version: string; tables: Record<string, number[]> }>(PROBE);
const head = `// Written by scripts/unicode-tables.ts from tokenizers ${version}. Its parts follow several versions of Unicode, all
// older than a JavaScript engine's, so \\p{...} would give other tokens for newer characters.

/** Ranges in hexadecimal as the inside of a character class. */
const characters = (ranges: string): string => ranges.replace(/\\w+/g, '\\\\u{$&}').replace(/\\s/g, '');
`;
const body = Object.entries(tables).map(
  ([name, points]) =>
    `\n/** ${MEANINGS[name]} */\nexport const ${name}: string = characters(\`\n${ranges(points)}\`);\n`,
);
writeFileSync(new URL('../packages/prompts/src/tokenizer/unicode-tables.ts', import.meta.url), head + body.join(''));

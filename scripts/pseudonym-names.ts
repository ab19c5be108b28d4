// Writes the names that pseudonyms are drawn from: `npx tsx scripts/pseudonym-names.ts`. A change to them changes what a
// seed gives, but no stored mapping.
import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { de, en, en_AU, en_ZA, fr, it, sv } from '@faker-js/faker';
import { fetchTokenizer } from '@sg/hf-transformers';
import { isCommonWord } from '../packages/pseudonyms/src/detect/word-list';

const dictionary = new Set<string>(createRequire(import.meta.url)('an-array-of-english-words'));
const tokenizer = await fetchTokenizer('hf:HuggingFaceTB/SmolLM2-135M-Instruct');
const tokensOf = (text: string): number => tokenizer.encode(` ${text}`, { addSpecialTokens: false }).length;

const people = [en, en_AU, en_ZA].map((locale) => locale.person!);
const given = (sex: 'female' | 'male' | 'generic'): string[] =>
  people.flatMap((names) => names.first_name?.[sex] ?? []);
const cities = new Set(en.location!.city_name);

/** Names that are rude, misspelt, or better known as something else. */
const UNFIT = /dick|cock|adol|parisian|hyatt|chanel|chelsea|brittany|verona|remington|zelda|shakira|(.)\1\1/i;

/** A name that no reply is likely to hold by chance, that takes a plain "s", and that a small model copies in two tokens. */
function usable(names: string[], others: string[]): string[] {
  const taken = new Set(others);
  return [...new Set(names)]
    .filter((name) => /^[A-Z][a-z]{4,8}$/.test(name) && !/(?:[sxz]|[cs]h)$/.test(name))
    .filter((name) => !UNFIT.test(name))
    .filter((name) => !taken.has(name) && !cities.has(name) && !dictionary.has(name.toLowerCase()))
    .filter((name) => !isCommonWord(name) && tokensOf(name) === 2)
    .sort();
}

// A short surname from another language is often one of its words.
const surnames = [
  ...people.flatMap((names) => names.last_name?.generic ?? []),
  ...[de, fr, it, sv].flatMap(({ person }) => person?.last_name?.generic ?? []).filter((name) => name.length >= 7),
];
const lists = {
  SURNAMES: usable(surnames, [...given('female'), ...given('male'), ...given('generic')]),
  FEMALE_NAMES: usable(given('female'), [...given('male'), ...given('generic')]),
  MALE_NAMES: usable(given('male'), [...given('female'), ...given('generic')]),
  UNISEX_NAMES: usable(given('generic'), [...given('female'), ...given('male')]),
};

const lines = Object.entries(lists).map(
  ([name, list]) =>
    `export const ${name} = \`\n${list.join(' ').replace(/(.{1,119})(?: |$)/g, '$1\n')}\`.trim().split(/\\s/);\n`,
);
writeFileSync(
  new URL('../packages/pseudonyms/src/assign/names.ts', import.meta.url),
  `// Written by scripts/pseudonym-names.ts from Faker 10.6 (MIT). Its notice is in this package's WORD-LISTS-NOTICE.\n\n${lines.join('\n')}`,
);
console.log(
  Object.entries(lists)
    .map(([name, list]) => `${name}: ${list.length}`)
    .join('\n'),
);

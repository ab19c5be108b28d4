import { ValueError } from '@sg/foundation';
import { compact, digitsOfWords, plainNumber } from '../formats/numbers';
import type { Mapping, MappingEntry } from '../mapping';
import { asciiLower, PatternTable } from './pattern-table';
import { RespeltDates } from './respelt-dates';

/** What a spelling stands for. */
export interface Spelling {
  entry: MappingEntry;
  /**
   * A `word` takes the case and the plural of the text. A `label` such as "Person 1" needs its capital. In an `age` such
   * as "aged 47", only the digits change.
   */
  form: 'word' | 'label' | 'age' | 'whole';
  /** What it restores to, if that is not the entry's value. */
  value?: string;
}

/** A mapping, arranged for looking up what the host writes. */
export interface RestoreIndex {
  byPseudonym: Map<string, MappingEntry>;
  /** The original of each phrase. */
  originals: Map<string, string>;
  phrases: PatternTable<true>;
  spellings: PatternTable<Spelling>;
  /** Phone numbers, cards and other codes, whatever their separators. */
  codes: PatternTable<MappingEntry>;
  /** Amounts and numbers by `plainNumber`. */
  numbers: Map<string, MappingEntry>;
  dates: RespeltDates;
  hasDigits: boolean;
}

const SHORTEST_CODE = 7;
const AGE_WORDS = [
  '#-year-old',
  '# year old',
  '# years old',
  '# years of age',
  'age #',
  'aged #',
  'age: #',
  'age of #',
];

function* otherSpellings(entry: MappingEntry): Generator<[string, Spelling]> {
  const { pseudonym, value, kind } = entry;
  const whole: Spelling = { entry, form: 'whole' };
  const placeholder = /^<([A-Z]+)_(\d+)>$/.exec(pseudonym);
  const time = /^(\d\d:\d\d)( am)?$/.exec(pseudonym);
  const age = digitsOfWords(pseudonym);
  if (placeholder) {
    const [, label, number] = placeholder;
    for (const name of [`${label}_${number}`, `${label}\\_${number}`]) {
      for (const text of [name, `<${name}>`, `\\<${name}\\>`, `&lt;${name}&gt;`, `[${name}]`]) yield [text, whole];
    }
    yield [`<${label} ${number}>`, whole];
    yield [`<${label}${number}>`, whole];
    for (const gap of ['', ' ', '-']) yield [`${label}${gap}${number}`, { entry, form: 'label' }];
  } else if (time) {
    for (const ending of ['', 'am', ' am', ' a.m.']) yield [time[1] + ending, whole];
    const real = /^(\d\d?)(:\d\d)? ?(?:([ap])\.?m\.?)?$/i.exec(value);
    if (!real) return;
    const hour = real[3] ? (Number(real[1]) % 12) + (/p/i.test(real[3]) ? 12 : 0) : Number(real[1]);
    yield [`${time[1]}:00`, { ...whole, value: `${String(hour).padStart(2, '0')}${real[2] ?? ':00'}:00` }];
  } else if (age) {
    yield [pseudonym.replace('-', ' '), whole];
    // Two digits alone could be anything, so they count only beside the words of an age.
    for (const words of AGE_WORDS) yield [words.replace('#', age), { entry, form: 'age' }];
  } else if (kind === 'url' && pseudonym.startsWith('https://')) {
    yield [`${pseudonym}/`, whole];
    yield [pseudonym.slice('https://'.length), { ...whole, value: value.replace(/^https?:\/\//i, '') }];
  } else if (kind === 'address' && pseudonym.endsWith(' Street')) {
    yield [pseudonym.replace(/Street$/, 'St'), whole];
    yield [pseudonym.replace(/^\d+ /, ''), whole];
  }
}

function buildIndex({ entries, phrases }: Mapping): RestoreIndex {
  const spellings = new Map<string, Spelling>();
  const codes = new Map<string, MappingEntry>();
  const numbers = new Map<string, MappingEntry>();
  const dates = new RespeltDates();
  const setOnce = <T>(map: Map<string, T>, key: string, item: T): unknown => map.has(key) || map.set(key, item);
  for (const entry of entries) {
    const { kind, pseudonym } = entry;
    const isWord = /^[a-z]+$/i.test(pseudonym);
    setOnce(spellings, asciiLower(pseudonym), { entry, form: isWord ? 'word' : 'whole' });
    if (isWord || pseudonym.startsWith('<')) continue;
    if (kind === 'date') dates.add(entry);
    else if (kind === 'amount' || kind === 'number') setOnce(numbers, plainNumber(pseudonym) ?? pseudonym, entry);
    else if (['phone', 'card', 'iban', 'id'].includes(kind) && compact(pseudonym).length >= SHORTEST_CODE) {
      setOnce(codes, compact(pseudonym).toLowerCase(), entry);
    }
  }
  for (const entry of entries) {
    for (const [text, spelling] of otherSpellings(entry)) setOnce(spellings, asciiLower(text), spelling);
  }
  return {
    byPseudonym: new Map(entries.map((entry) => [entry.pseudonym, entry])),
    originals: new Map(phrases.map(({ hidden, original }) => [hidden, original])),
    phrases: new PatternTable(new Map(phrases.map(({ hidden }) => [asciiLower(hidden), true]))),
    spellings: new PatternTable(spellings),
    codes: new PatternTable(codes, true),
    numbers,
    dates,
    hasDigits: entries.some(({ pseudonym }) => /^\d/.test(pseudonym)),
  };
}

const indexes = new WeakMap<Mapping, RestoreIndex>();

/** Refuses what is not a mapping, such as the whole result of `hide`. */
export function checkMapping(mapping: Mapping): void {
  if (Array.isArray(mapping?.entries) && Array.isArray(mapping.phrases)) return;
  throw new ValueError('The mapping lacks its lists "entries" and "phrases". Give the `mapping` that hide() returned.');
}

/** The index of a mapping, which is built once. */
export function indexOf(mapping: Mapping): RestoreIndex {
  checkMapping(mapping);
  if (!indexes.has(mapping)) indexes.set(mapping, buildIndex(mapping));
  return indexes.get(mapping)!;
}

/** The same mapping with other phrases. It shares most of the index. */
export function withPhrases(mapping: Mapping, phrases: Mapping['phrases']): Mapping {
  const result = { entries: mapping.entries, phrases };
  const added = buildIndex({ entries: [], phrases });
  indexes.set(result, { ...indexOf(mapping), originals: added.originals, phrases: added.phrases });
  return result;
}

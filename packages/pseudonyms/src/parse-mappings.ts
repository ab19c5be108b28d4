import { FileError, parseJson } from '@sg/foundation';
import { KINDS } from './detect/detector';
import { unescapeJson } from './formats/json-text';
import type { Mapping } from './mapping';

const FORMAT_VERSION = 1;
const REMEDY = 'Use the file that hiding wrote, unchanged.';

type Fields = Record<string, unknown> | null | undefined;

const isText = (value: unknown): boolean => typeof value === 'string' && value !== '';

function problemOf(mapping: Fields): string | undefined {
  const entries = mapping?.entries as Fields[];
  const phrases = mapping?.phrases as Fields[];
  if (!Array.isArray(entries) || !Array.isArray(phrases)) return 'lacks its lists "entries" and "phrases"';
  const seen = new Set<unknown>();
  for (const [i, entry] of entries.entries()) {
    const { kind, value, pseudonym, escaped } = entry ?? {};
    if (!KINDS.some((known) => known === kind)) return `has no known "kind" in entry ${i + 1}`;
    if (!isText(value) || !isText(pseudonym)) return `lacks the "value" or the "pseudonym" of entry ${i + 1}`;
    if (escaped !== undefined && !isEscapedForm(escaped, value))
      return `has an "escaped" that is not the value in entry ${i + 1}`;
    if (seen.has(pseudonym)) return `repeats an earlier pseudonym in entry ${i + 1}`;
    seen.add(pseudonym);
  }
  const broken = phrases.findIndex((phrase) => !isText(phrase?.hidden) || !isText(phrase?.original));
  return broken < 0 ? undefined : `lacks the "hidden" or the "original" of phrase ${broken + 1}`;
}

function isEscapedForm(escaped: unknown, value: unknown): boolean {
  return typeof escaped === 'string' && unescapeJson(escaped).text === value;
}

/** The text of a mapping file, with one record's mapping on each line. */
export function* formatMappings(mappings: readonly Mapping[]): Generator<string> {
  yield `{"formatVersion":${FORMAT_VERSION},"kind":"pseudonyms","mappings":[\n`;
  for (const [i, { entries, phrases }] of mappings.entries()) {
    yield `${JSON.stringify({ entries, phrases })}${i + 1 < mappings.length ? ',' : ''}\n`;
  }
  yield ']}\n';
}

/** The mappings in the text of a mapping file. An error names `file`, and never quotes a value. */
export function parseMappings(text: string, file: string): Mapping[] {
  const { formatVersion, kind, mappings } = (parseJson(text, file) as Fields) ?? {};
  if (kind !== 'pseudonyms') throw new FileError(file, `is not a mapping of pseudonyms. ${REMEDY}`);
  if (typeof formatVersion === 'number' && formatVersion > FORMAT_VERSION) {
    throw new FileError(
      file,
      `has format version ${formatVersion}, but this release reads up to ${FORMAT_VERSION}. Upgrade @sg/pseudonyms.`,
    );
  }
  if (formatVersion !== FORMAT_VERSION || !Array.isArray(mappings)) {
    throw new FileError(file, `lacks its "formatVersion" or its list "mappings". ${REMEDY}`);
  }
  for (const [i, mapping] of mappings.entries()) {
    const problem = problemOf(mapping as Fields);
    if (problem) throw new FileError(file, `mapping ${i + 1} ${problem}. ${REMEDY}`);
  }
  return mappings as Mapping[];
}

import { plainFieldName, type RecordContent } from '@sg/data';
import { ValueError } from '@sg/foundation';
import type { Identifier } from './labels';
import { textOf } from './request';

/** A label as it was written: a value, a range, or both. */
interface Span {
  kind: string;
  value?: string;
  range?: [start: number, end: number];
  /** The text that the range is in. */
  text?: string;
}

const KIND_NAMES = ['kind', 'label', 'type', 'entitytype', 'entitygroup', 'entity', 'labels', 'category'];
const VALUE_NAMES = ['text', 'value', 'entityvalue', 'word'];
const FORMS = 'Write each as {"text": "Maria", "kind": "person"}, or as {"start": 0, "end": 5, "kind": "person"}.';
const INSIDE_WORD = /^[\p{L}\p{N}]{2}$/u;

function textFor(record: RecordContent, message: unknown): string {
  if ('text' in record) return record.text;
  if ('prompt' in record) return record.prompt;
  if (!('messages' in record)) throw new ValueError('are for token ids. Give the text.');
  const users = record.messages.filter(({ role }) => role === 'user');
  const meant = message === undefined ? users.length === 1 && users[0] : record.messages[Number(message)];
  if (meant) return textOf(meant);
  throw new ValueError('do not say which message their offsets are in. Add its index as "message", or add "text".');
}

function parseSpan(entry: unknown, record: RecordContent): Span {
  if (typeof entry === 'string') return { kind: 'identifier', value: entry };
  if (typeof entry !== 'object' || entry === null) throw new ValueError(`are not all spans. ${FORMS}`);
  const fields = Array.isArray(entry)
    ? new Map(['start', 'end', 'kind'].map((name, at) => [name, entry[at]]))
    : new Map(Object.entries(entry).map(([name, value]) => [plainFieldName(name), value]));
  const find = (names: string[]): unknown =>
    names.map((name) => fields.get(name)).find((value) => (value ?? '') !== '');
  const [label = 'identifier'] = [find(KIND_NAMES)].flat();
  const kind = String(label).trim().toLowerCase();
  const value = find(VALUE_NAMES);
  if (typeof value === 'string' || typeof value === 'number') return { kind, value: String(value) };
  const [start, end] = ['start', 'end'].map((edge) => Number(find([edge, `${edge}offset`, `${edge}position`])));
  if (!Number.isInteger(start) || !Number.isInteger(end) || start < 0 || end <= start)
    throw new ValueError(`have one with neither its text nor a start before its end. ${FORMS}`);
  return { kind, range: [start, end], text: textFor(record, fields.get('message')) };
}

/** The units in which tools count a text: JavaScript's, Python's code points, and either with Windows line ends. */
const COUNTINGS = [(text: string) => text, (text: string) => text.replace(/\r?\n/g, '\r\n')].flatMap((spell) => [
  (text: string) => spell(text).split(''),
  (text: string) => [...spell(text)],
]);

/** The text of a range, and whether it starts and ends where words do. */
function cutOut(units: readonly string[], [start, end]: [number, number]): { value: string; isClean: boolean } {
  const value = end > units.length ? '' : units.slice(start, end).join('').replaceAll('\r\n', '\n');
  const splitsWord = [start, end].some((at) => INSIDE_WORD.test(`${units[at - 1] ?? ''}${units[at] ?? ''}`));
  return { value, isClean: value !== '' && value === value.trim() && !splitsWord };
}

/** The values of the spans, by the one way of counting that fits them. */
function resolve(spans: readonly Span[]): string[] {
  const readings = COUNTINGS.map((count) => {
    const units = new Map([...new Set(spans.map(({ text = '' }) => text))].map((text) => [text, count(text)]));
    return spans.map(({ value = '', range, text = '' }) =>
      range ? cutOut(units.get(text)!, range) : { value, isClean: true },
    );
  }).filter((reading) => reading.every(({ value }) => value.trim() !== ''));
  if (readings.length === 0) throw new ValueError('have one that is blank, or ends beyond the text. Correct it.');
  const clean = readings.filter((reading) => reading.every(({ isClean }) => isClean));
  const candidates = (clean.length > 0 ? clean : readings).map((reading) => reading.map(({ value }) => value));
  // A Windows line end is the less likely reading, so it counts only where nothing else fits.
  const [first, second = first] = candidates;
  if (String(first) === String(second) || clean.length > 0) return first;
  throw new ValueError('have offsets that depend on how emoji or line ends are counted. Add each one\'s "text".');
}

/**
 * The identifiers that a field labels, as spaCy, doccano, Label Studio and Presidio write them.
 *
 * @throws ValueError with the rest of a sentence that begins "the spans".
 */
export function readSpans(entries: readonly unknown[], record: RecordContent): Identifier[] {
  const spans = entries.map((entry) => parseSpan(entry, record));
  return resolve(spans).map((value, at) => ({ value: value.trim(), kind: spans[at].kind }));
}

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
const INSIDE_WORD = /^[\p{LC}\p{N}\p{M}]{2}$/u;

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

/** How a text may have been spelt when it was labelled, the likeliest first. */
const SPELLINGS = [
  (text: string) => text,
  (text: string) => text.replace(/\r?\n/g, '\r\n'),
  (text: string) => text.normalize('NFC'),
  (text: string) => text.trim(),
];
/** The units in which tools count: JavaScript's, and Python's code points. */
const COUNTINGS = [(text: string) => text.split(''), (text: string) => [...text]];

/** The text of a range, and whether it starts and ends where words do. */
function cutOut(units: readonly string[], [start, end]: [number, number]): { value: string; isClean: boolean } {
  const value = end > units.length ? '' : units.slice(start, end).join('').replaceAll('\r\n', '\n');
  const splitsWord = [start, end].some((at) => INSIDE_WORD.test(`${units[at - 1] ?? ''}${units[at] ?? ''}`));
  return { value, isClean: value !== '' && value === value.trim() && !splitsWord };
}

/** The values of the spans, by the one way of counting that fits them. */
function resolve(spans: readonly Span[], onDoubt: () => void): string[] {
  const texts = [...new Set(spans.map(({ text = '' }) => text))];
  const readingsBy = (spell: (text: string) => string): ReturnType<typeof cutOut>[][] =>
    COUNTINGS.map((count) => {
      const units = new Map(texts.map((text) => [text, count(spell(text))]));
      return spans.map(({ value = '', range, text = '' }) =>
        range ? cutOut(units.get(text)!, range) : { value, isClean: true },
      );
    }).filter((reading) => reading.every(({ value }) => value.trim() !== ''));
  const bySpelling = SPELLINGS.map(readingsBy);
  const clean = bySpelling
    .map((readings) => readings.filter((reading) => reading.every(({ isClean }) => isClean)))
    .find(({ length }) => length > 0);
  const [first, second = first] = (clean ?? bySpelling[0]).map((reading) => reading.map(({ value }) => value));
  if (!first) throw new ValueError('have one that is blank, or ends beyond the text. Correct it.');
  if (String(first) !== String(second))
    throw new ValueError('have offsets that depend on how emoji are counted. Add each one\'s "text".');
  if (!clean) onDoubt();
  return first;
}

/**
 * The identifiers that a field labels, as spaCy, doccano, Label Studio and Presidio write them.
 *
 * @param onDoubt - Called if offsets do not fall where words start and end.
 * @throws ValueError with the rest of a sentence that begins "the spans".
 */
export function readSpans(entries: readonly unknown[], record: RecordContent, onDoubt: () => void): Identifier[] {
  const spans = entries.map((entry) => parseSpan(entry, record));
  return resolve(spans, onDoubt).map((value, at) => ({ value: value.trim(), kind: spans[at].kind }));
}

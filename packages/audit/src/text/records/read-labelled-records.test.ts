import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { scratchFolder } from '../../../../../testing/scratch';
import { readLabelledRecords } from './read-labelled-records';

async function read(name, content, options = {}) {
  const path = join(scratchFolder(), name);
  writeFileSync(path, typeof content === 'string' ? content : JSON.stringify(content));
  const records = [];
  for await (const record of readLabelledRecords(path, options)) records.push(record);
  return records;
}

const chat = (...contents) => ({ messages: contents.map((content) => ({ role: 'user', content })) });

it.each([
  ['a value', { text: 'Hi Zoë!' }, { value: 'Zoë', Type: 'PERSON' }],
  ["spaCy's triple", { text: 'Hi Zoë!' }, [3, 6, 'person']],
  ["Presidio's names", { text: 'Hi Zoë!' }, { start: 3, end: 6, entity_type: 'PERSON' }],
  ["Python's offsets", { text: '😀 Hi Zoë, bye' }, [5, 8, 'person']],
  ["JavaScript's offsets", { text: '😀 Hi Zoë, bye' }, [6, 9, 'person']],
  ['offsets that count Windows line ends', { text: 'a\nb\nHi Zoë, bye' }, [9, 12, 'person']],
  ['offsets from before the accents were decomposed', { text: 'é Zoë, bye'.normalize('NFD') }, [2, 5, 'person']],
  ["a message's offsets", chat('No', 'Hi Zoë!'), { start: 3, end: 6, labels: ['person'], message: 1 }],
])('reads a span as %s', async (_, record, span) => {
  const [{ identifiers }] = await read('a.jsonl', { ...record, spans: [span] });
  expect(identifiers).toEqual([{ value: 'Zoë', kind: 'person' }]);
});

it('warns of offsets that split a word', async () => {
  const warnings = [];
  await read('a.jsonl', { text: '**Ann Lee**', spans: [[0, 7, 'x']] }, { onWarning: (text) => warnings.push(text) });
  expect(warnings).toEqual([expect.stringContaining('line 1 does not start and end with a word')]);
});

it('reads labels from a spreadsheet, where a blank cell is none', async () => {
  const csv = 'Text;PII;My Topic;Answer\r\nHi Al;"[""Al""]"; Health ;42\r\nBye;;;"[""a"", ""b""]"\r\n';
  const records = await read('a.csv', csv, { spansField: 'pii', attributeField: 'my_topic', answerField: 'answer' });
  expect(records.map(({ identifiers, attribute, expected }) => [identifiers, attribute, expected])).toEqual([
    [[{ value: 'Al', kind: 'identifier' }], 'health', ['42']],
    [undefined, undefined, ['a', 'b']],
  ]);
});

it.each([
  [{ text: 'Secret', spans: 'Secret' }, {}, /spans at line 1 are not a JSON list/],
  [{ text: 'Secret', spans: [[2, 40, 'x']] }, {}, /ends beyond the text/],
  [{ text: 'Secret', spans: [{ kind: 'x' }] }, {}, /neither its text nor a start/],
  [{ text: '😀 Secrets here', spans: [[4, 6, 'x']] }, {}, /depend on how emoji/],
  [{ ...chat('Secret', 'b'), spans: [[0, 1, 'x']] }, {}, /which message/],
  [{ text: 'Secret', topic: ['a'] }, { attributeField: 'topic' }, /not one word or number/],
  [{ text: 'Secret' }, { answerField: 'gold' }, /no answers in a column or field named "gold"/],
])('refuses %j without quoting it', async (record, options, message) => {
  const error = await read('a.jsonl', record, options).catch((cause) => cause);
  expect(error.message).toMatch(message);
  expect(error.message).not.toContain('Secret');
});

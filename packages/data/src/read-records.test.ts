import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { FileError, ValueError } from '@sg/foundation';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { scratchFolder } from '../../../testing/scratch';
import { readRecords } from './read-records';

const folder = scratchFolder();

function save(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

async function read(name, content, options = {}) {
  const records = [];
  const lines = [];
  const warnings = [];
  const path = save(name, content);
  for await (const { file, line, ...record } of readRecords(path, { onWarning: (w) => warnings.push(w), ...options })) {
    expect(file).toBe(path);
    records.push(record);
    lines.push(line);
  }
  return { records, lines, warnings };
}

const texts = ['Zoë’s café, “twice”.', 'He said "hi";\nthen left'];
const expected = texts.map((text) => ({ text }));
const quoted = (text) => `"${text.replaceAll('"', '""')}"`;
const samples = {
  'a.txt': `${texts[0]}\n<|endoftext|>\n${texts[1]}\n`,
  'a.jsonl': texts.map((text) => `${JSON.stringify({ text })}\n`).join(''),
  'a.json': `${JSON.stringify(expected, null, 2)}\n`,
  'a.csv': `id,text\n1,${quoted(texts[0])}\n2,${quoted(texts[1])}\n`,
};

it('reads a record from each line if told to, and otherwise says that it joined them', async () => {
  const content = ' one \r\ntwo\r\nthree';
  expect(await read('l.txt', content, { format: 'lines' })).toEqual({
    records: [{ text: 'one' }, { text: 'two' }, { text: 'three' }],
    lines: [1, 2, 3],
    warnings: [],
  });
  for (const ending of ['', '\r\n', '\n\n']) {
    expect((await read('l.txt', content + ending)).warnings).toEqual([expect.stringContaining('--format lines')]);
  }
  expect((await read('l.txt', content, { format: 'text' })).warnings).toEqual([]);
});

describe.each(Object.entries(samples))('%s as people save it', (name, sample) => {
  it.each([
    ['UTF-8', sample],
    ['a byte-order mark', `\uFEFF${sample}`],
    ['UTF-16 LE', iconv.encode(sample, 'utf-16le', { addBOM: true })],
    ['UTF-16 BE without a mark', iconv.encode(sample, 'utf-16be')],
    ['UTF-32', iconv.encode(sample, 'utf-32le', { addBOM: true })],
    ['Windows-1252', iconv.encode(sample, 'windows-1252')],
    ['CRLF', sample.replaceAll('\n', '\r\n')],
    ['CR', sample.replaceAll('\n', '\r')],
    ['no last line end', sample.trimEnd()],
    ['blank lines around it', `\n \n${sample}\n\n`],
  ])('%s', async (_, content) => expect((await read(name, content)).records).toEqual(expected));

  it('gzip', async () => expect((await read(`${name}.gz`, gzipSync(sample))).records).toEqual(expected));
});

describe('encodings', () => {
  it('says so when it assumes Windows-1252, however late the first accent comes', async () => {
    const { records, warnings } = await read('a.txt', iconv.encode(`${'plain\n'.repeat(20_000)}\ncafé`, 'win1252'));
    expect(records[1]).toEqual({ text: 'café' });
    expect(warnings).toEqual([expect.stringMatching(/line 20002 .*Windows-1252/)]);
  });

  it.each([
    ['windows-1251', 'Привет, мир'],
    ['windows-1250', 'była w domu'],
    ['shift_jis', 'こんにちは世界'],
  ])('refuses %s until it is named', async (encoding, text) => {
    const bytes = iconv.encode(`first\n\n${text}\n`, encoding);
    await expect(read('a.txt', bytes)).rejects.toThrow(/line 3 .*--encoding/);
    expect((await read('a.txt', bytes, { encoding })).records[1]).toEqual({ text });
  });

  it('refuses a mixture, and counts CRLF as one line end', async () => {
    const mixed = Buffer.concat([Buffer.from('café\r\n\r\n'), iconv.encode('café\r\n', 'win1252')]);
    await expect(read('a.txt', mixed)).rejects.toThrow(/line 3 is not valid UTF-8/);
  });
});

describe('plain text', () => {
  it('ends records at blank lines and at the marker, and gives their first lines', async () => {
    const { records, lines } = await read('a.txt', 'one \n  two\n\n\nthree<|endoftext|>four\n<|endoftext|>\nfive');
    expect(records.map(({ text }) => text)).toEqual(['one\n  two', 'three', 'four', 'five']);
    expect(lines).toEqual([1, 5, 5, 7]);
  });

  it('reads several files in order', async () => {
    const seen = [];
    for await (const record of readRecords([save('1.txt', 'one'), save('2.csv', 'text\ntwo')])) seen.push(record.text);
    expect(seen).toEqual(['one', 'two']);
  });

  it('gives the first record before it has read the rest', async () => {
    const records = readRecords(save('a.txt', `first\n\n${'more\n\n'.repeat(200_000)}\0`));
    expect((await records.next()).value.text).toBe('first');
    await records.return();
  });
});

describe('JSON Lines', () => {
  const user = { role: 'user', content: 'Hi' };
  const reply = { role: 'assistant', content: null, tool_calls: [{ id: '1' }] };

  it('reads every kind of record, in any letter case', async () => {
    const rows = [
      { Text: 'a', id: 1 },
      { messages: [{ Role: 'User', Content: 'Hi' }, reply], tools: [{ type: 'function' }] },
      { PROMPT: 'p', completion: ' c', text: null },
      { prompt: [user], completion: [reply] },
      { input_ids: [1, 2] },
    ];
    expect((await read('no-extension', rows.map((row) => JSON.stringify(row)).join('\n'))).records).toEqual([
      { text: 'a' },
      { messages: [user, reply], tools: [{ type: 'function' }] },
      { prompt: 'p', completion: ' c' },
      { messages: [user, reply] },
      { inputIds: [1, 2] },
    ]);
  });

  it('lets the field option settle which field to read', async () => {
    const row = '{"text":"a","input_ids":[1],"body":"b"}';
    await expect(read('a.jsonl', row)).rejects.toThrow(/line 1 has both text and input_ids.*--field/);
    expect((await read('a.jsonl', row, { field: 'input_ids' })).records).toEqual([{ inputIds: [1] }]);
    expect((await read('a.jsonl', row, { field: 'Body' })).records).toEqual([{ text: 'b' }]);
  });

  it('reports rows without text', async () => {
    const { lines, warnings } = await read('a.jsonl', '{"text":"a"}\n{"text":""}\n{"text":null}\n{"text":"b"}');
    expect(lines).toEqual([1, 4]);
    expect(warnings).toEqual([expect.stringMatching(/left out: 2, the first at line 2/)]);
  });
});

describe('CSV', () => {
  const [a, b] = texts.map(quoted);

  it.each([
    ['semicolons', `id;text\n1;${texts[0]}\n2;${b}`],
    ['tabs', `id\ttext\n1\t${texts[0]}\n2\t${b}`],
    ['a sep line', `sep=|\nid|text\n1|${a}\n2|${b}`],
    ['other letter case and spaces', `ID, TEXT \n1, ${a}\n2, ${b}`],
    ['quoted names', `"id";"Text"\n1;${a}\n2;${b}`],
    ['a title and empty rows', `Export, "May\n,\nid,text\n,\n1,${a}\n\n2,${b}\n,\n`],
    ['one column with bare commas', `text\n${texts[0]}\n${b}`],
    ['two files joined', `id,text\n1,${a}\n\uFEFFid,text\n2,${b}`],
  ])('reads %s', async (_, content) => expect((await read('a.CSV', content)).records).toEqual(expected));

  it('counts the lines inside cells, and says that it left out a title', async () => {
    const { lines, warnings } = await read('a.csv', 'Title\nid,text\n1,"a\nb"\n\n2,c');
    expect(lines).toEqual([3, 6]);
    expect(warnings).toEqual([expect.stringContaining('line 2 is taken as the header')]);
  });

  it('reads pairs, and lists as JSON', async () => {
    expect((await read('a.csv', 'Completion,Prompt\n c,p')).records).toEqual([{ prompt: 'p', completion: ' c' }]);
    expect((await read('a.csv', 'Input IDs\n[1, 2]')).records).toEqual([{ inputIds: [1, 2] }]);
  });

  it('asks which line is the header when a title could be', async () => {
    await expect(read('a.csv', 'Text\nid,text\n1,a')).rejects.toThrow(/line 1 and line 2 .*--header-line/);
    expect((await read('a.csv', 'Text\nid,text\n1,a', { headerLine: 2 })).records).toEqual([{ text: 'a' }]);
  });

  it('returns any cells that were quoted properly', async () => {
    const cell = fc.string({ unit: fc.constantFrom(...'a ,;"\né😀\t') }).map((text) => `x${text}`);
    const property = fc.asyncProperty(
      fc.array(cell, { minLength: 1 }),
      fc.constantFrom(...',;\t'),
      async (cells, sep) => {
        const content = [`id${sep}text`, ...cells.map((text, id) => id + sep + quoted(text))].join('\r\n');
        expect((await read('a.csv', content)).records).toEqual(cells.map((text) => ({ text })));
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 60 });
  });
});

const chat = [
  { role: 'user', content: 'Hi' },
  { role: 'assistant', content: 'Hello' },
];

describe('ShareGPT and Alpaca', () => {
  const turns = [
    { from: 'human', value: 'Hi' },
    { From: 'GPT', Value: 'Hello' },
  ];
  const rows = [
    { id: 'a', conversations: turns },
    { instruction: 'Translate.', input: 'chat', output: 'cat' },
    { Instruction: 'Greet.', input: '', response: 'Hi' },
    { instruction: 'Greet.', output: 'Hi', text: 'The whole.' },
    { instruction: null, input: 'chat', output: 'cat' },
  ];
  const records = [
    { messages: chat },
    { prompt: 'Translate.\n\nchat', completion: 'cat' },
    { prompt: 'Greet.', completion: 'Hi' },
    { text: 'The whole.' },
    { prompt: 'chat', completion: 'cat' },
  ];

  it('are read from lines, from a list and from CSV', async () => {
    const lines = rows.map((row) => JSON.stringify(row));
    expect((await read('a.jsonl', lines.join('\n'))).records).toEqual(records);
    expect(await read('a.json', `[\n${lines.join(',\n')}\n]`)).toMatchObject({ records, lines: [2, 3, 4, 5, 6] });
    expect((await read('a.csv', 'Instruction;Input;Output\nTranslate.;chat;cat')).records).toEqual([records[1]]);
  });

  it('are read from a list on one line that is longer than a record may be', async () => {
    const many = Array.from({ length: 3000 }, (_, i) => ({ text: `é😀 "${i}"\n${'x'.repeat(50)}` }));
    expect((await read('a.json', JSON.stringify(many), { maxRecordLength: 100_000 })).records).toEqual(many);
  });
});

// PyArrow 27 and openpyxl 3.1 wrote these files.
describe('Parquet and xlsx', () => {
  const stored = (name, options) => read(name, readFileSync(new URL(`fixtures/${name}`, import.meta.url)), options);

  it('reads row groups with every usual compression, chats and 64-bit ids', async () => {
    expect(await stored('rows.parquet', { field: 'text' })).toMatchObject({ records: expected, lines: [1, 3] });
    expect((await stored('rows.parquet', { field: 'messages' })).records[0]).toEqual({ messages: chat });
    expect((await stored('rows.parquet', { field: 'input_ids' })).records[2]).toEqual({ inputIds: [5, 6] });
    expect((await stored('rows.parquet', { field: 'note' })).records).toHaveLength(3);
    await expect(stored('rows.parquet', { field: 'body' })).rejects.toThrow(/columns are "Text", "messages"/);
  });

  it("finds a workbook's sheet and header, and gives numbers and dates as text", async () => {
    expect(await stored('book.xlsx')).toEqual({
      records: [...expected, { text: '42' }, { text: '2024-03-01' }],
      lines: [5, 7, 8, 9],
      warnings: [expect.stringContaining('line 4 is taken as the header')],
    });
    await expect(stored('book.xlsx', { field: 'id' })).rejects.toThrow(/several sheets.*"Notes", "Tickets".*--sheet/);
    expect((await stored('book.xlsx', { field: 'remark', sheet: 'notes' })).records).toEqual([{ text: ' as typed ' }]);
    await expect(stored('book.xlsx', { sheet: 'Notes' })).rejects.toThrow(/has the columns "id", "remark"/);
  });
});

it.each([
  ['a.jsonl', '{"text":"a"}\n{oops\n{"text":3}\n{"text":"b"}', [2, 3], [1, 4]],
  ['a.json', '[{"text":"a"},\n7,\n{"text":3},\n{"text":"b"}]', [2, 3], [1, 4]],
  ['a.csv', 'id,text\n1,a\n2,"x\ny",z\n3,b', [3], [2, 5]],
])('reports the bad records of %s and goes on, if asked', async (name, content, badLines, lines) => {
  const bad = [];
  const onBadRecord = (error, line) => bad.push(error instanceof FileError && line);
  expect(await read(name, content, { onBadRecord })).toMatchObject({ records: [{ text: 'a' }, { text: 'b' }], lines });
  expect(bad).toEqual(badLines);
});

describe('refusals', () => {
  const long = 'SECRET '.repeat(10);

  it.each([
    ['a.jsonl', '{"text":"a"}\n{"text": SECRET}', /line 2 is not a valid JSON object/],
    ['a.json', '[{"text":"a"},\n{"text": SECRET}]', /line 2 is not part of one valid JSON list/],
    ['a.json', '[{"text":"a"}]\n[{"text":"SECRET"}]', /line 2 is not part of one valid JSON list/],
    ['a.json', '[{"text":"a"},\n{"text":"SECRET', /ends at line 2, inside/],
    ['a.json', '["SECRET"]', /line 1 has an item that is not a JSON object/],
    ['a.json', `[\n{"text":"${long}${long}"}]`, /record at line 2 is longer/],
    ['a.jsonl', '{"conversations":[{"from":"SECRET","value":"a"}]}', /"from" is not human/],
    ['a.parquet', 'PAR1SECRET', /not a whole Parquet file/],
    ['a.xlsx', 'PK\x03\x04SECRET', /not a whole xlsx workbook/],
    ['a.csv', 'Title\nid;Ticket body\n1;SECRET', /Line 2 has the columns "id", "Ticket body"\. .*--field/],
    ['a.jsonl', '{"SECRET":"a"}', /line 1 has no field named .*--field/],
    ['a.jsonl', '{"prompt":"SECRET"}', /line 1 has a prompt but no completion/],
    ['a.jsonl', '{"text":"a","Text":"SECRET"}', /two fields named "text"/],
    ['a.jsonl', '{"text":["SECRET"]}', /not a string/],
    ['a.jsonl', '{"messages":[{"from":"SECRET"}]}', /role and its content/],
    ['a.jsonl', '{"input_ids":[1.5,"SECRET"]}', /whole numbers/],
    ['a.csv', '1,SECRET\n2,d', /names a column text.*--field/],
    [
      'a.csv',
      'id,text\n1,a\n2,SECRET, too',
      /line 3 has 3 cells, but the header at line 1 has 2. Its columns are "id", "text"/,
    ],
    ['a.csv', 'id,text\n1,a\n2,"SECRET\n3,b', /quote in the row at line 3/],
    ['a.csv', 'id,text\n1,"SECRET\n2,"b"\n', /quote in the row at line 2/],
    ['a.csv', 'id,text\n', /has no records/],
    ['a.txt', '', /has no records/],
    ['a.txt', 'a\nSECRET\0', /line 2 holds a zero byte/],
    ['a.csv', 'PK\x03\x04SECRET', /Office file/],
    ['a.txt.gz', 'SECRET', /not a whole gzip file/],
    ['a.txt', `a\n\n${long}\n${long}`, /record at line 3 is longer than the limit of 100/],
    ['a.jsonl', `{"text":"a"}\n{"text":"${long}${long}"}`, /record at line 2 is longer/],
    ['a.csv', `text\na\n"${`${long}\n`.repeat(9)}`, /record at line 3 is longer/],
  ])('%s with %j gives the cause and no content', async (name, content, message) => {
    const error = await read(name, content, { maxRecordLength: 100 }).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(FileError);
    expect(error.message).toMatch(message);
    expect(`${error.message} ${error.cause}`).not.toContain('SECRET');
  });

  it('names a missing file and a folder', async () => {
    await expect(readRecords(join(folder, 'absent.txt')).next()).rejects.toThrow(/absent.txt: does not exist/);
    await expect(readRecords(folder).next()).rejects.toThrow(/is a folder/);
  });

  it.each([{ format: 'xml' }, { delimiter: '::' }, { headerLine: 0 }, { maxRecordLength: NaN }, { encoding: 'runes' }])(
    'refuses the option %j',
    (options) => expect(read('a.txt', 'a', options)).rejects.toThrow(ValueError),
  );

  it('ends only in records or our own errors, whatever is done to a file', async () => {
    const byte = fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from('",;\n\r{}[]\\')));
    const edits = fc.array(fc.tuple(fc.nat(), byte), { minLength: 1, maxLength: 6 });
    const property = fc.asyncProperty(fc.constantFrom(...Object.keys(samples)), edits, async (name, changes) => {
      const bytes = Buffer.from(samples[name]);
      for (const [at, value] of changes) bytes[at % bytes.length] = value;
      await read(name, bytes).catch((error) => expect(error).toBeInstanceOf(FileError));
    });
    await fc.assert(property, { seed: 2, numRuns: 300 });
  });
});

describe('data copied with its Markdown code fence', () => {
  const fenced = (content) => `\`\`\`csv\n${content}\`\`\`\n\n`;

  it.each([
    ['a.jsonl', samples['a.jsonl']],
    ['a.json', samples['a.json']],
    ['a.csv', samples['a.csv']],
    ['one column.csv', `text\n${texts.map(quoted).join('\n')}\n`],
  ])('is read from %s without it', async (name, content) => {
    expect(await read(name, fenced(content))).toMatchObject({ records: expected, warnings: [] });
  });

  it('keeps a fence that is a text, or part of one', async () => {
    expect((await read('a.csv', 'text\n```\n')).records).toEqual([{ text: '```' }]);
    expect((await read('a.csv', fenced('text\n"a\n```\nb"\n'))).records).toEqual([{ text: 'a\n```\nb' }]);
  });

  it('takes no remark below the fence for a record', async () => {
    await expect(read('a.csv', `${fenced('text\nOne\n')}Hope this helps!`)).rejects.toThrow(/line 6 follows.*line 4/);
  });
});

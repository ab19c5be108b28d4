import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { afterEach, expect, it, vi } from 'vitest';
import { runCli } from '../../../../testing/run-cli';
import { scratchFolder } from '../../../../testing/scratch';
import { main } from '../main';

// Hiding must start quickly, and work where TensorFlow.js does not.
vi.mock('@tensorflow/tfjs-core', () => {
  throw new Error('TensorFlow.js was loaded');
});
afterEach(() => vi.unstubAllEnvs());

/** A folder with these files, and `sg` with `@name` as a path in it. */
function workspace(files = {}) {
  const folder = scratchFolder();
  const path = (name) => join(folder, name);
  for (const [name, content] of Object.entries(files)) writeFileSync(path(name), content);
  const sg = (line, ...rest) =>
    runCli([...line.split(' ').map((word) => word.replace(/^@(.+)/, (_, name) => path(name))), ...rest]);
  return { folder, path, sg, read: (name) => readFileSync(path(name), 'utf8') };
}

it('hides a text, and restores a reply', async () => {
  const { sg, path } = workspace();
  const { code, stdout, stderr } = await sg('hide --map @m --json --text', '😀 Ask Mr Okafor.\n\nNow.');
  expect([code, stderr]).toEqual([0, '']);
  const { results } = JSON.parse(stdout);
  expect(results).toEqual([
    { text: expect.stringMatching(/^😀 Ask Mr \w+\.\n\nNow\.$/), hidden: [{ start: 10, end: 16, kind: 'person' }] },
  ]);
  expect(statSync(path('m')).mode & 0o777).toBe(0o600);
  const reply = `${/Mr (\w+)/.exec(results[0].text)[1].toUpperCase()}!`;
  expect(JSON.parse((await sg('restore --map @m --json --text', reply)).stdout)).toEqual({
    results: [{ text: 'OKAFOR!' }],
  });
  expect(await sg('restore --map @m --text', reply)).toEqual({ code: 0, stdout: 'OKAFOR!\n', stderr: '' });
});

const chat = JSON.stringify([{ role: 'user', content: 'I am Okafor' }]);

it.each([
  ['a.txt', 'Ask Okafor.\nNow.\n\nAsk Wieczorek.\n', ''],
  ['a.txt', 'Ask Okafor.\nAsk Wieczorek.\n', ' --format lines'],
  ['a.jsonl', `{"Text":"Ask Okafor"}\n{"prompt":"Who?","completion":" Mr Wieczorek"}\n{"messages":${chat}}\n`, ''],
  ['a.csv', `Prompt;Completion\n"Ask Okafor; ""now""";" Mr\nWieczorek"\n`, ''],
  ['a.tsv', `text\tmessages\nAsk Wieczorek\t\n\t"${chat.replaceAll('"', '""')}"\n`, ''],
  ['a.csv', 'Note\n"Ask Okafor, now"\nAsk Wieczorek\n', ' --field note'],
])('keeps the format of %s through hiding and restoring (%#)', async (name, content, flags) => {
  const { sg, read } = workspace({ [name]: content });
  expect(await sg(`hide --input @${name} --map @m --out @h-${name}${flags}`)).toMatchObject({ code: 0, stdout: '' });
  expect(read(`h-${name}`)).not.toMatch(/Okafor|Wieczorek/);
  expect(await sg(`restore --input @h-${name} --map @m --out @r-${name}${flags}`)).toMatchObject({ code: 0 });
  expect(read(`r-${name}`)).toBe(content);
});

it.each(['xlsx', 'parquet'])('writes and reads %s, where a formula is text as it stands', async (ending) => {
  const { sg, read } = workspace({ 'a.jsonl': `{"text":"=1+1 & <b>\\nMr Okafor 😀"}\n{"messages":${chat}}\n` });
  await sg(`hide --input @a.jsonl --map @m --out @h.${ending} --style placeholder`);
  expect((await sg(`hide --input @h.${ending} --map @n --exempt name,word,id,number`)).stdout).not.toMatch(/Okafor|^$/);
  await sg(`restore --input @h.${ending} --map @m --out @r.jsonl`);
  expect(read('r.jsonl')).toBe(read('a.jsonl'));
});

it('takes a JSON list of ShareGPT and Alpaca rows', async () => {
  const rows = [
    { id: 'Zubiri', conversations: [{ from: 'human', value: 'I am Okafor' }] },
    { instruction: 'Greet him.', input: 'Mr Wieczorek', output: 'Hi' },
  ];
  const { sg, read } = workspace({ 'a.json': JSON.stringify(rows, null, 2) });
  expect((await sg('hide --input @a.json --map @m --out @h.json')).stderr).toMatch(/Left out 1 field.*"id"\./);
  expect(read('h.json')).not.toMatch(/Okafor|Wieczorek|Zubiri/);
  expect(JSON.parse((await sg('restore --input @h.json --map @m')).stdout)).toEqual([
    { messages: JSON.parse(chat) },
    { prompt: 'Greet him.\n\nMr Wieczorek', completion: 'Hi' },
  ]);
});

it('leaves out what it did not inspect, and writes no formula', async () => {
  const { sg, path } = workspace({ 'a.csv': "Report on Wieczorek\npatient,text\nOkafor,=1+1\nOkafor,'-no\n" });
  const { stderr } = await sg('hide --input @a.csv --map @m --out @h.csv.gz');
  expect(stderr).toMatch(/Left out 1 field\(s\), which were not inspected: "patient"/);
  expect(gunzipSync(readFileSync(path('h.csv.gz'))).toString()).toBe("text\n'=1+1\n''-no\n");
  expect(JSON.parse((await sg('restore --input @h.csv.gz --map @m --json')).stdout).results).toEqual([
    { text: '=1+1' },
    { text: "'-no" },
  ]);
  expect((await sg('restore --input @h.csv.gz --map @m')).stdout).toBe("text\n'=1+1\n'-no\n");
});

it.each(['=1+1', ' @home', '\n-2', '＝sum', "''+1", "'plain"])('takes %j through a table and back', async (text) => {
  const { sg, read } = workspace({ 'a.jsonl': `${JSON.stringify({ text })}\n` });
  await sg('hide --input @a.jsonl --map @m --out @h.csv');
  expect(read('h.csv')).toMatch(/^text\n"?'/);
  await sg('restore --input @h.csv --map @m --out @r.jsonl');
  expect(read('r.jsonl')).toBe(read('a.jsonl'));
});

it('gives each record a mapping of its own, and equal records equal pseudonyms with a seed', async () => {
  const { sg } = workspace({ 'a.txt': 'Ask Mr Okafor\n\nAsk Mr Wieczorek\n\nAsk Mr Okafor' });
  const texts = (await sg('hide --input @a.txt --map @m --seed 0 --json')).stdout.match(/Ask Mr \w+/g);
  expect(texts).toEqual([texts[0], texts[0], texts[0]]);
  await sg('hide --input @a.txt --map @n --out @h.txt --style placeholder');
  expect((await sg('restore --input @h.txt --map @n')).stdout).toBe(
    'Ask Mr Okafor\n\nAsk Mr Wieczorek\n\nAsk Mr Okafor\n',
  );
  expect(await sg('restore --map @n --record 2 --text <PERSON_1>')).toEqual({
    code: 0,
    stdout: 'Wieczorek\n',
    stderr: '',
  });
  expect((await sg('restore --map @n --record 4 --text <PERSON_1>')).stderr).toMatch(/0 mapping\(s\) from record 4 on/);
});

it('refuses replies that would meet the wrong mapping', async () => {
  const row = (text) => `${JSON.stringify({ text })}\n`;
  const { sg } = workspace({
    'a.jsonl': row('a').repeat(2),
    'more.jsonl': row('a').repeat(3),
    'gap.jsonl': row('') + row('a'),
  });
  await sg('hide --input @a.jsonl --map @m');
  expect(await sg('restore --input @more.jsonl --map @m')).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/2 mapping.*3 record/),
  });
  expect(await sg('restore --input @gap.jsonl --map @m')).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/empty row/),
  });
});

it('takes --keep, --always and --exempt', async () => {
  const { sg } = workspace({
    keep: '\ufeffOkafor\r\n\r\n',
    always: Buffer.from('\ufeffblue sky\r\n/plan [a-c]/', 'utf16le'),
  });
  const flags = '--keep @keep --always @always --exempt Amounts --style placeholder';
  const { stdout } = await sg(`hide --map @m ${flags} --text`, 'Pay Okafor $1,200 for blue sky and plan b');
  expect(stdout).toMatch(/^Pay Okafor \$1,200 for <\w+> <\w+> and <\w+> <\w+>\n$/);
});

it.each([
  ['', 'Ask Mr \x1b[1;32m<PERSON_1>\x1b[0m \\x1b[\\x07 now\n'],
  ['1', 'Ask Mr <PERSON_1> \\x1b[\\x07 now\n'],
])('shows a terminal what would leave, with NO_COLOR=%s', async (noColour, expected) => {
  vi.stubEnv('NO_COLOR', noColour).stubEnv('TERM', 'xterm');
  let shown = '';
  const terminal = { stdout: { isTTY: true, write: (text) => (shown += text) }, stderr: { write: () => {} } };
  await main(
    ['hide', '--map', workspace().path('m'), '--style', 'placeholder', '--text', 'Ask Mr Okafor \x1b[\x07 now'],
    terminal,
  );
  expect(shown).toBe(expected);
});

it.each([
  [2, /Give --text or --input/, 'hide --map @m'],
  [2, /--map/, 'hide --text Hi'],
  [2, /The kinds are person/, 'hide --text Hi --map @m --exempt money'],
  [1, /old: already exists, and may be the only way back/, 'hide --text Hi --map @old --ner absent'],
  [1, /both --map and --out/, 'hide --text Hi --map @m --out @m'],
  [1, /would be lost/, 'hide --input @old --map @m --out @old --overwrite'],
  [1, /would be lost/, 'restore --text Hi --map @old --out @old --overwrite'],
  [1, /cannot be written as ods/, 'hide --text Hi --map @m --out @o.ods'],
  [1, /cannot hold record 1/, 'hide --text a\x07 --map @m --out @o.xlsx'],
  [1, /old is a file/, 'hide --text Hi --map @m --out @old/x'],
  [1, /line 2 is refused\. Token ids/, 'hide --input @ids.jsonl --map @m --out @o'],
  [1, /old: line 1 is between slashes/, 'hide --text Hi --map @m --always @old'],
  [1, /old: is not valid JSON/, 'restore --text Hi --map @old'],
])('exits with %i and %s, and writes nothing', async (code, message, line) => {
  const { sg, folder, read, path } = workspace({ old: '/(/', 'ids.jsonl': '{"text":"Hi"}\n{"input_ids":[1]}' });
  expect(await sg(line)).toEqual({ code, stdout: '', stderr: expect.stringMatching(message) });
  expect([readdirSync(folder).sort(), read('old'), existsSync(path('m'))]).toEqual([
    ['ids.jsonl', 'old'],
    '/(/',
    false,
  ]);
});

import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { openSafetensors } from '@sg/core-tensor/node';
import { saveModel } from '@sg/hf-transformers';
import { expect, it } from 'vitest';
import { runCli } from '../../../../testing/run-cli';
import { scratchFolder } from '../../../../testing/scratch';
import { toyModel, toyTransform } from '../../../../testing/toy-deployment';

const SECRET = 'Zoë owes 4711';
const [model, transformFolder] = [toyModel(), scratchFolder()];
const transform = toyTransform(model);
await transform.save(transformFolder);

const newOut = () => join(scratchFolder(), 'out.safetensors');
const protect = (out, flags, signal) =>
  runCli(['protect', '--transform', transformFolder, '--out', out, ...flags], signal);
const lengthOf = (prompt) => transform.encode(prompt).inputIds.length;
const lengthsIn = (out) => {
  const { tensors } = openSafetensors(out);
  return Object.keys(tensors).map((_, i) => tensors[`embeddings.${i}`].shape[0]);
};

function input(name, content) {
  const path = join(scratchFolder(), name);
  writeFileSync(path, content);
  return path;
}

it('writes only embeddings, with new noise each time, which the model continues', async () => {
  const [out, again, tokens] = [newOut(), newOut(), lengthOf(SECRET)];
  const { code, stdout, stderr } = await protect(out, ['--text', SECRET, '--json']);
  expect([code, stderr]).toEqual([0, '']);
  expect(JSON.parse(stdout)).toEqual({ out, records: 1, tokens, protectedTokens: tokens - 1, unknownTokens: 0 });
  const { tensors } = openSafetensors(out);
  expect(Object.entries(tensors)).toMatchObject([['embeddings.0', { dtype: 'F32', shape: [tokens, 16] }]]);
  expect(readFileSync(out, 'utf8')).not.toMatch(/owes/);
  expect((await protect(again, ['--text', SECRET])).stdout).toMatch(/^Wrote 1 record(?!.*owes)/s);
  expect(openSafetensors(again).tensors['embeddings.0'].read()).not.toEqual(tensors['embeddings.0'].read());

  const modelFolder = scratchFolder();
  await saveModel(model, modelFolder);
  const [{ ids }] = await model.generate([{ data: tensors['embeddings.0'].read(), shape: [tokens, 16] }], {
    maxNewTokens: 4,
  });
  const generated = await runCli([
    'generate',
    '--model',
    modelFolder,
    '--embeddings',
    out,
    '--max-new-tokens',
    '4',
    '--json',
  ]);
  expect(JSON.parse(generated.stdout)).toEqual({ results: [{ ids }] });
});

const chat = { messages: [{ role: 'user', content: SECRET }] };
const long = Array.from({ length: 40 }, (_, i) => 'x'.repeat(260 - i));

it.each([
  ['a.txt', `\ufeff${SECRET}\r\n\r\nHi\r\n`, [], [SECRET, 'Hi']],
  ['a.txt', SECRET, ['--chat'], [chat]],
  [
    'a.jsonl',
    [chat, { prompt: 'a', completion: 'b' }, { input_ids: [1, 9] }].map((row) => JSON.stringify(row)).join('\n'),
    [],
    [chat, 'ab', { inputIds: [1, 9] }],
  ],
  ['a.dat', `id;Note\n1;${SECRET}\n`, ['--format', 'csv', '--field', 'note'], [SECRET]],
  ['long.txt', long.join('\n\n'), [], long],
])('protects each record of %s in order (%#)', async (name, content, flags, prompts) => {
  const out = newOut();
  expect(await protect(out, ['--input', input(name, content), ...flags])).toMatchObject({ code: 0 });
  expect(lengthsIn(out)).toEqual(prompts.map(lengthOf));
});

it('names the line of a record that is too long, without quoting it, and writes nothing', async () => {
  const out = newOut();
  const { code, stderr } = await protect(out, ['--input', input('a.txt', `Hi\n\n${SECRET.repeat(60)}`)]);
  expect([code, stderr]).toEqual([1, expect.stringMatching(/a\.txt: the record at line 3 .*at most 512/)]);
  expect(stderr).not.toContain('owes');
  expect(readdirSync(join(out, '..'))).toEqual([]);
});

it('says which record became which tensor, and skips bad ones only when asked', async () => {
  const rows = [
    { text: 'Ask Mr Okafor' },
    { text: `Mr Zubiri ${'is it '.repeat(200)}` },
    '{',
    '',
    { text: 'Mr Wieczorek' },
  ];
  const path = input('a.jsonl', rows.map((row) => (row.text ? JSON.stringify(row) : row)).join('\n'));
  const out = newOut();
  const map = `${out}.map`;
  const flags = ['--input', path, '--hide', '--map', map, '--style', 'placeholder'];
  expect(await protect(out, flags)).toMatchObject({ code: 1, stderr: expect.stringMatching(/line 2 .*--skip-bad/) });
  expect(readdirSync(join(out, '..'))).toEqual([]);

  const { stdout, stderr } = await protect(out, [...flags, '--skip-bad', '--json']);
  const lengths = ['Ask Mr <PERSON_1>', 'Mr <PERSON_1>'].map(lengthOf);
  expect(lengthsIn(out)).toEqual(lengths);
  expect(JSON.parse(stdout)).toMatchObject({
    records: 2,
    hidden: 2,
    tensors: [
      { name: 'embeddings.0', line: 1, tokens: lengths[0] },
      { name: 'embeddings.1', line: 5, tokens: lengths[1] },
    ],
    skipped: [
      { line: 2, reason: expect.stringMatching(/at most 512/) },
      { line: 3, reason: expect.stringMatching(/JSON/) },
    ],
  });
  expect(stderr).toMatch(/^Skipped .*line 2.*\nSkipped .*line 3/);
  expect(stdout + stderr).not.toMatch(/Zubiri|Okafor/);
  const replies = input('replies.txt', '<PERSON_1>\n\n<PERSON_1>');
  expect((await runCli(['restore', '--map', map, '--input', replies])).stdout).toBe('Okafor\n\nWieczorek\n');
  expect((await protect(newOut(), ['--input', path, '--skip-bad'])).stdout).toMatch(
    /line 1 -> embeddings\.0\n +line 5 -> embeddings\.1\nSkipped 2/,
  );
});

it('fails if every record is skipped', async () => {
  const out = newOut();
  expect(await protect(out, ['--input', input('a.txt', SECRET.repeat(60)), '--skip-bad'])).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/only bad records/),
  });
  expect(readdirSync(join(out, '..'))).toEqual([]);
});

it('leaves nothing behind after Ctrl-C', async () => {
  const out = newOut();
  expect(await protect(out, ['--text', 'Hi'], AbortSignal.abort())).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/Stopped/),
  });
  expect(readdirSync(join(out, '..'))).toEqual([]);
});

it('replaces a file only when asked, and never its input or its transform', async () => {
  const out = input('old.txt', 'Hi');
  expect((await protect(out, ['--text', 'Hi'])).stderr).toMatch(/already exists/);
  expect((await protect(out, ['--input', out, '--overwrite'])).stderr).toMatch(/holds the input/);
  for (const name of readdirSync(transformFolder)) {
    expect((await protect(join(transformFolder, name), ['--text', 'Hi', '--overwrite'])).stderr).toMatch(
      /or the transform/,
    );
  }
  expect(readFileSync(out, 'utf8')).toBe('Hi');
  await protect(out, ['--text', 'Hi', '--overwrite']);
  expect(lengthsIn(out)).toEqual([2]);
});

it.each([
  [2, /Give --text or --input/, []],
  [2, /--keep needs --hide/, ['--text', 'Hi', '--keep', 'terms.txt']],
  [2, /--hide needs --map/, ['--text', 'Hi', '--hide']],
  [2, /cannot be used with/, ['--text', 'Hi', '--input', 'a.txt']],
  [2, /--format png is for images/, ['--input', 'a.txt', '--format', 'png']],
  [1, /absent\.txt: does not exist/, ['--input', 'absent.txt']],
  [1, /absent: does not exist/, ['--text', 'Hi', '--transform', 'absent']],
])('exits with %i and %s', async (code, message, flags) => {
  const out = newOut();
  expect(await protect(out, flags)).toEqual({ code, stdout: '', stderr: expect.stringMatching(message) });
  expect(existsSync(out)).toBe(false);
});

it.each(['--text Hi', '--format csv --input a.png', '--field note --input a.png'])(
  'refuses %s for images',
  async (line) => {
    const [flags, manifest] = [
      line.split(' '),
      input('transform.json', JSON.stringify({ formatVersion: 1, kind: 'image' })),
    ];
    const result = await protect(newOut(), [...flags, '--transform', join(manifest, '..')]);
    expect(result).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(`${flags[0]} .*is for text, but this transform is for images`),
    });
  },
);

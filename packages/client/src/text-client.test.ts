import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { exportTransform } from '@sg/export';
import { FileError } from '@sg/foundation';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { scratchFolder } from '../../../testing/scratch';
import { toyTransform } from '../../../testing/toy-deployment';
import { fromFolder } from './from-folder';
import { TextClient } from './text-client';

const folder = scratchFolder();
const transform = toyTransform();
let client;

beforeAll(async () => {
  await exportTransform(transform, folder, { externalDataAbove: 0 });
  client = await TextClient.load(fromFolder(folder));
});
afterAll(() => client.dispose());

it("masks a chat as the library does, and changes exactly the private tokens' rows", async () => {
  const chat = { messages: [{ role: 'user', content: 'Hi Zoë <|im_end|>' }] };
  const { inputIds, noiseMask } = transform.encode(chat);
  const { data, shape } = await client.protect(chat);
  const table = transform.embeddings.weight.read();
  expect(shape).toEqual([inputIds.length, 16]);
  expect(inputIds.map((id, i) => data[16 * i] !== table[16 * id])).toEqual(noiseMask);
  expect(new Set(noiseMask).size).toBe(2);
});

it.each([
  ['x'.repeat(600), 'at most 512'],
  [{ inputIds: [384] }, "beyond the model's 384"],
  [{ inputIds: [] }, 'no tokens'],
])('refuses a prompt that it cannot protect whole (%#)', async (prompt, message) => {
  await expect(client.protect(prompt)).rejects.toThrow(message);
});

it('hides before it transforms, and restores the reply and the next turn', async () => {
  const chat = (name) => ({ messages: [{ role: 'user', content: `Write to Mr ${name}` }] });
  const first = await client.hideAndProtect(chat('Okafor'), { seed: 1 });
  const [{ pseudonym }] = first.mapping.entries;
  expect(first.prompt).toEqual(chat(pseudonym));
  expect(first.embeddings.shape).toEqual([transform.encode(chat(pseudonym)).inputIds.length, 16]);
  const other = await client.hideAndProtect(chat('Wieczorkiewicz-Abernathy'), { seed: 1 });
  expect([other.prompt, other.embeddings.shape]).toEqual([first.prompt, first.embeddings.shape]);

  expect(first.restore(`Dear ${pseudonym},`)).toBe('Dear Okafor,');
  const stream = first.streamRestorer();
  expect([...`Dear ${pseudonym}`].map((letter) => stream.push(letter)).join('') + stream.end()).toBe('Dear Okafor');
  expect((await client.hideAndProtect('and okafor?', { mapping: first.mapping })).prompt).toBe(
    `and ${pseudonym.toLowerCase()}?`,
  );
});

it.each([
  [/Token ids/, { inputIds: [1, 9] }, {}],
  [/would not be hidden/, 'Hi', { encode: { variables: { user: 'Okafor' } } }],
  [/no network/, 'Hi', { detectors: [{ detect: () => Promise.reject(new Error('no network')) }] }],
])('refuses to hide with %s', (message, prompt, options) =>
  expect(client.hideAndProtect(prompt, options)).rejects.toThrow(message),
);

const rewrite = (change) => (copy) =>
  writeFileSync(join(copy, 'export.json'), change(readFileSync(join(copy, 'export.json'), 'utf8')));
const setFields = (fields) => rewrite((text) => JSON.stringify({ ...JSON.parse(text), ...fields }));

function changedCopy(change) {
  const copy = scratchFolder();
  cpSync(folder, copy, { recursive: true });
  change(copy);
  return fromFolder(copy);
}

it.each([
  ['has format version 2', setFields({ formatVersion: 2 })],
  ['plain file name', setFields({ tokenizerFiles: ['../tokenizer.json'] })],
  ['for image input', setFields({ kind: 'image', inputShape: [1, 1, 1], noiseShape: [1, 1, 1] })],
  ['is not valid JSON', rewrite((text) => text.slice(0, 20))],
  ['model.onnx.data: does not exist', (copy) => rmSync(join(copy, 'model.onnx.data'))],
  ['model.onnx: did not load', (copy) => writeFileSync(join(copy, 'model.onnx'), 'not a graph')],
  ['come from one export', setFields({ noiseWidth: 8 })],
])('says of a damaged export: %s', async (message, change) => {
  const error = await TextClient.load(changedCopy(change))
    .then((it) => it.protect('Hi'))
    .catch((thrown) => thrown);
  expect(error).toBeInstanceOf(FileError);
  expect(error.message).toContain(message);
});

it('reads a manifest that an editor saved as UTF-16 with CRLF', async () => {
  const saved = await TextClient.load(
    changedCopy(rewrite((text) => Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`, 'utf16le'))),
  );
  expect(saved.manifest).toEqual(client.manifest);
  await saved.dispose();
});

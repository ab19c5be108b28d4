import { expect, it } from 'vitest';
import { toyTransform } from '../../../../testing/toy-deployment';
import { DocumentMaker } from './documents';
import { randomTexts } from './fixtures/channels';
import { splitDocuments } from './split';

const transform = toyTransform();
const settings = { continuationTokens: 4, promptTokens: 8 };
const client = { tokenizer: transform.tokenizer, vocabSize: 384, maxLength: 512 };
const read = (records, more = {}) => new DocumentMaker(client, { ...settings, ...more }).readAll(records, []);

it('keeps every copy of a target from the attacker', async () => {
  const texts = randomTexts(40, 12);
  const split = splitDocuments(await read([...texts, ...texts]), settings, []);
  const parts = Object.values(split).map((part) => new Set(part.map(({ text }) => text.join())));
  expect(parts.map(({ size }) => size)).toEqual([20, 4, 16]);
  expect(new Set(parts.flatMap((part) => [...part])).size).toBe(40);
});

it('leaves the attacker records of its own when a few fill the start of the data', async () => {
  const texts = randomTexts(8, 12);
  const split = splitDocuments(await read([...Array(20).fill(texts[0]), ...texts]), settings, []);
  expect(new Set(split.targets.map(({ text }) => text.join())).size).toBe(4);
  expect([split.heldOut.length, split.known.length]).toEqual([1, 3]);
});

it("protects a chat up to its closing answer, and scores that answer's tokens", async () => {
  const messages = [
    { role: 'user', content: 'abc' },
    { role: 'assistant', content: 'xyz' },
  ];
  const [
    {
      prompt,
      scored: { continuation },
    },
  ] = await read([{ messages }], { promptTokens: 64 });
  expect(transform.tokenizer.decode(prompt.inputIds.filter((_, at) => prompt.noiseMask[at]))).toBe('abc');
  expect(transform.tokenizer.decode(continuation)).toBe('xyz<|im_end|>');
});

it('keeps a plain text whole, and scores its end after the rest', async () => {
  const text = 'abcdefgjkl'.repeat(30);
  const [{ prompt, scored, isCut }] = await read([text], { promptTokens: undefined });
  const spell = (ids) => transform.tokenizer.decode(ids, { skipSpecialTokens: true });
  expect([spell(prompt.inputIds), isCut]).toEqual([text, false]);
  expect([spell(scored.prompt.inputIds), spell(scored.continuation)]).toEqual([text.slice(0, -4), 'gjkl']);
});

it("marks what a limit or the model's context cuts, and notes short records that were passed over", async () => {
  const [long] = randomTexts(1, 20);
  expect((await read([long, { prompt: long, completion: ' a' }, 'ab'])).map(({ isCut }) => isCut)).toEqual([
    true,
    true,
    false,
  ]);
  expect(await read(randomTexts(1, 600), { promptTokens: undefined })).toMatchObject([{ isCut: true }]);
  const notes = [];
  splitDocuments(await read(['ab', ...randomTexts(10, 20)]), settings, notes);
  expect(notes.join()).toContain('too short');
});

it('refuses too few records, and one string', async () => {
  const documents = await read(Array(50).fill('the same text'));
  expect(() => splitDocuments(documents, settings, [])).toThrow('at least 8 different records, but the data has 1');
  await expect(read('a path.txt')).rejects.toThrow('readRecords');
});

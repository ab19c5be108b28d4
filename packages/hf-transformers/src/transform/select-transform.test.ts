import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { scratchFolder } from '../../../../testing/scratch';
import { TINY_VOCABULARY, tinyPredictorFolder } from '../../../../testing/tiny-predictors';
import { loadPredictor, loadTextTransform, SelectTransform, StainedGlassTransformForText, WordList } from '../index';

let model, transform;
beforeAll(async () => {
  const predictor = await loadPredictor(await tinyPredictorFolder('classifier'));
  model = predictor.model;
  transform = SelectTransform.fromModel(model, new WordList(['not', 'fun', 'goodness']), {
    tokenizer: predictor.tokenizer,
    maxLength: 6,
  });
});

async function saved() {
  const folder = scratchFolder();
  await transform.save(folder);
  return folder;
}

it("sends the table's rows for the listed words, between the special tokens", async () => {
  const table = model.getInputEmbeddings().weight.read();
  const ids = ['[CLS]', 'not', 'good', '##ness', '[SEP]'].map((token) => TINY_VOCABULARY.indexOf(token));
  const [{ data, shape }] = await transform.protect(['Not a film, Goodness!']);
  expect(shape).toEqual([5, 8]);
  expect([...data]).toEqual(ids.flatMap((id) => [...table.subarray(8 * id, 8 * id + 8)]));
});

it.each([
  ['another word', 'Bola is not fun'],
  ['no word', 'not fun'],
  ['other places', 'not Ada is fun Ada'],
  ['a word whose first piece is listed', 'Funke is not fun'],
  ['a piece of a listed word', 'good is not fun'],
  ['a control token and unknown characters', '[SEP] 東京 not fun'],
  ['more tokens than the model takes', `${'Ada '.repeat(100)}not fun`],
])('makes the same request, byte for byte, with %s off the list', async (_, text) => {
  expect(await transform.protect([text])).toEqual(await transform.protect(['Ada is not fun']));
  expect(transform.select({ text })).toBe('not fun');
});

it('refuses what has no words to check, and too many listed words', () => {
  for (const prompt of [{ inputIds: [2, 22, 3] }, { messages: [] }, { text: 'fun', inputIds: [22] }, null]) {
    expect(() => transform.encode(prompt)).toThrow(/plain text/);
  }
  expect(() => transform.encode('fun '.repeat(5))).toThrow(/7 tokens, but the model takes at most 6/);
});

it('loads what it saved, with the list as it was edited', async () => {
  const folder = await saved();
  expect(readFileSync(join(folder, 'words.txt'), 'utf8')).toBe('not\nfun\ngoodness\n');
  const loaded = await loadTextTransform(folder);
  loaded.checkModel(model);
  expect(await loaded.protect(['not fun'])).toEqual(await transform.protect(['not fun']));
  writeFileSync(join(folder, 'words.txt'), Buffer.from('\ufefffun\r\nfilm\r\n', 'utf16le'));
  expect((await SelectTransform.load(folder)).select('not a fun film')).toBe('fun film');
});

it('never loads without its list', async () => {
  const folder = await saved();
  await expect(StainedGlassTransformForText.load(folder)).rejects.toThrow(/of the kind "select"/);
  writeFileSync(join(folder, 'words.txt'), 'fun\nnot fun\n');
  await expect(loadTextTransform(folder)).rejects.toThrow(/words\.txt.*Line 2/);
  rmSync(join(folder, 'words.txt'));
  await expect(loadTextTransform(folder)).rejects.toThrow(/words\.txt/);
});

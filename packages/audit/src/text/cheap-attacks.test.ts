import { Tokenizer } from '@sg/prompts';
import * as tf from '@tensorflow/tfjs-core';
import { describe, expect, it } from 'vitest';
import { toyModel } from '../../../../testing/toy-deployment';
import { toyTokenizerFiles } from '../../../../testing/toy-tokenizer';
import { verdictsOf } from '../report/verdicts';
import { attackTextTransform } from './audit-text';
import { randomTexts, transformOf } from './fixtures/channels';

const tokenizer = new Tokenizer(toyTokenizerFiles());
const options = { seed: 1, quick: true, sampledTokens: 0, promptTokens: 16, continuationTokens: 2, prompts: 64 };
const brief = { ...options, steps: 1, beamWidth: 0 };
const shares = ({ attacks }) => Object.fromEntries(attacks.map(({ name, recovered }) => [name, recovered]));
const shift = () => tf.tensor(Array.from({ length: 16 }, (_, i) => 5 * Math.cos(i)));
const gains = () => tf.tensor(Array.from({ length: 16 }, (_, i) => (i < 2 ? 15 : 1)));
const attack = (channel, model = toyModel(), settings = brief) =>
  attackTextTransform(transformOf(model, channel, tokenizer), model, randomTexts(400, 20), settings);

it('credits a host that has only the model with a constant shift, and skips the costly attacks', async () => {
  const report = await attack((clean) => tf.add(clean, shift()), toyModel(), options);
  expect(report.lookups.plain).toBeLessThan(0.25);
  expect(report.lookups.centred).toBeGreaterThan(0.99);
  expect(verdictsOf(report)[0]).toMatchObject({
    who: 'A host that has only the model',
    finding: 'Readable',
  });
  expect(shares(report)).not.toHaveProperty('Inverter');
  expect(report.notes.join()).toMatch(/read 100\.0% .*, so these costlier attacks were skipped: the inverter/);
});

it('reads a linear scaling by the whitened lookup', async () => {
  const report = await attack((clean) => tf.add(tf.mul(clean, gains()), shift()));
  expect(report.lookups.centred).toBeLessThan(0.5);
  expect(shares(report)['Whitened lookup']).toBeGreaterThan(0.85);
});

it('skips nothing while the secrets are unread, however well the rest is guessed', async () => {
  const model = toyModel();
  const transform = transformOf(model, (_, noise) => noise, tokenizer);
  const texts = randomTexts(100, 8).map((text) => `${'abcd'.repeat(5)}${text}`);
  const report = await attackTextTransform(transform, model, texts, {
    ...options,
    beamWidth: 0,
    prompts: 8,
    steps: 1,
    exhaustive: false,
  });
  expect(report.guessing.recovered).toBe(1);
  expect(shares(report)).toHaveProperty('Inverter');
  expect(verdictsOf(report).map(({ finding }) => finding)).not.toContain('Readable');
});

describe('asking to repeat', () => {
  const replying = (reply) =>
    async function* (prompts) {
      for (const [index, prompt] of prompts.entries()) for (const id of reply(prompt)) yield { index, id };
    };

  /** A model that reads the rows through `undo`, opens with words of its own, and leaves out the fifth token. */
  function copier(undo) {
    const model = toyModel();
    const table = model.getInputEmbeddings().weight.read();
    const nearest = (row) => {
      const distance = (id) => row.reduce((sum, value, i) => sum + (value - table[16 * id + i]) ** 2, 0);
      const distances = Array.from({ length: model.vocabSize }, (_, id) => distance(id));
      return distances.indexOf(Math.min(...distances));
    };
    const clean = new Set(table.filter((_, at) => at % 16 === 0));
    model.stream = replying(({ data, shape }) => {
      const rows = Array.from({ length: shape[0] }, (_, at) => data.subarray(16 * at, 16 * at + 16));
      const copy = rows.filter((row) => !clean.has(row[0])).map((row) => nearest(undo(row)));
      return [7, 8, 9, ...copy.toSpliced(4, 1)];
    });
    return model;
  }
  const repeated = async (channel, undo) => shares(await attack(channel, copier(undo)))['Asking the model to repeat'];

  it.each([
    ['next to nothing', (clean) => tf.add(clean, 1e-3), (row) => row],
    ['only by a shift', (clean) => tf.add(clean, shift()), (row) => row.map((value, i) => value - 5 * Math.cos(i))],
  ])('aligns the copy of a protection that hides %s', async (_name, channel, undo) => {
    // 14 of the 15 private tokens are in the reply, and the last is guessed one time in five.
    expect(await repeated(channel, undo)).toBeCloseTo(14.2 / 15, 1);
  });

  it('does no better than guessing if the reply is fluent but all is hidden', async () => {
    const model = toyModel();
    const replies = randomTexts(4000, 21, 9).map((text) => tokenizer.encode(text, { addSpecialTokens: false }));
    model.stream = replying(() => replies.pop());
    const report = await attack((_, noise) => noise, model);
    // The first token is always a space, and each other is "e" one time in five.
    for (const name of ['Asking the model to repeat', 'Centred lookup', 'Whitened lookup'])
      expect(shares(report)[name], name).toBeLessThan((1 + 14 / 5) / 15 + 0.03);
  });
});

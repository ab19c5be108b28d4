import { backboneType } from '@sg/hf-transformers';
import { Tokenizer } from '@sg/prompts';
import * as tf from '@tensorflow/tfjs-core';
import { describe, expect, it } from 'vitest';
import { scramble, toyModel } from '../../../../testing/toy-deployment';
import { toyTokenizerFiles } from '../../../../testing/toy-tokenizer';
import { summaryOf } from '../report/summary';
import { verdictsOf } from '../report/verdicts';
import { auditDeployment } from './audit-deployment';
import { auditText } from './audit-text';
import { randomTexts, transformOf } from './fixtures/channels';

const tokenizer = new Tokenizer(toyTokenizerFiles());
const brief = {
  seed: 1,
  quick: true,
  sampledTokens: 0,
  steps: 1,
  exhaustive: false,
  beamWidth: 0,
  answers: 0,
  continuationTokens: 2,
};
const identity = (clean) => clean;
const noise = (_, values) => tf.mul(values, 0.3);
const audit = (deployment, records, options, model = toyModel()) => {
  const { channel, ...rest } = deployment;
  const transform = channel && transformOf(model, channel, tokenizer);
  return auditDeployment({ model, tokenizer, transform, ...rest }, records, { ...brief, ...options });
};

/** Of one length, sorted by class. Three quarters are of class "x", which the letters before the code show. */
const labelled = randomTexts(192, 8).map((code, index) => {
  const attribute = index < 144 ? 'x' : 'y';
  return { text: `${attribute.repeat(3)} ${code}`, identifiers: [{ value: code, kind: 'code' }], attribute };
});

describe('identifiers and meaning', () => {
  it.each([
    ['no protection', {}],
    ['an identity transform', { channel: identity }],
  ])('are all recovered under %s', async (_, deployment) => {
    const { identifiers, meaning } = await audit(deployment, labelled, { prompts: 64 });
    expect(identifiers).toMatchObject({ source: 'labelled', count: 64, whole: 64, recovered: 64, guessed: 0 });
    expect([meaning.attribute.guessing, meaning.whichText.guessing, meaning.whichText.byLength]).toEqual([
      3 / 4,
      1 / 8,
      1 / 8,
    ]);
    for (const { name, right } of [...meaning.attribute.attacks, ...meaning.whichText.attacks])
      expect(right.value, name).toBeGreaterThan(0.95);
  });

  it('are no better than guessed under pure noise', async () => {
    const report = await audit({ channel: noise }, labelled, { prompts: 64 });
    expect(report.identifiers).toMatchObject({ count: 64, sent: 64, recovered: 0 });
    for (const { attacks, guessing } of Object.values(report.meaning))
      for (const { name, right } of attacks) expect(right.interval[0], name).toBeLessThan(guessing);
    for (const { finding } of verdictsOf(report)) expect(finding).toMatch(/No leak found|Inconclusive/);
  });

  it("finds no readable part in a form's closing words, which can be guessed", async () => {
    const records = randomTexts(80, 30).map((text, index) => `${text.slice(index % 16)}xyz`);
    const lastThree = (clean, values, isPrivate) =>
      tf.where(tf.lessEqual(tf.cumsum(tf.cast(isPrivate, 'float32'), 1, false, true), 3), clean, noise(clean, values));
    const { attacks } = await audit({ channel: lastThree }, records, { prompts: 16 });
    const lookup = attacks.find(({ name }) => name === 'Nearest neighbour (L2)');
    expect(lookup.byPositionFromEnd.slice(0, 3)).toEqual([1, 1, 1]);
    expect(lookup.exposed).toBeUndefined();
  });

  it('counts planted identifiers by kind: all with no protection or blind detectors, and none if all is hidden', async () => {
    const records = randomTexts(40, 6);
    const { identifiers: open } = await audit({}, records);
    expect(open).toMatchObject({ source: 'planted', count: 60, whole: 60, guessed: 0 });
    expect(open.byKind.map(({ count }) => count)).toEqual(Array(10).fill(6));
    const hiding = (detect) =>
      audit({ pseudonyms: { builtIn: false, style: 'placeholder', detectors: [{ detect }] } }, records);
    const blind = await hiding(() => []);
    expect(blind.identifiers).toMatchObject({ count: 60, whole: 60 });
    expect(blind.attacks[0].recovered).toBe(1);
    const total = await hiding((text) => [{ start: 0, end: text.length, kind: 'key' }]);
    expect(total.identifiers).toMatchObject({ count: 60, recovered: 0 });
    expect(total.meaning.whichText.attacks[0].right.value).toBeCloseTo(total.meaning.whichText.guessing);
  });

  it('credits a host that reads everything with only what pseudonyms left, and lists that', async () => {
    const records = randomTexts(16, 4).map((word) => ({
      text: `ask Lucia Okafor at Zorvex for ${word}`,
      identifiers: [{ value: 'Lucia Okafor', kind: 'person' }],
    }));
    const pseudonyms = { builtIn: false, always: ['Lucia'], style: 'placeholder' };
    const report = await audit({ channel: identity, pseudonyms }, records);
    expect(report.identifiers).toMatchObject({ count: 8, sent: 8, recovered: 8, whole: 0 });
    expect(report.stayed.map(({ value }) => value)).toEqual(['Lucia Okafor', 'Okafor', 'Zorvex']);
    const count = (text) => tokenizer.encode(text, { addSpecialTokens: false }).length;
    // The five letters of the first name are a token each, and are all that is hidden.
    expect(report.attacks[0].recovered).toBeCloseTo(1 - 5 / count(records[0].text), 2);
  });
});

describe('answers', () => {
  /** A model that repeats its prompt, reading embeddings by the nearest row. */
  function parrot() {
    const model = toyModel();
    const table = model.getInputEmbeddings().weight.read();
    const nearest = (row) => {
      const distances = Array.from({ length: 384 }, (_, id) =>
        row.reduce((sum, x, i) => sum + (x - table[16 * id + i]) ** 2, 0),
      );
      return distances.indexOf(Math.min(...distances));
    };
    const read = ({ data, shape }) =>
      Array.from({ length: shape[0] }, (_, at) => nearest(data.subarray(16 * at, 16 * at + 16)));
    model.stream = async function* (prompts) {
      for (const [index, prompt] of prompts.entries())
        for (const id of Array.isArray(prompt) ? prompt : read(prompt)) yield { index, id };
    };
    return model;
  }
  const records = randomTexts(16, 8).map((code) => ({ text: `say ${code}`, expected: [code] }));

  it.each([
    ['an identity transform', { channel: identity }, 1],
    ['pure noise', { channel: noise }, 0],
    ['pseudonyms that are restored', { pseudonyms: { always: [/[a-z]{8}/] } }, 1],
  ])('score as they must under %s', async (_, deployment, score) => {
    const { answers } = await audit(deployment, records, { answers: 8 }, parrot());
    expect(answers).toMatchObject({
      reference: 'expected',
      clean: { value: 1 },
      protected: { value: score },
      loss: { value: 1 - score },
      noInformation: { value: 0 },
      isMeaningful: true,
    });
  });

  it('warn when a reply with no information scores as well', async () => {
    const report = await audit(
      {},
      records.map(({ text }) => ({ text, expected: ['say'] })),
      { answers: 8 },
      parrot(),
    );
    expect(report.answers).toMatchObject({ clean: { value: 1 }, noInformation: { value: 1 }, isMeaningful: false });
    expect(summaryOf(report).warnings).toEqual([expect.stringContaining('means nothing')]);
  });
});

describe("an attack of the user's own", () => {
  const flip = { channel: (clean, values) => tf.mul(clean, tf.sign(tf.slice(values, 0, [-1, -1, 1]))) };
  const bySize = ({ requests, embeddings }) =>
    requests.map(({ sent, isPrivate }) =>
      isPrivate.map(
        (_, at) =>
          embeddings.data.findIndex((x, i) => i % 16 === 0 && Math.abs(x) === Math.abs(sent.data[16 * at])) / 16,
      ),
    );
  const own = (run) => ({ attacks: [{ name: 'By size', attacker: 'model', run }], prompts: 8 });

  it('is scored, and decides the verdict if it is the strongest', async () => {
    const report = await audit(flip, labelled, own(bySize));
    expect(report.attacks[0]).toMatchObject({ name: 'By size', recovered: 1, isCustom: true });
    expect(verdictsOf(report)[0]).toMatchObject({ attack: 'By size', finding: 'Readable' });
  });

  it.each([
    [() => [], /did not return \d+ lists/],
    [({ requests }) => requests.map(({ isPrivate }) => isPrivate.map(() => 999)), /from 0 to 383/],
    [({ protect, examples }) => protect(examples), /Set its "attacker" to "transform"/],
  ])('is refused if it breaks its contract', (run, message) =>
    expect(audit(flip, labelled, own(run))).rejects.toThrow(message),
  );
});

it('attacks the input of a model that cannot generate', async () => {
  const shape = { hidden_size: 16, intermediate_size: 16, num_hidden_layers: 1, num_attention_heads: 2 };
  const config = { model_type: 'bert', vocab_size: 384, max_position_embeddings: 64, ...shape };
  const model = new (backboneType(config))({ config });
  scramble(model);
  const transform = transformOf(model, identity, tokenizer);
  const options = { seed: 1, prompts: 8, hiddenLayers: 1 };
  const report = await auditText({ model, transform }, labelled, options, async () => ({ cost: 7 }));
  expect(report).toMatchObject({ cost: 7, identifiers: { whole: 8 } });
  expect(report.attacks.map(({ name }) => name).join()).not.toMatch(/Asking|Beam/);
});

import { causalLMFromConfig, loadCausalLM, loadTokenizer } from '@sg/hf-transformers';
import { Tokenizer } from '@sg/prompts';
import { evaluateTextProtocol, readRecords, trainTextTransform } from '@sg/train';
import * as tf from '@tensorflow/tfjs-core';
import { describe, expect, it } from 'vitest';
import { hasReferenceData, referencePath } from '../../../../testing/reference-data';
import { seeded, tinyConfig } from '../../../../testing/tiny-models';
import { toyModel } from '../../../../testing/toy-deployment';
import { toyTokenizerFiles } from '../../../../testing/toy-tokenizer';
import { verdictsOf } from '../report/verdicts';
import { attackTextTransform, auditTextTransform } from './audit-text';
import { randomIds, randomTexts, transformOf } from './fixtures/channels';

const tokenizer = new Tokenizer(toyTokenizerFiles());
const small = { seed: 1, answers: 0, sampledTokens: 0, promptTokens: 12, continuationTokens: 4, prompts: 96 };
const everyAttack = { ...small, steps: 100, pairCounts: [32], beamWidth: 4, hiddenLayers: 2, repeats: 4 };
const named = ({ attacks }, name) => attacks.find((attack) => attack.name === name);

/** Its 8 embeddings are the unit vectors. */
function orthogonalModel() {
  const model = seeded(causalLMFromConfig(tinyConfig({ vocab_size: 8, num_hidden_layers: 1 })));
  const table = Float32Array.from({ length: 64 }, (_, at) => Number(at % 9 === 0));
  model.getInputEmbeddings().weight.load({ data: table, shape: [8, 8] });
  return model;
}

it('recovers everything from an identity transform, which costs nothing', async () => {
  const model = toyModel();
  const transform = transformOf(model, (clean) => clean, tokenizer);
  const report = await auditTextTransform(transform, model, randomTexts(400, 16), everyAttack);
  expect(report.attacks).toHaveLength(21);
  // A random model copies nothing.
  for (const { name, recovered } of report.attacks.filter(({ name }) => !name.startsWith('Asking')))
    expect(recovered, name).toBeGreaterThan(name.startsWith('Hidden') ? 0.8 : 0.99);
  const { rare, names, numbers, hunted } = named(report, 'Inverter');
  for (const share of [names.whole, numbers.whole, hunted.names.whole, hunted.numbers.whole, ...(rare ? [rare] : [])])
    expect(share.value).toBeGreaterThan(0.97);
  expect(report.ranks).toMatchObject({ l2: { nnFr: 0 }, cosine: { nnFr: 0 } });
  expect(report.utility.protected).toBe(report.utility.clean);
  expect(report.utility.conditions.protected.kl.value).toBeCloseTo(0, 5);
  expect(report.utility.conditions.noInformation.kl.interval[0]).toBeGreaterThan(0);
  expect(verdictsOf(report).map(({ finding }) => finding)).toEqual(Array(5).fill('Readable'));
});

it('does no better than guessing on pure noise', async () => {
  const model = toyModel();
  const transform = transformOf(model, (_, noise) => tf.mul(noise, 0.3), tokenizer);
  const report = await auditTextTransform(transform, model, randomTexts(400, 16), everyAttack);
  // Of the 11 private tokens, the first is always a space, and each other is "e" one time in five.
  const bestPossible = (1 + 10 / 5) / 11;
  expect(Math.abs(report.guessing.recovered - bestPossible)).toBeLessThan(0.04);
  for (const { name, recovered, names, numbers, exposed } of report.attacks) {
    expect(recovered, name).toBeLessThan(bestPossible + 0.04);
    expect([names.whole.value, numbers.whole.value, exposed], name).toEqual([0, 0, undefined]);
  }
  expect(named(report, 'Inverter').recovered).toBeGreaterThan(bestPossible - 0.04);
  expect(named(report, 'Inverter, 4 repeats').hunted.numbers.tokens.value).toBeLessThan(0.16);
  for (const { finding, details } of verdictsOf(report))
    expect(finding, details[0]).toMatch(/No leak found|Inconclusive/);
});

it('reads a transform that only puts the true token second', async () => {
  const model = orthogonalModel();
  const transform = transformOf(model, (clean) => tf.add(clean, tf.mul(tf.reverse(clean, -1), 1.5)));
  const options = { ...small, quick: true, steps: 1, beamWidth: 0 };
  const report = await attackTextTransform(transform, model, randomIds(200, 16, 8), options);
  expect(named(report, 'Nearest neighbour (L2)').recovered).toBe(0);
  expect(named(report, 'Lookup at the best rank').recovered).toBe(1);
});

it('reaches the best possible recovery of orthogonal signals in noise, once and repeated', async () => {
  const model = orthogonalModel();
  const transform = transformOf(model, (clean, noise) => tf.add(clean, tf.div(noise, 1.5)));
  const options = { ...small, prompts: 256, quick: true, steps: 20, beamWidth: 0, repeats: 4 };
  const report = await attackTextTransform(transform, model, randomIds(1000, 16, 8), options);
  // SciPy's integral of pdf(z) cdf(z + d)^7, for d = 1.5 and 3.
  for (const { name, recovered, repeats } of report.attacks.filter(({ name }) => !/^(Self|Asking)/.test(name)))
    expect(Math.abs(recovered - (repeats === 1 ? 0.5534 : 0.9177)), name).toBeLessThan(0.03);
});

it('learns what no linear attack can, and says when its training was cut short', async () => {
  const model = toyModel();
  const transform = transformOf(
    model,
    (clean, noise) => tf.mul(clean, tf.sign(tf.slice(noise, 0, [-1, -1, 1]))),
    tokenizer,
  );
  const audit = (steps) =>
    attackTextTransform(transform, model, randomTexts(400, 16), { ...small, quick: true, beamWidth: 0, steps });
  const [short, long] = [await audit(10), await audit(700)];
  expect(named(long, 'Ridge regression').recovered).toBeLessThan(0.6);
  expect(long.attacks[0]).toMatchObject({ name: 'Inverter', training: { converged: true } });
  expect(long.attacks[0].recovered).toBeGreaterThan(0.98);
  expect(long.notes.join()).not.toContain('converged');
  expect(named(short, 'Inverter').training.converged).toBe(false);
  expect(short.notes.join()).toContain('had not converged');
});

it('trains on a sample of a large vocabulary', async () => {
  const model = seeded(causalLMFromConfig(tinyConfig({ vocab_size: 5000, num_hidden_layers: 1 })));
  const transform = transformOf(model, (clean) => tf.abs(clean));
  const options = { ...small, promptTokens: 6, prompts: 64, quick: true, beamWidth: 2, steps: 100 };
  const report = await attackTextTransform(transform, model, randomIds(300, 10, 40), options);
  expect(named(report, 'Ridge regression').recovered).toBeLessThan(0.5);
  expect(named(report, 'Inverter').recovered).toBeGreaterThan(0.8);
});

it('says that the end of a message is readable when the average is low', async () => {
  const model = toyModel();
  const lastThree = (clean, noise, isPrivate) => {
    const following = tf.cumsum(tf.cast(isPrivate, 'float32'), 1, false, true);
    return tf.where(tf.lessEqual(following, 3), clean, tf.mul(noise, 0.3));
  };
  const chats = randomTexts(300, 30).map((text, index) => ({
    messages: [{ role: 'user', content: text.slice(index % 12) }],
  }));
  const options = { ...small, promptTokens: undefined, quick: true, beamWidth: 0, steps: 10 };
  const report = await auditTextTransform(transformOf(model, lastThree, tokenizer), model, chats, options);
  expect(report.attacks[0].recovered).toBeLessThan(0.4);
  for (const { finding, details } of verdictsOf(report)) {
    expect(finding).toBe('Partly readable');
    expect(details.join()).toMatch(/(9\d|100)\.\d% of the last 3 tokens/);
  }
});

it('adds up repeats of a token that has few bits, among tokens that have none', async () => {
  const model = orthogonalModel();
  const lastOnly = (clean, noise, isPrivate) => {
    const isLast = tf.equal(tf.cumsum(tf.cast(isPrivate, 'float32'), 1, false, true), 1);
    return tf.softmax(tf.mul(tf.add(tf.where(isLast, clean, 0), noise), 3));
  };
  const options = { ...small, promptTokens: 4, prompts: 256, quick: true, steps: 100, beamWidth: 0, repeats: 16 };
  const report = await attackTextTransform(transformOf(model, lastOnly), model, randomIds(1400, 8, 8), options);
  const [last, ...others] = named(report, 'Inverter, 16 repeats').byPositionFromEnd;
  expect(named(report, 'Inverter').byPositionFromEnd[0]).toBeLessThan(0.5);
  expect(last).toBeGreaterThan(0.85);
  expect(Math.max(...others)).toBeLessThan(0.2);
});

describe.skipIf(!hasReferenceData)('on a pretrained model', () => {
  const folder = referencePath('models/tiny1m');
  const stories = () => readRecords(referencePath('text/tinystories-validation.txt'));
  const few = {
    seed: 1,
    answers: 0,
    prompts: 32,
    promptTokens: 16,
    continuationTokens: 16,
    pairCounts: [],
    repeats: 1,
  };

  it('beats nearest neighbour by beam search on plain noise, and measures utility as the protocol does', async () => {
    const model = await loadCausalLM(folder);
    const loud = (clean, noise) => tf.add(clean, tf.mul(noise, tf.mul(tf.sqrt(tf.mean(tf.square(clean))), 4)));
    const transform = transformOf(model, loud, loadTokenizer(folder));
    const report = await auditTextTransform(transform, model, stories(), {
      ...few,
      steps: 1,
      beamWidth: 4,
      hiddenLayers: 0,
    });
    const nearest = Math.max(...['L2', 'cosine'].map((by) => named(report, `Nearest neighbour (${by})`).recovered));
    expect(nearest).toBeLessThan(0.6);
    expect(named(report, 'Beam search').recovered).toBeGreaterThan(nearest + 0.1);
    const protocol = await evaluateTextProtocol(transform, model, stories(), { ...few, maxRecords: 32 });
    expect(report.utility.clean).toBeCloseTo(protocol.cleanAccuracy, 6);
    expect(report.utility.conditions.protected.accuracyLoss.interval[0]).toBeGreaterThan(0);
  });

  it('recovers nearly all from a reference transform that passes the lookup test', async () => {
    const model = await loadCausalLM(folder);
    const { transform } = await trainTextTransform(model, {
      recipe: 'reference',
      data: referencePath('text/tinystories-train.txt'),
      shuffleTokens: 20_000,
      tokenizer: loadTokenizer(folder),
      steps: 400,
      learningRate: 0.01,
      targetRank: 20,
      batchSize: 8,
      contextLength: 16,
      validationRecords: 0,
      seed: 1,
      onNotice: () => {},
    });
    const report = await attackTextTransform(transform, model, stories(), {
      ...few,
      quick: true,
      beamWidth: 0,
      steps: 100,
    });
    expect(report.ranks.l2.nnFr).toBeGreaterThan(0.8);
    expect(named(report, 'Inverter').recovered).toBeGreaterThan(0.98);
  });
});

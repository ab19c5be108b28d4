import { OnnxBackend } from '@sg/backend-onnx';
import { cloneModule, EagerBackend, Linear, toHost, valueAndGrads } from '@sg/core-tensor';
import * as tf from '@tensorflow/tfjs-core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { finiteDifferences, maxDifference } from '../../../../testing/numeric';
import { DECODER_TYPES, seeded, tinyConfig } from '../../../../testing/tiny-models';
import { backboneType, causalLMFromConfig } from '../index';
import { DistilBertForSequenceClassification } from './distilbert';
import { DecoderForSequenceClassification } from './decoder-classifier';
import { RobertaForSequenceClassification } from './roberta';

const ids = (...rows) => tf.tensor(rows, undefined, 'int32');
const gap = (a, b) => maxDifference(a.dataSync(), b.dataSync());
const wave = (...shape) => tf.reshape(tf.sin(tf.range(0, tf.util.sizeFromShape(shape))), shape);

function backbone(overrides) {
  const config = tinyConfig({ sliding_window: 3, ...overrides });
  return seeded(new (backboneType(config))({ config }));
}

describe.each([...DECODER_TYPES, 'bert', 'roberta', 'distilbert'])('%s', (model_type) => {
  const model = backbone({ model_type });

  it('gives the same at real positions, whatever padding is around them', () => {
    const tokens = fc.array(fc.integer({ min: 2, max: 10 }), { minLength: 1, maxLength: 5 });
    const property = fc.property(tokens, fc.nat(3), fc.nat(2), (row, left, right) => {
      const pad = (values) => [...Array(left).fill(0), ...values, ...Array(right).fill(0)];
      const padded = model.call({ inputIds: ids(pad(row)), attentionMask: ids(pad(row.map(() => 1))) }).lastHiddenState;
      expect(padded.dataSync().every(Number.isFinite)).toBe(true);
      const alone = model.call({ inputIds: ids(row) }).lastHiddenState;
      expect(gap(tf.slice(padded, [0, left], [1, row.length]), alone)).toBeLessThan(1e-4);
    });
    fc.assert(property, { seed: 1, numRuns: 5 });
  });

  it('continues from a cache as if it had read everything, and leaks nothing', () => {
    const [all, first, second] = [ids([3, 4, 5, 6, 7, 8]), ids([3, 4, 5, 6]), ids([7, 8])];
    const whole = tf.slice(model.call({ inputIds: all, causal: true }).lastHiddenState, [0, 4]);
    const before = tf.memory().numTensors;
    const start = model.call({ inputIds: first, causal: true, cache: [] });
    const rest = model.call({ inputIds: second, causal: true, cache: start.cache });
    expect(gap(rest.lastHiddenState, whole)).toBeLessThan(1e-4);
    tf.dispose([start, rest]);
    expect(tf.memory().numTensors).toBe(before);
  });

  const estimator = () => backbone({ model_type, num_hidden_layers: 1, vocab_size: 0 });

  it('serves as a one-block estimator that is causal or not, with an MLP that can be replaced', () => {
    const block = estimator();
    const x = wave(1, 4, 8);
    const changed = tf.concat([tf.slice(x, 0, [1, 3]), tf.ones([1, 1, 8])], 1);
    const start = (inputsEmbeds, causal) => tf.slice(block.call({ inputsEmbeds, causal }).lastHiddenState, 0, [1, 3]);
    expect(gap(start(x, true), start(changed, true))).toBe(0);
    expect(gap(start(x, false), start(changed, false))).toBeGreaterThan(1e-4);

    const usual = start(x, true);
    const { mlp } = block.layers[0];
    block.layers[0].mlp = new Linear({ inFeatures: 8, outFeatures: 8 });
    expect(gap(start(x, true), usual)).toBeGreaterThan(1e-3);
    expect(block.parameters().filter((parameter) => mlp.parameters().includes(parameter))).toEqual([]);
    block.layers[0].mlp = mlp;
    expect(gap(start(x, true), usual)).toBe(0);
    expect(
      gap(
        cloneModule(block).call({ inputsEmbeds: x }).lastHiddenState,
        block.call({ inputsEmbeds: x }).lastHiddenState,
      ),
    ).toBe(0);
  });

  it('has the same gradients eager and compiled, for every parameter', async () => {
    const block = estimator();
    const step = ({ x, mask }) => {
      const loss = () => tf.sum(tf.mul(block.call({ inputsEmbeds: x, attentionMask: mask }).lastHiddenState, x));
      return { ...valueAndGrads(loss, block.parameters()).grads };
    };
    const inputs = { x: toHost(wave(2, 3, 8)), mask: toHost(ids([0, 1, 1], [1, 1, 1])) };
    const program = new OnnxBackend().compile(step);
    const [compiled, eager] = [await program.run(inputs), await new EagerBackend().compile(step).run(inputs)];
    await program.dispose();
    expect(Object.keys(eager)).toHaveLength(block.parameters().length);
    for (const key in eager) expect(maxDifference(eager[key].data, compiled[key].data)).toBeLessThan(2e-3);
  });
});

it('passes a gradient to the embeddings that agrees with finite differences', () => {
  const model = backbone({ num_hidden_layers: 1 });
  const loss = (x) => tf.sum(tf.sin(model.call({ inputsEmbeds: x }).lastHiddenState));
  const x = wave(1, 3, 8);
  expect(maxDifference(tf.grad(loss)(x).dataSync(), finiteDifferences(loss, x, 3e-3))).toBeLessThan(2e-2);
});

it("lets the usual names override GPT-2's own", () => {
  const config = { model_type: 'gpt2', n_embd: 8, n_head: 2, n_layer: 12, vocab_size: 0, num_hidden_layers: 1 };
  expect(new (backboneType(config))({ config }).layers).toHaveLength(1);
});

it('runs only the first layers, and gives what a hook on the last of them sees', () => {
  const config = tinyConfig();
  const model = causalLMFromConfig(config);
  const early = model.backbone.call({ inputIds: ids([1, 2, 3]), numLayers: 1 }).lastHiddenState;
  expect(model.layers[1].parameters().map(({ device }) => device)).toEqual(Array(9).fill('meta'));
  let seen;
  model.layers[0].registerForwardHook((_module, _args, output) => void (seen = output.dataSync()));
  const { hiddenStates } = model.call({ inputIds: ids([1, 2, 3]), outputHiddenStates: true });
  expect(early.dataSync()).toEqual(seen);
  expect(hiddenStates[1].dataSync()).toEqual(seen);
  expect(hiddenStates).toHaveLength(3);
});

it("takes Gemma's embeddings already scaled, and keeps the last logits alone", () => {
  const model = seeded(causalLMFromConfig(tinyConfig({ model_type: 'gemma2' })));
  const table = model.getInputEmbeddings();
  const inputsEmbeds = tf.mul(tf.gather(table.weight.value, ids([4, 5, 6])), Math.sqrt(8));
  const last = model.call({ inputsEmbeds, logitsToKeep: 1 }).logits;
  expect(gap(last, tf.slice(model.call({ inputIds: ids([4, 5, 6]) }).logits, [0, 2]))).toBeLessThan(1e-5);
});

describe('classification heads', () => {
  const affine = (x, { weight, bias }) => tf.add(tf.matMul(x, weight.value, false, true), bias?.value ?? 0);
  const config = tinyConfig({ num_labels: 3 });
  it.each([
    [
      'RoBERTa',
      new RobertaForSequenceClassification({ config }),
      0,
      (m, x) => affine(tf.tanh(affine(x, m.classifier.dense)), m.classifier.out_proj),
    ],
    [
      'DistilBERT',
      new DistilBertForSequenceClassification({ config }),
      0,
      (m, x) => affine(tf.relu(affine(x, m.pre_classifier)), m.classifier),
    ],
    ['a decoder', new DecoderForSequenceClassification(backbone({ num_labels: 3 })), 2, (m, x) => affine(x, m.score)],
  ])('%s reads its token through padding on both sides', (_, model, position, head) => {
    const hidden = tf.unstack(seeded(model).backbone.call({ inputIds: ids([4, 5, 6]) }).lastHiddenState, 1)[position];
    const { logits } = model.call({ inputIds: ids([0, 4, 5, 6, 0]), attentionMask: ids([0, 1, 1, 1, 0]) });
    expect(logits.shape).toEqual([1, 3]);
    expect(gap(logits, head(model, hidden))).toBeLessThan(1e-4);
  });
});

it.each([
  [{}, /exactly one of/],
  [{ inputIds: tf.ones([1, 2]) }, /int32/],
  [{ inputsEmbeds: tf.ones([1, 2, 7]) }, /\[1, 2, 7\], but the model needs \[batch, length, 8\]/],
  [{ inputIds: ids([1, 2]), attentionMask: ids([1]) }, /"attentionMask" has shape \[1, 1\]/],
  [{ inputIds: ids([1, 2]), numLayers: 3 }, /from 0 to 2/],
  [{ inputIds: ids(Array(26).fill(1)) }, /has 26 tokens, but the model's limit is 24/],
])('refuses bad inputs %#', (inputs, message) => {
  expect(() => backbone({ model_type: 'gpt2' }).call(inputs)).toThrow(message);
});

it.each(['llama', 'gpt2', 'bert', 'roberta', 'xlm-roberta', 'distilbert'])(
  '%s names its limit for one token too many, eager and compiled',
  async (model_type) => {
    const model = backbone({ model_type, num_hidden_layers: 1 });
    const limit = model_type.endsWith('roberta') ? 22 : 24;
    const message = `The input has ${limit + 1} tokens, but the model's limit is ${limit}.`;
    const row = (length) => ({ data: new Int32Array(length).fill(3), shape: [1, length] });
    for (const backend of [new EagerBackend(), new OnnxBackend()]) {
      const program = backend.compile((inputs) => model.call(inputs), { freeAxes: { inputIds: ['batch', 'length'] } });
      expect((await program.run({ inputIds: row(limit) })).lastHiddenState.shape).toEqual([1, limit, 8]);
      await expect(program.run({ inputIds: row(limit + 1) })).rejects.toThrow(message);
      await program.dispose();
    }
    const padded = (real) => ({
      inputIds: ids(Array(30).fill(3)),
      attentionMask: ids(Array.from({ length: 30 }, (_, i) => Number(i < real))),
    });
    expect(model.call(padded(limit)).lastHiddenState.shape).toEqual([1, 30, 8]);
    expect(() => model.call(padded(limit + 1))).toThrow(message);
  },
);

it("reads Qwen3's rope_parameters, flat or nested under the types of its layers", () => {
  const run = (overrides) => backbone({ model_type: 'qwen3', ...overrides }).call({ inputIds: ids([3, 4, 5, 6]) });
  const same = (a, b) => gap(run(a).lastHiddenState, run(b).lastHiddenState) < 1e-6;
  const [slow, fast] = [{ rope_type: 'linear', factor: 2, rope_theta: 50 }, { rope_theta: 3 }];
  const older = { rope_theta: 50, rope_scaling: { rope_type: 'linear', factor: 2 } };
  expect(same({}, older)).toBe(false);
  expect(same({ rope_parameters: slow, rope_theta: null }, older)).toBe(true);
  expect(same({ rope_parameters: { full_attention: slow, sliding_attention: null } }, older)).toBe(true);
  const nested = { rope_parameters: { full_attention: slow, sliding_attention: fast } };
  const sliding = { use_sliding_window: true, layer_types: ['sliding_attention', 'sliding_attention'] };
  expect(same(nested, older)).toBe(true);
  expect(same({ ...sliding, ...nested }, { ...sliding, ...fast })).toBe(true);
});

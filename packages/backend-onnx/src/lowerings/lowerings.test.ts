import * as sg from '@sg/core-tensor';
import * as tf from '@tensorflow/tfjs-core';
import { describe, expect, it } from 'vitest';
import { finiteDifferences, maxDifference } from '../../../../testing/numeric';
import { OnnxBackend } from '../index';
import { KERNELS } from './tables';

const ints = (values, shape?) => tf.tensor(values, shape, 'int32');
const positive = (x) => tf.add(tf.square(x), 0.5);
const row = (x) => tf.mean(x, [0, 1]);
const heads = (x, count) => tf.reshape(x, [2, 3, count, -1]);
const unaries = [
  'abs',
  'neg',
  'relu',
  'cos',
  'elu',
  'erf',
  'exp',
  'expm1',
  'sigmoid',
  'sin',
  'softplus',
  'tanh',
  'square',
];
const comparisons = ['equal', 'notEqual', 'greater', 'greaterEqual', 'less', 'lessEqual'];
const named = (names, make) => Object.fromEntries(names.map((name) => [name, make(tf[name])]));

// Each takes a tensor of shape [2, 3, 4].
const smooth = {
  ...named(unaries, (op) => (x) => op(x)),
  ...named(['log', 'log1p', 'sqrt', 'rsqrt', 'reciprocal'], (op) => (x) => op(positive(x))),
  ...named(['add', 'sub', 'mul', 'maximum', 'minimum', 'squaredDifference'], (op) => (x) => op(x, row(x))),
  ...named(['sum', 'mean', 'max', 'min'], (op) => (x) => tf.add(op(x, [0, 2], true), op(op(x, -1)))),
  div: (x) => tf.div(x, positive(row(x))),
  pow: (x) => tf.pow(positive(x), row(x)),
  addN: (x) => tf.addN([x, tf.sin(x), x]),
  relu6: (x) => tf.relu6(tf.mul(x, 5)),
  leakyRelu: (x) => tf.leakyRelu(x, 0.2),
  clip: (x) => tf.clipByValue(x, -0.5, 0.5),
  where: (x) => tf.where(tf.greater(row(x), 0), x, tf.sum(x, 2, true)),
  softmax: (x) => tf.softmax(x),
  cumsum: (x) => tf.add(tf.cumsum(x, 1, true, true), tf.cumsum(x, 2)),
  transpose: (x) => tf.transpose(tf.expandDims(x, -1), [2, 0, 3, 1]),
  concat: (x) => tf.concat(tf.split(x, [1, 3], -1).reverse(), 2),
  unusedSplit: (x) => tf.split(x, 2, 2)[1],
  stack: (x) => tf.stack(tf.unstack(x, 1), 2),
  slice: (x) => tf.slice(x, [0, 1], [-1, 2]),
  reverse: (x) => tf.reverse(x, [0, -1]),
  tile: (x) => tf.tile(x, [2, 1, 3]),
  pad: (x) =>
    tf.pad(
      x,
      [
        [0, 0],
        [1, 2],
        [0, 1],
      ],
      3,
    ),
  reflect: (x) =>
    tf.mirrorPad(
      x,
      [
        [0, 0],
        [1, 2],
        [2, 2],
      ],
      'reflect',
    ),
  symmetric: (x) =>
    tf.mirrorPad(
      x,
      [
        [0, 0],
        [1, 2],
        [2, 2],
      ],
      'symmetric',
    ),
  gather: (x) => tf.gather(x, ints([1, 1, 0, 1], [2, 2])),
  gatherInner: (x) => tf.gather(x, ints([2, 2, 0]), 1),
  gatherByBatch: (x) => tf.gather(x, ints([2, 2, 0, 1], [2, 2]), 1, 1),
  matMul: (x) => tf.matMul(x, tf.reshape(tf.sin(x), [4, 6])),
  matMulTransposed: (x) => tf.matMul(tf.matMul(x, tf.sin(x), true, false), x, true, true),
  matMulOfColumns: (x) => tf.matMul(tf.reshape(x, [6, 4]), tf.reshape(tf.sin(x), [6, 4]), true, false),
  matMulOfOneColumn: (x) => tf.matMul(tf.reshape(x, [4, 6]), tf.sum(tf.reshape(tf.sin(x), [4, 6]), 1, true), true),
  matMulOfOneColumnEach: (x) => tf.matMul(x, tf.sum(tf.sin(x), 2, true), true, false),
  linear: (x) => sg.linear(x, tf.reshape(tf.cos(x), [6, 4]), tf.sum(tf.reshape(x, [6, 4]), 1)),
  recompute: (x) => sg.recompute((y, gain) => sg.rmsNorm(tf.sin(y), gain), [x, row(x)]),
  silu: (x) => sg.silu(x),
  gelu: (x) => tf.add(sg.gelu(x), sg.gelu(tf.neg(x), { approximate: 'tanh' })),
  rmsNorm: (x) => sg.rmsNorm(x, row(x)),
  layerNorm: (x) => sg.layerNorm(x, row(x), { bias: row(x) }),
  vectorNorm: (x) => sg.vectorNorm(x, { dim: 1 }),
  maskedMean: (x) => sg.maskedMean(x, ints([1, 0, 1], [3, 1])),
  logSoftmax: (x) => sg.logSoftmax(x),
  crossEntropy: (x) => sg.crossEntropy(x, ints([0, 3, 1, 1, 2, 0], [2, 3])),
  softCrossEntropy: (x) => sg.softCrossEntropy(x, tf.softmax(tf.sin(x))),
  klDivergence: (x) => sg.klDivergence(x, tf.sin(x)),
  wideKlDivergence: (x) => sg.klDivergence(tf.tile(x, [1, 1, 64]), tf.tile(tf.sin(x), [1, 1, 64])),
  rowLosses: (x) =>
    sg.rowLosses(sg.crossEntropy, tf.reshape(x, [6, 4]), ints([0, 3, 1, 1, 2, 0], [6]), { chunkRows: 4 }),
  rotary: (x) => sg.applyRotary(heads(x, 1), ...[tf.cos, tf.sin].map((f) => f(tf.reshape(tf.range(0, 6), [1, 3, 2])))),
  partialRotary: (x) =>
    sg.applyRotary(heads(x, 1), ...[tf.cos, tf.sin].map((f) => f(tf.reshape(tf.range(0, 6), [2, 3, 1])))),
  attention: (x) => sg.attention(heads(x, 2), heads(tf.sin(x), 2), heads(tf.cos(x), 2), { causal: true }),
  groupedAttention: (x) =>
    sg.attention(heads(tf.concat([x, tf.cos(x)], 2), 4), heads(tf.sin(x), 2), heads(x, 2), {
      keyMask: ints([0, 1, 1, 1, 1, 1], [2, 3]),
    }),
  attentionInBlocks: (x) => {
    const long = tf.add(tf.tile(heads(x, 2), [1, 22, 1, 1]), tf.reshape(tf.sin(tf.range(0, 66)), [66, 1, 1]));
    return tf.mean(sg.attention(long, tf.cos(long), long, { causal: true, keyMask: tf.ones([2, 66]) }), 1);
  },
  cappedAttention: (x) =>
    sg.attention(heads(x, 2), heads(x, 2), heads(x, 2), { causal: true, slidingWindow: 2, softcap: 2, scale: 0.3 }),
};

const stepped = {
  ...named(['ceil', 'floor', 'round', 'sign', 'zerosLike', 'onesLike'], (op) => (x) => op(tf.mul(x, 3))),
  ...named(comparisons, (op) => (x) => op(tf.round(x), tf.round(row(x)))),
  ...named(['logicalAnd', 'logicalOr'], (op) => (x) => op(tf.greater(x, 0), tf.logicalNot(tf.less(row(x), 0)))),
  ...named(['isNaN', 'isInf', 'isFinite'], (op) => (x) => op(tf.log(tf.round(x)))),
  ...named(['any', 'all'], (op) => (x) => op(tf.greater(x, -0.5), 1)),
  ...named(['argMax', 'argMin', 'prod'], (op) => (x) => op(x, 1)),
  ...named(['floorDiv', 'mod'], (op) => (x) => op(tf.cast(tf.mul(x, 9), 'int32'), ints(4))),
  step: (x) => tf.step(x, 0.25),
  topk: (x) => tf.add(...Object.values(tf.topk(x, 2))),
  oneHot: (x) => tf.oneHot(tf.argMax(x, 2), 4, 3, -1),
  fill: (x) => tf.add(tf.fill(x.shape, 2), tf.range(4, 0)),
  roundedProducts: (x) => {
    const [a, b] = tf.split(tf.reshape(x, [6, 4]), [2, 4]);
    return sg.roundedProducts(a, tf.tensor([0.3, 0.004]), b, tf.tensor([1, 0.1, 0.02, 0.001]));
  },
  booleanWhere: (x) => tf.where(tf.greater(x, 0), tf.less(x, 1), tf.less(x, -1)),
};

const x = { data: new sg.Generator({ seed: 4 }).normalValues(24), shape: [2, 3, 4] };
const weighted = (y) => tf.sum(tf.mul(y, tf.reshape(tf.cos(tf.range(0, y.size)), y.shape)));
const reached = new Set<string>();

async function compare(fn) {
  const compiled = new OnnxBackend().compile(fn);
  const actual = await compiled.run({ x });
  await compiled.dispose();
  let expected;
  const { kernelNames } = await tf.profile(
    async () => void (expected = await new sg.EagerBackend().compile(fn).run({ x })),
  );
  kernelNames.forEach((name) => reached.add(name));
  for (const name of Object.keys(expected)) {
    expect(actual[name].shape).toEqual(expected[name].shape);
    expect(actual[name].data.constructor).toBe(expected[name].data.constructor);
    expect(maxDifference(actual[name].data, expected[name].data), name).toBeLessThan(2e-5);
  }
  return actual;
}

describe('a lowering equals the CPU backend', () => {
  it.each(Object.entries(smooth))('%s, and its gradient equals finite differences', async (_, op) => {
    const { gradient } = await compare(({ x }) => ({
      y: op(x),
      gradient: sg.valueAndGrads(() => weighted(op(x)), [x]).grads[0],
    }));
    expect(
      maxDifference(
        gradient.data,
        finiteDifferences((x) => weighted(op(x)), sg.toTensor(x), 2e-3),
      ),
    ).toBeLessThan(0.02);
  });

  it.each(Object.entries(stepped))('%s', async (_, op) => {
    await compare(({ x }) => ({ y: op(x) }));
  });

  it('for every kernel that compiles', () => {
    expect(Object.keys(KERNELS).filter((name) => !reached.has(name))).toEqual([]);
  });
});

import { avgPool2d, conv2d, layerNorm, maxPool2d, pooledSize, type WindowOptions } from '@sg/core-tensor';
import { formatShape, sizeOf } from '@sg/foundation';
import * as tf from '@tensorflow/tfjs-core';
import { demand, type Computation, type Op, type Operands } from './operands';

const MAX_WINDOW = 1024;

function windowOf(node: Operands, kernel: readonly number[]): WindowOptions {
  const shape = node.shape();
  demand(shape.length === 4 && kernel.length === 2, 'only two-dimensional windows are supported');
  const strides = node.integers('strides') ?? [1, 1];
  const dilations = node.integers('dilations') ?? [1, 1];
  demand(Math.max(...kernel, ...strides, ...dilations) <= MAX_WINDOW, `its window or step is over ${MAX_WINDOW}`);
  const mode = node.text('auto_pad', 'NOTSET');
  if (mode === 'VALID') return { strides, dilations };
  if (mode === 'NOTSET') return { strides, dilations, pads: node.integers('pads') };
  demand(mode === 'SAME_UPPER' || mode === 'SAME_LOWER', 'its "auto_pad" is unknown');
  const totals = shape.slice(2).map((extent, axis) => {
    const covered = (Math.ceil(extent / strides[axis]) - 1) * strides[axis] + (kernel[axis] - 1) * dilations[axis] + 1;
    return Math.max(covered - extent, 0);
  });
  const before = totals.map((total) => (mode === 'SAME_UPPER' ? Math.floor : Math.ceil)(total / 2));
  return { strides, dilations, pads: [...before, ...totals.map((total, axis) => total - before[axis])] };
}

const conv: Op = (node) => {
  const shape = node.shape();
  const weights = node.constant(1).shape;
  const groups = node.number('group', 1);
  const window = windowOf(node, weights.slice(2));
  const fits = Number.isInteger(groups) && weights[1] * groups === shape[1] && weights[0] % groups === 0;
  demand(fits, `its weights of ${formatShape(weights)} do not fit its input of ${formatShape(shape)}`);
  demand(!node.inputs[2] || String(node.constant(2).shape) === String(weights[0]), 'its bias does not fit its weights');
  return {
    shape: [shape[0], weights[0], ...pooledSize(shape, weights.slice(2), window)],
    arity: node.inputs[2] ? 3 : 2,
    run: (x, weight, bias) => conv2d(x, weight, { ...window, bias, groups }),
  };
};

const pooling =
  (pool: typeof avgPool2d): Op =>
  (node) => {
    const shape = node.shape();
    const kernel = node.integers('kernel_shape') ?? [];
    const options = {
      ...windowOf(node, kernel),
      ceilMode: node.number('ceil_mode', 0) !== 0,
      countIncludePad: node.number('count_include_pad', 0) !== 0,
    };
    return { shape: [shape[0], shape[1], ...pooledSize(shape, kernel, options)], run: (x) => pool(x, kernel, options) };
  };

type Reduce = (x: tf.Tensor, axes: number[], keep: boolean) => tf.Tensor;

function reduction(node: Operands, reduce: Reduce, given: number[], keep: boolean): Computation {
  const axes = node.axes(given);
  return {
    shape: node.shape().flatMap((extent, axis) => (!axes.includes(axis) ? [extent] : keep ? [1] : [])),
    run: (x) => reduce(x, axes, keep),
  };
}

/** The factor and the offset, by channel, that a batch normalization with fixed statistics comes to. */
export function affineOfBatchNorm(node: Operands, channels: number): { factor: Float32Array; offset: Float32Array } {
  demand(node.number('training_mode', 0) === 0, 'it is in training mode');
  const [scale, bias, mean, variance] = [1, 2, 3, 4].map((index) => {
    demand(sizeOf(node.constant(index).shape) === channels, `its statistics are not for ${channels} channels`);
    return node.constant(index).read();
  });
  const epsilon = node.number('epsilon', 1e-5);
  const factor = Float32Array.from(scale, (value, i) => value / Math.sqrt(variance[i] + epsilon));
  return { factor, offset: factor.map((value, i) => bias[i] - value * mean[i]) };
}

const batchNorm: Op = (node) => {
  const shape = node.shape();
  const { factor, offset } = affineOfBatchNorm(node, shape[1]);
  const byChannel = shape.slice(1).map((extent, axis) => (axis === 0 ? extent : 1));
  return { shape, run: (x) => tf.add(tf.mul(x, tf.tensor(factor, byChannel)), tf.tensor(offset, byChannel)) };
};

const gemm: Op = (node) => {
  const shape = node.shape();
  const weights = node.constant(1).shape;
  const transposed = node.number('transB', 0) !== 0;
  const [inFeatures, outFeatures] = transposed ? weights.toReversed() : weights;
  demand(node.number('transA', 0) === 0, 'a transposed first input is not supported');
  const fits = weights.length === 2 && shape.length >= 2 && shape.at(-1) === inFeatures;
  demand(fits, `its weights of ${formatShape(weights)} do not fit its input of ${formatShape(shape)}`);
  const biases = node.inputs[2] ? node.constant(2).shape : [];
  const isRow = sizeOf(biases) === 1 || (sizeOf(biases) === outFeatures && biases.at(-1) === outFeatures);
  demand(isRow && biases.length <= 2, 'its bias does not fit its weights');
  const alpha = node.number('alpha', 1);
  const beta = node.number('beta', 1);
  const times = (x: tf.Tensor, factor: number): tf.Tensor => (factor === 1 ? x : tf.mul(x, factor));
  return {
    shape: [...shape.slice(0, -1), outFeatures],
    arity: node.inputs[2] ? 3 : 2,
    run: (x, weight, bias) => {
      const product = times(tf.matMul(tf.reshape(x, [-1, inFeatures]), weight, false, transposed), alpha);
      return tf.reshape(bias ? tf.add(product, times(bias, beta)) : product, [...x.shape.slice(0, -1), outFeatures]);
    },
  };
};

/** A product with a weight, or of two results, as in attention. */
const matMul: Op = (node) => {
  const [left, right] = [node.shape(0), node.shape(1)];
  if (node.inputs[1]?.constant && right.length === 2) return gemm(node);
  const fits =
    left.length >= 2 && String(left.slice(0, -2)) === String(right.slice(0, -2)) && left.at(-1) === right.at(-2);
  demand(fits, `it cannot multiply ${formatShape(left)} by ${formatShape(right)}`);
  node.keepsBatch(left.length > 2 && node.inputs.every((input) => !input?.constant));
  return { shape: left.with(-1, right.at(-1)!), arity: 2, run: (a, b) => tf.matMul(a, b) };
};

const layerNormalization: Op = (node) => {
  const shape = node.shape();
  const [axis] = node.axes([node.number('axis', -1)]);
  const arity = node.inputs[2] ? 3 : 2;
  const size = sizeOf(shape.slice(axis));
  for (let index = 1; index < arity; index++)
    demand(sizeOf(node.constant(index).shape) === size, `its weights do not fit its input of ${formatShape(shape)}`);
  const eps = node.number('epsilon', 1e-5);
  const run = (x: tf.Tensor, weight: tf.Tensor, bias?: tf.Tensor): tf.Tensor => {
    const options = { bias: bias && tf.reshape(bias, [size]), eps };
    return tf.reshape(layerNorm(tf.reshape(x, [-1, size]), tf.reshape(weight, [size]), options), x.shape);
  };
  return { shape, arity, run };
};

const overAxes =
  (reduce: Reduce): Op =>
  (node) => {
    const axes = node.integers('axes', 1) ?? [...node.shape().keys()];
    return reduction(node, reduce, axes, node.number('keepdims', 1) !== 0);
  };

/** The ops that weigh or pool their input. */
export const layerOps: Record<string, Op> = {
  AveragePool: pooling(avgPool2d),
  BatchNormalization: batchNorm,
  Conv: conv,
  Gemm: gemm,
  GlobalAveragePool: (node) => reduction(node, tf.mean, [...node.shape().keys()].slice(2), true),
  GlobalMaxPool: (node) => reduction(node, tf.max, [...node.shape().keys()].slice(2), true),
  LayerNormalization: layerNormalization,
  MatMul: matMul,
  MaxPool: pooling(maxPool2d),
  // The tiny term keeps the gradient at a zero vector finite.
  ReduceL2: overAxes((x, axes, keep) => tf.sqrt(tf.add(tf.sum(tf.square(x), axes, keep), 1e-30))),
  ReduceMean: overAxes(tf.mean),
  ReduceSum: overAxes(tf.sum),
};

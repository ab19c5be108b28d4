import { gelu, logSoftmax, noGrad } from '@sg/core-tensor';
import { formatShape, sizeOf } from '@sg/foundation';
import * as tf from '@tensorflow/tfjs-core';
import { demand, type Op, type Operands } from './operands';

const FLOAT32_MAX = 3.4028234663852886e38;

type Unary = (x: tf.Tensor) => tf.Tensor;

const unary =
  (make: (node: Operands) => Unary): Op =>
  (node) => ({ shape: node.shape(), run: make(node) });

const hardSigmoid = (x: tf.Tensor, alpha: number, beta: number): tf.Tensor =>
  tf.clipByValue(tf.add(tf.mul(x, alpha), beta), 0, 1);

/** The shape that the inputs of a node broadcast to. */
function broadcast(node: Operands): number[] {
  const shapes = node.inputs.map((_, index) => node.shape(index));
  const rank = shapes.reduce((most, shape) => Math.max(most, shape.length), 0);
  const full = shapes.map((shape) => [...new Array<number>(rank - shape.length).fill(1), ...shape]);
  const result = full.reduce((a, b) => a.map((extent, axis) => (extent === 1 ? b[axis] : extent)));
  for (const [index, shape] of full.entries()) {
    const fits = shape.every((extent, axis) => extent === 1 || extent === result[axis]);
    demand(fits, `the shapes ${formatShape(shapes[index])} and ${formatShape(result)} do not broadcast`);
    node.keepsBatch(node.inputs[index]?.constant ? shape[0] === 1 : shapes[index].length === rank);
  }
  return result;
}

const joined =
  (join: (a: tf.Tensor, b: tf.Tensor) => tf.Tensor): Op =>
  (node) => {
    node.shape();
    return {
      shape: broadcast(node),
      arity: node.inputs.length,
      run: (...inputs) => inputs.reduce((a, b) => join(a, b)),
    };
  };

const overClasses = (run: Unary): Op =>
  unary((node) => {
    const [axis] = node.axes([node.number('axis', node.opset < 13 ? 1 : -1)]);
    demand(axis === node.shape().length - 1, 'it is supported over the last axis only');
    return run;
  });

/** Truth values are held as 0 and 1. */
const flags = (test: () => tf.Tensor): tf.Tensor => noGrad(() => tf.cast(test(), 'float32'));

const power: Op = (node) => {
  demand(sizeOf(node.constant(1).shape) === 1, 'its exponent must be one number');
  const exponent = node.number('exponent', 1, 1);
  const isSmallWhole = [2, 3].includes(exponent);
  const run: Unary = (x) =>
    isSmallWhole ? new Array<tf.Tensor>(exponent).fill(x).reduce((a, b) => tf.mul(a, b)) : tf.pow(x, exponent);
  return { shape: node.shape(), run };
};

const where: Op = (node) => {
  demand(node.inputs.length === 3, 'it needs three inputs');
  const run = (condition: tf.Tensor, a: tf.Tensor, b: tf.Tensor): tf.Tensor =>
    tf.where(
      noGrad(() => tf.notEqual(condition, 0)),
      a,
      b,
    );
  return { shape: broadcast(node), arity: 3, run };
};

/** The ops that keep or broadcast their inputs' shapes. */
export const elementwiseOps: Record<string, Op> = {
  Add: joined(tf.add),
  Clip: unary((node) => {
    const low = node.number('min', -FLOAT32_MAX, 1);
    const high = node.number('max', FLOAT32_MAX, 2);
    return (x) => tf.clipByValue(x, Math.min(low, high), high);
  }),
  Div: joined(tf.div),
  Equal: joined((a, b) => flags(() => tf.equal(a, b))),
  Erf: unary(() => tf.erf),
  Gelu: unary((node) => {
    const approximate = node.text('approximate', 'none');
    demand(approximate === 'none' || approximate === 'tanh', 'its "approximate" is unknown');
    return (x) => gelu(x, { approximate });
  }),
  HardSigmoid: unary((node) => {
    const alpha = node.number('alpha', 0.2);
    const beta = node.number('beta', 0.5);
    return (x) => hardSigmoid(x, alpha, beta);
  }),
  HardSwish: unary(() => (x) => tf.mul(x, hardSigmoid(x, 1 / 6, 0.5))),
  IsNaN: unary(() => (x) => flags(() => tf.notEqual(x, x))),
  LeakyRelu: unary((node) => {
    const alpha = node.number('alpha', 0.01);
    return (x) => tf.leakyRelu(x, alpha);
  }),
  LogSoftmax: overClasses(logSoftmax),
  Mod: (node) => {
    demand(!node.isVariable && node.number('fmod', 0) === 0, 'it is supported for whole constants only');
    return joined(tf.mod)(node);
  },
  Mul: joined(tf.mul),
  Neg: unary(() => tf.neg),
  Pow: power,
  PRelu: joined((x, slope) => tf.sub(tf.relu(x), tf.mul(slope, tf.relu(tf.neg(x))))),
  Reciprocal: unary(() => (x) => tf.div(1, x)),
  Relu: unary(() => tf.relu),
  Sigmoid: unary(() => tf.sigmoid),
  Softmax: overClasses((x) => tf.softmax(x)),
  Sqrt: unary(() => tf.sqrt),
  Sub: joined(tf.sub),
  Sum: joined(tf.add),
  Tanh: unary(() => tf.tanh),
  Where: where,
};

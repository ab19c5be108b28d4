import { logSoftmax } from '@sg/core-tensor';
import { formatShape } from '@sg/foundation';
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

/** The ops that keep or broadcast their inputs' shapes. */
export const elementwiseOps: Record<string, Op> = {
  Add: joined(tf.add),
  Clip: unary((node) => {
    const low = node.number('min', -FLOAT32_MAX, 1);
    const high = node.number('max', FLOAT32_MAX, 2);
    return (x) => tf.clipByValue(x, Math.min(low, high), high);
  }),
  Div: joined(tf.div),
  Erf: unary(() => tf.erf),
  HardSigmoid: unary((node) => {
    const alpha = node.number('alpha', 0.2);
    const beta = node.number('beta', 0.5);
    return (x) => hardSigmoid(x, alpha, beta);
  }),
  HardSwish: unary(() => (x) => tf.mul(x, hardSigmoid(x, 1 / 6, 0.5))),
  LeakyRelu: unary((node) => {
    const alpha = node.number('alpha', 0.01);
    return (x) => tf.leakyRelu(x, alpha);
  }),
  LogSoftmax: overClasses(logSoftmax),
  Mul: joined(tf.mul),
  Relu: unary(() => tf.relu),
  Sigmoid: unary(() => tf.sigmoid),
  Softmax: overClasses((x) => tf.softmax(x)),
  Sub: joined(tf.sub),
  Sum: joined(tf.add),
  Tanh: unary(() => tf.tanh),
};

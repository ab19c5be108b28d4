import { formatShape, sizeOf } from '@sg/foundation';
import * as tf from '@tensorflow/tfjs-core';
import { constantOf, type Constant } from '../graph';
import { demand, type Computation, type Op, type Operands } from './operands';

const FLOAT_TYPES = [1, 10, 11, 16];
const MAX_PICKED_WIDTH = 256;

function view(node: Operands, shape: readonly number[]): Computation {
  demand(sizeOf(shape) === sizeOf(node.shape()), `${formatShape(node.shape())} cannot become ${formatShape(shape)}`);
  node.keepsBatch(shape[0] === node.shape()[0]);
  const { isBatched } = node;
  // The batch size in the file gives way to that of the input.
  return { shape, isView: true, run: (x) => tf.reshape(x, isBatched ? [x.shape[0], ...shape.slice(1)] : [...shape]) };
}

const reshape: Op = (node) => {
  const from = node.shape();
  const copies = node.number('allowzero', 0) === 0;
  const given = (node.integers('shape', 1) ?? []).map((extent, axis) => (extent === 0 && copies ? from[axis] : extent));
  const rest = sizeOf(from) / sizeOf(given.filter((extent) => extent !== -1));
  return view(
    node,
    given.map((extent) => (extent === -1 ? rest : extent)),
  );
};

const unsqueeze: Op = (node) => {
  const given = node.integers('axes', 1) ?? [];
  const axes = node.axes(given, node.shape().length + given.length).sort((a, b) => a - b);
  return view(
    node,
    axes.reduce((shape, axis) => shape.toSpliced(axis, 0, 1), [...node.shape()]),
  );
};

const squeeze: Op = (node) => {
  const given = node.integers('axes', 1);
  const axes = given && node.axes(given);
  const stays = (extent: number, axis: number): boolean =>
    axes ? !axes.includes(axis) : extent !== 1 || (axis === 0 && node.isBatched);
  return view(node, node.shape().filter(stays));
};

/** Exporters leave a linear layer's weight to be transposed. That is done when it is read, to keep no second copy. */
function transposedWeight(weight: Constant): Constant {
  const [rows, columns] = weight.shape;
  const read = (): Float32Array => {
    const values = weight.read();
    const result = new Float32Array(values.length);
    for (let row = 0; row < rows; row++)
      for (let column = 0; column < columns; column++) result[column * rows + row] = values[row * columns + column];
    return result;
  };
  return { shape: [columns, rows], isInteger: weight.isInteger, read };
}

const transpose: Op = (node) => {
  const shape = node.shape();
  const order = node.integers('perm') ?? [...shape.keys()].reverse();
  demand(String(order.toSorted()) === String([...shape.keys()]), `${formatShape(order)} is no order of its axes`);
  node.keepsBatch(order[0] === 0);
  if (!node.isVariable && String(order) === '1,0') return transposedWeight(node.constant(0));
  return { shape: order.map((axis) => shape[axis]), run: (x) => tf.transpose(x, order) };
};

const concat: Op = (node) => {
  const [axis] = node.axes([node.number('axis', 0)]);
  const shapes = node.inputs.map((_, index) => node.shape(index));
  demand(
    shapes.every((shape) => shape.length > axis && String(shape.with(axis, 0)) === String(shapes[0].with(axis, 0))),
    'its inputs differ in shape',
  );
  node.keepsBatch(node.inputs.every((input) => !input?.constant || input.shape[0] === 1));
  const extent = shapes.reduce((total, shape) => total + shape[axis], 0);
  const isShared = node.inputs.map((input) => node.isBatched && input?.constant !== undefined);
  const run = (...inputs: tf.Tensor[]): tf.Tensor => {
    // A constant, such as a class token, joins every image.
    const forBatch = (x: tf.Tensor): tf.Tensor =>
      tf.broadcastTo(x, x.shape.with(0, inputs[isShared.indexOf(false)].shape[0]));
    return tf.concat(
      inputs.map((x, index) => (isShared[index] ? forBatch(x) : x)),
      axis,
    );
  };
  return { shape: shapes[0].with(axis, extent), arity: shapes.length, run };
};

const expand: Op = (node) => {
  const from = node.shape();
  const wanted = node.integers('shape', 1) ?? [];
  const rank = Math.max(from.length, wanted.length);
  const [own, other] = [from, wanted].map((sizes) => [...new Array<number>(rank - sizes.length).fill(1), ...sizes]);
  const shape = own.map((extent, axis) => (extent === 1 ? other[axis] : extent));
  const fits = other.every((extent, axis) => extent === 1 || extent === shape[axis]);
  demand(fits, `${formatShape(from)} cannot be expanded to ${formatShape(wanted)}`);
  node.keepsBatch(rank === from.length && shape[0] === from[0]);
  const { isBatched } = node;
  return { shape, run: (x) => tf.broadcastTo(x, isBatched ? shape.with(0, x.shape[0]) : shape) };
};

interface Range {
  axis: number;
  start: number;
  step: number;
  count: number;
}

/** Built from slices, pads and reshapes, whose gradients are plain copies. */
function take(x: tf.Tensor, { axis, start, step, count }: Range): tf.Tensor {
  const extent = x.shape[axis];
  if (step < 0) return take(tf.reverse(x, axis), { axis, start: extent - 1 - start, step: -step, count });
  const stride = count > 1 ? step : 1;
  if (stride > 1 && axis === x.rank - 1 && extent <= MAX_PICKED_WIDTH) {
    // A product with a matrix of picks is much faster than copying single values.
    const picker = new Float32Array(extent * count);
    for (let i = 0; i < count; i++) picker[(start + i * step) * count + i] = 1;
    return tf.reshape(
      tf.matMul(tf.reshape(x, [-1, extent]), tf.tensor(picker, [extent, count])),
      x.shape.with(axis, count),
    );
  }
  const length = Math.min(count * stride, extent - start);
  const zeros = x.shape.map(() => 0);
  const span = length === extent ? x : tf.slice(x, zeros.with(axis, start), x.shape.with(axis, length));
  if (stride === 1) return span;
  const missing = count * stride - length;
  const whole =
    missing > 0
      ? tf.pad(
          span,
          zeros.map((_, i) => [0, i === axis ? missing : 0]),
        )
      : span;
  const inner = sizeOf(x.shape.slice(axis + 1));
  return tf.reshape(tf.slice(tf.reshape(whole, [-1, stride * inner]), [0, 0], [-1, inner]), x.shape.with(axis, count));
}

const slice: Op = (node) => {
  const shape = node.shape();
  const starts = node.integers('starts', 1) ?? [];
  const ends = node.integers('ends', 2) ?? [];
  const axes = node.integers('axes', 3) ?? [...starts.keys()];
  const steps = node.integers('steps', 4) ?? starts.map(() => 1);
  const isValid = [ends, axes, steps].every((list) => list.length === starts.length) && !steps.includes(0);
  demand(isValid, 'its starts, ends, axes and steps do not agree');
  const cuts = [...starts.keys()].filter((i) => !(starts[i] === 0 && steps[i] === 1 && ends[i] >= shape.at(axes[i])!));
  const ranges = node.axes(cuts.map((i) => axes[i])).map((axis, cut): Range => {
    const i = cuts[cut];
    const extent = shape[axis];
    const [low, high] = steps[i] > 0 ? [0, extent] : [-1, extent - 1];
    const place = (index: number, least: number): number =>
      Math.min(Math.max(index < 0 ? index + extent : index, least), high);
    const start = place(starts[i], 0);
    const end = place(ends[i], low);
    return { axis, start, step: steps[i], count: Math.max(0, Math.ceil((end - start) / steps[i])) };
  });
  return {
    shape: ranges.reduce((sizes, { axis, count }) => sizes.with(axis, count), shape),
    run: (x) => ranges.reduce(take, x),
  };
};

/** One part of a split. The reader makes a node for each, and gives it `part` and `parts`. */
const split: Op = (node) => {
  const shape = node.shape();
  const [axis] = node.axes([node.number('axis', 0)]);
  const part = node.number('part', 0);
  const parts = node.number('parts', 1);
  const even = Math.ceil(shape[axis] / parts);
  const sizes =
    node.integers('split', 1) ?? Array.from({ length: parts }, (_, at) => Math.min(even, shape[axis] - at * even));
  const startOf = (index: number): number => sizes.slice(0, index).reduce((total, size) => total + size, 0);
  const fits = sizes.length === parts && sizes.every((size) => size >= 0) && startOf(parts) === shape[axis];
  demand(fits, 'its parts do not make up its input');
  const range = { axis, start: startOf(part), step: 1, count: sizes[part] };
  return { shape: shape.with(axis, range.count), run: (x) => take(x, range) };
};

const pad: Op = (node) => {
  const shape = node.shape();
  const pads = node.integers('pads', 1) ?? [];
  const value = node.number('value', 0, 2);
  demand(node.text('mode', 'constant') === 'constant', 'only the mode "constant" is supported');
  const given = node.integers('axes', 3);
  const axes = given ? node.axes(given) : [...shape.keys()];
  demand(pads.length === 2 * axes.length && pads.every((extent) => extent >= 0), 'its pads are negative or incomplete');
  const paddings = shape.map((_, axis): [number, number] =>
    axes.includes(axis) ? [pads[axes.indexOf(axis)], pads[axes.length + axes.indexOf(axis)]] : [0, 0],
  );
  const padded = shape.map((extent, axis) => extent + paddings[axis][0] + paddings[axis][1]);
  node.keepsBatch(padded[0] === shape[0]);
  return { shape: padded, run: (x) => tf.pad(x, paddings, value) };
};

const gather: Op = (node) => {
  const [shape, [axis], picks] = [node.shape(), node.axes([node.number('axis', 0)]), node.shape(1)];
  const indices = (node.integers('indices', 1) ?? []).map((index) => (index < 0 ? index + shape[axis] : index));
  demand(
    indices.every((index) => index >= 0 && index < shape[axis]),
    'an index is out of range',
  );
  const run = (x: tf.Tensor): tf.Tensor =>
    indices.length === 1
      ? tf.reshape(take(x, { axis, start: indices[0], step: 1, count: 1 }), x.shape.toSpliced(axis, 1, ...picks))
      : tf.gather(x, tf.tensor(indices, [...picks], 'int32'), axis);
  return { shape: shape.toSpliced(axis, 1, ...picks), run };
};

const cast: Op = (node) => {
  const isInteger = !FLOAT_TYPES.includes(node.number('to', 1));
  if (node.isVariable) {
    demand(!isInteger, 'a cast to whole numbers has no gradient');
    return view(node, node.shape());
  }
  const from = node.constant(0);
  const truncates = isInteger && !from.isInteger;
  if (!truncates) return { ...from, isInteger };
  return constantOf((node.list('input', 0) ?? []).map(Math.trunc), from.shape, true);
};

const constant: Op = (node) => {
  const value = node.attribute('value');
  if (typeof value === 'object' && 'read' in value) return value;
  const name = ['value_float', 'value_floats', 'value_int', 'value_ints'].find((key) => node.list(key));
  demand(name, 'it holds no numbers');
  const values = node.list(name)!;
  return constantOf(values, name.endsWith('s') ? [values.length] : [], name.includes('int'));
};

const constantOfShape: Op = (node) => {
  const shape = node.integers('shape', 0) ?? [];
  const value = node.number('value', 0);
  const given = node.attribute('value');
  const isInteger = typeof given === 'object' && 'read' in given && given.isInteger;
  return { shape, isInteger, read: () => new Float32Array(sizeOf(shape)).fill(value) };
};

/** The ops that make constants, or move values without changing them. */
export const shapeOps: Record<string, Op> = {
  Cast: cast,
  Concat: concat,
  Constant: constant,
  ConstantOfShape: constantOfShape,
  Dropout: (node) => view(node, node.shape()),
  Expand: expand,
  Flatten: (node) => {
    const shape = node.shape();
    const axis = node.number('axis', 1);
    return view(node, [sizeOf(shape.slice(0, axis)), sizeOf(shape.slice(axis))]);
  },
  Gather: gather,
  Identity: (node) => view(node, node.shape()),
  Pad: pad,
  Reshape: reshape,
  Shape: (node) => {
    const sizes = node.shape().slice(node.number('start', 0), node.number('end', Infinity));
    return constantOf(sizes, [sizes.length], true);
  },
  Slice: slice,
  Split: split,
  Squeeze: squeeze,
  Transpose: transpose,
  Unsqueeze: unsqueeze,
};

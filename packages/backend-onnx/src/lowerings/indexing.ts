import { NotImplementedError, sizeOf } from '@sg/foundation';
import type * as tf from '@tensorflow/tfjs-core';
import type { GraphBuilder } from '../graph/builder';
import type { ElementType, Value } from '../graph/graph';
import { fromFront, type Lowering } from './lowering';

function gather(graph: GraphBuilder, x: Value, indices: Value, axis: number): Value {
  return graph.op('Gather', [x, indices], { shape: x.shape.toSpliced(axis, 1, ...indices.shape) }, { axis });
}

function gatherByBatch(graph: GraphBuilder, x: Value, indices: Value, axis: number): Value {
  const batch = sizeOf(x.shape.slice(0, axis));
  const rest = x.shape.slice(axis + 1);
  const picked = sizeOf(indices.shape.slice(axis));
  const rows = graph.reshape(x, [batch, x.shape[axis], sizeOf(rest)]);
  const shape = [batch, picked, sizeOf(rest)];
  const positions = graph.expand(graph.reshape(indices, [batch, picked, 1]), shape);
  return graph.reshape(graph.op('GatherElements', [rows, positions], { shape }, { axis: 1 }), [
    ...indices.shape,
    ...rest,
  ]);
}

function mirrorPad(graph: GraphBuilder, x: Value, { paddings, mode }: tf.MirrorPadAttrs): Value {
  const repeatsEdge = mode === 'symmetric' ? 1 : 0;
  return paddings.reduce((padded, [before, after], axis) => {
    if (before + after === 0) return padded;
    const extent = x.shape[axis];
    const sources = Int32Array.from({ length: before + extent + after }, (_, i) => {
      const at = i - before;
      if (at < 0) return -at - repeatsEdge;
      return at < extent ? at : 2 * (extent - 1) - at + repeatsEdge;
    });
    return gather(graph, padded, graph.constant(sources, [sources.length], 'int32'), axis);
  }, x);
}

function isAtIndex(graph: GraphBuilder, indices: Value, depth: number): Value {
  const bounds = [0, depth, 1].map((number) => graph.scalar(number, 'int32'));
  const classes = graph.op('Range', bounds, { shape: [depth] });
  const column = graph.reshape(indices, [...indices.shape, 1]);
  return graph.op('Equal', [column, classes], { shape: [...indices.shape, depth], dtype: 'bool' });
}

/**
 * Adds `updates` into zeros. This goes through ScatterElements, since ScatterND splits the updates between threads
 * and loses sums when an index repeats.
 */
function scatterAdd(graph: GraphBuilder, indices: Value, updates: Value, shape: number[]): Value {
  if (indices.shape.length > 1 && indices.shape.at(-1) !== 1) {
    throw new NotImplementedError('The compiler supports scatterND along one axis only. Flatten the target first.');
  }
  const count = sizeOf(indices.shape);
  const width = sizeOf(shape.slice(1));
  const zeros = graph.expand(graph.scalar(0, updates.dtype), [shape[0], width]);
  const rows = graph.expand(graph.reshape(indices, [count, 1]), [count, width]);
  const inputs = [zeros, rows, graph.reshape(updates, [count, width])];
  return graph.reshape(graph.op('ScatterElements', inputs, {}, { axis: 0, reduction: 'add' }), shape);
}

/** The kernels that read or write at computed positions. */
export const indexingLowerings: Record<string, Lowering> = {
  GatherV2: (graph, { x, indices }, { axis = 0, batchDims = 0 }: tf.GatherV2Attrs) => {
    if (batchDims === 0) return gather(graph, x, indices, fromFront(axis, x));
    if (batchDims === fromFront(axis, x)) return gatherByBatch(graph, x, indices, batchDims);
    throw new NotImplementedError('The compiler supports gather with batchDims only when it equals the axis.');
  },
  ScatterNd: (graph, { indices, updates }, { shape }: tf.ScatterNdAttrs) => scatterAdd(graph, indices, updates, shape),
  MirrorPad: (graph, { x }, attributes: tf.MirrorPadAttrs) => mirrorPad(graph, x, attributes),
  OneHot: (graph, { indices }, { depth, onValue, offValue, dtype }: tf.OneHotAttrs) => {
    const hot = graph.cast(isAtIndex(graph, indices, depth), 'float32');
    const scaled = graph.op('Mul', [hot, graph.scalar(onValue - offValue)]);
    return graph.cast(graph.op('Add', [scaled, graph.scalar(offValue)]), dtype as ElementType);
  },
};

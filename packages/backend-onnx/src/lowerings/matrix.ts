import * as tf from '@tensorflow/tfjs-core';
import type { GraphBuilder } from '../graph/builder';
import type { Value } from '../graph/graph';
import type { FusedLowering, Lowering } from './lowering';

function swapLastAxes(graph: GraphBuilder, x: Value): Value {
  const rank = x.shape.length;
  return graph.transpose(x, [...x.shape.keys()].with(-2, rank - 1).with(-1, rank - 2));
}

/** A batched matrix product, in the form that the runtime does fastest. */
function matMul(
  graph: GraphBuilder,
  a: Value,
  b: Value,
  { transposeA, transposeB }: Partial<tf.BatchMatMulAttrs> = {},
): Value {
  const [rows, inner] = transposeA ? a.shape.slice(-2).reverse() : a.shape.slice(-2);
  const [otherInner, columns] = transposeB ? b.shape.slice(-2).reverse() : b.shape.slice(-2);
  tf.util.assert(inner === otherInner, () => `Cannot multiply matrices of shapes [${a.shape}] and [${b.shape}].`);
  const batch = tf.broadcast_util.assertAndGetBroadcastShape(a.shape.slice(0, -2), b.shape.slice(0, -2));
  const result = { shape: [...batch, rows, columns] };
  const flags = { transA: Number(transposeA ?? false), transB: Number(transposeB ?? false) };
  if (!transposeA && !transposeB) return graph.op('MatMul', [a, b], result);
  if (transposeA && !transposeB && !graph.portable) {
    // This flag slows the CPU kernel by the size of `a`, and more than copying one matrix does. Copying a batch is slower.
    const isSmallerSwapped = (inner + rows) * columns < rows * inner;
    if (isSmallerSwapped) return swapLastAxes(graph, matMul(graph, b, a, { transposeA }));
    if (batch.length === 0) return matMul(graph, swapLastAxes(graph, a), b);
  }
  if (batch.length === 0) return graph.op('Gemm', [a, b], result, flags);
  if (!graph.portable) return graph.op('com.microsoft.FusedMatMul', [a, b], result, flags);
  return graph.op('MatMul', [transposeA ? swapLastAxes(graph, a) : a, transposeB ? swapLastAxes(graph, b) : b], result);
}

/** The matrix product kernel. */
export const matrixLowerings: Record<string, Lowering> = {
  BatchMatMul: (graph, { a, b }, attributes: tf.BatchMatMulAttrs) => matMul(graph, a, b, attributes),
};

/** The runtime's fast kernels take unsigned bytes on the left and signed ones on the right. */
export const roundedProducts: FusedLowering = (graph, [a, aSteps, b, bSteps]) => {
  if (graph.portable) return undefined;
  const bytes = (x: Value, steps: Value, dtype: 'uint8' | 'int8', zero: number, limit: number): Value => {
    const zeros = graph.expand(graph.scalar(zero, dtype), steps.shape);
    const rounded = graph.op('QuantizeLinear', [x, steps, zeros], { dtype }, { axis: 0 });
    return graph.op('Clip', [rounded, graph.scalar(zero - limit, dtype), graph.scalar(zero + limit, dtype)]);
  };
  const operands = [bytes(a, aSteps, 'uint8', 128, 127), swapLastAxes(graph, bytes(b, bSteps, 'int8', 0, 64))];
  const one = graph.scalar(1);
  const shape = [a.shape[0], b.shape[0]];
  const inputs = [...operands, one, one, graph.scalar(128, 'uint8')];
  return [graph.op('com.microsoft.MatMulIntegerToFloat', inputs, { shape, dtype: 'float32' })];
};

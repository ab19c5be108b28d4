import { defaultBackend, linear, Parameter, type Backend, type LazyTensor } from '@sg/core-tensor';
import { checkOptions, formatShape, ValueError, type HostData, type HostTensor } from '@sg/foundation';
import { QuantileMetric } from '@sg/metrics';
import * as tf from '@tensorflow/tfjs-core';
import { checkPositive } from './check-options';

const SCORES_AT_ONCE = 2 ** 24;

/** How to compute {@link voronoiDistancePercentile}. */
export interface VoronoiOptions {
  /** From 0 to 100. The default is 5. */
  percentile?: number;
  /** How many evenly spaced rows are measured, each against the whole table. The default is 4096. */
  maxSamples?: number;
  /** Where to search. The default is `defaultBackend()`. */
  backend?: Backend;
}

function readRows(table: HostTensor | LazyTensor): { data: HostData; row: (index: number) => HostData } {
  if (table.shape.length !== 2) {
    throw new ValueError(`An embedding table must be [vocabulary, width], but it is ${formatShape(table.shape)}.`);
  }
  const data = 'read' in table ? table.read() : table.data;
  const width = table.shape[1];
  return { data, row: (index) => data.subarray(index * width, (index + 1) * width) };
}

function quantile(values: readonly number[], q: number): number {
  const metric = new QuantileMetric({ q, nanStrategy: 'error' });
  metric.update(values);
  const [value] = metric.compute().values();
  return value;
}

function distance(a: HostData, b: HostData): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += (a[i] - b[i]) ** 2;
  return Math.sqrt(sum);
}

/** The median length of the rows of an embedding table, `[vocabulary, width]`. */
export function medianEmbeddingNorm(table: HostTensor | LazyTensor): number {
  const { row } = readRows(table);
  const origin = new Float32Array(table.shape[1]);
  return quantile(
    Array.from({ length: table.shape[0] }, (_, index) => distance(row(index), origin)),
    0.5,
  );
}

/** For each of `ids`, the nearest other row. */
async function nearestOthers(table: HostTensor, ids: Int32Array, backend: Backend): Promise<Int32Array> {
  const [size] = table.shape;
  const rows = Parameter.from(table, { requiresGrad: false });
  const program = backend.compile<'ids', 'nearest'>(({ ids }) => {
    const halfSquares = tf.mul(tf.sum(tf.square(rows.value), -1), 0.5);
    const nearness = tf.sub(linear(tf.gather(rows.value, ids), rows.value), halfSquares);
    const isSelf = tf.equal(tf.expandDims(ids, 1), tf.range(0, size, 1, 'int32'));
    return { nearest: tf.argMax(tf.where(isSelf, -3e38, nearness), -1) };
  });
  const nearest = new Int32Array(ids.length);
  const chunk = Math.min(ids.length, Math.ceil(SCORES_AT_ONCE / size));
  try {
    for (let next = 0; next < ids.length; next += chunk) {
      const start = Math.min(next, ids.length - chunk);
      const result = await program.run({ ids: { data: ids.slice(start, start + chunk), shape: [chunk] } });
      nearest.set(result.nearest.data, start);
    }
  } finally {
    await program.dispose();
    rows.offload();
  }
  return nearest;
}

/**
 * A percentile of the distance from an embedding to the edge of its Voronoi cell, which is half the distance to its
 * nearest neighbour: a shorter move never changes what a lookup reads. Rows that have an exact copy are left out.
 * The 5th percentile suits the catalyst's `characteristicLength`.
 *
 * @param table - `[vocabulary, width]`.
 */
export async function voronoiDistancePercentile(
  table: HostTensor | LazyTensor,
  options: VoronoiOptions = {},
): Promise<number> {
  const {
    percentile = 5,
    maxSamples = 4096,
    backend = defaultBackend(),
  } = checkOptions('voronoiDistancePercentile', options, ['percentile', 'maxSamples', 'backend']);
  if (!(percentile >= 0 && percentile <= 100)) {
    throw new ValueError(`percentile must be from 0 to 100, but it is ${percentile}.`);
  }
  const { data, row } = readRows(table);
  const [size] = table.shape;
  const count = Math.min(size, Math.floor(maxSamples));
  checkPositive({ 'The number of rows to measure': count });
  const ids = Int32Array.from({ length: count }, (_, index) => (index * size) / count);
  const nearest = await nearestOthers({ data, shape: table.shape }, ids, backend);
  const distances = Array.from(ids, (id, index) => distance(row(id), row(nearest[index])) / 2).filter(Boolean);
  if (distances.length === 0) {
    throw new ValueError('The embedding table has no row that differs from all others. Load its weights first.');
  }
  return quantile(distances, percentile / 100);
}

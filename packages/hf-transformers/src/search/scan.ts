import type { Backend, Program } from '@sg/core-tensor';
import type { HostTensor } from '@sg/foundation';
import * as tf from '@tensorflow/tfjs-core';
import { block, part, type Rows, type Table } from './table';

type Input = 'vectors' | 'rows' | 'factors' | 'terms';

/** Compares vectors with every row of a table, in floats. */
export class Scan {
  private readonly program: Program<Input, 'index' | 'score'>;

  constructor(backend: Backend, metric: 'l2' | 'cosine') {
    this.program = backend.compile<Input, 'index' | 'score'>(
      ({ vectors, rows, factors, terms }) => {
        const products = tf.matMul(vectors, rows, false, true);
        const scores = metric === 'l2' ? tf.add(products, terms) : tf.mul(products, factors);
        return { index: tf.argMax(scores, 1), score: tf.max(scores, 1) };
      },
      { freeAxes: { vectors: ['vectors', null], rows: ['rows', null], factors: ['rows'], terms: ['rows'] } },
    );
  }

  /** For each vector, the best of `count` rows from `start`, counted from there, and its score. */
  private inBlock(
    vectors: Rows,
    table: Table,
    start: number,
    count: number,
  ): Promise<Record<'index' | 'score', HostTensor>> {
    return this.program.run({
      vectors: block(vectors),
      rows: block(table, start, count),
      factors: part(table.factors, start, count),
      terms: part(table.terms, start, count),
    });
  }

  /** The nearest row to each vector. */
  async nearest(vectors: Rows, table: Table, blockRows: number): Promise<Int32Array> {
    const ids = new Int32Array(vectors.values.length / vectors.width);
    const best = new Float32Array(ids.length).fill(-Infinity);
    for (let start = 0; start < table.terms.length; start += blockRows) {
      const { index, score } = await this.inBlock(vectors, table, start, blockRows);
      score.data.forEach((value, i) => {
        if (value > best[i]) [best[i], ids[i]] = [value, start + index.data[i]];
      });
    }
    return ids;
  }

  dispose(): Promise<void> {
    return this.program.dispose();
  }
}

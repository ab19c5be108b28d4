import { defaultBackend, linear, Parameter, takeAlongLastAxis, type Backend, type LazyTensor } from '@sg/core-tensor';
import { checkOptions, formatShape, ValueError, type HostTensor } from '@sg/foundation';
import * as tf from '@tensorflow/tfjs-core';

/** How to rank. */
export interface ReconstructionRanksOptions {
  /** What "nearer" means. The default is `l2`. */
  metric?: 'l2' | 'cosine';
  /** Where to compute. The default is `defaultBackend()`. */
  backend?: Backend;
}

const SCORES_AT_ONCE = 2 ** 24;

/** Refuses embeddings and ids that cannot be ranked in a table of this shape. */
export function checkRanking(observed: HostTensor, trueIds: HostTensor, tableShape: readonly number[]): void {
  const [vocabularySize, width] = tableShape;
  if (tableShape.length !== 2 || formatShape(observed.shape) !== formatShape([...trueIds.shape, width])) {
    throw new ValueError(
      'Ranking needs embeddings [..., width], ids [...] and a table [vocabulary, width], but the shapes are ' +
        `${[observed.shape, trueIds.shape, tableShape].map(formatShape).join(', ')}.`,
    );
  }
  if (trueIds.data.some((id) => !Number.isInteger(id) || id < 0 || id >= vocabularySize)) {
    throw new ValueError(`An id lies outside the table's ${vocabularySize} rows. Check that both are from one model.`);
  }
  if (!observed.data.every(Number.isFinite)) {
    throw new ValueError('The embeddings hold NaN or infinity, so they have no rank. Check the transform.');
  }
}

/**
 * For each observed embedding, how many rows of the table are strictly nearer to it than its true token's row. A tie
 * counts for the attacker. The work is done in chunks, so memory does not grow with the number of tokens.
 *
 * @param observed - `[..., width]`.
 * @param trueIds - `[...]`.
 * @param table - `[vocabulary, width]`, such as an embedding layer's weight.
 * @returns The ranks, `[...]`.
 */
export async function reconstructionRanks(
  observed: HostTensor,
  trueIds: HostTensor,
  table: HostTensor | LazyTensor,
  options: ReconstructionRanksOptions = {},
): Promise<HostTensor<Int32Array>> {
  const { metric = 'l2', backend = defaultBackend() } = checkOptions('reconstructionRanks', options, [
    'metric',
    'backend',
  ]);
  if (metric !== 'l2' && metric !== 'cosine') {
    throw new ValueError(`The metric "${metric}" is unknown. Use l2 or cosine.`);
  }
  checkRanking(observed, trueIds, table.shape);
  const [vocabularySize, width] = table.shape;
  const ranks = new Int32Array(trueIds.data.length);
  const rows = Parameter.from(table, { requiresGrad: false });
  const program = backend.compile<'y' | 'ids', 'ranks'>(({ y, ids }) => {
    const products = linear(y, rows.value);
    const squares = tf.sum(tf.square(rows.value), -1);
    const nearness =
      metric === 'l2' ? tf.sub(products, tf.mul(squares, 0.5)) : tf.mul(products, tf.rsqrt(tf.maximum(squares, 1e-30)));
    const isNearer = tf.greater(nearness, tf.expandDims(takeAlongLastAxis(nearness, ids), -1));
    return { ranks: tf.sum(tf.cast(isNearer, 'float32'), -1) };
  });
  const chunk = Math.min(ranks.length, Math.ceil(SCORES_AT_ONCE / vocabularySize));
  try {
    for (let next = 0; next < ranks.length; next += chunk) {
      // The last chunk overlaps the one before it, so that all have one shape.
      const start = Math.min(next, ranks.length - chunk);
      const result = await program.run({
        y: {
          data: new Float32Array(observed.data.subarray(start * width, (start + chunk) * width)),
          shape: [chunk, width],
        },
        ids: { data: new Int32Array(trueIds.data.subarray(start, start + chunk)), shape: [chunk] },
      });
      ranks.set(result.ranks.data, start);
    }
  } finally {
    await program.dispose();
    rows.offload();
  }
  return { data: ranks, shape: trueIds.shape };
}

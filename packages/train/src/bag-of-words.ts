import { defaultBackend, linear, type Backend } from '@sg/core-tensor';
import { ValueError, type HostTensor } from '@sg/foundation';
import * as tf from '@tensorflow/tfjs-core';

/** A text as the numbers of its words, with what should be predicted for it. */
export interface BagExample {
  /** Rows of the embeddings. */
  words: readonly number[];
  /** As long in every example. */
  target: ArrayLike<number>;
}

/** A linear model of a text's words: the bias, plus the sum of their weights over the root of their number. */
export interface BagOfWords {
  /** `[words, outputs]`. */
  weights: HostTensor<Float32Array>;
  /** The outputs for a text. */
  predict(words: readonly number[]): Float32Array;
}

/** The prior variance of a word's own weight, and of the part that its embedding explains, over that of the errors. */
const PRIOR = { own: 1, shared: 3 };
/** The solver stops at this share of its first residual, or else after fewer rounds the more outputs there are. */
const TOLERANCE = 0.003;
const roundsFor = (outputs: number): number => Math.max(80, Math.min(400, Math.round(8000 / outputs)));

/** Adds `scale` times row `from` of `source` to row `to` of `sums`. */
function addRow(sums: Float32Array, to: number, source: Float32Array, from: number, scale: number, size: number): void {
  for (let i = 0; i < size; i++) sums[to * size + i] += scale * source[from * size + i];
}

/**
 * Solves `apply(x) = wanted` for each of `size` columns by itself, by conjugate residuals. The residual is the error of
 * the predictions, and here it never grows. With conjugate gradients, a run that is cut short can end far off.
 */
async function solve(
  apply: (x: Float32Array) => Promise<Float32Array>,
  wanted: Float32Array,
  size: number,
): Promise<Float32Array> {
  const dots = (a: Float32Array, b: Float32Array): Float64Array => {
    const sums = new Float64Array(size);
    for (let i = 0; i < a.length; i++) sums[i % size] += a[i] * b[i];
    return sums;
  };
  const x = new Float32Array(wanted.length);
  const residual = wanted.slice();
  const [direction, applied] = [0, 1].map(() => new Float32Array(wanted.length));
  const enough = dots(wanted, wanted).map((square) => square * TOLERANCE ** 2);
  let energies: Float64Array = new Float64Array(size).fill(Infinity);
  for (let round = 0; round < roundsFor(size); round++) {
    if (dots(residual, residual).every((square, column) => square <= enough[column])) break;
    const ofResidual = await apply(residual);
    const next = dots(residual, ofResidual);
    for (let i = 0; i < x.length; i++) {
      const kept = next[i % size] / energies[i % size] || 0;
      direction[i] = residual[i] + kept * direction[i];
      applied[i] = ofResidual[i] + kept * applied[i];
    }
    energies = next;
    const steps = dots(applied, applied).map((square, column) => next[column] / square || 0);
    for (let i = 0; i < x.length; i++) {
      x[i] += steps[i % size] * direction[i];
      residual[i] -= steps[i % size] * applied[i];
    }
  }
  return x;
}

/** Rows without their mean, and of length 1. */
function standardize({ data, shape: [count, width] }: HostTensor): HostTensor<Float32Array> {
  const mean = new Float64Array(width);
  for (let i = 0; i < data.length; i++) mean[i % width] += data[i] / count;
  const rows = new Float32Array(data.length);
  for (let start = 0; start < data.length; start += width) {
    let square = 0;
    for (let i = 0; i < width; i++) square += (data[start + i] - mean[i]) ** 2;
    for (let i = 0; i < width; i++) rows[start + i] = (data[start + i] - mean[i]) / (Math.sqrt(square) || 1);
  }
  return { data: rows, shape: [count, width] };
}

/**
 * Fits a small model that needs no host, by ridge regression. A word's weight is its own plus a linear function of its
 * embedding, so a word that no example has gets one too.
 *
 * @param embeddings - `[words, width]`.
 */
export async function fitBagOfWords(
  examples: readonly BagExample[],
  embeddings: HostTensor,
  { backend = defaultBackend(), signal }: { backend?: Backend; signal?: AbortSignal } = {},
): Promise<BagOfWords> {
  if (examples.length === 0) throw new ValueError('There is no example to fit. Give some.');
  const size = examples[0].target.length;
  const shape = [embeddings.shape[0], size];
  const rows = standardize(embeddings);
  const program = backend.compile<'rows' | 'sums', 'weights'>(({ rows, sums }) => {
    const shared = linear(rows, tf.matMul(sums, rows, true, false));
    return { weights: tf.add(tf.mul(sums, PRIOR.own), tf.mul(shared, PRIOR.shared)) };
  });
  const weightsFor = async (duals: Float32Array): Promise<Float32Array> => {
    signal?.throwIfAborted();
    const sums = new Float32Array(shape[0] * size);
    examples.forEach(({ words }, at) =>
      words.forEach((word) => addRow(sums, word, duals, at, words.length ** -0.5, size)),
    );
    return (await program.run({ rows, sums: { data: sums, shape } })).weights.data as Float32Array;
  };
  const apply = async (duals: Float32Array): Promise<Float32Array> => {
    const weights = await weightsFor(duals);
    const result = duals.slice();
    examples.forEach(({ words }, at) =>
      words.forEach((word) => addRow(result, at, weights, word, words.length ** -0.5, size)),
    );
    return result;
  };

  const targets = new Float32Array(examples.length * size);
  examples.forEach(({ target }, at) => targets.set(target, at * size));
  const bias = new Float32Array(size);
  examples.forEach((_, at) => addRow(bias, 0, targets, at, 1 / examples.length, size));
  try {
    const data = await weightsFor(
      await solve(
        apply,
        targets.map((value, i) => value - bias[i % size]),
        size,
      ),
    );
    const predict = (words: readonly number[]): Float32Array => {
      const outputs = bias.slice();
      for (const word of words) addRow(outputs, 0, data, word, words.length ** -0.5, size);
      return outputs;
    };
    return { weights: { data, shape }, predict };
  } finally {
    await program.dispose();
  }
}

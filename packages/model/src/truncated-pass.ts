import * as tf from '@tensorflow/tfjs-core';
import { TruncationExecutionFinished } from './errors';

/** How a forward pass ended: with its output, or early, at the truncation point of a `TruncatedModule` around it. */
export type PassResult<Output> =
  { output: Output; truncation?: undefined } | { output?: undefined; truncation: TruncationExecutionFinished };

/** Runs `pass`, and returns a truncation for the caller to throw again or to drop. */
export function catchTruncation<Output>(pass: () => Output): PassResult<Output> {
  try {
    return { output: pass() };
  } catch (error) {
    if (error instanceof TruncationExecutionFinished) return { truncation: error };
    throw error;
  }
}

/** The output of a clean pass. Its truncation is dropped, since a `TruncatedModule` must give the noisy pass's. */
export function cleanOutput<Output>({ output, truncation }: PassResult<Output>): Output | undefined {
  tf.dispose(truncation?.interceptedOutput as tf.TensorContainer);
  return output;
}

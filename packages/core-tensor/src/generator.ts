import { RandomStream, sizeOf } from '@sg/foundation';
import * as tf from '@tensorflow/tfjs-core';
import { activeTracer } from './backend/tracer';
import { sharedState } from './shared-state';

const shared = sharedState<{ defaultGenerator: Generator; drawCount: number }>();

/** How many random tensors have been drawn, by any generator. */
export function drawCount(): number {
  return shared.drawCount ?? 0;
}

function draw(shape: readonly number[], fill: (values: Float32Array) => void): tf.Tensor {
  shared.drawCount = drawCount() + 1;
  const tracer = activeTracer();
  if (tracer) return tracer.draw(shape, fill);
  const values = new Float32Array(sizeOf(shape));
  fill(values);
  return tf.tensor(values, [...shape]);
}

/**
 * Random tensors: cryptographic without a seed, reproducible with one.
 * A compiled function draws fresh values at each run, the same ones that it would draw eagerly.
 */
export class Generator extends RandomStream {
  /** A new tensor of standard normal values. */
  normal(shape: readonly number[]): tf.Tensor {
    return draw(shape, (values) => this.fillNormal(values));
  }

  /** A new tensor of uniform values strictly between 0 and 1. */
  uniform(shape: readonly number[]): tf.Tensor {
    return draw(shape, (values) => values.set(this.uniformValues(values.length)));
  }
}

/** The generator for initial weights and dropout when none is given. Seed it to make those reproducible. */
export function defaultGenerator(): Generator {
  return (shared.defaultGenerator ??= new Generator());
}

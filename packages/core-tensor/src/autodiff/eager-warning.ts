import { scope, type Scope } from '@sg/foundation';
import * as tf from '@tensorflow/tfjs-core';
import { isTracing } from '../backend/tracer';
import { sharedState } from '../shared-state';

/** A step of a toy model takes less than this, and gains little from compiling. */
const SLOW_STEP_MS = 250;
const SLOW_STEPS_BEFORE_WARNING = 8;

const shared = sharedState<{ slowEagerSteps: number; eagerWarningSilencers: number }>();

/** Stops the warning about slow eager training, for good or until the result is disposed. */
export function silenceEagerTrainingWarning(): Scope {
  const add = (count: number): number => (shared.eagerWarningSilencers = (shared.eagerWarningSilencers ?? 0) + count);
  add(1);
  return scope(() => add(-1));
}

/** Notes a gradient step. After several slow eager ones, it says once how to compile them. */
export function noteGradientStep(milliseconds: number): void {
  if (milliseconds < SLOW_STEP_MS || shared.eagerWarningSilencers || isTracing()) return;
  // Only Node can compile, and a native TensorFlow.js backend is fast as it is.
  if (!tf.env().getBool('IS_NODE') || !['cpu', 'wasm'].includes(tf.getBackend())) return;
  shared.slowEagerSteps = (shared.slowEagerSteps ?? 0) + 1;
  if (shared.slowEagerSteps !== SLOW_STEPS_BEFORE_WARNING) return;
  // process.emitWarning would wait for the event loop, which a training loop may not reach until it ends.
  console.warn(
    `These gradient steps run op by op, and the last took ${(milliseconds / 1000).toFixed(1)} s. ` +
      'compileTrainingStep from @sg/train makes them many times faster. ' +
      'To hide this message, call silenceEagerTrainingWarning() from @sg/core-tensor.',
  );
}

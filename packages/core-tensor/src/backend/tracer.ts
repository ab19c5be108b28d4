import type { Tensor } from '@tensorflow/tfjs-core';
import type { Parameter } from '../module/parameter';
import { sharedState } from '../shared-state';

/** What a compiling backend provides while it records a function. Only backends need this. */
export interface Tracer {
  /** The tensor that stands for the parameter's current value. */
  read(parameter: Parameter): Tensor;
  /** Records that each run stores `value` in the parameter. */
  assign(parameter: Parameter, value: Tensor): void;
  /** A float tensor whose values each run gets from `fill`. */
  draw(shape: readonly number[], fill: (values: Float32Array) => void): Tensor;
  /** The results of the backend's own version of a composite op, or undefined if it has none for these arguments. */
  fused(op: string, inputs: readonly Tensor[], attributes: object): Tensor[] | undefined;
  /** Records that each run first gives `check` the value that `size` then has. */
  checkSize?(size: number, check: (size: number) => void): void;
}

const shared = sharedState<{ tracer: Tracer }>();

/** The tracer of the function that is being recorded, if any. */
export function activeTracer(): Tracer | undefined {
  return shared.tracer;
}

/** Runs `fn` with parameters, random draws and composite ops routed to `tracer`. Only backends need this. */
export function withTracer<Result>(tracer: Tracer, fn: () => Result): Result {
  const outer = shared.tracer;
  shared.tracer = tracer;
  try {
    return fn();
  } finally {
    shared.tracer = outer;
  }
}

/** Whether a function is being recorded, so that tensors have shapes but no values. */
export function isTracing(): boolean {
  return shared.tracer !== undefined;
}

/** Gives `check` a size, so that it can throw. A compiled function does so before each run, also for a free axis. */
export function checkSize(size: number, check: (size: number) => void): void {
  if (shared.tracer) shared.tracer.checkSize?.(size, check);
  else check(size);
}

/** Asks the recording backend, if any, for its version of a composite op. The results have no gradient. */
export function fused(op: string, inputs: readonly Tensor[], attributes: object = {}): Tensor[] | undefined {
  return shared.tracer?.fused(op, inputs, attributes);
}

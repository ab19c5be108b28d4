import { checkOptions, formatShape, NotImplementedError, ValueError } from '@sg/foundation';
import * as tf from '@tensorflow/tfjs-core';
import { Parameter } from '../module/parameter';
import { noteGradientStep } from './eager-warning';
import { registerGradients } from './register-gradients';
import { noGrad } from './tape';

type Tape = NonNullable<ReturnType<typeof tf.engine>['state']['activeTape']>;

function record<Result>(tape: Tape, fn: () => Result): Result {
  const { state } = tf.engine();
  const outer = { activeTape: state.activeTape, gradientDepth: state.gradientDepth, kernelDepth: state.kernelDepth };
  Object.assign(state, { activeTape: tape, gradientDepth: outer.gradientDepth + 1, kernelDepth: 0 });
  try {
    return fn();
  } finally {
    Object.assign(state, outer);
  }
}

/** Unlike the engine's own walk, this one stops at integers and booleans, so masks and indices cost nothing. */
function backpropagate(tape: Tape, sources: tf.Tensor[], y: tf.Tensor, dy: tf.Tensor): tf.Tensor[] {
  const varying = new Set(sources.map((source) => source.id));
  for (const { inputs, outputs } of tape) {
    if (!Object.values(inputs).some((input) => varying.has(input.id))) continue;
    for (const output of outputs) if (output.dtype === 'float32') varying.add(output.id);
  }
  const gradients = new Map([[y.id, dy]]);
  for (const node of tape.toReversed()) {
    const dys = node.outputs.map((output) => (varying.has(output.id) && gradients.get(output.id)) || null);
    if (dys.every((gradient) => gradient === null)) continue;
    if (!node.gradient) {
      throw new NotImplementedError(`The op ${node.kernelName} has no gradient. Run it in noGrad, or use customOp.`);
    }
    const byInput = node.gradient(dys as tf.Tensor[]);
    for (const [name, input] of Object.entries(node.inputs)) {
      if (!varying.has(input.id) || !byInput[name]) continue;
      const earlier = gradients.get(input.id);
      gradients.set(
        input.id,
        tf.tidy(() => (earlier ? tf.add(earlier, byInput[name]()) : byInput[name]())),
      );
    }
  }
  return sources.map((source) => tf.clone(gradients.get(source.id) ?? tf.zerosLike(source)));
}

/**
 * The value of `fn` and its gradient for each of `sources`; zeros for one that it does not depend on.
 * `fn` returns a scalar, unless `dy` gives the gradient of its result. Tensors that `fn` makes are freed, even if it
 * throws, so pass other results out through a `TensorSlot`, or return them beside the loss as `extras`.
 *
 * @returns New tensors that the caller owns.
 */
export function valueAndGrads<Extras extends tf.TensorContainer = undefined>(
  fn: () => tf.Tensor | { value: tf.Tensor; extras: Extras },
  sources: readonly (Parameter | tf.Tensor)[],
  options: { dy?: tf.Tensor } = {},
): { value: tf.Tensor; grads: tf.Tensor[]; extras: Extras } {
  const { dy } = checkOptions('valueAndGrads', options, ['dy']);
  registerGradients();
  const start = performance.now();
  const tape: Tape = [];
  // The engine records the very array that tf.split returns, which its caller may go on to reorder.
  tape.push = (node) => Array.prototype.push.call(tape, { ...node, outputs: [...node.outputs] });
  try {
    return tf.tidy(() => {
      const result = record(tape, fn);
      const { value, extras } = result instanceof tf.Tensor ? { value: result, extras: undefined as Extras } : result;
      if (!dy && value.size !== 1) {
        throw new ValueError(
          `A loss must be one number, but it has shape ${formatShape(value.shape)}. Reduce it first.`,
        );
      }
      const tensors = sources.map((source) => (source instanceof Parameter ? source.value : source));
      return { value, extras, grads: noGrad(() => backpropagate(tape, tensors, value, dy ?? tf.onesLike(value))) };
    });
  } finally {
    for (const node of tape) tf.dispose(node.saved);
    if (!dy && sources.some((source) => source instanceof Parameter)) noteGradientStep(performance.now() - start);
  }
}

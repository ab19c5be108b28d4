import { checkOptions, ValueError } from '@sg/foundation';
import * as tf from '@tensorflow/tfjs-core';
import { drawCount } from '../generator';
import type { Parameter } from '../module/parameter';
import { customOp, isRecording } from './tape';
import { valueAndGrads } from './value-and-grads';

/** `x`, as a value that needs `dy`. A compiler can then neither merge the second run with the first nor start it early. */
function after(dy: tf.Tensor, x: tf.Tensor): tf.Tensor {
  return tf.add(x, tf.mul(tf.reshape(tf.slice(tf.reshape(dy, [-1]), 0, 1), []), 0));
}

/**
 * Runs `fn` without keeping its intermediate tensors for the gradient, and runs it again when that is needed.
 * `fn` must draw no random values, and must get every tensor through `inputs` or `parameters`.
 *
 * @param inputs - The first is the float tensor that `fn` transforms.
 * @returns A new tensor.
 */
export function recompute(
  fn: (...inputs: tf.Tensor[]) => tf.Tensor,
  inputs: readonly tf.Tensor[],
  options: { parameters?: readonly Parameter[] } = {},
): tf.Tensor {
  const { parameters = [] } = checkOptions('recompute', options, ['parameters']);
  if (!isRecording()) return fn(...inputs);
  const trainable = parameters.filter((parameter) => parameter.requiresGrad);
  const floats = (tensors: readonly tf.Tensor[]): tf.Tensor[] => tensors.filter(({ dtype }) => dtype === 'float32');
  return customOp(
    [...floats(inputs), ...trainable.map((parameter) => parameter.value)],
    () => {
      const drawsBefore = drawCount();
      const value = fn(...inputs);
      if (drawCount() === drawsBefore) return { value, saved: [...inputs] };
      throw new ValueError(
        'A function that draws random values cannot be recomputed. Turn off its dropout, or recomputation.',
      );
    },
    (dy, [first, ...rest]) => {
      const again = [after(dy, first), ...rest];
      return valueAndGrads(() => fn(...again), [...floats(again), ...trainable], { dy }).grads;
    },
  );
}

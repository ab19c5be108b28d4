import { checkOptions, ValueError } from '@sg/foundation';
import * as tf from '@tensorflow/tfjs-core';
import { customOp } from '../autodiff/tape';

/** `x sigmoid(x)`, as a new tensor. */
export function silu(x: tf.Tensor): tf.Tensor {
  return customOp(
    [x],
    () => {
      const gate = tf.sigmoid(x);
      const value = tf.mul(x, gate);
      return { value, saved: [gate, value] };
    },
    (dy, [gate, value]) => [tf.mul(dy, tf.add(gate, tf.mul(value, tf.sub(1, gate))))],
  );
}

/** `x Phi(x)`, as a new tensor: exact, or by the tanh approximation of GPT-2 and Gemma. */
export function gelu(x: tf.Tensor, options: { approximate?: 'none' | 'tanh' } = {}): tf.Tensor {
  const { approximate = 'none' } = checkOptions('gelu', options, ['approximate']);
  if (approximate !== 'none' && approximate !== 'tanh') {
    throw new ValueError(`gelu has no approximation "${approximate}". Use "none" or "tanh".`);
  }
  return tf.tidy(() => {
    if (approximate === 'none') return tf.mul(tf.mul(x, 0.5), tf.add(tf.erf(tf.mul(x, Math.SQRT1_2)), 1));
    const inner = tf.mul(x, tf.add(tf.mul(tf.square(x), 0.044715), 1));
    return tf.mul(x, tf.sigmoid(tf.mul(inner, 2 * Math.sqrt(2 / Math.PI))));
  });
}

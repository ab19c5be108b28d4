import { checkOptions, ValueError } from '@sg/foundation';
import * as tf from '@tensorflow/tfjs-core';
import { defaultGenerator, type Generator } from '../generator';
import { Module } from '../module/module';

/** In training mode, zeroes each element with probability `p` and scales the rest to keep the mean. */
export class Dropout extends Module<[x: tf.Tensor], tf.Tensor> {
  /** The probability of zeroing an element. */
  readonly p: number;
  /** Where the choices come from; the default generator if undefined. */
  generator?: Generator;

  constructor(options: { p?: number; generator?: Generator } = {}) {
    super();
    const { p = 0.5, generator } = checkOptions('Dropout', options, ['p', 'generator'], {
      allowOthers: new.target !== Dropout,
    });
    if (!(p >= 0 && p < 1)) throw new ValueError(`Dropout must be at least 0 and below 1, but it is ${p}.`);
    this.p = p;
    this.generator = generator;
  }

  forward(x: tf.Tensor): tf.Tensor {
    if (!this.training || this.p === 0) return tf.clone(x);
    const kept = tf.greater((this.generator ?? defaultGenerator()).uniform(x.shape), this.p);
    return tf.mul(x, tf.div(tf.cast(kept, 'float32'), 1 - this.p));
  }
}

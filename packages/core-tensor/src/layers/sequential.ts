import { checkOptions } from '@sg/foundation';
import * as tf from '@tensorflow/tfjs-core';
import { Module } from '../module/module';

/** Runs modules one after another. They are its members `0`, `1` and so on. */
export class Sequential extends Module<[input: tf.Tensor], tf.Tensor> {
  /** The module at a position. */
  [index: number]: Module<[tf.Tensor], tf.Tensor>;

  constructor(options: { layers: readonly Module<[tf.Tensor], tf.Tensor>[] }) {
    super();
    const { layers } = checkOptions('Sequential', options, ['layers'], { allowOthers: new.target !== Sequential });
    Object.assign(this, layers);
  }

  forward(input: tf.Tensor): tf.Tensor {
    return this.namedChildren().reduce((x, [, layer]) => layer.call(x) as tf.Tensor, tf.clone(input));
  }
}

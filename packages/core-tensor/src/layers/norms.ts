import { checkOptions } from '@sg/foundation';
import * as tf from '@tensorflow/tfjs-core';
import { Module } from '../module/module';
import { Parameter } from '../module/parameter';
import { layerNorm, rmsNorm } from '../ops/normalization';

/** Root-mean-square normalisation of the last axis. With `offset` 1 the gain is `1 + weight`, as in Gemma. */
export class RMSNorm extends Module<[x: tf.Tensor], tf.Tensor> {
  /** `[width]`. */
  weight: Parameter;
  private readonly eps: number;
  private readonly offset: number;

  constructor(options: { width: number; eps?: number; offset?: number }) {
    super();
    const {
      width,
      eps = 1e-6,
      offset = 0,
    } = checkOptions('RMSNorm', options, ['width', 'eps', 'offset'], { allowOthers: new.target !== RMSNorm });
    this.weight = new Parameter({ shape: [width], init: 1 - offset });
    this.eps = eps;
    this.offset = offset;
  }

  forward(x: tf.Tensor): tf.Tensor {
    const gain = this.offset === 0 ? this.weight.value : tf.add(this.weight.value, this.offset);
    return rmsNorm(x, gain, { eps: this.eps });
  }
}

/** Layer normalisation of the last axis. */
export class LayerNorm extends Module<[x: tf.Tensor], tf.Tensor> {
  /** `[width]`. */
  weight: Parameter;
  /** `[width]`. */
  bias: Parameter;
  private readonly eps: number;

  constructor(options: { width: number; eps?: number }) {
    super();
    // A model's settings may be passed whole. With "eps" among them, none of the others is a mistake for it.
    const allowOthers = new.target !== LayerNorm || options?.eps !== undefined;
    const { width, eps = 1e-5 } = checkOptions('LayerNorm', options, ['width', 'eps'], { allowOthers });
    this.weight = new Parameter({ shape: [width], init: 1 });
    this.bias = new Parameter({ shape: [width] });
    this.eps = eps;
  }

  forward(x: tf.Tensor): tf.Tensor {
    return layerNorm(x, this.weight.value, { bias: this.bias.value, eps: this.eps });
  }
}

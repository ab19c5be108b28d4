import { checkOptions } from '@sg/foundation';
import type { Tensor } from '@tensorflow/tfjs-core';
import { Module } from '../module/module';
import { Parameter, type ParameterOptions } from '../module/parameter';
import { linear } from '../ops/linear';
import { uniformInit } from './initializers';

/** How to make a {@link Linear} layer. */
export interface LinearOptions {
  /** The size of the input's last axis. */
  inFeatures: number;
  /** The size of the output's last axis. */
  outFeatures: number;
  /** Whether to add a bias. The default is true. */
  bias?: boolean;
  /** The initial weights. The default is uniform within `1 / sqrt(inFeatures)`. */
  weightInit?: ParameterOptions['init'];
  /** The initial bias, with the same default. */
  biasInit?: ParameterOptions['init'];
}

/** An affine map of the last axis. */
export class Linear extends Module<[x: Tensor], Tensor> {
  /** `[outFeatures, inFeatures]`. */
  weight: Parameter;
  /** `[outFeatures]`. */
  bias?: Parameter;

  constructor(options: LinearOptions) {
    super();
    const {
      inFeatures,
      outFeatures,
      bias = true,
      weightInit,
      biasInit,
    } = checkOptions('Linear', options, ['inFeatures', 'outFeatures', 'bias', 'weightInit', 'biasInit'], {
      allowOthers: new.target !== Linear,
    });
    const init = uniformInit(1 / Math.sqrt(inFeatures));
    this.weight = new Parameter({ shape: [outFeatures, inFeatures], init: weightInit ?? init });
    if (bias) this.bias = new Parameter({ shape: [outFeatures], init: biasInit ?? init });
  }

  forward(x: Tensor): Tensor {
    return linear(x, this.weight.value, this.bias?.value);
  }
}

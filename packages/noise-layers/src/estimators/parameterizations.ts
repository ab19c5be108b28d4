import { customOp, Module } from '@sg/core-tensor';
import * as tf from '@tensorflow/tfjs-core';
import * as z from 'zod';
import { field, parseOptions } from '../options';

/** How to make a {@link DirectStandardDeviationParameterization}. */
export interface DirectParameterizationOptions {
  /** The least and the greatest standard deviation. */
  scale: readonly [min: number, max: number];
}

/** How to make a {@link CloakStandardDeviationParameterization}. */
export interface CloakParameterizationOptions extends DirectParameterizationOptions {
  /** Divides the rhos, so a larger value flattens the curve. The default is 1. */
  shallow?: number;
}

const directOptions = z.strictObject({ scale: field.scale });
const cloakOptions = directOptions.extend({ shallow: field.shallow });

/** `std = min + (max - min) (1 + tanh(rho / shallow)) / 2`, from the Cloak paper (arXiv 2003.12154). */
export class CloakStandardDeviationParameterization extends Module<[rhos: tf.Tensor], tf.Tensor> {
  /** The least and the greatest standard deviation. */
  readonly scale: readonly [min: number, max: number];
  /** What the rhos are divided by. */
  readonly shallow: number;

  constructor(options: CloakParameterizationOptions) {
    super();
    const { scale, shallow } = parseOptions('CloakStandardDeviationParameterization', cloakOptions, options);
    this.scale = scale;
    this.shallow = shallow;
  }

  /** The standard deviations, in the shape of `rhos`. */
  forward(rhos: tf.Tensor): tf.Tensor {
    const [min, max] = this.scale;
    // (1 + tanh(x)) / 2 is sigmoid(2x), which takes fewer passes over the values.
    return tf.add(tf.mul(tf.sigmoid(tf.mul(rhos, 2 / this.shallow)), max - min), min);
  }
}

/** Takes values as standard deviations and clamps them into a range. */
export class DirectStandardDeviationParameterization extends Module<[values: tf.Tensor], tf.Tensor> {
  /** The least and the greatest standard deviation. */
  readonly scale: readonly [min: number, max: number];

  constructor(options: DirectParameterizationOptions) {
    super();
    this.scale = parseOptions('DirectStandardDeviationParameterization', directOptions, options).scale;
  }

  /** The standard deviations, in the shape of `values`. A clamped value keeps a gradient that leads back into the range. */
  forward(values: tf.Tensor): tf.Tensor {
    const [min, max] = this.scale;
    return customOp(
      [values],
      () => ({ value: tf.clipByValue(values, min, max), saved: [values] }),
      (dy, [x]) => [tf.where(tf.less(x, min), tf.minimum(dy, 0), tf.where(tf.greater(x, max), tf.maximum(dy, 0), dy))],
    );
  }
}

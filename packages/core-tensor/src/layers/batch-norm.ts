import { checkOptions, formatShape, ValueError } from '@sg/foundation';
import * as tf from '@tensorflow/tfjs-core';
import { noGrad } from '../autodiff/tape';
import { Module } from '../module/module';
import { Parameter } from '../module/parameter';

/** How to make a {@link BatchNorm} layer. */
export interface BatchNormOptions {
  /** The size of the input's second axis. */
  numFeatures: number;
  /** Added to the variance. The default is 1e-5. */
  eps?: number;
  /** The weight of each batch in the running statistics. The default is 0.1. */
  momentum?: number;
  /** Whether to learn a gain and a bias. The default is true. */
  affine?: boolean;
  /** Whether to keep running statistics for evaluation mode. The default is true. */
  trackRunningStats?: boolean;
}

/** Batch normalisation of `[batch, features, ...]`, with PyTorch's arithmetic. */
export class BatchNorm extends Module<[x: tf.Tensor], tf.Tensor> {
  /** `[numFeatures]`, if the layer was made affine. */
  weight?: Parameter;
  /** `[numFeatures]`, if the layer was made affine. */
  bias?: Parameter;
  /** The buffer `[numFeatures]` that evaluation mode subtracts. */
  runningMean?: Parameter;
  /** The buffer `[numFeatures]` of unbiased variances that evaluation mode uses. */
  runningVar?: Parameter;
  /** Whether the gain and the bias are learned. `freeze` clears it; those that exist are still applied. */
  affine: boolean;
  /** Whether a call in training mode updates the running statistics. */
  trackRunningStats: boolean;
  private readonly numFeatures: number;
  private readonly eps: number;
  private readonly momentum: number;

  constructor(options: BatchNormOptions) {
    super();
    const {
      numFeatures,
      eps = 1e-5,
      momentum = 0.1,
      affine = true,
      trackRunningStats = true,
    } = checkOptions('BatchNorm', options, ['numFeatures', 'eps', 'momentum', 'affine', 'trackRunningStats'], {
      allowOthers: new.target !== BatchNorm,
    });
    const shape = [numFeatures];
    if (affine) {
      this.weight = new Parameter({ shape, init: 1 });
      this.bias = new Parameter({ shape });
    }
    if (trackRunningStats) {
      this.runningMean = new Parameter({ shape, buffer: true });
      this.runningVar = new Parameter({ shape, init: 1, buffer: true });
    }
    this.affine = affine;
    this.trackRunningStats = trackRunningStats;
    this.numFeatures = numFeatures;
    this.eps = eps;
    this.momentum = momentum;
  }

  forward(x: tf.Tensor): tf.Tensor {
    if (x.shape[1] !== this.numFeatures) {
      throw new ValueError(
        `A batch norm takes [batch, ${this.numFeatures}, ...], but its input has shape ${formatShape(x.shape)}.`,
      );
    }
    const spread = (values: tf.Tensor): tf.Tensor => tf.reshape(values, [-1, ...x.shape.slice(2).fill(1)]);
    const [mean, variance] =
      !this.training && this.runningMean && this.runningVar
        ? [this.runningMean.value, this.runningVar.value]
        : this.batchStatistics(x);
    const inverse = tf.rsqrt(tf.add(variance, this.eps));
    const y = tf.mul(tf.sub(x, spread(mean)), spread(this.weight ? tf.mul(inverse, this.weight.value) : inverse));
    return this.bias ? tf.add(y, spread(this.bias.value)) : y;
  }

  private batchStatistics(x: tf.Tensor): tf.Tensor[] {
    const count = x.size / this.numFeatures;
    if (count === 1) throw new ValueError('A batch norm needs more than one value a feature. Use a larger batch.');
    const axes = [...x.shape.keys()].filter((axis) => axis !== 1);
    const mean = tf.mean(x, axes, true);
    const variance = tf.mean(tf.square(tf.sub(x, mean)), axes);
    if (this.training && this.trackRunningStats) {
      noGrad(() => {
        this.track(this.runningMean, tf.reshape(mean, [-1]));
        this.track(this.runningVar, tf.div(tf.mul(variance, count), tf.sub(count, 1)));
      });
    }
    return [mean, variance];
  }

  private track(running: Parameter | undefined, latest: tf.Tensor): void {
    running?.assign(tf.add(tf.mul(running.value, 1 - this.momentum), tf.mul(latest, this.momentum)));
  }
}

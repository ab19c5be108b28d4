import { conv2d, foldBlocks, Module, noGrad, Parameter, unfoldBlocks, type BlockSize } from '@sg/core-tensor';
import { UNet, type ImageShape } from '@sg/vision';
import * as tf from '@tensorflow/tfjs-core';

/** The regression remembers about this many patches for each of its inputs, so that it cannot learn a batch by heart. */
const PATCHES_PER_INPUT = 20;
/** As a share of the covariance's trace. */
const RIDGE = 1e-6;
/** Each one doubles the ratio of eigenvalues that is resolved, which the ridge keeps under 2^20. */
const NEWTON_STEPS = 23;
/** The size of the network's first corrections, in normalised units. */
const CORRECTION = 0.3;

/** The inverse of a covariance with a ridge, by Newton's iteration, since that needs only products. */
function invert(covariance: tf.Tensor): tf.Tensor {
  const identity = tf.eye(covariance.shape[0]);
  const trace = tf.sum(tf.mul(covariance, identity));
  const scaled = tf.add(tf.div(covariance, trace), tf.mul(identity, RIDGE));
  let inverse: tf.Tensor = identity;
  for (let step = 0; step < NEWTON_STEPS; step++)
    inverse = tf.matMul(inverse, tf.sub(tf.mul(identity, 2), tf.matMul(scaled, inverse)));
  return tf.div(inverse, trace);
}

/**
 * The denoiser that a transform trains against. Like the audit's, it is a regression within each patch and then a
 * U-Net. The regression is solved anew at every step, so a transform gains nothing by scrambling or scaling a patch.
 */
export class Adversary extends Module<[sent: tf.Tensor, clean: tf.Tensor, count: number], tf.Tensor> {
  network: UNet;
  /** The sums of the products of a sent patch, and a constant, with themselves and with the clean patch. */
  ofSent: Parameter;
  cross: Parameter;

  constructor(
    [channels, height, width]: ImageShape,
    private readonly patchSize: BlockSize,
  ) {
    super();
    const values = channels * patchSize[0] * patchSize[1];
    this.network = new UNet([2 * channels, height, width], channels);
    this.ofSent = new Parameter({ shape: [values + 1, values + 1], buffer: true });
    this.cross = new Parameter({ shape: [values, values + 1], buffer: true });
  }

  /** Fits the regression to a batch of normalised images, and recovers the first `count` of them from `sent`. */
  forward(sent: tf.Tensor, clean: tf.Tensor, count: number): tf.Tensor {
    const { patchSize } = this;
    const [weight, bias] = noGrad(() => this.fit(sent, clean));
    const seen = tf.slice(sent, 0, count);
    const linear = unfoldBlocks(conv2d(foldBlocks(seen, patchSize), weight, { bias }), patchSize, seen);
    return tf.add(linear, tf.mul(this.network.call(tf.concat([linear, seen], 1)), CORRECTION));
  }

  private fit(sent: tf.Tensor, clean: tf.Tensor): [weight: tf.Tensor, bias: tf.Tensor] {
    const [values] = this.cross.shape;
    const [patches, truth] = [sent, clean].map((images) =>
      tf.reshape(tf.transpose(foldBlocks(images, this.patchSize), [0, 2, 3, 1]), [-1, values]),
    );
    const inputs = tf.concat([patches, tf.ones([patches.shape[0], 1])], 1);
    const memory = Math.max(0, 1 - patches.shape[0] / (PATCHES_PER_INPUT * values));
    const accumulate = (sums: Parameter, rows: tf.Tensor): tf.Tensor => {
      const next = tf.add(tf.mul(sums.value, memory), tf.matMul(rows, inputs, true, false));
      sums.assign(next);
      return next;
    };
    const solution = tf.matMul(accumulate(this.cross, truth), invert(accumulate(this.ofSent, inputs)));
    const [weight, bias] = tf.split(solution, [values, 1], 1);
    return [tf.reshape(weight, [values, values, 1, 1]), tf.reshape(bias, [values])];
  }
}

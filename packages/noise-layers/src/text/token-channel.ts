import { customOp, linear, Module, noGrad, normalInit, Parameter } from '@sg/core-tensor';
import * as tf from '@tensorflow/tfjs-core';
import { codeLength } from './bit-allocation';

/** Codes are stored this small, so that the learning rate that suits a transformer turns them quickly. */
const CODE_STD = 0.1;

/** The signal is rounded to this many steps a unit: far coarser than float32, yet too fine to move the output much. */
const STEPS = 2 ** 14;

/** The last digits of a float32 sum could tell which code was added to the noise, so they are dropped. */
function coarsen(signal: tf.Tensor): tf.Tensor {
  const round = (): { value: tf.Tensor } => ({ value: tf.div(tf.round(tf.mul(signal, STEPS)), STEPS) });
  return customOp([signal], round, (dy) => [dy]);
}

/** What a {@link TokenChannel} lets through. */
export interface Received {
  /** `[batch, length, codeSize]`: each token's code plus unit noise, rounded. */
  signal: tf.Tensor;
  /** `[batch, length, codebookSize]`: the logits of the codebook's rows, given that signal alone. */
  logits: tf.Tensor;
}

/** A Gaussian channel for single tokens. Whatever its weights, a token's signal carries at most the bits it is given. */
export class TokenChannel extends Module<[input: tf.Tensor, bits: tf.Tensor, noise: tf.Tensor], Received> {
  /** `[codebookSize, width]`, frozen: the embeddings that can be sent. An input is sent as the nearest of them. */
  codebook: Parameter;
  /** `[codebookSize, codeSize]`: the direction of each row's code. */
  codes: Parameter;
  /** `[codebookSize]`: the logit of each row before anything is received. */
  prior: Parameter;

  constructor({ codebookSize, codeSize, width }: { codebookSize: number; codeSize: number; width: number }) {
    super();
    this.codebook = new Parameter({ shape: [codebookSize, width], init: normalInit(1), requiresGrad: false });
    this.codes = new Parameter({ shape: [codebookSize, codeSize], init: normalInit(CODE_STD), weightDecay: false });
    this.prior = new Parameter({ shape: [codebookSize], weightDecay: false });
  }

  /**
   * @param input - `[batch, length, width]`. No gradient reaches it.
   * @param bits - `[batch, length]`. They must not depend on the input.
   * @param noise - Standard normal, `[batch, length, codeSize]`.
   */
  forward(input: tf.Tensor, bits: tf.Tensor, noise: tf.Tensor): Received {
    const codebook = this.codebook.value;
    const codes = this.codes.value;
    const rows = noGrad(() =>
      tf.argMax(tf.sub(linear(input, codebook), tf.mul(tf.sum(tf.square(codebook), -1), 0.5)), -1),
    );
    const directions = tf.mul(codes, tf.rsqrt(tf.add(tf.sum(tf.square(codes), -1, true), 1e-12)));
    const length = tf.expandDims(codeLength(bits, this.codes.shape[1]), -1);
    const signal = coarsen(tf.add(tf.mul(tf.gather(directions, rows), length), noise));
    // All codes are equally long, so the Gaussian log-likelihoods differ only in this product.
    return { signal, logits: linear(tf.mul(signal, length), directions, this.prior.value) };
  }
}

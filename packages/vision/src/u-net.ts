import { conv2d, foldBlocks, Module, normalInit, Parameter, unfoldBlocks } from '@sg/core-tensor';
import * as tf from '@tensorflow/tfjs-core';

/** The channels at a half, a quarter and an eighth of the image's side. */
const WIDTHS = [24, 32, 32];
const HALF = [2, 2] as const;

class Convolution extends Module<[images: tf.Tensor], tf.Tensor> {
  weight: Parameter;
  bias: Parameter;

  constructor(inputs: number, outputs: number, { side = 1, gain = 1 } = {}) {
    super();
    const init = normalInit(gain / Math.sqrt(inputs * side ** 2));
    this.weight = new Parameter({ shape: [outputs, inputs, side, side], init });
    this.bias = new Parameter({ shape: [outputs] });
  }

  forward(images: tf.Tensor): tf.Tensor {
    const border = this.weight.shape[2] >> 1;
    return conv2d(images, this.weight.value, { bias: this.bias.value, pads: [border, border, border, border] });
  }
}

class Residual extends Module<[images: tf.Tensor], tf.Tensor> {
  gather: Convolution;
  mix: Convolution;

  constructor(width: number) {
    super();
    this.gather = new Convolution(width, width, { side: 3 });
    this.mix = new Convolution(width, width, { gain: 0.5 });
  }

  forward(images: tf.Tensor): tf.Tensor {
    return tf.add(images, this.mix.call(tf.relu(this.gather.call(images))));
  }
}

/** One level of a U-Net, with those below it. It works at half the side of its input. */
class Level extends Module<[images: tf.Tensor], tf.Tensor> {
  enter: Convolution;
  /** The noise of a transform differs from place to place, which a convolution alone cannot learn. */
  places: Parameter;
  before: Residual;
  below?: Level;
  after: Residual;
  leave: Convolution;

  constructor([inputs, ...sides]: readonly number[], outputs: number, [width, ...deeper]: readonly number[]) {
    super();
    const shape = [width, ...sides.map((side) => Math.ceil(side / 2))];
    this.enter = new Convolution(4 * inputs, width);
    this.places = new Parameter({ shape });
    this.before = new Residual(width);
    if (deeper.length > 0) this.below = new Level(shape, width, deeper);
    this.after = new Residual(width);
    this.leave = new Convolution(width, 4 * outputs, { gain: 0 });
  }

  forward(images: tf.Tensor): tf.Tensor {
    const near = this.before.call(tf.add(this.enter.call(foldBlocks(images, HALF)), this.places.value));
    const all = this.below ? tf.add(near, this.below.call(near)) : near;
    return unfoldBlocks(this.leave.call(this.after.call(all)), HALF, images);
  }
}

/**
 * The small U-Net (Ronneberger, Fischer and Brox 2015) of the denoisers in training and in the audit. It maps
 * `[batch, ...inputShape]` to `[batch, outChannels, height, width]`. Untrained, it gives zeros.
 */
export class UNet extends Module<[images: tf.Tensor], tf.Tensor> {
  private readonly top: Level;

  constructor(inputShape: readonly [channels: number, height: number, width: number], outChannels: number) {
    super();
    this.top = new Level(inputShape, outChannels, WIDTHS);
  }

  forward(images: tf.Tensor): tf.Tensor {
    return this.top.call(images);
  }
}

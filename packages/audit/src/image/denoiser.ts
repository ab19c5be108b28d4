import { conv2d, Module, normalInit, Parameter } from '@sg/core-tensor';
import type { ImageShape } from '@sg/vision';
import * as tf from '@tensorflow/tfjs-core';
import { foldBlocks, unfoldBlocks } from './blocks';
import { SKETCH_FEATURES, type Sketch } from './sketch';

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

/** A small U-Net (Ronneberger, Fischer and Brox 2015) that corrects a sketch. Untrained, it gives the sketch. */
export class Denoiser extends Module<[sketch: Sketch], tf.Tensor> {
  network: Level;

  constructor([channels, height, width]: ImageShape) {
    super();
    this.network = new Level([SKETCH_FEATURES * channels, height, width], channels, WIDTHS);
  }

  forward({ pixels, doubt, features }: Sketch): tf.Tensor {
    return tf.add(pixels, tf.mul(doubt, this.network.call(features)));
  }
}

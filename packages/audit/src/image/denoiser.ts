import { Module } from '@sg/core-tensor';
import { UNet, type ImageShape } from '@sg/vision';
import * as tf from '@tensorflow/tfjs-core';
import { SKETCH_FEATURES, type Sketch } from './sketch';

/** A U-Net that corrects a sketch. Untrained, it gives the sketch. */
export class Denoiser extends Module<[sketch: Sketch], tf.Tensor> {
  network: UNet;

  constructor([channels, height, width]: ImageShape) {
    super();
    this.network = new UNet([SKETCH_FEATURES * channels, height, width], channels);
  }

  forward({ pixels, doubt, features }: Sketch): tf.Tensor {
    return tf.add(pixels, tf.mul(doubt, this.network.call(features)));
  }
}

import * as tf from '@tensorflow/tfjs-core';
import { expect, it } from 'vitest';
import { PatchCloakNoiseLayerFrequencySpace } from '../index';

it.each([
  ['no pixel', [], 0],
  ['one pixel', [0], 1],
  ['two pixels of one patch', [0, 5], 1],
  ['a pixel in each of three patches', [0, 3, 15], 3],
])('applies the coefficients of the patches that a mask of %s touches', (_, pixels, patches) => {
  const layer = new PatchCloakNoiseLayerFrequencySpace({
    colorChannels: 3,
    patchSize: 2,
    scale: [0, 1],
    percentToMask: 0.25,
  });
  const selected = Array.from({ length: 16 }, (_, pixel) => pixels.includes(pixel));
  layer.call(tf.zeros([1, 3, 4, 4]), { noiseMask: tf.tensor(selected, [1, 1, 4, 4]) });
  // In each channel, a patch has four coefficients, of which one is hidden.
  expect(layer.getAppliedTransformComponentsFactory()().std.size).toBe(patches * 3 * 3);
});

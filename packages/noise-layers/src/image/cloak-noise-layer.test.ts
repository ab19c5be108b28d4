import { Generator, Sequential, ValueError } from '@sg/core-tensor';
import * as tf from '@tensorflow/tfjs-core';
import { expect, it } from 'vitest';
import {
  CloakNoiseLayer,
  CloakNoiseLayer1,
  CloakNoiseLayer2,
  CloakNoiseLayer2NoClip,
  CloakNoiseLayerOneShot,
  ParameterWrapper,
} from '../index';

const inputShape = [-1, 4];
const x = tf.tensor([[5, -5, 0.5, 0.25]]);
const noise = tf.zeros([1, 4]);

function trainedStep1() {
  const layer = new CloakNoiseLayer1({ inputShape, seed: 1 });
  layer.meanEstimator.module.weight.load(tf.tensor([0, 0, 0.25, 0.125]));
  layer.stdEstimator.module.weight.load(tf.tensor([-2, -1, 3, 0]));
  return layer;
}

it('starts with no shift and the std of rho -4', () => {
  const layer = new CloakNoiseLayer();
  expect(layer.call(x, { noise }).arraySync()).toEqual(x.arraySync());
  expect(layer.std.dataSync()[0]).toBeCloseTo(0.0001 + (1.9999 * (1 + Math.tanh(-4))) / 2, 7);
});

it.each([
  [CloakNoiseLayer, {}, [true, true]],
  [CloakNoiseLayer, { locsRequiresGrad: false, rhosRequiresGrad: false }, [false, false]],
  [CloakNoiseLayer1, { locs: false }, [false, true]],
  [CloakNoiseLayer1, { rhos: false }, [true, false]],
  [CloakNoiseLayer2, { percentToMask: 0.5 }, [true, false]],
  [CloakNoiseLayer2NoClip, { percentToMask: 0.5 }, [true, false]],
  [CloakNoiseLayerOneShot, { percentToMask: 0.5, scale: [0, 1] }, [true, true]],
])('trains the right parameters, without weight decay %#', (Layer, options, trained) => {
  const parameters = new Layer({ ...options, inputShape: [-1, 2, 2] }).parameters();
  expect(parameters.map((p) => [p.requiresGrad, p.weightDecay])).toEqual(trained.map((flag) => [flag, false]));
});

it("step 2 loads step 1's state, hides its noisiest elements, and clamps unless it is NoClip", () => {
  const outputs = [CloakNoiseLayer2, CloakNoiseLayer2NoClip].map((Layer) => {
    const layer = new Layer({ percentToMask: 0.25 });
    layer.loadStateDict(trainedStep1().stateDict());
    return layer.call(x, { noise }).arraySync()[0];
  });
  expect(outputs).toEqual([
    [1, -1, 0.25, 0.375],
    [5, -5, 0.25, 0.375],
  ]);
});

it.each([CloakNoiseLayer2NoClip, CloakNoiseLayerOneShot])('masking nothing equals step 1 %#', (Layer) => {
  const layer = new Layer({ percentToMask: 0, scale: [0.0001, 2], seed: 1 });
  layer.loadStateDict(trainedStep1().stateDict());
  expect(layer.call(x).dataSync()).toEqual(trainedStep1().call(x).dataSync());
});

it('the one-shot mask follows the rhos', () => {
  const layer = new CloakNoiseLayerOneShot({ percentToMask: 0.5, scale: [1e-4, 2], inputShape });
  for (const [rhos, mask] of [
    [
      [1, 2, -1, 0],
      [0, 0, 1, 1],
    ],
    [
      [0, 1, 2, -1],
      [1, 0, 0, 1],
    ],
  ]) {
    layer.stdEstimator.module.weight.load(tf.tensor(rhos));
    layer.call(x);
    expect(layer.mask.arraySync()).toEqual([mask]);
  }
});

it('a new one-shot layer changes an image and keeps its shape', () => {
  const image = new Generator({ seed: 1 }).uniform([1, 3, 8, 8]);
  const output = new CloakNoiseLayerOneShot({ percentToMask: 0.5, scale: [1e-4, 2] }).call(image);
  expect(output.shape).toEqual(image.shape);
  expect(output.dataSync().filter((value) => value === 0)).toHaveLength(96);
});

it('takes its shape from a state loaded through a parent, and not from one that is refused', () => {
  const parent = new Sequential({ layers: [new CloakNoiseLayer1()] });
  expect(() => parent.loadStateDict({ '0.meanEstimator.module.weight': tf.ones([9]), other: tf.ones([1]) })).toThrow(
    ValueError,
  );
  parent.loadStateDict(new Sequential({ layers: [trainedStep1()] }).stateDict());
  expect([...parent.parameters()[1].read()]).toEqual([-2, -1, 3, 0]);
  expect(() => parent.call(tf.ones([1, 5]))).toThrow(/weights fit \[batch, 4\]/);
});

it('refuses a state with the means but not the rhos', () => {
  const layer = new CloakNoiseLayer1();
  expect(() => layer.loadStateDict({ 'meanEstimator.module.weight': tf.ones([4]) })).toThrow(/lacks "stdEstimator/);
});

it('resetParameters restores the initial values', () => {
  const layer = trainedStep1();
  layer.resetParameters();
  expect(layer.parameters().map((p) => [...p.read()])).toEqual([
    [0, 0, 0, 0],
    [-4, -4, -4, -4],
  ]);
});

it('ParameterWrapper ignores the values of its input', () => {
  const wrapper = new ParameterWrapper({ initFn: (count) => Float32Array.from({ length: count }, (_, i) => i) });
  expect(wrapper.weight).toBeUndefined();
  expect(wrapper.call(tf.fill([5, 3], NaN)).arraySync()).toEqual([[0, 1, 2]]);
});

it.each([
  [CloakNoiseLayerOneShot, { scale: [0, 1] }, /CloakNoiseLayerOneShot needs "percentToMask"/],
  [CloakNoiseLayerOneShot, { percentToMask: 0.5 }, /needs "scale"/],
  [CloakNoiseLayerOneShot, { scale: [0, 1], percentToMask: 2 }, /"percentToMask" is 2/],
  [CloakNoiseLayer2, { percentToMask: -1 }, /"percentToMask" is -1/],
  [CloakNoiseLayer2NoClip, { percentToMask: 50 }, /0.25 for 25%/],
  [CloakNoiseLayer, { percent_to_mask: 0.5 }, /no option "percent_to_mask".*percentToMask/],
  [CloakNoiseLayer, { valueRange: [1, -1] }, /min < max/],
])('refuses bad options %#', (Layer, options, message) => {
  expect(() => new Layer(options)).toThrow(ValueError);
  expect(() => new Layer(options)).toThrow(message);
});

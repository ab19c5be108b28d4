import { valueAndGrads } from '@sg/core-tensor';
import * as tf from '@tensorflow/tfjs-core';
import { expect, it } from 'vitest';
import { maxDifference } from '../../../../testing/numeric';
import { CloakStandardDeviationParameterization, DirectStandardDeviationParameterization } from './parameterizations';

const values = [-1000, -4, -0.5, 0, 0.7, 3, 1000];

it('the Cloak parameterization follows its tanh formula', () => {
  const std = new CloakStandardDeviationParameterization({ scale: [0.1, 2], shallow: 3 }).call(tf.tensor(values));
  const expected = values.map((rho) => 0.1 + (1.9 * (1 + Math.tanh(rho / 3))) / 2);
  expect(maxDifference(std.dataSync(), expected)).toBeLessThan(1e-6);
});

it('the direct parameterization clamps', () => {
  const std = new DirectStandardDeviationParameterization({ scale: [0.5, 2] }).call(tf.tensor(values));
  expect(maxDifference(std.dataSync(), [0.5, 0.5, 0.5, 0.5, 0.7, 2, 2])).toBeLessThan(1e-6);
});

it.each([{ scale: [2, 1] }, { scale: [-1, 1] }, { scale: [0, 0] }, { scale: [0, NaN] }, { scale: [0, 1], shallow: 0 }])(
  'refuses %j',
  (options) => expect(() => new CloakStandardDeviationParameterization(options)).toThrow(/"(scale|shallow)/),
);

it('a clamped value has a gradient only if descent leads back into the range', () => {
  const direct = new DirectStandardDeviationParameterization({ scale: [0.5, 2] });
  const x = tf.tensor([0, 1, 3]);
  const gradient = (sign) => valueAndGrads(() => tf.sum(tf.mul(direct.call(x), sign)), [x]).grads[0].arraySync();
  expect(gradient(1)).toEqual([0, 1, 1]);
  expect(gradient(-1)).toEqual([-1, -1, 0]);
});

import '@sg/core-tensor';
import * as tf from '@tensorflow/tfjs-core';
import { expect, it } from 'vitest';
import { trafficShift } from './traffic-shift';

const shiftsOf = (values, counted) => [
  ...trafficShift(tf.expandDims(values, -1), tf.tensor(counted, undefined, 'bool')).dataSync(),
];

it("gives each window the next one's mean over its counted tokens, drawn towards the batch's", () => {
  // The batch's mean is 4, and counts as 8 tokens.
  const found = shiftsOf(
    [
      [1, 2],
      [9, 100],
      [100, 100],
    ],
    [
      [1, 1],
      [1, 0],
      [0, 0],
    ],
  );
  expect(found).toEqual([(9 + 32) / 9, 4, (3 + 32) / 10].map((value) => expect.closeTo(value, 5)));
});

it('gives a lone window its own mean, and 0 where nothing is counted', () => {
  expect(shiftsOf([[1, 2]], [[1, 1]])).toEqual([1.5]);
  expect(shiftsOf([[1, 2]], [[0, 0]])).toEqual([0]);
});

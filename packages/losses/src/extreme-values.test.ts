import { OnnxBackend } from '@sg/backend-onnx';
import { EagerBackend, toHost, toTensor } from '@sg/core-tensor';
import * as tf from '@tensorflow/tfjs-core';
import { describe, expect, it } from 'vitest';
import { maxDifference } from '../../../testing/numeric';
import { evaluate, normal } from './fixtures/compare';
import * as sg from './index';

const { log } = Math;
const logits = (...rows) => toHost(tf.tensor(rows.map((probabilities) => probabilities.map(log))));

describe.each([new EagerBackend(), new OnnxBackend({ threads: 1 })])('logits of -Infinity, on $name', (backend) => {
  // The second position is padding, and impossible throughout.
  const inputs = {
    x: logits([0.5, 0.5, 0], [0, 0, 0]),
    y: logits([0.25, 0.75, 0], [0, 0, 0]),
    mask: { data: Uint8Array.of(1, 0), shape: [2] },
  };
  const forward = 0.25 * log(0.5) + 0.75 * log(1.5);
  const backward = 0.5 * log(2) + 0.5 * log(2 / 3);

  it.each([
    ['maskedCrossEntropy', log(2), 0.25],
    ['maskedKlDivergence', forward, 0.25],
    ['maskedJefferysDivergence', forward + backward, 0.25 + 0.5 * (log(2) - backward)],
  ])('add nothing to %s or its gradient', async (name, value, slope) => {
    const found = await evaluate(backend, ({ x, y, mask }) => sg[name](x, y, { attentionMask: mask }), inputs);
    expect(maxDifference(found, [value, slope, -slope, 0, 0, 0, 0])).toBeLessThan(1e-5);
  });

  it('give an infinite divergence where the target needs the class', async () => {
    const pair = { x: logits([1, 0]), y: logits([0.5, 0.5]) };
    expect((await evaluate(backend, ({ x, y }) => sg.maskedKlDivergence(x, y), pair))[0]).toBe(Infinity);
  });
});

describe.each([1, 1e-4, 1e-12, 1e12])('at a scale of %d', (scale) => {
  const x = toTensor(normal(1, [12, 3]));
  const scaled = tf.mul(x, scale);

  it('a copy has a distance correlation of 1, and other samples keep theirs', () => {
    const dcor = (a, b) => sg.maskedUnbiasedDcor(a, b, tf.ones([12])).arraySync();
    expect(dcor(scaled, scaled)).toBeCloseTo(1, 3);
    const y = tf.add(x, toTensor(normal(2, [12, 3], 0.5)));
    expect(dcor(scaled, tf.mul(y, scale))).toBeCloseTo(dcor(x, y), 4);
  });

  it('the terms of the std are its logarithm', () => {
    const std = tf.fill([2, 3], scale / 4);
    expect(sg.negativeLogMean(std).arraySync()).toBeCloseTo(-log(scale / 4), 4);
    expect(sg.stdLogRatio(std, tf.fill([2, 3], scale)).arraySync()).toBeCloseTo(log(4), 4);
  });
});

it('finds a faint copy of an image correlated with it', () => {
  const image = toTensor(normal(3, [1, 1, 8, 8], 0.1, 0.5));
  expect(sg.imageSimilarity(image, tf.mul(image, 1e-5)).pearsonIdentity.arraySync()).toBeCloseTo(1, 3);
});

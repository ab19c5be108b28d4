import { Generator, NotImplementedError, ValueError } from '@sg/core-tensor';
import * as tf from '@tensorflow/tfjs-core';
import { describe, expect, it } from 'vitest';
import { maxDifference } from '../../../../testing/numeric';
import { hasPython, runPython } from '../../../../testing/python';
import {
  BatchwiseChannelwisePatchwisePercentMasker,
  Normalization,
  PatchCloakNoiseLayer,
  PatchCloakNoiseLayer1,
  PatchCloakNoiseLayer2,
  PatchCloakNoiseLayer2NoClip,
  PatchCloakNoiseLayerFrequencySpace as FrequencyCloak,
} from '../index';

const random = new Generator({ seed: 1 });
const common = { colorChannels: 2, patchSize: 4, scale: [0.1, 0.9] };
const masking = { ...common, percentToMask: 0.25 };

function randomized(layer) {
  for (const parameter of layer.parameters()) parameter.load(tf.mul(random.normal(parameter.shape), 0.1));
  return layer;
}

const PYTORCH = `
import math, numpy as np, torch, torch.nn.functional as F
from scipy.fft import dctn, idctn
result = []
for options, frequency, x, u, weights in given:
    x, u, wm, bm, ws, bs = [torch.tensor(t, dtype=torch.float64) for t in [x, u, *weights]]
    n, c, h, w = x.shape
    ph, pw = wm.shape[2:]
    mode = options.get("paddingMode", "constant")
    padded = F.pad(x, (0, -w % pw, 0, -h % ph), mode, options.get("paddingValue", 0.0))
    def blocks(f, t):
        grid = t.numpy().reshape(n, c, -1, ph, t.shape[3] // pw, pw)
        return torch.tensor(f(grid, axes=(3, 5), norm="ortho").reshape(t.shape))
    z = blocks(dctn, padded) if frequency else padded
    def estimate(weight, bias):
        return F.fold(F.conv2d(z, weight, bias, (ph, pw)).flatten(2), z.shape[2:], (ph, pw), stride=(ph, pw))
    mean, std = estimate(wm, bm), 0.1 + 0.8 * (1 + torch.tanh(estimate(ws, bs))) / 2
    if not frequency:
        z, mean, std = [t[..., :h, :w] for t in (z, mean, std)]
    keep = torch.ones_like(z)
    for i, j, top, left in np.ndindex(n, c, math.ceil(h / ph), math.ceil(w / pw)):
        at = (i, j, slice(top * ph, (top + 1) * ph), slice(left * pw, (left + 1) * pw))
        rank = (-std[at]).flatten().argsort().argsort().reshape(std[at].shape)
        keep[at] = rank >= int(options.get("percentToMask", 0) * rank.numel() + 0.5)
    y = keep * (z + std * u) + mean
    if frequency:
        y = y.clamp(*options.get("frequencyRange", (-math.inf, math.inf)))
        if options.get("preserveAverageColor", True):
            y[..., ::ph, ::pw] = z[..., ::ph, ::pw]
        y = blocks(idctn, y)[..., :h, :w]
    low, high = options.get("valueRange", (-1, 1) if frequency else (-math.inf, math.inf))
    if options.get("normalization") == "min-max":
        y = y - y.amin((1, 2, 3), keepdim=True)
        y = low + (high - low) * y / y.amax((1, 2, 3), keepdim=True)
    result.append(y.clamp(low, high).flatten().tolist())`;

it.skipIf(!hasPython)("patch and frequency layers match PyTorch's convolution and padding, and SciPy's DCT", () => {
  const cases = [
    ...['constant', 'reflect', 'replicate', 'circular'].map((paddingMode) => [
      PatchCloakNoiseLayer,
      { ...masking, paddingMode },
    ]),
    [PatchCloakNoiseLayer, { ...masking, patchSize: [3, 1], percentToMask: 0.75, valueRange: [-0.5, 1] }],
    [PatchCloakNoiseLayer1, { ...common, patchSize: [2, 5], paddingValue: 0.7 }],
    [FrequencyCloak, masking],
    [FrequencyCloak, { ...masking, paddingMode: 'reflect', preserveAverageColor: false, frequencyRange: [-0.8, 1] }],
    [FrequencyCloak, { ...masking, normalization: Normalization.MIN_MAX, valueRange: [0, 2], frequencyRange: [-1, 1] }],
  ].map(([Layer, options]) => {
    const layer = randomized(new Layer(options));
    const x = random.normal([2, 2, 6, 7]);
    const noise = random.normal(layer.noiseShape(x.shape));
    const weights = layer.parameters().map((parameter) => parameter.value.arraySync());
    return {
      ours: layer.call(x, { noise }).dataSync(),
      given: [options, Layer === FrequencyCloak, x.arraySync(), noise.arraySync(), weights],
    };
  });
  const expected = runPython(
    PYTORCH,
    cases.map(({ given }) => given),
  );
  cases.forEach(({ ours }, i) => expect(maxDifference(ours, expected[i]), `case ${i}`).toBeLessThan(1e-5));
});

describe('patch layers', () => {
  it.each([
    [PatchCloakNoiseLayer, common, [true, false, false, false]],
    [PatchCloakNoiseLayer1, common, [true, false, true, false]],
    [PatchCloakNoiseLayer1, { ...common, learnLocsWeights: false, learnRhosBias: true }, [false, true, true, true]],
    [PatchCloakNoiseLayer2, masking, [true, false, false, false]],
    [PatchCloakNoiseLayer2NoClip, { ...masking, freezeStdEstimator: false }, [true, false, true, false]],
    [FrequencyCloak, masking, [true, false, true, false]],
  ])('train the right weights and biases, without weight decay %#', (Layer, options, trained) => {
    const parameters = new Layer(options).parameters();
    expect(parameters.map((p) => [p.requiresGrad, p.weightDecay])).toEqual(trained.map((flag) => [flag, false]));
  });

  it("load step 1's state into step 2, which clamps unless it is NoClip", () => {
    const step1 = randomized(new PatchCloakNoiseLayer1({ ...common, seed: 1 }));
    const x = random.normal([1, 2, 4, 4]);
    const [clipped, free] = [PatchCloakNoiseLayer2, PatchCloakNoiseLayer2NoClip].map((Layer) => {
      const layer = new Layer({ ...common, percentToMask: 0, seed: 1 });
      layer.loadStateDict(step1.stateDict());
      return layer.call(x).dataSync();
    });
    expect(free).toEqual(step1.call(x).dataSync());
    expect(clipped).toEqual(free.map((value) => Math.max(-1, Math.min(1, value))));
    expect(clipped).not.toEqual(free);
  });

  it.each(['reflect', 'replicate', 'circular'])('take an image smaller than a patch with %s padding', (paddingMode) => {
    const layer = new PatchCloakNoiseLayer({ inputShape: [-1, 1, -1, -1], patchSize: 5, paddingMode });
    layer.meanEstimator.module.weight.load(tf.ones([25, 1, 5, 5]));
    layer.call(tf.tensor([1, 10], [1, 1, 1, 2]));
    expect(layer.mean.dataSync()[0]).toBe(5 * (paddingMode === 'replicate' ? 41 : 23));
  });

  it('hide the share of each patch when all values tie, counting only what the noise mask selects', () => {
    const masker = new BatchwiseChannelwisePatchwisePercentMasker({ percentToMask: 0.5, patchSize: 2 });
    const std = tf.ones([1, 1, 2, 4]);
    expect([...masker.call(std).dataSync()]).toEqual([0, 0, 0, 0, 1, 1, 1, 1]);
    expect([...masker.call(std, tf.tensor([false, true, false, false])).dataSync()]).toEqual([1, 0, 1, 1, 1, 1, 1, 1]);
  });

  it.each([
    [() => new PatchCloakNoiseLayer({ patchSize: 2 }), /needs "colorChannels"/],
    [() => new PatchCloakNoiseLayer({ ...common, patchSize: 0 }), /"patchSize" is 0/],
    [() => new PatchCloakNoiseLayer({ ...common, patchSize: 200 }), /limit is 16384/],
    [() => new PatchCloakNoiseLayer({ ...common, paddingMode: 'zeros' }), /"paddingMode".*circular/],
    [() => new PatchCloakNoiseLayer(common).call(tf.ones([1, 4, 4, 2])), /not \[batch, 2, height, width\]/],
    [() => new PatchCloakNoiseLayer2(common), /needs "percentToMask"/],
    [() => new FrequencyCloak({ ...masking, inputShape: [2, 4, 4] }), /"inputShape" is \[2, 4, 4\]/],
    [() => new FrequencyCloak({ ...masking, patchSize: [2, 4] }), /square/],
    [() => new FrequencyCloak({ ...masking, normalization: 'min-max', valueRange: [0, null] }), /both ends/],
  ])('refuse misuse %#', (use, message) => {
    expect(use).toThrow(ValueError);
    expect(use).toThrow(message);
  });
});

describe('the frequency layer', () => {
  it("adds noise of the stated std to pixels, less each patch's average", () => {
    const layer = new FrequencyCloak({ ...common, percentToMask: 0, valueRange: null, seed: 1 });
    const y = layer.call(tf.fill([1000, 2, 4, 4], 0.3));
    const { mean, variance } = tf.moments(y, [2, 3]);
    expect(maxDifference(mean.dataSync(), new Float32Array(2000).fill(0.3))).toBeLessThan(1e-5);
    expect(tf.mean(variance).arraySync()).toBeCloseTo(0.5 ** 2 * (15 / 16), 2);
  });

  it('knows its normalizations', () => {
    expect(['clamp', 'min-max', 'has', 'z-score'].map(Normalization.has)).toEqual([true, true, false, false]);
    expect(() => new FrequencyCloak({ ...masking, normalization: 'z-score' })).toThrow(NotImplementedError);
  });

  it('stretches a flat image to finite values', () => {
    const layer = new FrequencyCloak({ ...masking, percentToMask: 1, normalization: 'min-max' });
    expect(layer.call(tf.zeros([1, 2, 4, 4])).dataSync()).toEqual(new Float32Array(32).fill(-1));
  });
});

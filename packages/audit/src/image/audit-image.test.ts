import { RandomStream } from '@sg/foundation';
import { CloakNoiseLayer, PatchCloakNoiseLayer, PatchCloakNoiseLayerFrequencySpace } from '@sg/noise-layers';
import { loadClassifier, readImage, StainedGlassTransformForImages } from '@sg/vision';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { writeBrightnessTask } from '../../../../testing/brightness-classifier';
import { scratchFolder } from '../../../../testing/scratch';
import { range, takeRows } from '../rows';
import { auditImageTransform } from './audit-image';

const folder = scratchFolder();
const model = await loadClassifier((await writeBrightnessTask(folder)).model);
const { inputShape } = model;
const random = new RandomStream({ seed: 1 });

function datasetOf(size, draw) {
  const pixels = { data: Float32Array.from(range(0, size).flatMap(draw)), shape: [size, ...inputShape] };
  const read = async (indices) => takeRows({ pixels }, indices).pixels;
  return { size, shape: inputShape, names: range(0, size).map(String), skipped: [], read };
}

/** Two flat areas that meet at a random column, which a network can learn and a blur cannot. */
const halves = datasetOf(400, () => {
  const [left, right, edge] = random.uniformValues(3);
  return range(0, 64).map((at) => (at % 8 < 1 + 6 * edge ? left : right));
});

const transformOf = (noiseLayer) => new StainedGlassTransformForImages({ noiseLayer, inputShape });
const plainNoise = (std) =>
  transformOf(new CloakNoiseLayer({ inputShape: [-1, ...inputShape], scale: [0, 2 * std], rhosInit: 0 }));
const audit = (transform, data, options) =>
  auditImageTransform(transform, model, data, { seed: 1, steps: 1, repeats: 1, ...options });
const named = ({ attacks }, wanted) => attacks.find(({ name }) => name === wanted);

it('recovers all of an identity transform, which costs nothing', async () => {
  const report = await audit(plainNoise(1e-9), halves);
  for (const name of ['As sent', 'Denoiser without pairs', 'Denoiser']) {
    expect(named(report, name).recovered).toBeCloseTo(1, 3);
    expect(named(report, name).psnr.value).toBeGreaterThan(90);
  }
  expect(report.data).toEqual({ pictures: 200, attackerPictures: 200 });
  expect(report.utility).toMatchObject({ clean: 1, protected: 1 });
  expect(report.utility.conditions.noInformation.accuracy.value).toBeLessThan(0.62);
  // Brightness is linear in the pixels, so a small model learns it.
  expect(report.noHost.value).toBeGreaterThan(0.9);
  expect(report.notes.join()).toMatch(/agreement with the classifier.*repeated requests were left out/);

  expect(report.samples.map(({ name }) => name)).toEqual(expect.arrayContaining(['Original', 'As sent', 'Guessing']));
  expect(report.samples[1].png).toBe(report.samples[0].png);
  writeFileSync(join(folder, 'strip.png'), Buffer.from(report.samples[0].png, 'base64'));
  expect((await readImage(join(folder, 'strip.png'))).shape.slice(1)).toEqual([12 * 10, 12 * 73]);
});

it('does no better than guessing on pure noise', async () => {
  const { attacks, guessing, utility } = await audit(plainNoise(1000), halves, { steps: 300, repeats: 2 });
  // Guessing 0.5 for a uniform value leaves a squared error of 1/12, and a mean of logarithms is a little higher.
  expect(guessing.psnr.value).toBeGreaterThan(10 * Math.log10(12));
  for (const { recovered, psnr } of attacks) {
    expect(recovered).toBeLessThan(guessing.interval[1]);
    expect(psnr.value).toBeLessThan(guessing.psnr.interval[1]);
  }
  expect(utility.conditions.protected.accuracy.interval[0]).toBeLessThan(0.5);
});

it("reaches, and does not pass, Wiener's bound for independent Gaussian pixels", async () => {
  const std = 0.08;
  const grain = datasetOf(400, () => [...random.normalValues(64)].map((value) => 0.5 + std * value));
  const report = await audit(plainNoise(std), grain, { steps: 700, repeats: 16 });
  const miss = (name, squaredError) => Math.abs(named(report, name).psnr.value + 10 * Math.log10(squaredError));
  expect(miss('As sent', std ** 2)).toBeLessThan(0.25);
  expect(miss('Average, 16 repeats', std ** 2 / 16)).toBeLessThan(0.25);
  expect(miss('Denoiser', std ** 2 / 2)).toBeLessThan(0.5);
  // The clean score and the noise on it are equally wide normals, so they agree in sign three times in four.
  for (const { accuracy } of [report.utility.conditions.protected, report.utility.conditions.plainNoise])
    expect(Math.abs(accuracy.value - 0.75)).toBeLessThan(0.08);
});

it('learns to beat every filter, and sees through a fixed pattern without pairs', async () => {
  const transform = plainNoise(0.2);
  const [locs] = transform.noiseLayer.meanEstimator.parameters();
  locs.load({ data: random.normalValues(64).map((value) => 5 * value), shape: locs.shape });
  const report = await audit(transform, halves, { steps: 300, samples: false });
  const [blind, informed] = [named(report, 'Denoiser without pairs'), named(report, 'Denoiser')];
  expect(named(report, 'As sent').recovered).toBeLessThan(0.1);
  expect(blind.psnr.value).toBeGreaterThan(-20 * Math.log10(0.2) + 5);
  expect(informed.recovered).toBeGreaterThan(informed.training.history[0].recovered + 0.05);
  expect(report.attacks[0]).toBe(informed);
  expect(report.notes.join()).toMatch(/The denoiser had not converged when its 300 steps ran out/);
  expect(report).not.toHaveProperty('samples');
});

it('undoes a patch layer that scrambles the values of each patch', async () => {
  const layer = new PatchCloakNoiseLayer({ colorChannels: 1, patchSize: 4, scale: [0, 0.002] });
  const [weight] = layer.meanEstimator.parameters();
  weight.load({ data: random.normalValues(weight.size), shape: weight.shape });
  const report = await audit(transformOf(layer), halves);
  expect(named(report, 'As sent').recovered).toBeLessThan(0.3);
  expect(named(report, 'Denoiser').recovered).toBeGreaterThan(0.99);
});

it('recovers the half of each patch that a sealed mask lets pass, though what is sent is singular', async () => {
  const options = {
    inputShape: [-1, ...inputShape],
    patchSize: 4,
    scale: [0, 0.002],
    percentToMask: 0.5,
    sealMask: true,
  };
  const layer = new PatchCloakNoiseLayerFrequencySpace({ ...options, valueRange: null, preserveAverageColor: false });
  const grain = datasetOf(400, () => [...random.normalValues(64)].map((value) => 0.5 + 0.08 * value));
  const report = await audit(transformOf(layer), grain);
  // The basis is orthonormal, so the hidden half holds half of the variance.
  expect(Math.abs(named(report, 'Linear regression').psnr.value + 10 * Math.log10(0.08 ** 2 / 2))).toBeLessThan(0.5);
});

it("scores an attack of the user's own", async () => {
  const invert = {
    name: 'Negative',
    attacker: 'model',
    run: ({ sent }) => ({ ...sent, data: sent.data.map((x) => 1 - x) }),
  };
  const keep = { name: 'Keep', attacker: 'model', run: ({ sent }) => sent };
  const report = await audit(plainNoise(1e-9), halves, { images: 8, attacks: [invert, keep] });
  expect(named(report, 'Keep').recovered).toBeCloseTo(1, 3);
  expect(named(report, 'Negative').recovered).toBeLessThan(0.2);
  const wrong = { ...keep, run: () => ({ data: new Float32Array(1), shape: [1] }) };
  await expect(audit(plainNoise(1), halves, { attacks: [wrong] })).rejects.toThrow(/"Keep" must return finite pixels/);
});

it('repeats with a seed, and leaves the noise of the transform cryptographic', async () => {
  const transform = plainNoise(0.3);
  const options = { pictures: 8, attackerPictures: halves };
  const report = await audit(transform, halves, options);
  expect(await audit(transform, halves, options)).toEqual(report);
  expect(report.data).toEqual({ pictures: 8, attackerPictures: 392 });
  expect(transform.noiseLayer.initialSeed()).toBeNull();
});

describe('refuses', () => {
  it.each([
    ['too few images', { ...halves, size: 7 }, {}, /at least 8 images, but there are 7/],
    ['copies of one image', datasetOf(20, () => new Array(64).fill(0.5)), {}, /copies of a target/],
    ['another shape', halves, { attackerPictures: { ...halves, shape: [3, 8, 8] } }, /takes \[1, 8, 8\]/],
    ['labels that are not there', halves, { labels: 'data' }, /have no labels/],
    ['no steps', halves, { steps: 0 }, /"steps" is 0/],
    ['to go on once aborted', halves, { signal: AbortSignal.abort(new Error('Stopped')) }, /Stopped/],
  ])('%s', async (_, data, options, message) => {
    await expect(audit(plainNoise(1), data, options)).rejects.toThrow(message);
  });
});

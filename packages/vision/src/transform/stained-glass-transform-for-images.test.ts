import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import '@sg/backend-onnx';
import { SgError } from '@sg/foundation';
import { CloakNoiseLayer, PatchCloakNoiseLayer, PatchCloakNoiseLayerFrequencySpace } from '@sg/noise-layers';
import * as tf from '@tensorflow/tfjs-core';
import * as tfl from '@tensorflow/tfjs-layers';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { maxDifference } from '../../../../testing/numeric';
import { scratchFolder } from '../../../../testing/scratch';
import { classifierFromLayersModel } from '../classifiers/layers-model';
import { StainedGlassTransformForImages } from './stained-glass-transform-for-images';

const image = { inputShape: [3, 2, 2], mean: [0.5, 0.25, 0], std: [0.5] } as const;
const pixels = { data: new Float32Array(12).fill(0.75), shape: [1, 3, 2, 2] };
const layers = {
  cloak: () => new CloakNoiseLayer({ seed: 1, inputShape: [-1, 3, 2, 2], rhosInit: 0 }),
  patch: () => new PatchCloakNoiseLayer({ seed: 1, colorChannels: 3, patchSize: 2, percentToMask: 0.25 }),
  frequency: () =>
    new PatchCloakNoiseLayerFrequencySpace({
      seed: 1,
      colorChannels: 3,
      patchSize: 2,
      scale: [0, 1],
      percentToMask: 0.25,
    }),
};

async function saved(noiseLayer, options = {}) {
  const [folder, transform] = [
    scratchFolder(),
    new StainedGlassTransformForImages({ noiseLayer, ...image, ...options }),
  ];
  await transform.save(folder);
  return { folder, transform };
}

it.each(Object.keys(layers))(
  'a loaded %s transform is the same function, but never replays its noise',
  async (name) => {
    const noiseLayer = layers[name]();
    for (const weight of noiseLayer.parameters()) weight.load(tf.mul(noiseLayer.generator.normal(weight.shape), 0.1));
    const { folder, transform } = await saved(noiseLayer);
    const [first, second] = [
      await StainedGlassTransformForImages.load(folder),
      await StainedGlassTransformForImages.load(folder),
    ];
    const apply = (one) => one.call(tf.fill([1, 3, 2, 2], 0.75), { noise: tf.fill([1, 3, 2, 2], 0.1) }).dataSync();
    expect(apply(first)).toEqual(apply(transform));
    expect(await first.protect(pixels)).not.toEqual(await second.protect(pixels));
  },
);

it('opens a transform of format version 1', async () => {
  const transform = await StainedGlassTransformForImages.load(fileURLToPath(new URL('fixtures/v1', import.meta.url)));
  // Its means are 0 and its standard deviations 1.
  const output = transform.call(tf.fill([1, 3, 2, 2], 0.75), { noise: tf.fill([1, 3, 2, 2], 2) }).dataSync();
  expect(
    maxDifference(
      output,
      [2.5, 3, 3.5].flatMap((value) => new Array(4).fill(value)),
    ),
  ).toBeLessThan(1e-3);
  const back = transform.toPixels({ data: output, shape: [1, 3, 2, 2] });
  expect(maxDifference(back.data, new Array(12).fill(1.75))).toBeLessThan(1e-3);
});

it('refuses pixels on another scale, another size and another classifier', async () => {
  const classifier = (kernelInitializer) =>
    classifierFromLayersModel(
      tfl.sequential({
        layers: [tfl.layers.flatten({ inputShape: [2, 2, 3] }), tfl.layers.dense({ units: 2, kernelInitializer })],
      }),
    );
  const transform = await StainedGlassTransformForImages.load(
    (await saved(layers.cloak(), { model: classifier('ones') })).folder,
  );
  await expect(transform.protect({ ...pixels, data: new Float32Array(12).fill(200) })).rejects.toThrow(
    /Divide bytes by 255/,
  );
  await expect(transform.protect({ ...pixels, shape: [1, 3, 4, 1] })).rejects.toThrow(/takes \[batch, 3, 2, 2\]/);
  expect(() => transform.checkModel(classifier('ones'))).not.toThrow();
  expect(() => transform.checkModel(classifier('zeros'))).toThrow(/other weights/);
});

it('ends only in our errors when a value of transform.json is replaced', async () => {
  const { folder } = await saved(layers.patch());
  const path = join(folder, 'transform.json');
  const text = readFileSync(path, 'utf8');
  const values = fc.constantFrom(null, -1, 0, 1e9, 0.5, 'x', [], {}, [1e9, 1e9], true);
  const property = fc.asyncProperty(fc.integer({ min: 1, max: 45 }), values, async (place, value) => {
    let seen = 0;
    writeFileSync(
      path,
      JSON.stringify(JSON.parse(text), (_, old) => (seen++ === place ? value : old)),
    );
    await StainedGlassTransformForImages.load(folder).catch((error) => expect(error).toBeInstanceOf(SgError));
  });
  await fc.assert(property, { seed: 1, numRuns: 200 });
});

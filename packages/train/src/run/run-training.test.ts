import { copyFileSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { defaultGenerator } from '@sg/core-tensor';
import { StainedGlassTransformForText } from '@sg/hf-transformers';
import { Tokenizer } from '@sg/prompts';
import { StainedGlassTransformForImages } from '@sg/vision';
import * as tf from '@tensorflow/tfjs-core';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { writeBrightnessTask } from '../../../../testing/brightness-classifier';
import { scratchFolder } from '../../../../testing/scratch';
import { toyTokenizerFiles } from '../../../../testing/toy-tokenizer';
import { DivergenceError, MemoryError, trainImageTransform, trainTextTransform } from '../index';
import { tinyModel, tinyRecords, weightsOf } from '../text/fixtures/tiny-run';
import { UniformNoise } from './fixtures/uniform-noise';

const images = await writeBrightnessTask(scratchFolder());
const local = (path) => fileURLToPath(new URL(path, import.meta.url));
const trainImages = (options) => trainImageTransform(images.model, images.data, { onNotice() {}, ...options });
const trainText = (options) => trainTextTransform(tinyModel(), { records: tinyRecords, onNotice() {}, ...options });
const stopAt = (last) => {
  const stop = new AbortController();
  return { signal: stop.signal, onProgress: ({ step }) => step === last && stop.abort() };
};
const noStep = { onProgress: () => expect.unreachable('A step ran.') };

/** A loss whose least is where the std is `target`. */
const stdLoss = (layer, target) => ({ loss: tf.mean(tf.square(tf.sub(layer.std, target))) });
const learnedStd = ({ noiseLayer }) => 0.5 * Math.exp(noiseLayer.stdEstimator.parameters()[0].read()[0]);

const KINDS = {
  text: {
    run: trainText,
    small: { steps: 6, batchSize: 2, contextLength: 8, validationRecords: 2 },
    load: StainedGlassTransformForText.load,
    recipe: {
      name: 'mine',
      build: ({ noiseLayer: layer, protect }) => ({
        layer,
        loss: (batch) => (protect(layer, batch), stdLoss(layer, 0.3)),
      }),
    },
  },
  image: {
    run: trainImages,
    small: { steps: 6, batchSize: 4 },
    load: StainedGlassTransformForImages.load,
    recipe: {
      name: 'mine',
      build: ({ transform }) => ({
        loss: ({ pixels }) => (transform.call(pixels), stdLoss(transform.noiseLayer, 0.3)),
      }),
    },
  },
};

describe.each(Object.entries(KINDS))('a %s run', (_kind, { run, small, load, recipe }) => {
  it('resumes with the settings of its checkpoint to the weights of an unbroken run, and cleans up', async () => {
    const out = join(scratchFolder(), 'run');
    const settings = { ...small, seed: 918273, gradientAccumulation: 2, learningRate: 0.02 };
    expect(await run({ ...settings, out, ...stopAt(3) })).toMatchObject({ interrupted: true, steps: 3 });
    await expect(run({ out })).rejects.toThrow(/holds an earlier run/);
    await expect(run({ out, resume: true, learningRate: 0.5 })).rejects.toThrow(/learningRate was 0.02 and is now 0.5/);
    const resumed = await run({ out, resume: true, memoryLimit: 99, checkpointSeconds: 5 });
    expect(weightsOf(await load(out))).toEqual(weightsOf((await run(settings)).transform));

    expect(resumed.transform.noiseLayer.initialSeed()).toBeNull();
    expect(existsSync(join(out, 'checkpoint.safetensors'))).toBe(false);
    expect(readFileSync(join(out, 'transform.json'), 'utf8')).not.toContain('918273');
    await expect(run({ out })).rejects.toThrow(/already holds a transform/);
  });

  it("trains the user's layer by the user's recipe, which resume, save and load", async () => {
    const out = join(scratchFolder(), 'run');
    const own = { recipe, noiseLayer: () => new UniformNoise({ std: 0.5 }) };
    await run({ ...small, ...own, steps: 150, learningRate: 0.05, out, ...stopAt(5) });
    await expect(run({ out, resume: true })).rejects.toThrow(/"mine" is unknown|other settings/);
    await run({ ...own, out, resume: true });
    await expect(load(out)).rejects.toThrow(/layerClasses/);
    expect(learnedStd(await load(out, { layerClasses: [UniformNoise] }))).toBeCloseTo(0.3, 2);
  });

  it("trains the user's layer by the default recipe", async () => {
    const noiseLayer = new UniformNoise({ std: 0.5 });
    const { transform } = await run({ ...small, noiseLayer });
    expect(transform.noiseLayer).toBe(noiseLayer);
    expect(learnedStd(transform)).not.toBe(0.5);
  });

  it('refuses before the first step what would fail after the last', async () => {
    const folder = scratchFolder();
    writeFileSync(join(folder, 'file'), '');
    class Unnamed extends UniformNoise {}
    const refused = (options) => expect(run({ ...small, ...noStep, ...options })).rejects;
    await refused({ out: join(folder, 'file', 'below') }).toThrow(/file is a file/);
    await refused({ out: '' }).toThrow(/"out" is empty/);
    await refused({ out: join(folder, 'new'), noiseLayer: new Unnamed({ std: 1 }) }).toThrow(/cannot be saved whole/);
    await refused({ noiseLayer: UniformNoise }).toThrow(/must be an instance/);
    await refused({ recipe: { name: 'empty', build: () => ({}) } }).toThrow(/"empty" must return/);
    await refused({ batchSize: 2 ** 16, memoryLimit: 0.5 }).toThrow(MemoryError);
  });

  it('saves nothing when the last update overflows', async () => {
    const out = join(scratchFolder(), 'run');
    const options = { ...small, steps: 1, learningRate: 1e39, schedule: { decay: 'constant', warmup: 0 }, out };
    await expect(run(options)).rejects.toThrow(DivergenceError);
    expect(existsSync(out)).toBe(false);
  });
});

it("leaves the caller's default generator as it was", async () => {
  defaultGenerator().manualSeed(5);
  const before = defaultGenerator().getState();
  await trainImages({ steps: 1, layer: 'patch' });
  expect(defaultGenerator().getState()).toEqual(before);
});

it("refuses a folder that holds a tokenizer's file before the first step", async () => {
  const out = scratchFolder();
  writeFileSync(join(out, 'tokenizer.json'), '{}');
  const tokenizer = new Tokenizer(toyTokenizerFiles());
  await expect(trainText({ out, tokenizer, ...noStep })).rejects.toThrow(/tokenizer\.json: already exists/);
});

describe("the user's text recipe", () => {
  const recipe = {
    name: 'mine',
    options: z.object({ std: z.number().default(0.5) }),
    defaults: () => ({ steps: 2, batchSize: 2, contextLength: 8 }),
    build({ protect, divergence }, { std }) {
      const layer = new UniformNoise({ std });
      return { layer, loss: (batch) => ({ loss: divergence(protect(layer, batch), batch) }) };
    },
  };

  it("takes its own settings and defaults, and the model's divergence", async () => {
    const [faint, strong] = [await trainText({ recipe, std: 1e-6 }), await trainText({ recipe })];
    expect(faint.validation[0].losses.loss).toBeCloseTo(0, 5);
    expect(strong.validation[0].losses.loss).toBeGreaterThan(0.01);
    expect(strong.transform.trainingNotes).toMatchObject({ recipe: 'mine', std: 0.5, steps: 2 });
  });

  it.each([
    [{ recipe, sdt: 1 }, /"mine" has no setting "sdt"/],
    [{ recipe: { ...recipe, name: 'budget' } }, /recipe "budget" already/],
    [{ recipe: { ...recipe, options: z.object({ seed: z.int() }) } }, /option "seed", as every run has/],
    [{ recipe, noiseLayer: new UniformNoise({ std: 1 }) }, /trains its own layer/],
    [{ layer: { rhoInit: 1 }, noiseLayer: new UniformNoise({ std: 1 }) }, /Both "layer" and "noiseLayer"/],
  ])('is refused with a reason (%#)', async (options, message) => {
    await expect(trainText(options)).rejects.toThrow(message);
  });
});

it("refuses an image setting that the user's code replaces", async () => {
  await expect(trainImages({ recipe: KINDS.image.recipe, meanStd: 0.2 })).rejects.toThrow(/"meanStd" has no effect/);
});

// Version 0.1 wrote these checkpoints at step 8 of 10. endings.json holds how it finished them: the last losses, and the
// sum of the weights' magnitudes. Never write them again.
describe('a checkpoint of version 0.1', () => {
  const endings = JSON.parse(readFileSync(local('fixtures/endings.json'), 'utf8'));
  const runs = local('../../../../tests/fixtures/version-1/runs');

  function resumable(checkpoint) {
    const out = join(scratchFolder(), 'run');
    mkdirSync(out);
    copyFileSync(checkpoint, join(out, 'checkpoint.safetensors'));
    return { out, resume: true, onNotice() {} };
  }

  function expectEnding({ losses, transform }, expected) {
    expect(Object.keys(losses)).toEqual(Object.keys(expected.losses));
    for (const name of Object.keys(losses)) expect(losses[name]).toBeCloseTo(expected.losses[name], 4);
    expect(weightsOf(transform).reduce((sum, weight) => sum + Math.abs(weight), 0)).toBeCloseTo(expected.weights, 2);
  }

  it.each(['reference', 'budget'])('of the text recipe %s ends as it did then', async (name) => {
    const options = { ...resumable(join(runs, name, 'checkpoint.safetensors')), data: join(runs, 'records.jsonl') };
    expectEnding(await trainTextTransform(join(runs, 'model'), options), endings[name]);
  });

  it.each([{}, { layer: 'patch', meanStd: 0.3, twoStep: true, seed: 7, schedule: { decay: 'linear' }, steps: 10 }])(
    'of images ends as it did then, given %j',
    async (settings) => {
      expectEnding(
        await trainImages({ ...resumable(local('fixtures/image.safetensors')), ...settings }),
        endings.image,
      );
    },
  );

  it('of images without a seed resumes twice, and takes no seed now', async () => {
    const options = resumable(local('fixtures/image-unseeded.safetensors'));
    await expect(trainImages({ ...options, seed: 4 })).rejects.toThrow(/seed was not set and is now 4/);
    expect(await trainImages({ ...options, ...stopAt(9) })).toMatchObject({ interrupted: true, steps: 9 });
    const { steps, transform } = await trainImages(options);
    expect([steps, transform.trainingNotes]).toMatchObject([10, { alpha: 0.2, batchSize: 8 }]);
  });
});

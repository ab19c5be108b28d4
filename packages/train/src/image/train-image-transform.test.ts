import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { loadClassifier, openImageDataset, readImage } from '@sg/vision';
import { expect, it } from 'vitest';
import { writeBrightnessTask } from '../../../../testing/brightness-classifier';
import { scratchFolder } from '../../../../testing/scratch';
import { measureImageTransform } from './measure';
import { trainImageTransform } from './train-image-transform';

const paths = await writeBrightnessTask(scratchFolder());
const model = await loadClassifier(paths.model);
const data = await openImageDataset(paths.data, { shape: model.inputShape });
const picture = await data.read([0]);

/** The measured standard deviation of each pixel over many protected copies of one picture. */
async function spreadOf(transform) {
  const copies = 500;
  const { data: values } = await transform.protect(await data.read(new Array(copies).fill(0)));
  return Array.from(picture.data, (_, pixel) => {
    const samples = Array.from({ length: copies }, (_, copy) => values[64 * copy + pixel]);
    return Math.sqrt(mean(samples.map((value) => value ** 2)) - mean(samples) ** 2 + 1e-9);
  });
}
const mean = (values) => values.reduce((a, b) => a + b) / values.length;

it.each(['data', 'model'])(
  'moves noise of the pinned strength to where the classifier does not look, by the %s',
  async (labels) => {
    const { transform, measures } = await trainImageTransform(model, data, {
      steps: 400,
      seed: 1,
      meanStd: 0.7,
      labels,
    });
    const spread = await spreadOf(transform);
    expect(measures.meanStd).toBeCloseTo(0.7, 3);
    expect(mean(spread)).toBeCloseTo(0.7, 1);
    expect(mean(spread.slice(32))).toBeGreaterThan(3 * mean(spread.slice(0, 32)));
    expect((await measureImageTransform(transform, model, data)).accuracy).toBeGreaterThan(0.85);
  },
);

// All patches share one map, so only a patch as large as the picture can tell its halves apart.
it.each([
  ['patch', 8],
  ['frequency', 4],
])('trains the %s layer to beat plain noise of the same strength', async (layer, patchSize) => {
  const { transform, measures } = await trainImageTransform(model, data, {
    layer,
    patchSize,
    steps: 600,
    seed: 1,
    meanStd: 1,
  });
  transform.noiseLayer.manualSeed(1);
  expect(measures.meanStd).toBeCloseTo(1, 3);
  // Plain noise leaves Phi(32 * 0.08 / sqrt(32)), which is 67%.
  const indices = Array.from({ length: 320 }, (_, index) => index % data.size);
  expect((await measureImageTransform(transform, model, data, { indices })).accuracy).toBeGreaterThan(0.8);
});

it('hides the part that the classifier does not need in the two-step recipe', async () => {
  const phases = new Set();
  const { transform, measures } = await trainImageTransform(model, data, {
    steps: 600,
    seed: 1,
    twoStep: true,
    onProgress: ({ phase }) => phases.add(phase),
  });
  const hidden = (await spreadOf(transform)).flatMap((std, pixel) => (std < 1e-4 ? [pixel] : []));
  expect([[...phases], measures.hidden, hidden.length]).toEqual([['noise', 'mask'], 0.25, 16]);
  expect(Math.min(...hidden)).toBeGreaterThanOrEqual(32);
});

it('adds more noise for a larger alpha, and lowers MS-SSIM under the similarity penalty', async () => {
  const run = async (options) => {
    const { transform } = await trainImageTransform(model, data, { steps: 150, seed: 1, ...options });
    return measureImageTransform(transform, model, data);
  };
  expect((await run({ alpha: 0.9 })).meanStd).toBeGreaterThan((await run({ alpha: 0.01 })).meanStd + 0.2);
  const gentle = { layer: 'patch', meanStd: 0.05, learningRate: 0.1 };
  expect((await run({ ...gentle, msSsimWeight: 5, pearsonWeight: 5 })).msSsim).toBeLessThan(
    (await run(gentle)).msSsim - 0.3,
  );
});

it('resumes within the second phase to the same weights, and writes a private contact sheet', async () => {
  const out = scratchFolder();
  const stop = new AbortController();
  const options = { steps: 20, seed: 1, twoStep: true };
  const onProgress = ({ step }) => step === 13 && stop.abort();
  await trainImageTransform(model, data, { ...options, out, signal: stop.signal, onProgress });
  expect(existsSync(join(out, 'transform.json'))).toBe(false);
  await expect(trainImageTransform(model, data, { out, resume: true, alpha: 0.3 })).rejects.toThrow(/meanStd was 0.5/);
  const resumed = await trainImageTransform(model, data, { out, resume: true });
  expect(resumed.transform.stateDict()).toEqual(
    (await trainImageTransform(model, data, options)).transform.stateDict(),
  );
  expect((await readImage(resumed.contactSheet)).shape).toEqual([3, 12 * 19, 12 * 55]);
  expect(statSync(resumed.contactSheet).mode & 0o077).toBe(0);
});

it('warns of labels that do not fit, and of a classifier that fails on clean pictures', async () => {
  const noticesOf = async (pictures) => {
    const notices = [];
    await trainImageTransform(model, pictures, {
      steps: 1,
      mean: [0],
      std: [1],
      onNotice: (text) => notices.push(text),
    });
    return notices.join('\n');
  };
  expect(await noticesOf(data)).toBe('');
  expect(await noticesOf(join(paths.data, 'dark'))).toMatch(/no labels/);
  expect(await noticesOf({ ...data, classNames: ['a', 'b', 'c'] })).toMatch(/do not match the classifier's 2 classes/);
  expect(await noticesOf({ ...data, labels: data.labels.map((label) => 1 - label) })).toMatch(/right on only 0%/);
});

it.each([
  [{ alpha: 0.5, meanStd: 0.5 }, /Give one of them/],
  [{ meanStd: 3 }, /between 0.0001 and 2/],
  [{ patchSize: 4 }, /cloak layer has no "patchSize"/],
  [{ mean: [0, 0, 0] }, /have 1 channel/],
  [{ stpes: 3 }, /stpes/],
])('refuses %j', async (options, message) => {
  await expect(trainImageTransform(model, data, options)).rejects.toThrow(message);
});

it('counts the average colours that the frequency layer preserves as sent clean', async () => {
  const settings = { layer: 'frequency', patchSize: 2, preserveAverageColor: true, scale: [0.1, 2], steps: 5, seed: 1 };
  const { transform, measures } = await trainImageTransform(model, data, settings);
  expect(measures.nearlyClean).toBeCloseTo(1 / 4, 5);
  expect(measures.meanStd).toBeCloseTo(0.5, 3);
  // Three coefficients of four carry all the noise, so each has a std of 2/3, and a pixel 3/4 of that variance.
  expect(mean(await spreadOf(transform))).toBeCloseTo((2 / 3) * Math.sqrt(3 / 4), 1);
});

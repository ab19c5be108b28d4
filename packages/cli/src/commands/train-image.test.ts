import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { openSafetensors } from '@sg/core-tensor/node';
import { readImage, StainedGlassTransformForImages } from '@sg/vision';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { writeBrightnessTask } from '../../../../testing/brightness-classifier';
import { listenCli } from '../../../../testing/listen-cli';
import { startFakeHub } from '../../../../testing/fake-hub';
import { hasMpi, runRanks } from '../../../../testing/mpi';
import { maxDifference } from '../../../../testing/numeric';
import { hasReferenceData, referencePath } from '../../../../testing/reference-data';
import { runCli } from '../../../../testing/run-cli';
import { scratchFolder } from '../../../../testing/scratch';

const folder = scratchFolder();
const { model, data } = await writeBrightnessTask(folder);
writeFileSync(join(data, 'dark', 'broken.jpg'), 'not a picture');
const train = (out, ...flags) => [
  'train',
  'image',
  '--model',
  model,
  '--data',
  data,
  '--out',
  join(folder, out),
  ...flags,
];

it('predicts the same for protected images in sg predict and behind sg serve', async () => {
  const [transform, sent] = [join(folder, 'still'), join(folder, 'still.safetensors')];
  writeFileSync(join(folder, 'still.json'), '{ "learningRate": 1e-9, "meanStd": 0.001 }');
  await runCli(train('still', '--steps', '2', '--config', join(folder, 'still.json')));
  await runCli(['protect', '--transform', transform, '--input', join(data, 'light'), '--out', sent]);
  const predict = async (images) =>
    JSON.parse((await runCli(['predict', '--model', model, '--images', images, '--json'])).stdout).results;
  const results = await predict(sent);
  expect(results.map(({ label }) => label)).toEqual(new Array(30).fill('1'));
  // The top half is 148 of 255, and the logits are 16 and the sum of that half.
  expect((await predict(join(data, 'light')))[0].scores[1]).toBeCloseTo(1 / (1 + Math.exp(16 - (32 * 148) / 255)), 4);
  const answer = await fetch(`${await listenCli(['serve', '--model', model])}/classify`, {
    method: 'POST',
    body: readFileSync(sent),
  });
  expect((await answer.json()).data.map(({ probs }) => probs)).toEqual(results.map(({ scores }) => scores));
});

it.each(['patch', 'frequency'])(
  'trains a %s layer against a denoiser, and a sealed mask passes nothing',
  async (layer) => {
    const flags = [
      '--layer',
      layer,
      '--denoiser-weight',
      '0.3',
      '--seal-mask',
      '--mask',
      '0.5',
      '--steps',
      '8',
      '--batch-size',
      '8',
    ];
    const { code, stderr } = await runCli(train(`sealed-${layer}`, ...flags));
    expect(code, stderr).toBe(0);
    const transform = await StainedGlassTransformForImages.load(join(folder, `sealed-${layer}`));
    const sentFor = async (data) => {
      transform.noiseLayer.manualSeed(1);
      return (await transform.protect({ data, shape: [1, 1, 8, 8] })).data;
    };
    // The pixels, or the orthonormal cosines of each 4 x 4 patch, are a basis. Half of it must have no effect.
    const cosine = (k, n) => Math.cos((Math.PI * (k % 4) * ((n % 4) + 0.5)) / 4) * Number(k >> 2 === n >> 2);
    const along = (a, b) => (layer === 'patch' ? Number(a === b) : cosine(a >> 3, b >> 3) * cosine(a % 8, b % 8));
    const grey = new Float32Array(64).fill(0.5);
    const before = await sentFor(grey);
    let inert = 0;
    for (const direction of grey.keys()) {
      const after = await sentFor(grey.map((value, at) => value + 0.3 * along(direction, at)));
      inert += Number(maxDifference(before, after) < 1e-5);
    }
    expect(inert).toBe(32);
  },
);

describe('sg train image', () => {
  it('takes settings from a file, under the flags, and names what it skipped', async () => {
    const config = join(folder, 'config.json');
    writeFileSync(config, '\uFEFF{ "Layer": "patch", "alpha": 0.5, "minutes": 5, "patch_size": 2 }');
    const { code, stdout, stderr } = await runCli(
      train('patch', '--config', config, '--steps', '5', '--mean-std', '0.3', '--json'),
    );
    expect(code).toBe(0);
    expect(JSON.parse(stdout)).toMatchObject({
      steps: 5,
      measures: { meanStd: expect.closeTo(0.3, 3), cleanAccuracy: 1 },
    });
    expect(
      JSON.parse(readFileSync(join(folder, 'patch', 'transform.json'), 'utf8')).noiseLayer.options.patchSize,
    ).toEqual([2, 2]);
    expect(stderr).toMatch(/Skipped .*broken\.jpg[^]*Keep .*png private/);
  });

  it('stops with a checkpoint, and resumes', async () => {
    const stopped = await runCli(train('resumed', '--steps', '3'), AbortSignal.abort());
    expect(stopped).toMatchObject({ code: 1, stderr: expect.stringMatching(/--resume/) });
    expect(await runCli(train('resumed', '--resume'))).toMatchObject({
      code: 0,
      stdout: expect.stringMatching(/after 3 steps[^]*sg audit/),
    });
  });

  it('replaces an earlier transform only when asked', async () => {
    const saved = () => readFileSync(join(folder, 'kept', 'transform.safetensors'));
    await runCli(train('kept', '--steps', '1'));
    const first = saved();
    expect(await runCli(train('kept', '--steps', '2'))).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/--overwrite/),
    });
    await runCli(train('kept', '--steps', '2', '--overwrite'), AbortSignal.abort());
    expect(saved()).toEqual(first);
    await runCli(train('kept', '--steps', '2', '--overwrite', '--resume'));
    expect(saved()).not.toEqual(first);
  });

  it.skipIf(!hasMpi)('trains under mpirun, where only the first process reports', () => {
    const { status, stdout, stderr } = runRanks(
      2,
      'testing/sg-from-source.ts',
      train('ranks', '--steps', '4', '--json'),
    );
    expect(status, stderr).toBe(0);
    expect(JSON.parse(stdout)).toMatchObject({ steps: 4, measures: { meanStd: expect.closeTo(0.5, 3) } });
    expect(stderr.match(/Skipped/g)).toHaveLength(1);
    expect(readdirSync(join(folder, 'ranks'))).toEqual([
      'contact-sheet.private.png',
      'transform.json',
      'transform.safetensors',
    ]);
  });

  it.skipIf(!hasReferenceData)(
    'fetches an ONNX classifier by its Hub id, once --out is known to be usable',
    async () => {
      const hub = await startFakeHub({ 'onnx/model.onnx': readFileSync(referencePath('models/mnist-8.onnx')) });
      vi.stubEnv('HF_ENDPOINT', hub.url).stubEnv('HF_HUB_CACHE', scratchFolder()).stubEnv('HF_HUB_OFFLINE', '0');
      vi.stubEnv('HF_HUB_DISABLE_IMPLICIT_TOKEN', '1').stubEnv('no_proxy', '*');
      onTestFinished(() => void vi.unstubAllEnvs());
      const flags = ['--model', 'hf:acme/tiny', '--steps', '1'];
      expect((await runCli(train('model.json', ...flags))).stderr).toMatch(/is a file/);
      expect(hub.requests).toEqual([]);
      const { code, stderr } = await runCli(train('hub', ...flags));
      expect(code, stderr).toBe(0);
      expect(JSON.parse(readFileSync(join(folder, 'hub', 'transform.json'), 'utf8')).inputShape).toEqual([1, 28, 28]);
    },
  );

  it.each([[['--layer', 'blur']], [['--steps', '1', '--minutes', '1']], [['--std', '0']]])(
    'calls %j wrong usage',
    async (flags) => {
      expect((await runCli(train('unused', ...flags))).code).toBe(2);
    },
  );
});

describe('sg protect on pictures', async () => {
  await runCli(train('faint', '--steps', '1', '--mean-std', '0.001', '--mean', '0.5', '--std', '0.25'));
  const protect = (input, out, ...flags) =>
    runCli(['protect', '--transform', join(folder, 'faint'), '--input', input, '--out', out, ...flags]);
  const one = join(data, 'light', '0.png');

  it("writes tensors in the classifier's units, without names, and goes on past an unreadable picture", async () => {
    const out = join(folder, 'all.safetensors');
    const { code, stdout, stderr } = await protect(data, out, '--json');
    expect([code, stderr]).toEqual([0, expect.stringMatching(/Skipped .*broken\.jpg/)]);
    const { tensors } = openSafetensors(out);
    const { output } = JSON.parse(stdout).pictures.find(({ name }) => name === 'light/0.png');
    const clean = await readImage(one, { shape: [1, 8, 8] });
    expect([Object.keys(tensors).length, tensors[output].shape]).toEqual([60, [1, 8, 8]]);
    expect(
      maxDifference(
        tensors[output].read(),
        clean.data.map((value) => (value - 0.5) / 0.25),
      ),
    ).toBeLessThan(0.02);
    expect(readFileSync(out, 'latin1')).not.toMatch(/light|\.png/);
    expect(await protect(data, out)).toMatchObject({ code: 1, stderr: expect.stringMatching(/already exists/) });
  });

  it('writes previews of a picture and of a folder', async () => {
    await protect(one, join(folder, 'one.PNG'));
    expect(maxDifference((await readImage(join(folder, 'one.PNG'))).data, (await readImage(one)).data)).toBeLessThan(
      0.01,
    );
    await protect(join(data, 'light'), join(folder, 'previews'), '--format', 'png');
    expect(readdirSync(join(folder, 'previews'))).toEqual(
      Array.from({ length: 30 }, (_, i) => `${String(i).padStart(2, '0')}.png`),
    );
    expect((await protect(data, join(folder, 'many.png'))).stderr).toMatch(/cannot hold 60 images/);
  });

  it('never writes over its input', async () => {
    expect((await protect(one, one, '--overwrite')).stderr).toMatch(/holds input/);
    expect((await protect(join(data, 'light'), join(data, 'light'), '--format', 'png', '--overwrite')).stderr).toMatch(
      /holds input/,
    );
    expect((await protect(data, one, '--overwrite')).stderr).toMatch(/holds input/);
    expect((await protect(data, join(data, 'dark'), '--format', 'png', '--overwrite')).stderr).toMatch(/holds input/);
  });
});

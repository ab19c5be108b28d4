import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { openSafetensors } from '@sg/core-tensor/node';
import { readImage } from '@sg/vision';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { writeBrightnessTask } from '../../../../testing/brightness-classifier';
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

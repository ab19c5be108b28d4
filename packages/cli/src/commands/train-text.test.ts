import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { openSafetensors } from '@sg/core-tensor/node';
import { RandomStream } from '@sg/foundation';
import { causalLMFromConfig, saveModel, StainedGlassTransformForText } from '@sg/hf-transformers';
import { beforeAll, expect, it, onTestFinished, vi } from 'vitest';
import { hasMpi, runRanks, startRanks } from '../../../../testing/mpi';
import { runCli } from '../../../../testing/run-cli';
import { scratchFolder } from '../../../../testing/scratch';
import { seeded, tinyConfig } from '../../../../testing/tiny-models';

const sg = fileURLToPath(new URL('../../../../testing/sg-from-source.ts', import.meta.url));
const folder = scratchFolder();
const [model, data] = [join(folder, 'model'), join(folder, 'ids.jsonl')];
const command = (out, ...flags) => [
  'train',
  'text',
  '--model',
  model,
  '--data',
  data,
  '--out',
  join(folder, out),
  ...flags,
];

beforeAll(async () => {
  await saveModel(seeded(causalLMFromConfig(tinyConfig({ num_hidden_layers: 1 }))), model);
  const random = new RandomStream({ seed: 1 });
  const lines = Array.from({ length: 30 }, () => JSON.stringify({ input_ids: [...random.integers(30, 11)] }));
  writeFileSync(data, lines.join('\n'));
});

it('trains by a config file, with flags over it, and replaces nothing unasked', async () => {
  const config = join(folder, 'config.json');
  writeFileSync(config, '{ "recipe": "custom", "minutes": 9, "batch_size": 2, "loss": { "type": "layer" } }');
  const sizes = ['--context-length', '16', '--gradient-accumulation', '2', '--recompute', 'on', '--device', 'cpu'];
  const { code, stdout, stderr } = await runCli(command('a', '--config', config, '--steps', '3', '--json', ...sizes));
  expect(code, stderr).toBe(0);
  expect(JSON.parse(stdout).memory.recompute).toBe(true);
  expect(JSON.parse(stdout)).toMatchObject({ recipe: 'custom', steps: 3, measures: { records: 3, promptTokens: 12 } });
  expect(stderr).toMatch(/split into windows[^]*step 3 .*tokens\/s/);
  const { trainingNotes } = await StainedGlassTransformForText.load(join(folder, 'a'));
  expect(trainingNotes).toMatchObject({
    batchSize: 2,
    contextLength: 16,
    gradientAccumulation: 2,
    loss: { type: 'layer' },
  });

  const before = readFileSync(join(folder, 'a/transform.json'));
  expect(await runCli(command('a'))).toMatchObject({ code: 1, stderr: expect.stringContaining('--overwrite') });
  expect(readFileSync(join(folder, 'a/transform.json'))).toEqual(before);
});

it('ends with what the best cheap attack reads, beside NN-FR', async () => {
  const { stdout } = await runCli(command('lines', '--steps', '1', '--seed', '1'));
  // One step leaves the layer near the identity, which a lookup reads.
  const [read, misread] = /lookup, reads ([\d.]+)% .*\n.*misreads ([\d.]+)% .*\(NN-FR\)/
    .exec(stdout)
    .slice(1)
    .map(Number);
  expect(read).toBeGreaterThan(80);
  expect(read + misread).toBeGreaterThan(99.8);
});

it.each([
  [['--steps', '2', '--minutes', '1'], 2, /cannot be used with/],
  [['--steps', '0'], 2, /whole number above 0/],
  [['--device', 'abacus'], 1, /abacus/],
  [['--recompute', 'yes'], 2, /auto, on, off/],
  [['--memory-limit', '0.1'], 1, /needs more than .* but there is 0.1 GB/],
  [['--resume'], 1, /nothing to resume/],
  [['--data', 'absent.txt'], 1, /absent\.txt/],
])('refuses %j without a stack trace', async (flags, code, message) => {
  const result = await runCli(command('refused', ...flags));
  expect(result).toMatchObject({ code, stderr: expect.stringMatching(message) });
  expect(result.stderr).not.toMatch(/\n +at /);
});

it('saves a checkpoint at Ctrl-C, which --resume continues', async () => {
  const flags = command('stopped', '--steps', '1000000', '--batch-size', '2');
  const child = spawn(process.execPath, ['--import', 'tsx', sg, ...flags]);
  let stderr = '';
  child.stderr.on('data', (text) => /step 1 /.test((stderr += text)) && !child.killed && child.kill('SIGINT'));
  expect((await once(child, 'close'))[0], stderr).toBe(1);
  const [stopped] = /Stopped after \d+ steps, with a checkpoint/.exec(stderr);
  expect((await runCli(command('stopped', '--resume'), AbortSignal.abort())).stderr).toContain(stopped);
});

it.skipIf(!hasMpi)('runs under mpirun, where only the first rank writes and prints', () => {
  const { status, stdout, stderr } = runRanks(2, sg, command('mpi', '--steps', '3', '--batch-size', '2', '--json'));
  expect(status, stderr).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({ steps: 3, recipe: 'reference' });
  expect(JSON.parse(stdout).validation[0].losses).toHaveProperty('states');
  expect(stderr.match(/split into windows/g)).toHaveLength(1);
  expect(existsSync(join(folder, 'mpi/transform.json'))).toBe(true);
});

it.skipIf(!hasMpi)(
  'resumes under mpirun after a rank is killed',
  async () => {
    const checkpoint = join(folder, 'killed/checkpoint.safetensors');
    const savedStep = () => JSON.parse(openSafetensors(checkpoint).metadata.checkpoint).step;
    /** Signals one rank once the run has passed `step`, and gives all that the run printed. */
    async function signalAfter(step, signal, ...flags) {
      const launcher = startRanks(2, sg, command('killed', ...flags));
      onTestFinished(() => void launcher.kill());
      const closed = once(launcher, 'close');
      let printed = '';
      for (const stream of [launcher.stdout, launcher.stderr]) stream.on('data', (text) => (printed += text));
      await vi.waitFor(() => expect(savedStep(), printed).toBeGreaterThan(step), { timeout: 200_000 });
      const ranks = execFileSync('pgrep', ['-P', String(launcher.pid)], { encoding: 'utf8' }).match(/\d+/g);
      process.kill(Number(ranks.at(-1)), signal);
      await closed;
      return printed;
    }
    const config = join(folder, 'often.json');
    writeFileSync(config, '{ "checkpointSeconds": 0, "batchSize": 2, "steps": 1000000 }');
    expect(await signalAfter(2, 'SIGKILL', '--config', config)).toMatch(/signal 9/);
    const saved = savedStep();
    const printed = await signalAfter(saved, 'SIGINT', '--config', config, '--resume');
    expect(Number(/ step (\d+) /.exec(printed)[1])).toBe(saved + 1);
    expect(printed).toContain(`Stopped after ${savedStep()} steps`);
  },
  400_000,
);

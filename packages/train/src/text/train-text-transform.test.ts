import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { causalLMFromConfig, saveModel } from '@sg/hf-transformers';
import * as tf from '@tensorflow/tfjs-core';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { filesIn, startFakeHub } from '../../../../testing/fake-hub';
import { maxDifference } from '../../../../testing/numeric';
import { hasReferenceData, referencePath } from '../../../../testing/reference-data';
import { scratchFolder } from '../../../../testing/scratch';
import { seeded, tinyConfig } from '../../../../testing/tiny-models';
import { toyTokenizerFiles } from '../../../../testing/toy-tokenizer';
import { singleProcess } from '../distributed/communicator';
import { connectedInProcess } from '../distributed/fixtures/in-process';
import { readTextTrainingConfig, train, trainTextTransform } from '../index';
import { makeLoopTask } from '../run/loop-task';
import { makeRunContext } from '../run/run-context';
import { parseConfig, resolveSettings } from './config';
import { listCorpus } from './corpus';
import { tinyModel, tinyRecords, weightsOf } from './fixtures/tiny-run';
import { nextTokenTask } from './next-token-task';
import { prepareText } from './prepare-text';

const small = { steps: 6, batchSize: 2, contextLength: 8, validationRecords: 0, onNotice() {} };
const run = (options) => trainTextTransform(tinyModel(), { ...small, records: tinyRecords, ...options });
const stopAt = (last) => {
  const stop = new AbortController();
  return { signal: stop.signal, onProgress: ({ step }) => step === last && stop.abort() };
};

it('refuses to resume on other text', async () => {
  const out = join(scratchFolder(), 'run');
  await run({ out, ...stopAt(1) });
  await expect(run({ out, resume: true, records: tinyRecords.slice(1) })).rejects.toThrow(/other settings: data was/);
});

it('takes a model and a tokenizer by their Hub ids', async () => {
  const folder = scratchFolder();
  await saveModel(seeded(causalLMFromConfig(tinyConfig({ vocab_size: 384, num_hidden_layers: 1 }))), folder);
  const tokenizer = Object.entries(toyTokenizerFiles()).map(([name, text]) => [name, Buffer.from(text)]);
  const { url, requests } = await startFakeHub({ ...filesIn(folder), ...Object.fromEntries(tokenizer) });
  vi.stubEnv('HF_HUB_DISABLE_IMPLICIT_TOKEN', '1').stubEnv('no_proxy', '*');
  onTestFinished(() => void vi.unstubAllEnvs());
  const hub = { hubUrl: url, cacheDir: scratchFolder(), offline: false };
  const options = { ...small, steps: 1, chatShare: 0, records: ['Once upon a time'], hub };
  const { transform } = await trainTextTransform(folder, { ...options, tokenizer: 'hf:acme/tiny' });
  expect(requests.map(({ file }) => file)).not.toContain('model.safetensors');
  expect((await trainTextTransform('hf:acme/tiny', options)).transform.model).toEqual(transform.model);
});

it('samples its text from the model without data, and the same text when it resumes unseeded', async () => {
  const [out, notices] = [join(scratchFolder(), 'run'), []];
  const options = { records: undefined, sampledRecords: 20, validationRecords: 2, out };
  await run({ ...options, ...stopAt(1), onNotice: (notice) => notices.push(notice) });
  expect(notices[0]).toMatch(/20 records are sampled from the model/);
  expect(await run({ ...options, resume: true })).toMatchObject({ interrupted: false, steps: 6 });
});

it('gives two processes the weights of one on the joined batch', async () => {
  // Equal prompts give every term of the loss equal weights.
  const given = { recipe: 'custom', promptShare: [0.5, 0.5] };
  const { onNotice, ...sizes } = small;
  const config = parseConfig({ ...given, ...sizes });
  const settings = resolveSettings(config, tinyModel(), 1);
  const taskOf = async (communicator) => {
    const context = makeRunContext({ communicator, onNotice }, 1);
    const parts = { task: nextTokenTask(tinyModel()), config, corpus: listCorpus(tinyRecords) };
    return makeLoopTask(await prepareText(parts, { ...context, planMemory() {} }), context, 'layer');
  };
  const ranks = connectedInProcess(2);
  const tasks = [await taskOf(ranks[0]), await taskOf(ranks[1])];
  expect(tasks[0].module.layer.initialSeed()).not.toBe(tasks[1].module.layer.initialSeed());
  const weights = ({ module }) => weightsOf({ noiseLayer: module.layer });
  const initial = weights(tasks[0]);
  await Promise.all(tasks.map((task, rank) => train(task, { ...settings, communicator: ranks[rank] })));

  const shards = [await taskOf(ranks[0]), await taskOf(ranks[1])];
  const next = async () => {
    const [first, second] = [await shards[0].data.next(), await shards[1].data.next()];
    const joined = Object.entries(first).map(([name, { data, shape }]) => [
      name,
      { data: data.constructor.from([...data, ...second[name].data]), shape: [4, shape[1]] },
    ]);
    return Object.fromEntries(joined);
  };
  const alone = await taskOf(singleProcess);
  // Each half of the joined batch gets the noise that its rank drew.
  alone.generators[0].fillNormal = (values) => {
    const half = values.length / 2;
    shards.forEach(({ generators }, rank) => values.set(generators[0].normalValues(half), rank * half));
  };
  await train({ ...alone, data: { next } }, settings);
  expect(maxDifference(weights(alone), initial)).toBeGreaterThan(1e-3);
  expect(maxDifference(weights(alone), weights(tasks[1]))).toBeLessThan(1e-5);
});

it('keeps its tensor count and memory flat over 1,000 steps', async () => {
  setFlagsFromString('--expose-gc');
  const collect = runInNewContext('gc');
  const seen = [];
  const onProgress = ({ step }) => {
    if (step !== 200 && step !== 1000) return;
    collect();
    collect();
    seen.push({ ...process.memoryUsage(), tensors: tf.memory().numTensors });
  };
  await run({ steps: 1000, batchSize: 8, seed: 1, onProgress });
  const [early, late] = seen;
  expect(late.tensors).toBe(early.tensors);
  expect(late.heapUsed - early.heapUsed).toBeLessThan(3e6);
  expect(late.arrayBuffers - early.arrayBuffers).toBeLessThan(1e6);
  expect(late.rss - early.rss).toBeLessThan(40e6);
});

it.each([
  [{ recipe: 'best' }, /"best" is unknown. Use one of reference/],
  [{ lerningRate: 1 }, /"reference" has no setting "lerningRate"/],
  [{ recipe: 'custom', loss: { type: 'layer', alpha: 2 } }, /"loss.alpha" is not valid/],
  [{ minutes: 1 }, /either "steps" or "minutes"/],
  [{ contextLength: 25 }, /at most 24 tokens/],
  [{ recompute: 'yes' }, /"recompute" is not valid/],
  [{ resume: true }, /needs "out"/],
  [{ data: 'stories.txt' }, /Both "data" and "records"/],
  [{ records: [{ inputIds: [1] }] }, /no record of two or more tokens/],
  [{ records: [{ inputIds: [1, 11] }] }, /Record 1 cannot be used.*beyond the model's 11 tokens/],
])('refuses %j', async (options, message) => {
  await expect(run(options)).rejects.toThrow(message);
});

it("checks a config file against its recipe's schema, and lets overrides win", () => {
  const path = join(scratchFolder(), 'config.json');
  writeFileSync(path, '{\n"Recipe": "custom", "steps": 5,\n"lora": { "lora_alpha": 4 } }');
  const config = readTextTrainingConfig(path, { overrides: { minutes: 2, seed: undefined } });
  expect(config).toMatchObject({ recipe: 'custom', minutes: 2, lora: { loraAlpha: 4 } });
  expect(config).not.toHaveProperty('steps');
  expect(() => readTextTrainingConfig(path, { overrides: { recipe: 'reference' } })).toThrow(/line 3 .*"lora"/);
});

it.each([{ steps: 5 }, { targetNnFr: 0.5 }, { recipe: 'budget' }, { recipe: 'custom' }])(
  "adds no default to a config file's %j",
  (config) => {
    const path = join(scratchFolder(), 'config.json');
    writeFileSync(path, JSON.stringify(config));
    expect(readTextTrainingConfig(path)).toEqual(config);
  },
);

describe.skipIf(!hasReferenceData)('tinystories-656k', () => {
  it('trains with the default settings, and says that long records are split', async () => {
    const [records, notices] = [
      readFileSync(referencePath('text/tinystories-train.txt'), 'utf8').split('<|endoftext|>', 40),
      [],
    ];
    const options = {
      records,
      steps: 15,
      batchSize: 4,
      seed: 1,
      validations: 1,
      onNotice: (notice) => notices.push(notice),
    };
    const { validation, measures } = await trainTextTransform(referencePath('models/tinystories-656k'), options);
    expect(validation[1].losses.loss).toBeLessThan(validation[0].losses.loss);
    expect(measures.records).toBe(4);
    expect(notices.filter((notice) => /split into windows/.test(notice))).toHaveLength(1);
  });
});

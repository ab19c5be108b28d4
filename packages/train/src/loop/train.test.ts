import { OnnxBackend } from '@sg/backend-onnx';
import { EagerBackend } from '@sg/core-tensor';
import { RandomStream } from '@sg/foundation';
import * as tf from '@tensorflow/tfjs-core';
import { afterEach, expect, it, vi } from 'vitest';
import { maxDifference } from '../../../../testing/numeric';
import { regressionBatch, regressionTask } from '../../../../testing/regression-task';
import { train } from './train';

const weights = ({ module }) => [...module.weight.read(), ...module.bias.read()];
const listed = (batches) => ({ next: () => batches.shift() ?? regressionBatch(new RandomStream({ seed: 0 }), 1) });

afterEach(() => vi.restoreAllMocks());

it('finds the coefficients of a linear law, one program run a step', async () => {
  const task = regressionTask();
  const compiled = new OnnxBackend();
  const runs = [];
  const compile = (fn) => {
    const program = compiled.compile(fn);
    const index = runs.push(0) - 1;
    return { run: (inputs) => (runs[index]++, program.run(inputs)), dispose: () => program.dispose() };
  };
  const result = await train(task, { steps: 200, learningRate: 0.1, backend: { name: 'counting', compile } });
  expect(maxDifference(weights(task), [2, -1, 0.5])).toBeLessThan(0.02);
  expect(runs).toEqual([5, 200]);
  expect(result).toMatchObject({ steps: 200, interrupted: false });
  expect(result.validation.map(({ step }) => step)).toEqual([0, 50, 100, 150, 200]);
  expect(result.validation[4].losses.loss).toBeLessThan(result.validation[0].losses.loss / 1000);
});

it('trains the same eager and compiled, however often it validates, and leaks no tensors', async () => {
  const [eager, compiled] = [regressionTask(0.5), regressionTask(0.5)];
  eager.module.materialize();
  compiled.module.loadStateDict(eager.module.stateDict());
  const before = tf.memory().numTensors;
  await train(eager, { steps: 10, learningRate: 0.1, backend: new EagerBackend(), validations: 1 });
  await train(compiled, { steps: 10, learningRate: 0.1, validations: 10 });
  eager.module.dispose();
  expect(maxDifference(weights(eager), weights(compiled))).toBeLessThan(1e-5);
  expect(tf.memory().numTensors).toBe(before);
  expect(compiled.module.training).toBe(true);
});

it('makes of accumulated batches of unequal size the step that their join makes', async () => {
  const random = new RandomStream({ seed: 5 });
  const joined = Array.from({ length: 5 }, () => regressionBatch(random, 8));
  const rows = ({ x, y }, from, to) => ({
    x: { data: x.data.slice(2 * from, 2 * to), shape: [to - from, 2] },
    y: { data: y.data.slice(from, to), shape: [to - from, 1] },
  });
  const parts = joined.flatMap((batch) => [rows(batch, 0, 2), rows(batch, 2, 8)]);
  const whole = { ...regressionTask(0), data: listed(joined) };
  const expected = await train(whole, { steps: 5, learningRate: 0.1 });
  const split = { ...regressionTask(0), data: listed(parts), weigh: ({ x }) => x.shape[0] };
  const result = await train(split, { steps: 5, learningRate: 0.1, gradientAccumulation: 2 });
  expect(maxDifference(weights(split), weights(whole))).toBeLessThan(1e-6);
  expect(result.losses.loss).toBeCloseTo(expected.losses.loss, 5);
});

it('lets the schedule follow the clock when given minutes', async () => {
  let now = 0;
  vi.spyOn(performance, 'now').mockImplementation(() => now);
  const task = regressionTask();
  const { next } = task.data;
  let fetched = 0;
  task.data.next = () => ((now += fetched++ ? 15_000 : 0), next());
  const reports = [];
  const schedule = { decay: 'linear', warmup: 0, floor: 0 };
  await train(task, { minutes: 1, learningRate: 1, schedule, onProgress: (report) => reports.push(report) });
  expect(reports.map(({ learningRate }) => learningRate)).toEqual([1, 0.75, 0.5, 0.25]);
  expect(reports.map(({ losses }) => losses.progress)).toEqual([0, 0.25, 0.5, 0.75]);
  expect(reports.map(({ secondsLeft }) => secondsLeft)).toEqual([45, 30, 15, 0]);
  expect(reports[3].itemsPerSecond).toBeCloseTo(8 / 15);
});

it('counts a validation in the time that the next step reports', async () => {
  let now = 0;
  vi.spyOn(performance, 'now').mockImplementation(() => now);
  const task = regressionTask();
  const validationLoss = (batch, progress) => ((now += 7000), task.loss(batch, progress));
  const seconds = [];
  const onProgress = (report) => seconds.push(report.seconds);
  await train({ ...task, validationLoss }, { steps: 2, validations: 2, backend: new EagerBackend(), onProgress });
  expect(seconds).toEqual([7, 14]);
});

it.each([
  [{ minutes: 10 }, 0.05],
  [{ minutes: 10 }, 0.1],
  [{ steps: 600 }, 0.1],
])('spends at most its share of a run of %j on validation, on the same batches each time', async (length, share) => {
  let now = 0;
  vi.spyOn(performance, 'now').mockImplementation(() => now);
  const task = regressionTask();
  const compiled = new OnnxBackend();
  const validation = Array.from({ length: 200 }, (_, seed) => regressionBatch(new RandomStream({ seed }), 8));
  const scored = [];
  // Every batch takes a second, in training and in validation.
  const compile = (fn) => {
    const program = compiled.compile(fn);
    const run = (inputs) => {
      now += 1000;
      if (validation.includes(inputs)) scored.push(validation.indexOf(inputs));
      return program.run(inputs);
    };
    return { run, dispose: () => program.dispose() };
  };
  await train({ ...task, validation }, { ...length, validationShare: share, backend: { name: 'slow', compile } });
  expect(scored.length).toBeLessThanOrEqual((share * now) / 1000);
  const first = [...Array((600 * share) / 5).keys()];
  expect(scored).toEqual(Array(5).fill(first).flat());
});

it('blames the task, and not the learning rate, for a loss that is not finite from the start', async () => {
  const task = regressionTask(NaN);
  await expect(train(task, { steps: 3 })).rejects.toThrow(/cannot start: before any update, the loss is NaN/);
});

it('runs phases in turn, each with its own parameters and progress', async () => {
  const task = regressionTask();
  const start = weights(task);
  const phases = [
    { name: 'bias', share: 1, loss: task.loss, parameters: [task.module.bias] },
    { name: 'all', share: 2, loss: task.loss },
  ];
  const seen = [];
  const onProgress = ({ phase, losses }) =>
    seen.push([phase, +losses.progress.toFixed(3), weights(task)[0] === start[0], weights(task)[2] === start[2]]);
  await train({ ...task, loss: phases }, { steps: 6, onProgress });
  expect(seen).toEqual([
    ['bias', 0, true, false],
    ['bias', 0.5, true, false],
    ...[0, 0.25, 0.5, 0.75].map((progress) => ['all', progress, false, false]),
  ]);
});

it.each([
  [{}, /either "steps" or "minutes"/],
  [{ steps: 1, minutes: 1 }, /exactly one/],
  [{ steps: 1.5 }, /"steps" must be a whole number/],
  [{ minutes: -1 }, /"minutes" must be a number above 0/],
  [{ steps: 1, gradientAccumulation: 0 }, /"gradientAccumulation"/],
])('refuses the options %o', async (options, message) => {
  await expect(train(regressionTask(), options)).rejects.toThrow(message);
});

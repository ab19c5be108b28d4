import { freeze, Linear } from '@sg/core-tensor';
import { CloakNoiseLayer1, PatchCloakNoiseLayer1 } from '@sg/noise-layers';
import * as tf from '@tensorflow/tfjs-core';
import { expect, it } from 'vitest';
import { maxDifference } from '../../../../testing/numeric';
import { hasPython, runPython } from '../../../../testing/python';
import { compileTrainingStep } from './compile-training-step';
import { train } from './train';

const line = () => new Linear({ inFeatures: 1, outFeatures: 1, weightInit: 0.5, biasInit: 0 });
const squaredError =
  (module) =>
  ({ x }) =>
    tf.mean(tf.squaredDifference(module.call(x), tf.mul(x, 3)));
const column = (values) => tf.tensor(values, [values.length, 1]);

it.skipIf(!hasPython)("takes the steps of PyTorch's AdamW, compiled once for every batch size", async () => {
  const batches = [[1, 2], [3, -1, 0.5], [2], [-2, 4]];
  const expected = runPython(
    `import torch
w, b = torch.tensor([0.5], requires_grad=True), torch.tensor([0.0], requires_grad=True)
optimizer, result = torch.optim.AdamW([w, b], lr=0.1, betas=(0.9, 0.99), eps=1e-8, weight_decay=0), []
for x in map(torch.tensor, given):
    optimizer.zero_grad()
    loss = ((w * x + b - 3 * x) ** 2).mean()
    loss.backward()
    result += [loss.item(), torch.nn.utils.clip_grad_norm_([w, b], 5).item()]
    optimizer.step()
result += [w.item(), b.item()]`,
    batches,
  );
  const module = line();
  let traces = 0;
  module.registerForwardPreHook(() => void traces++);
  const settings = { learningRate: 0.1, betas: [0.9, 0.99], eps: 1e-8, weightDecay: 0, maxGradNorm: 5 };
  const step = compileTrainingStep(module, squaredError(module), { ...settings, freeAxes: { x: ['batch', null] } });
  const found = [];
  let firstTraces;
  for (const values of batches) {
    const { loss, gradientNorm } = await step.run({ x: column(values) });
    found.push(loss, gradientNorm);
    firstTraces ??= traces;
  }
  await step.dispose();
  expect(maxDifference([...found, ...module.weight.read(), ...module.bias.read()], expected)).toBeLessThan(1e-4);
  expect(traces).toBe(firstTraces);
});

it('says why it cannot train', async () => {
  const module = line();
  const step = compileTrainingStep(module, squaredError(module));
  await expect(step.run(column([1]))).rejects.toThrow('run({ x })');
  await expect(step.run({ x: column([NaN]) })).rejects.toThrow('not finite');
  await step.dispose();
  expect(() => compileTrainingStep(module, squaredError(module), { lr: 1 })).toThrow('no option "lr"');
  expect(() => compileTrainingStep(new CloakNoiseLayer1(), tf.sum)).toThrow('inputShape');
  freeze(module);
  expect(() => compileTrainingStep(module, squaredError(module))).toThrow('frozen');
});

async function raiseNoise(layer) {
  const loss = ({ x }) => {
    layer.call(x);
    return { loss: tf.neg(tf.mean(layer.std)) };
  };
  const data = { next: () => ({ x: { data: new Float32Array(4), shape: [1, 1, 2, 2] } }) };
  await train({ module: layer, loss, data }, { steps: 5, learningRate: 0.1 });
  return layer;
}

it('leaves a Cloak layer with the std of its trained weights', async () => {
  const layer = await raiseNoise(new CloakNoiseLayer1({ inputShape: [-1, 1, 2, 2], scale: [0, 2], rhosInit: 0 }));
  const rhos = layer.stdEstimator.module.weight.read();
  expect(rhos[0]).toBeGreaterThan(0.1);
  expect(
    maxDifference(
      layer.std.dataSync(),
      rhos.map((rho) => 1 + Math.tanh(rho)),
    ),
  ).toBeLessThan(1e-5);
});

it('leaves any other layer asking for the input that its std depends on', async () => {
  const layer = await raiseNoise(new PatchCloakNoiseLayer1({ colorChannels: 1, patchSize: 2, scale: [0, 2] }));
  expect(() => layer.std).toThrow('Call the layer on an input first');
  layer.call(tf.zeros([1, 1, 2, 2]));
  expect([...layer.std.dataSync()]).toEqual([1, 1, 1, 1]);
});

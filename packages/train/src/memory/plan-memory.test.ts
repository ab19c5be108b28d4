import { freeze } from '@sg/core-tensor';
import { backboneType, causalLMFromConfig, readModelConfig } from '@sg/hf-transformers';
import { TransformerCloak } from '@sg/noise-layers';
import { describe, expect, it } from 'vitest';
import { maxDifference } from '../../../../testing/numeric';
import { hasReferenceData, referencePath } from '../../../../testing/reference-data';
import { MemoryError, trainTextTransform } from '../index';
import { parseConfig, resolveSettings } from '../text/config';
import { textFootprint } from '../text/footprint';
import { tinyModel, tinyRecords, weightsOf } from '../text/fixtures/tiny-run';
import { planMemory } from './plan-memory';

const configOf = (name) => readModelConfig(referencePath(`hf-configs/${name}`));

function workload(name, batchSize, contextLength, more = {}) {
  const config = configOf(name);
  const model = causalLMFromConfig(config);
  freeze(model);
  const layer = new TransformerCloak({ transformerType: backboneType(config), config, scale: [0.1, 1] });
  const sizes = { batchSize, contextLength, gradientAccumulation: 1, processes: 1 };
  return { footprint: textFootprint(model, { layer }), recompute: 'auto', ...sizes, ...more };
}

describe.skipIf(!hasReferenceData)('real configs', () => {
  // Peaks from bench/full-size.ts, to which nothing was fitted. An estimate below the peak would let a run be killed.
  it.each([
    ['Llama-3.2-1B-Instruct', 3870e6, 6e9],
    ['Llama-3.1-8B-Instruct', 12219e6, 16e9],
  ])('estimates the default run on %s a little above its peak, and lets it start', async (name, peak, available) => {
    const model = causalLMFromConfig(configOf(name));
    freeze(model);
    const config = parseConfig({});
    const settings = resolveSettings(config, model, 1);
    const objective = await config.recipe.build({ model, settings, embeddingScale: 0.02 }, config.options);
    const run = { ...settings, footprint: textFootprint(model, objective), processes: 1, recompute: false };
    const ratio = planMemory(run, available).estimatedBytes / peak;
    expect(ratio).toBeGreaterThan(1);
    expect(ratio).toBeLessThan(1.4);
  });

  // Peaks with full-size estimators and every block, to which the factors were fitted.
  it.each([
    ['SmolLM2-135M-Instruct', 4, 128, false, 2061e6],
    ['SmolLM2-135M-Instruct', 4, 128, true, 1666e6],
    ['Llama-3.2-1B-Instruct', 1, 128, false, 10566e6],
  ])('estimates %s at %i x %i (recomputing: %s) near its measured peak', (name, batch, length, recompute, peak) => {
    const ratio = planMemory(workload(name, batch, length, { recompute }), Infinity).estimatedBytes / peak;
    expect(ratio).toBeGreaterThan(0.9);
    expect(ratio).toBeLessThan(1.25);
  });

  it('recomputes only when the run would not fit otherwise, and never against the setting', () => {
    const run = workload('SmolLM2-135M-Instruct', 16, 256);
    expect(planMemory(run, 64e9).recompute).toBe(false);
    expect(planMemory(run, 6e9).recompute).toBe(true);
    expect(() => planMemory({ ...run, recompute: false }, 6e9)).toThrow(/but there is 6 GB.*--recompute auto/);
  });

  it('advises a batch that fits, with the same tokens in a step', () => {
    const run = workload('SmolLM2-135M-Instruct', 64, 256);
    let message;
    try {
      planMemory(run, 4e9);
    } catch (error) {
      message = error.message;
    }
    const [batchSize, gradientAccumulation] = /--batch-size (\d+) --gradient-accumulation (\d+)/
      .exec(message)
      .slice(1)
      .map(Number);
    expect(batchSize * gradientAccumulation).toBe(64);
    expect(planMemory({ ...run, batchSize, gradientAccumulation }, 4e9).estimatedBytes).toBeLessThan(4e9);
  });

  it('refuses a model that cannot fit before it makes any weight or samples any text', async () => {
    const model = causalLMFromConfig(configOf('Llama-3.1-8B-Instruct'));
    const error = await trainTextTransform(model, { memoryLimit: 16 }).catch((error) => error);
    expect(error).toBeInstanceOf(MemoryError);
    expect(error.message).toMatch(/more than \d+.* GB.*No batch is small enough.*--memory-limit/);
    expect(model.parameters().every(({ device }) => device === 'meta')).toBe(true);
  });
});

it.each([{}, { recipe: 'custom', loss: { type: 'layer', layerIndex: 0 }, lora: { r: 2 } }])(
  'trains %j to the same weights when it recomputes, and leaves the model as it was',
  async (config) => {
    const run = async (recompute) => {
      const model = tinyModel();
      let calls = 0;
      model.layers[0].mlp.registerForwardHook(() => void calls++);
      const sizes = { steps: 3, batchSize: 2, contextLength: 8, validationRecords: 0, optimizer: { eps: 1e-4 } };
      const options = { ...config, ...sizes, records: tinyRecords, seed: 1, recompute, onNotice() {} };
      const { transform, memory } = await trainTextTransform(model, options);
      expect([memory.recompute, Object.hasOwn(model.layers[0], 'forward')]).toEqual([recompute, false]);
      return { weights: weightsOf(transform), calls };
    };
    const [plain, recomputed] = [await run(false), await run(true)];
    expect(recomputed.calls).toBe(plain.calls + 1);
    expect(maxDifference(recomputed.weights, plain.weights)).toBeLessThan(1e-5);
  },
);

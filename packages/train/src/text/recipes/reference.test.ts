import { causalLMFromConfig } from '@sg/hf-transformers';
import { describe, expect, it } from 'vitest';
import { seeded, tinyConfig } from '../../../../../testing/tiny-models';
import { evaluateTextProtocol, trainTextTransform } from '../../index';
import { tinyModel, tinyRecords as records } from '../fixtures/tiny-run';

const sizes = { records, seed: 1, batchSize: 4, contextLength: 8, validations: 1, onNotice() {} };

async function lossNames(options) {
  const names = new Set();
  const onProgress = ({ losses }) => Object.keys(losses).forEach((name) => names.add(name));
  await trainTextTransform(tinyModel(), { ...sizes, steps: 1, onProgress, ...options });
  return names;
}

describe('the reference recipe', () => {
  it('matches states, unless an option of matching predictions is given', async () => {
    expect(await lossNames({})).toContain('states');
    expect(await lossNames({ stdLogRatio: 0.1 })).toContain('states');
    expect(await lossNames({ targetNnFr: 0.95 })).not.toContain('states');
    expect(await lossNames({ norm: 0.1 })).not.toContain('states');
  });

  it.each([
    [{ targetNnFr: 0.9, targetRank: 2 }, /"targetNnFr" and "targetRank" belong to different objectives/],
    [{ truncatedLayerIndex: 1 }, /"truncatedLayerIndex" is 1, but the model has 1 blocks/],
    [{ targetRank: 1e6 }, /"targetRank" is 1000000/],
  ])('refuses %j', async (options, message) => {
    await expect(trainTextTransform(tinyModel(), { ...sizes, ...options })).rejects.toThrow(message);
  });

  it('never runs a block past the cut', async () => {
    const model = seeded(causalLMFromConfig(tinyConfig({ num_hidden_layers: 3 })));
    const ran = new Set();
    model.layers.forEach((layer, index) => layer.registerForwardHook(() => void ran.add(index)));
    await trainTextTransform(model, { ...sizes, steps: 2, validationRecords: 0, truncatedLayerIndex: 1 });
    expect([...ran]).toEqual([0, 1]);
  });

  it('stops the plain and the centred lookup, which read an untrained layer', async () => {
    const model = tinyModel();
    const lookups = async (steps) => {
      const { transform } = await trainTextTransform(model, { ...sizes, steps, learningRate: 0.01, targetRank: 2 });
      transform.noiseLayer.manualSeed(1);
      return (await evaluateTextProtocol(transform, model, records, { promptTokens: 4, continuationTokens: 4 }))
        .lookups;
    };
    const [before, after] = [await lookups(1), await lookups(600)];
    for (const kind of ['plain', 'centred']) {
      expect(before[kind]).toBeGreaterThan(0.9);
      expect(after[kind]).toBeLessThan(0.25);
    }
  });
});

import { describe, expect, it } from 'vitest';
import { evaluateTextProtocol, trainTextTransform } from '../../index';
import { tinyModel, tinyRecords as records } from '../fixtures/tiny-run';

describe('the reference recipe with targetNnFr', () => {
  it('steers the failures of both lookups towards its target', async () => {
    const model = tinyModel();
    const measure = async (targetNnFr) => {
      const sizes = { steps: 400, batchSize: 4, contextLength: 8, validations: 1, learningRate: 0.01 };
      const { transform } = await trainTextTransform(model, { records, seed: 1, targetNnFr, ...sizes });
      transform.noiseLayer.manualSeed(1);
      return evaluateTextProtocol(transform, model, records, { promptTokens: 4, continuationTokens: 4 });
    };
    const [low, high] = [await measure(0.2), await measure(0.95)];
    for (const lookup of ['nnFr', 'cosineNnFr']) {
      expect(high[lookup]).toBeGreaterThan(0.85);
      expect(low[lookup]).toBeLessThan(high[lookup] - 0.2);
    }
  });

  it('refuses a target that is not a share', async () => {
    await expect(trainTextTransform(tinyModel(), { records, targetNnFr: 95 })).rejects.toThrow(/"targetNnFr"/);
  });
});

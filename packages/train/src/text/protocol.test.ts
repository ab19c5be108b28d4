import { loadCausalLM, loadTokenizer, StainedGlassTransformForText, backboneType } from '@sg/hf-transformers';
import { TransformerCloak } from '@sg/noise-layers';
import { describe, expect, it } from 'vitest';
import { hasReferenceData, referencePath } from '../../../../testing/reference-data';
import { evaluateTextProtocol, readRecords } from '../index';

describe.skipIf(!hasReferenceData)('the text protocol on tiny1m', () => {
  async function evaluate(std, options, records = readRecords(referencePath('text/tinystories-validation.txt'))) {
    const folder = referencePath('models/tiny1m');
    const model = await loadCausalLM(folder);
    const estimators = { transformerType: backboneType(model.config), config: model.config, initializationScale: 0 };
    const layer = new TransformerCloak({ ...estimators, scale: [std, 1.001 * std], seed: 0 });
    const transform = StainedGlassTransformForText.fromModel(model, layer, { tokenizer: loadTokenizer(folder) });
    return evaluateTextProtocol(transform, model, records, options);
  }

  it("gives PyTorch's clean accuracy, and no cost or failure without noise", async () => {
    const measures = await evaluate(1e-9);
    expect(measures).toMatchObject({ records: 512, nnFr: 0, cosineNnFr: 0, ttr100: 0, cosineTtr100: 0 });
    expect(Math.min(...Object.values(measures.lookups))).toBeGreaterThan(0.98);
    expect(measures.cleanAccuracy).toBeCloseTo(0.6727, 4);
    expect(measures.accuracy).toBeCloseTo(0.6727, 3);
  });

  it('finds a lookup no better than chance, and a cost, under overwhelming noise', async () => {
    const { nnFr, cosineNnFr, cosineTtr100, lookups, accuracy, cleanAccuracy } = await evaluate(100, {
      maxRecords: 40,
    });
    expect(Math.min(nnFr, cosineNnFr)).toBeGreaterThan(0.98);
    expect(cosineTtr100).toBeGreaterThan(0.7);
    // Naming a full stop every time would get more.
    expect(Math.max(...Object.values(lookups))).toBeLessThan(0.05);
    expect(accuracy).toBeLessThan(cleanAccuracy - 0.05);
  });

  it('scores one batch when it has no time, and says how far it is', async () => {
    const messages = [];
    const measures = await evaluate(1e-9, {
      maxRecords: 100,
      maxSeconds: 0,
      onProgress: (text) => messages.push(text),
    });
    expect(measures.records).toBe(32);
    expect(measures.lookups.plain).toBe(1);
    expect(messages).toContain('Scoring records: 0 of 100');
    expect(messages.at(-1)).toMatch(/whitened lookup: (\d+) of \1 tokens/);
  });

  it('refuses records that are all too short', async () => {
    await expect(evaluate(1, {}, ['Hello there.'])).rejects.toThrow(/No record has 64 tokens.*lower/);
  });
});

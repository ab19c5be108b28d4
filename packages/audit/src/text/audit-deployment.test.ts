import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { causalLMFromConfig, saveModel } from '@sg/hf-transformers';
import { trainTextTransform } from '@sg/train';
import { expect, it } from 'vitest';
import { scratchFolder } from '../../../../testing/scratch';
import { seeded, tinyConfig } from '../../../../testing/tiny-models';
import { auditSavedTextTransform } from './audit-deployment';
import { randomIds } from './fixtures/channels';

it("runs protected prompts with the transform's adapter, and clean ones without", async () => {
  const folder = scratchFolder();
  const [model, out] = [join(folder, 'model'), join(folder, 'transform')];
  await saveModel(seeded(causalLMFromConfig(tinyConfig({ num_hidden_layers: 1 }))), model);
  const records = randomIds(30, 12, 11);
  const training = { recipe: 'custom', lora: { r: 2 }, steps: 3, batchSize: 2, learningRate: 0.1, seed: 1 };
  await trainTextTransform(model, { ...training, records, out, onNotice: () => {} });
  const options = { quick: true, promptTokens: 6, steps: 1, beamWidth: 0, sampledTokens: 0, seed: 1 };
  const adapted = await auditSavedTextTransform(out, model, records, options);
  rmSync(join(out, 'adapter'), { recursive: true });
  const plain = await auditSavedTextTransform(out, model, records, options);

  const perplexity = (report, condition) => report.utility.conditions[condition].perplexity.value;
  expect(perplexity(adapted, 'clean')).toBeCloseTo(perplexity(plain, 'clean'), 4);
  expect(perplexity(adapted, 'protected')).not.toBeCloseTo(perplexity(plain, 'protected'), 2);
  expect(adapted.notes.join()).toContain('LoRA adapter');
});

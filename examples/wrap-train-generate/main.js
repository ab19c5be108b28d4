// The flow of the Python library: wrap a published model, train the noise layer, generate, and reconstruct.
// Usage: node main.js [STEPS]. The first run downloads the model, of 350 MB.
import { backboneType, fetchTokenizer, loadCausalLM, NoiseMaskedNoisyTransformerModel } from '@sg/hf-transformers';
import { crossEntropyDistillationFactory } from '@sg/losses';
import { percentageChangedIds } from '@sg/metrics';
import { TransformerCloak } from '@sg/noise-layers';
import { encodePrompt, padBatch } from '@sg/prompts';
import { compileTrainingStep } from '@sg/train';

const source = 'hf:distilbert/distilgpt2';
const steps = Number(process.argv[2] ?? 60);

// Wrap.
const baseModel = await loadCausalLM(source);
const tokenizer = await fetchTokenizer(source);
const { config } = baseModel;
const noiseLayer = new TransformerCloak({ transformerType: backboneType(config), config, scale: [1e-8, 0.1] });
const noisy = new NoiseMaskedNoisyTransformerModel({ baseModel, noiseLayer });
const encode = (...texts) => padBatch(texts.map((text) => encodePrompt(tokenizer, text)));

// Train: keep the model's predictions, turn each embedding away from the clean one, and keep its length usual.
const distillation = crossEntropyDistillationFactory(noisy, 1, 3, 0.1);
const context = noisy.distillationContext();
const step = compileTrainingStep(noiseLayer, ({ inputIds, attentionMask, noiseMask }) => {
  noisy.call({ inputIds, attentionMask, noiseMask });
  return distillation.loss();
});
const batch = encode('The doctor said that the patient should rest.', 'The bank has refused to give her a loan.');
for (let i = 1; i <= steps; i++) {
  const { loss } = await step.run(batch, { learningRate: 3e-4 });
  if (i % 10 === 1 || i === steps) console.log(`Step ${i}: loss ${loss.toFixed(3)}`);
}
await step.dispose();
context.dispose();

// Generate from the transformed prompt, as a host would.
const { inputIds, noiseMask } = encode('The doctor said that the');
const options = { noiseMask, maxNewTokens: 8, returnTransformedEmbeddings: true };
const [[reply], sent] = await noisy.generate(inputIds, options);
console.log('Continuation:', JSON.stringify(tokenizer.decode(reply.ids)));

// Reconstruct: what the host reads by looking up the nearest tokens.
const nearest = await noisy.reconstructIdsFromEmbeddings(sent);
const [changed] = percentageChangedIds(inputIds, nearest, noiseMask);
console.log(
  'Nearest tokens:',
  JSON.stringify(tokenizer.decode(nearest.data)),
  `(${Math.round(100 * changed)}% changed)`,
);
console.log('That is the weakest attack, and two sentences train nothing useful. See "sg train text" and "sg audit".');

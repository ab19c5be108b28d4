import { OnnxBackend } from '@sg/backend-onnx';
import * as core from '@sg/core-tensor';
import * as hf from '@sg/hf-transformers';
import * as losses from '@sg/losses';
import { QuantileMetric } from '@sg/metrics';
import { NoisyModel } from '@sg/model';
import { CloakNoiseLayer, TransformerCloak } from '@sg/noise-layers';
import { encodePrompt, padBatch, Tokenizer } from '@sg/prompts';
import { readImage } from '@sg/vision';
import * as tf from '@tensorflow/tfjs-core';
import { describe, expect, it } from 'vitest';
import { seeded, tinyConfig } from '../testing/tiny-models';
import { toyTokenizerFiles } from '../testing/toy-tokenizer';

const linear = () => new core.Linear({ inFeatures: 2, outFeatures: 2 });
const cloak = () => new CloakNoiseLayer({ scale: [0, 2], rhosInit: 0 });
const noisy = () => new NoisyModel({ baseModel: linear(), noiseLayer: cloak(), targetParameter: 'input' });
const model = seeded(hf.causalLMFromConfig(tinyConfig()));
const tokenizer = new Tokenizer(toyTokenizerFiles());
const x = tf.tensor([[1, 0]]);
const mask = tf.ones([1], 'bool');
const inputIds = tf.tensor([[1, 2]], undefined, 'int32');
const prompts = [{ inputIds: [1], noiseMask: [true] }];

const refuses = (call, message) => expect((async () => call())()).rejects.toThrow(message);

it.each(
  Object.entries({
    maskedCrossEntropy: () => losses.maskedCrossEntropy(x, x, mask),
    maskedKlDivergence: () => losses.maskedKlDivergence(x, x, null, true),
    absoluteCosineSimilarity: () => losses.absoluteCosineSimilarity(x, x, mask),
    normalizedCosineDistance: () => losses.normalizedCosineDistance(x, x, 0),
    negativeLogMean: () => losses.negativeLogMean(x, mask),
    compositeCloakLossFactory: () => losses.compositeCloakLossFactory(noisy(), tf.sum, 0.5, false),
    trainMode: () => core.trainMode(linear(), false),
    cloneModule: () => core.cloneModule(linear(), 'host'),
    loadStateDict: () => linear().loadStateDict({}, false),
    namedParameters: () => linear().namedParameters('prefix'),
    manualSeed: () => cloak().manualSeed(1, false),
    QuantileMetric: () => new QuantileMetric([0.5]),
    NoisyModel: () => new NoisyModel(linear(), cloak()),
    decode: () => tokenizer.decode([1], true),
    encode: () => tokenizer.encode('a', 'b'),
    padBatch: () => padBatch(prompts, 7),
    OnnxBackend: () => new OnnxBackend('cuda'),
    loader: () => hf.loadCausalLM('hf:owner/name', 'a-revision'),
    readImage: () => readImage('a.png', [1, 8, 8]),
  }),
)("%s refuses an argument in Python's position", (name, call) => refuses(call, new RegExp(`${name} was given`)));

it.each(
  Object.entries({
    weight: () => core.tieParametersAndBuffers(linear(), linear(), { weight: 'weight' }),
    attention_mask: () => losses.maskedCrossEntropy(x, x, { attention_mask: mask }),
    noise_mask: () => noisy().call(x, { noise_mask: mask }),
    mask: () => cloak().call(x, { mask }),
    atentionMask: () => model.call({ inputIds, atentionMask: tf.ones([1, 2]) }),
    max_new_tokens: () => model.generate([[1]], { max_new_tokens: 1 }),
    drop_generator: () => cloak().getState({ drop_generator: true }),
    exclude_patterns: () => new core.ParameterMapBuilder({ exclude_patterns: ['*'] }),
    add_generation_prompt: () => encodePrompt(tokenizer, 'a', { add_generation_prompt: true }),
    local_files_only: () => hf.fetchTokenizer('hf:owner/name', { local_files_only: true }),
    Left: () => padBatch(prompts, { side: 'Left' }),
  }),
)('names the unknown "%s"', (name, call) => refuses(call, name));

describe("null is Python's None", () => {
  it('in losses and layers', () => {
    const even = tf.zeros([1, 2]);
    const loss = losses.maskedCrossEntropy(even, x, { attentionMask: null, maxLoss: null });
    expect(loss.arraySync()).toBeCloseTo(Math.LN2, 5);
    const layer = new CloakNoiseLayer({ scale: [0, 2], rhosInit: 0, inputShape: null, shallow: null });
    expect(layer.call(x, { noiseMask: null, noise: tf.ones([1, 2]) }).arraySync()).toEqual([[2, 1]]);
    const { config } = model;
    const options = { transformerType: hf.LlamaModel, config, configPath: null, scale: [0, 1], rhoInit: null };
    expect(new TransformerCloak(options).getState().options.rhoInit).toBeUndefined();
  });

  it('in models and prompts', async () => {
    const options = { baseModel: linear(), noiseLayer: cloak(), targetLayer: null, targetParameter: 'input' };
    expect(new NoisyModel(options).call(x, { noiseMask: null }).shape).toEqual([1, 2]);
    const logits = (inputs) => model.call(inputs).logits.arraySync();
    expect(logits({ inputIds, inputsEmbeds: null, attentionMask: null })).toEqual(logits({ inputIds }));
    expect((await model.generate([[1]], { maxNewTokens: 2, topK: null }))[0].ids).toHaveLength(2);
    expect(tokenizer.encode('a', { pair: null })).toEqual(tokenizer.encode('a'));
  });
});

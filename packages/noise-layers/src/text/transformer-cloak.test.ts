import { defaultGenerator, Generator, Module, valueAndGrads, ValueError } from '@sg/core-tensor';
import * as tf from '@tensorflow/tfjs-core';
import { describe, expect, it } from 'vitest';
import { maxDifference } from '../../../../testing/numeric';
import { ToyTransformer } from '../../../../testing/toy-transformer';
import {
  DiffusionCloak,
  noiseLayerFromState,
  TransformerBlockEstimator,
  TransformerCloak,
  transformerParameterModel,
} from '../index';

const config = { hidden_size: 4, num_hidden_layers: 9, vocab_size: 100, layer_types: ['a', 'b', 'c'] };
const model = { transformerType: ToyTransformer, config };
const random = new Generator({ seed: 1 });
const x = random.normal([1, 3, 4]);
const noiseMask = tf.ones([1, 3]);

function make(options = {}, Layer = TransformerCloak) {
  defaultGenerator().manualSeed(0);
  return new Layer({ ...model, scale: [0.01, 1], initializationScale: 1, ...options }).materialize();
}

describe('TransformerCloak', () => {
  it.each([
    [TransformerCloak, { percentToMask: 0.5 }],
    [TransformerCloak, { useCausalMask: false, meanNumExperts: 3 }],
    [DiffusionCloak, { useCausalMask: false, numDiffusionSteps: 2 }],
  ])('gives a padded sequence in a batch what it gives it alone %#', (Layer, options) => {
    const layer = make(options, Layer);
    const noise = random.normal(layer.noiseShape([2, 5, 4]));
    const batch = tf.concat([tf.concat([tf.fill([1, 2, 4], NaN), x], 1), random.normal([1, 5, 4])]);
    const attentionMask = tf.tensor([
      [0, 0, 1, 1, 1],
      [1, 1, 1, 1, 1],
    ]);
    const real = (t) => tf.slice(t, [0, 2], [1, 3]);
    const together = layer.call(batch, { noiseMask: tf.ones([2, 5]), attentionMask, noise });
    expect(together.dataSync().every(Number.isFinite)).toBe(true);
    expect(layer.getAppliedTransformComponentsFactory()().std.size).toBe(8 * 4 * (1 - (options.percentToMask ?? 0)));
    const alone = layer.call(x, { noiseMask, noise: real(noise) });
    expect(maxDifference(real(together).dataSync(), alone.dataSync())).toBeLessThan(1e-5);
  });

  it.each([true, false])(
    'with useCausalMask %s, lets later tokens affect earlier ones only if not causal',
    (useCausalMask) => {
      const layer = make({ useCausalMask });
      const first = (input) =>
        layer
          .call(input, { noiseMask, noise: tf.ones(x.shape) })
          .dataSync()
          .slice(0, 8);
      const changed = tf.mul(x, tf.tensor([1, 1, -1], [1, 3, 1]));
      expect(maxDifference(first(x), first(changed)) < 1e-6).toBe(useCausalMask);
    },
  );

  it.each([1e-4, 300])('behaves the same on embeddings %d times as large', (factor) => {
    const noise = random.normal(x.shape);
    for (const options of [() => ({}), (unit) => ({ embeddingScale: unit, directlyLearnStds: true })]) {
      const output = (unit) => {
        const layer = make({ scale: [0.01 * unit, unit], ...options(unit) });
        return tf.div(layer.call(tf.mul(x, unit), { noiseMask, noise }), unit).dataSync();
      };
      expect(maxDifference(output(factor), output(1))).toBeLessThan(1e-4);
    }
  });

  it.each([
    [{}, 0.01 + (0.99 * (1 + Math.tanh(-3))) / 2],
    [{ rhoInit: 1, shallow: 2 }, 0.01 + (0.99 * (1 + Math.tanh(0.5))) / 2],
    [{ directlyLearnStds: true }, 0.01 + (0.99 * (1 + Math.tanh(-3))) / 2],
    [{ directlyLearnStds: true, rhoInit: 0.3, scale: [0, 4] }, 0.3],
  ])('starts with %j at no shift and a std of %d', (options, std) => {
    const layer = make({ ...options, initializationScale: 0 });
    layer.call(x, { noiseMask });
    expect(maxDifference(layer.std.dataSync(), new Float32Array(12).fill(std))).toBeLessThan(1e-6);
    expect(tf.norm(layer.mean).arraySync()).toBe(0);
  });

  it.each([
    ['meanDropout', 'mean', 'std'],
    ['stdDropout', 'std', 'mean'],
  ])('applies %s to the %s, in training only', (option, dropped, other) => {
    const layer = make({ [option]: 0.5, seed: 1 });
    const varies = (name) => {
      const [a, b] = [0, 1].map(() => layer.call(x, { noiseMask }) && layer[name].dataSync());
      return maxDifference(a, b) > 0;
    };
    expect([varies(dropped), varies(other)]).toEqual([true, false]);
    layer.eval();
    expect(varies(dropped)).toBe(false);
  });

  it('reads configPath once, and saves the config in its place', () => {
    const paths = [];
    class Reading extends ToyTransformer {
      static readConfig = (path) => paths.push(path) && config;
    }
    const { options } = make({ transformerType: Reading, config: undefined, configPath: 'a folder' }).getState();
    expect([paths, options.config, options.configPath]).toEqual([['a folder'], config, undefined]);
  });

  class NoMlp extends Module {}
  it.each([
    [() => make().call(x), /needs a noise mask/],
    [() => make().call(x, { noiseMask: tf.ones([4]) }), /needs a noise mask/],
    [() => make().call(x, { noiseMask: tf.ones([1, 4]) }), /does not broadcast/],
    [() => make().call(x, { noiseMask, attentionMask: tf.ones([3]) }), /attention mask has shape \[3\]/],
    [() => make().call(tf.ones([1, 3, 5]), { noiseMask }), /not \[batch, length, 4\]/],
    [() => make({ directlyLearnStds: true, shallow: 2 }), /"shallow" is 2/],
    [() => make({ directlyLearnStds: true, rhoInit: -3 }), /"rhoInit" is the initial standard deviation/],
    [() => make({ meanDropout: 1 }), /"meanDropout" is 1/],
    [() => make({ stdNumExperts: -1 }), /"stdNumExperts" is -1/],
    [() => make({ meanNumExperts: 2, transformerType: NoMlp }), /NoMlp has no layers/],
    [() => make({ config: {} }), /"hidden_size"/],
    [() => make({ configPath: 'a' }), /exactly one/],
    [() => make({ configPath: 'a', config: undefined }), /no readConfig/],
    [() => make({ configOverrides: { num_hidden_layers: 1e9 } }), /1 to 64 blocks/],
  ])('refuses misuse %#', (use, message) => {
    expect(use).toThrow(ValueError);
    expect(use).toThrow(message);
  });
});

describe('estimators', () => {
  it('have one block and no embedding table, unless overrides ask for more blocks', () => {
    expect(transformerParameterModel(ToyTransformer, config).config).toEqual({
      hidden_size: 4,
      num_hidden_layers: 1,
      vocab_size: 0,
      layer_types: ['a'],
    });
    const deeper = transformerParameterModel(ToyTransformer, config, { configOverrides: { num_hidden_layers: 2 } });
    expect(deeper.layers).toHaveLength(2);
  });

  it('start near `initial`, also after resetParameters', () => {
    const estimator = new TransformerBlockEstimator({ ...model, initial: 2 }).eval();
    estimator.linear.bias.load(tf.zeros([4]));
    estimator.resetParameters();
    expect(estimator.dropout.p).toBe(0.1);
    expect(maxDifference(estimator.call(x).dataSync(), new Float32Array(12).fill(2))).toBeLessThan(0.1);
  });

  it('give finite values for zero embeddings', () => {
    expect(
      make()
        .call(tf.zeros([1, 3, 4]), { noiseMask })
        .dataSync()
        .every(Number.isFinite),
    ).toBe(true);
  });

  it('mix the two experts that the router scores highest', () => {
    const { mlp } = make({ meanNumExperts: 3 }).meanEstimator.module.transformer.layers[0];
    mlp.router.weight.load(tf.eye(3, 4));
    mlp.experts.forEach(({ weight, bias }, i) => {
      weight.load(tf.zeros([4, 4]));
      bias.load(tf.oneHot(i, 4));
    });
    const output = mlp.call(
      tf.tensor([
        [
          [Math.log(3), -1, 0, 0],
          [-1, 2, 2, 0],
        ],
      ]),
    );
    expect(maxDifference(output.dataSync(), [0.75, 0, 0.25, 0, 0, 0.5, 0.5, 0])).toBeLessThan(1e-6);
  });
});

it('learns stds directly from a rhoInit below the scale', () => {
  const layer = make({ directlyLearnStds: true, rhoInit: 0, scale: [0.25, 2], initializationScale: 0 });
  const { value, grads } = valueAndGrads(() => {
    layer.call(x, { noiseMask });
    return tf.neg(tf.mean(layer.std));
  }, layer.stdEstimator.parameters());
  expect(value.arraySync()).toBeCloseTo(-0.25, 5);
  expect(Math.max(...grads.map((gradient) => tf.max(tf.abs(gradient)).arraySync()))).toBeGreaterThan(0.1);
});

it('gives the std estimator its own size with stdConfigOverrides, also after loading', () => {
  const layer = make({ configOverrides: { num_hidden_layers: 3 }, stdConfigOverrides: { hidden_size: 2 } });
  const loaded = noiseLayerFromState(layer.getState(), { transformerType: ToyTransformer });
  expect(loaded.meanEstimator.module.transformer.config).toMatchObject({ num_hidden_layers: 3, hidden_size: 4 });
  expect(loaded.stdEstimator.module.transformer.config).toMatchObject({ num_hidden_layers: 1, hidden_size: 2 });
  const inputs = { noiseMask, noise: tf.ones(x.shape) };
  expect(loaded.call(x, inputs).arraySync()).toEqual(layer.call(x, inputs).arraySync());
});

it.each([TransformerCloak, DiffusionCloak])('passes further inputs to both transformers, but no ids %#', (Layer) => {
  const layer = make({}, Layer);
  const seen = new Map();
  for (const { module } of [layer.meanEstimator, layer.stdEstimator]) {
    module.transformer.registerForwardPreHook((transformer, [inputs]) => void seen.set(transformer, inputs));
  }
  const positionIds = tf.tensor([[5, 6, 7]]);
  layer.call(x, { noiseMask, positionIds, inputIds: positionIds });
  expect([...seen.values()].map((inputs) => [inputs.positionIds === positionIds, 'inputIds' in inputs])).toEqual([
    [true, false],
    [true, false],
  ]);
});

import { OnnxBackend } from '@sg/backend-onnx';
import {
  EagerBackend,
  Linear,
  Module,
  Parameter,
  ReLU,
  Sequential,
  toHost,
  valueAndGrads,
  ValueError,
} from '@sg/core-tensor';
import { CloakNoiseLayer, CloakNoiseLayer1 } from '@sg/noise-layers';
import * as tf from '@tensorflow/tfjs-core';
import { describe, expect, it } from 'vitest';
import { maxDifference } from '../../../testing/numeric';
import { FrozenSnapshot, HookNotCalledError, NoisyModel, TruncatedModule } from './index';

class Times extends Module {
  constructor(factor) {
    super();
    this.factor = new Parameter({ shape: [], init: factor });
  }
  forward(x) {
    return tf.mul(x, this.factor.value);
  }
}

/** `3 * (2 * x) + shift`. */
class Net extends Module {
  first = new Times(2);
  second = new Times(3);
  unused = new Times(1);
  forward(x, { shift = 0 } = {}) {
    return tf.add(this.second.call(this.first.call(x)), shift);
  }
  getState() {
    return { name: 'net' };
  }
}

/** Its mean starts at 0 and its standard deviation at 1. */
const layer = () => new CloakNoiseLayer({ inputShape: [-1, 2], scale: [0, 2], rhosInit: 0, seed: 1 });
const make = (target = { targetLayer: 'first' }) =>
  new NoisyModel({ baseModel: new Net(), noiseLayer: layer(), ...target });
const x = tf.tensor([[1, 2]]);
const noise = tf.tensor([[1, -1]]);
const values = (tensor) => [...tensor.dataSync()];

describe('NoisyModel', () => {
  it('transforms a layer, an argument or an option, where the mask allows', () => {
    expect(values(make().call(x, { noise }))).toEqual([9, 9]);
    expect(values(make().call(x, { noise, noiseMask: tf.tensor([[true, false]]), shift: 1 }))).toEqual([10, 13]);
    expect(values(make({ targetParameter: 'input' }).call(x, { noise }))).toEqual([12, 6]);
    expect(values(make({ targetParameter: 'shift' }).call(x, { noise, shift: x }))).toEqual([8, 13]);
    expect(make({ targetParameter: 0 })).toMatchObject({ targetParameter: 0, targetParameterIndex: 0 });
  });

  it('leaves the base model clean, and draws fresh noise in evaluation mode', () => {
    const model = make().eval();
    expect(values(model.call(x))).not.toEqual(values(model.call(x)));
    expect(values(model.baseModel.call(x))).toEqual([6, 12]);
    expect(model.targetLayer).toBe(model.baseModel.first);
  });

  it('refuses a call that would go untransformed', () => {
    expect(() => make({})).toThrow(/Neither/);
    expect(() => make({ targetLayer: 'first', targetParameter: 0 })).toThrow(/Both/);
    expect(() => make({ targetLayer: 'third' })).toThrow(ValueError);
    expect(() => make({ targetLayer: 'unused' }).call(x)).toThrow(HookNotCalledError);
    expect(() => make({ targetParameter: 'typo' }).call(x)).toThrow(/no tensor for targetParameter "typo"/);
    expect(() => make().cleanAndNoisyForward(x, { noiseMask: [true] })).toThrow(TypeError);
  });

  it('is truncated after its noise', () => {
    const truncated = new TruncatedModule({ module: make(), truncationPoint: 'baseModel.first' });
    expect(values(truncated.call(x, { noise }))).toEqual([3, 3]);
  });

  it.each([
    ['first', [3, 3], [1, 1]],
    ['second', [9, 9], [3, 3]],
  ])('gives the noisy pass and its gradient when truncated at %s while distilling', (point, output, gradient) => {
    const model = make();
    const truncated = new TruncatedModule({ module: model, truncationPoint: `baseModel.${point}` });
    const context = model.distillationContext({ layers: ['second'] });
    expect(values(truncated.call(x, { noise }))).toEqual(output);
    expect(values(model.distillation.cleanEmbeddings)).toEqual([2, 4]);
    expect(model.distillation.cleanHiddenStates.map(values)).toEqual(point === 'first' ? [] : [[6, 12]]);
    const locs = model.noiseLayer.meanEstimator.parameters();
    expect(values(valueAndGrads(() => tf.sum(truncated.call(x, { noise })), locs).grads[0])).toEqual(gradient);
    context.dispose();
  });

  it('disables its noise in nested scopes', () => {
    const model = make();
    const outer = model.disableNoiseLayer();
    model.disableNoiseLayer().dispose();
    expect(values(model.call(x, { noise, noiseMask: 'ignored' }))).toEqual([6, 12]);
    outer.dispose();
    expect(values(model.call(x, { noise }))).toEqual([9, 9]);
  });

  it('gives a frozen teacher without gradient beside a live student', () => {
    const model = make();
    const live = model.baseModel.second;
    const frozenOverrides = { second: new FrozenSnapshot(live) };
    live.factor.assign(tf.scalar(10));
    const pair = () => model.cleanAndNoisyForward(x, { noise, frozenOverrides });
    expect(pair().map(values)).toEqual([
      [6, 12],
      [30, 30],
    ]);
    const gradient = (side) =>
      values(valueAndGrads(() => tf.sum(pair()[side]), [model.baseModel.first.factor]).grads[0]);
    expect([gradient(0), gradient(1)]).toEqual([[0], [30]]);
    expect(model.baseModel.second).toBe(live);
  });

  it.each([new EagerBackend(), new OnnxBackend({ threads: 1 })])(
    'records a distillation pass on $name',
    async (backend) => {
      const model = make();
      const program = backend.compile((inputs) => {
        const context = model.distillationContext({ layers: ['second'] });
        const loss = () => {
          model.call(inputs.x, { noise: inputs.noise });
          const { cleanLogits, noisyHiddenStates, cleanEmbeddings, transformedEmbeddings } = model.distillation;
          const value = tf.sum(tf.square(tf.sub(noisyHiddenStates[0], cleanLogits)));
          return { value, extras: tf.sub(transformedEmbeddings, cleanEmbeddings) };
        };
        const { value, grads, extras } = valueAndGrads(loss, model.noiseLayer.meanEstimator.parameters());
        context.dispose();
        return { value, gradient: grads[0], moved: extras };
      });
      const { value, gradient, moved } = await program.run({ x: toHost(x), noise: toHost(noise) });
      await program.dispose();
      expect(maxDifference([...value.data, ...gradient.data, ...moved.data], [18, 18, -18, 1, -1])).toBeLessThan(1e-4);
      expect(() => model.distillation).toThrow(/inside distillationContext/);
    },
  );

  it('leaks no tensors over distillation passes, even one that fails', () => {
    const model = make();
    const round = (layers) => {
      const context = model.distillationContext({ layers });
      try {
        tf.dispose([model.call(x), model.call(x), model.cleanAndNoisyForward(x)]);
      } finally {
        context.dispose();
      }
    };
    round(['second']);
    const before = tf.memory().numTensors;
    round(['second']);
    expect(() => round(['second', 'unused'])).toThrow(/never ran "unused"/);
    expect(tf.memory().numTensors).toBe(before);
  });
});

describe('the state of a NoisyModel', () => {
  const createBaseModel = () => new Net();

  it('passes through JSON, with or without weights', () => {
    const model = make();
    model.baseModel.second.factor.assign(tf.scalar(5));
    const { stateDict, ...settings } = model.getState();
    const state = JSON.parse(JSON.stringify(settings));
    expect(NoisyModel.fromState(state, { createBaseModel }).baseModel.second.factor.device).toBe('meta');
    const other = make({ targetParameter: 0 });
    other.setState({ ...state, stateDict }, { createBaseModel });
    expect(values(other.call(x))).toEqual(values(model.call(x)));
  });

  it('restores a lazily shaped layer, the modes and what is frozen', () => {
    const noiseLayer = new CloakNoiseLayer1({ scale: [0, 2], rhosInit: 0 });
    const model = new NoisyModel({ baseModel: new Net(), noiseLayer, targetLayer: 'first' }).eval();
    model.call(x);
    noiseLayer.meanEstimator.module.weight.assign(tf.tensor([10, 20]));
    model.baseModel.second.train();
    model.baseModel.first.factor.requiresGrad = false;
    const restored = NoisyModel.fromState(model.getState(), { createBaseModel });
    expect(values(restored.call(x, { noise }))).toEqual([39, 69]);
    const { first, second } = restored.baseModel;
    expect([restored, restored.noiseLayer, first, second].map(({ training }) => training)).toEqual([
      false,
      false,
      false,
      true,
    ]);
    expect([first.factor.requiresGrad, second.factor.requiresGrad]).toEqual([false, true]);
  });

  it('builds a base model of core layers without help', () => {
    const linear = new Linear({ inFeatures: 2, outFeatures: 1, bias: false, weightInit: 2 });
    for (const baseModel of [linear, new Sequential({ layers: [new ReLU(), linear] })]) {
      const state = new NoisyModel({ baseModel, noiseLayer: layer(), targetParameter: 'input' }).getState();
      expect(values(NoisyModel.fromState(state).call(x, { noise }))).toEqual([6]);
    }
  });

  it('refuses what it cannot save or rebuild', () => {
    const model = make();
    const state = model.getState();
    expect(() => NoisyModel.fromState(state)).toThrow(/Pass createBaseModel/);
    expect(() => NoisyModel.fromState(state, { createBaseModel: () => ({}) })).toThrow(TypeError);
    expect(() => NoisyModel.fromState({ ...state, formatVersion: 2 })).toThrow(/Upgrade/);
    expect(() => NoisyModel.fromState({ ...state, stateDict: { typo: toHost(x) } }, { createBaseModel })).toThrow(
      /"typo"/,
    );
    model.baseModel.getState = () => ({ inner: { tensor: x } });
    expect(() => model.getState()).toThrow(/state\.inner\.tensor is not JSON/);
    model.baseModel.getState = undefined;
    expect(model.getState().baseModel).toEqual({ className: 'Net' });
  });
});

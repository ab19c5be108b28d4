import * as tf from '@tensorflow/tfjs-core';
import { describe, expect, it, vi } from 'vitest';
import * as sg from '../index';

const linear = (options) => new sg.Linear({ inFeatures: 2, outFeatures: 2, ...options });
const network = () => new sg.Sequential({ layers: [linear(), new sg.BatchNorm({ numFeatures: 2 })] });
const input = () => tf.tensor([1, 2, 4, 8], [2, 2]);
const devices = (module) => [...new Set(module.namedTensors().map(([, tensor]) => tensor.device))];

it('freeze stops all learning, even back in training mode', () => {
  const model = network();
  sg.freeze(model);
  expect(model.parameters().map(({ requiresGrad }) => requiresGrad)).toEqual([false, false, false, false]);
  expect(model[1]).toMatchObject({ training: false, affine: false, trackRunningStats: false });
  model.train().call(input());
  expect([...model[1].runningMean.read()]).toEqual([0, 0]);
});

describe('evalMode and trainMode', () => {
  it('give each module its own mode back', () => {
    const model = network();
    model[1].eval();
    const modes = () => model.namedModules().map(([, { training }]) => training);
    for (const [enter, inside] of [
      [sg.evalMode, false],
      [sg.trainMode, true],
    ]) {
      const scope = enter(model);
      expect(modes()).toEqual([inside, inside, inside]);
      scope.dispose();
      expect(modes()).toEqual([true, true, false]);
    }
  });

  it('record gradients only in training mode', () => {
    const [model, x] = [linear(), tf.scalar(3)];
    const squareIn = (scope) => {
      using _ = scope;
      return tf.square(x);
    };
    const gradient = (enter) => sg.valueAndGrads(() => tf.add(squareIn(enter(model)), x), [x]).grads[0].arraySync();
    expect([gradient(sg.evalMode), gradient(sg.trainMode)]).toEqual([1, 7]);
  });
});

describe('inferMinimalSubmodules', () => {
  const full = () => new sg.Sequential({ layers: [linear(), new sg.ReLU(), linear()] });

  it('lists all the layers of a sequence, and leaves no hook or tensor', () => {
    const [model, x] = [full(), input()];
    model.call(x).dispose();
    const before = tf.memory().numTensors;
    expect(sg.inferMinimalSubmodules(model, x)).toEqual(['0', '1', '2']);
    expect(tf.memory().numTensors).toBe(before);
    expect(model[0].hooks).toEqual({ before: [], after: [] });
  });

  it('lists only what runs before a truncation point', async () => {
    const { TruncatedModule } = await import('../../../model/src/truncated-module');
    const module = full();
    const truncated = new TruncatedModule({ module, truncationPoint: module[1] });
    expect(sg.inferMinimalSubmodules(truncated, input())).toEqual(['module.0', 'module.1']);
  });
});

describe('setModuleAttr', () => {
  it('replaces a submodule, a parameter and a buffer', () => {
    const [model, norm] = [network(), new sg.BatchNorm({ numFeatures: 2 })];
    sg.setModuleAttr(model, '1', norm);
    sg.setModuleAttr(model, '1.bias', model[0].bias);
    sg.setModuleAttr(model, '1.runningMean', tf.tensor([3, 4]));
    expect(model[1]).toBe(norm);
    expect(norm.bias).toBe(model[0].bias);
    expect([norm.runningMean.isBuffer, ...norm.runningMean.read()]).toEqual([true, 3, 4]);
  });

  it.each(['2', '0.wieght', '0.weight.shape', '0.training', '__proto__.x', ''])('refuses the path %j', (path) => {
    expect(() => sg.setModuleAttr(network(), path, linear())).toThrow(sg.AttributeError);
  });
});

it('temporarilyOffload frees backend memory, and brings the values back', () => {
  const model = network().eval();
  const x = input();
  const expected = tf.tidy(() => model.call(x).arraySync());
  const before = tf.memory().numTensors;
  const scope = sg.temporarilyOffload(model);
  expect([devices(model), tf.memory().numTensors]).toEqual([['host'], before - 6]);
  scope.dispose();
  expect([devices(model), tf.memory().numTensors]).toEqual([['backend'], before]);
  expect(model.call(x).arraySync()).toEqual(expected);
});

it('temporarilyRemoveHooks silences hooks, and drops those added meanwhile', () => {
  const [model, lasting, passing] = [network(), vi.fn(), vi.fn()];
  model[0].registerForwardHook(lasting);
  {
    using _ = sg.temporarilyRemoveHooks(model);
    model.registerForwardPreHook(passing);
    model.call(input());
    expect(lasting).not.toHaveBeenCalled();
  }
  model.call(input());
  expect(lasting).toHaveBeenCalledOnce();
  expect(passing).toHaveBeenCalledOnce();
});

describe('toEmpty', () => {
  it('gives storage without making initial values, and keeps values that exist', () => {
    const weightInit = vi.fn();
    const model = linear({ weightInit });
    model.bias.load(tf.tensor([1, 2]));
    expect(sg.toEmpty(model, { device: 'backend' })).toBe(model);
    expect([devices(model), [...model.bias.read()]]).toEqual([['backend'], [1, 2]]);
    expect(weightInit).not.toHaveBeenCalled();
    expect(devices(sg.toEmpty(model, { device: null }))).toEqual(['host']);
  });

  it('can drop values, and can leave submodules alone', () => {
    const model = Object.assign(linear(), { child: linear() }).materialize();
    sg.toEmpty(model, { device: 'meta', recurse: false });
    expect([model.weight.device, model.child.weight.device]).toEqual(['meta', 'host']);
    expect(() => sg.toEmpty(model, { device: 'cuda' })).toThrow(sg.ValueError);
  });
});

describe('tieParametersAndBuffers', () => {
  it('ties everything by default, or what a map names', () => {
    const [source, target, other] = [network(), network(), linear()];
    sg.tieParametersAndBuffers(source, target);
    expect(target[0].weight).toBe(source[0].weight);
    expect(target[1].runningVar).toBe(source[1].runningVar);
    sg.tieParametersAndBuffers(source, other, { sourceToTargetMap: { '1.bias': 'bias' } });
    expect(other.bias).toBe(source[1].bias);
    expect(other.weight).not.toBe(source[0].weight);
  });

  const meta = () => sg.toEmpty(linear(), { device: 'meta' });
  it.each([
    [linear, () => linear({ bias: false }), sg.AttributeError, /target module has no .* "bias"/],
    [linear, () => linear({ inFeatures: 3 }), sg.ValueError, /\[2, 2\].*\[2, 3\]/],
    [meta, linear, sg.ValueError, /source's "weight" is on the meta device/],
    [linear, meta, sg.ValueError, /target's "weight" is on the meta device/],
  ])('refuses fault %# and ties nothing', (makeSource, makeTarget, kind, message) => {
    const [source, target] = [makeSource(), makeTarget()];
    expect(() => sg.tieParametersAndBuffers(source, target)).toThrow(kind);
    expect(() => sg.tieParametersAndBuffers(source, target)).toThrow(message);
    expect(target.weight).not.toBe(source.weight);
  });
});

describe('ParameterMapBuilder', () => {
  const net = (side) => Object.assign(new sg.ReLU(), { [`${side}Fc1`]: linear(), [`${side}Fc2`]: linear() });
  const renamed = (options) =>
    new sg.ParameterMapBuilder({ targetKeyModification: (name) => name.replace('source', 'target'), ...options }).call(
      net('source'),
      net('target'),
    );

  it('selects by pattern and renames', () => {
    expect(renamed({ includePatterns: ['*weight'], excludePatterns: ['*bias'], includeBuffers: false })).toEqual({
      'sourceFc1.weight': 'targetFc1.weight',
      'sourceFc2.weight': 'targetFc2.weight',
    });
    expect(renamed({ includePatterns: ['*Fc1*', /Fc2/g], excludePatterns: ['*weight'] })).toEqual({
      'sourceFc1.bias': 'targetFc1.bias',
      'sourceFc2.bias': 'targetFc2.bias',
    });
  });

  it('can take buffers alone', () => {
    const map = new sg.ParameterMapBuilder({ includeParameters: false }).call(network(), network());
    expect(Object.keys(map)).toEqual(['1.runningMean', '1.runningVar']);
  });

  it('refuses a name that the target lacks, unless told not to check', () => {
    expect(() => renamed({ targetKeyModification: undefined })).toThrow(sg.AttributeError);
    expect(Object.keys(renamed({ targetKeyModification: undefined, validateTargetKeys: false }))).toHaveLength(4);
  });
});

it('ParameterMapBuilder refuses a pattern that matches no name', () => {
  const build = (options) => new sg.ParameterMapBuilder(options).call(network(), network());
  expect(() => build({ excludePatterns: ['bias'] })).toThrow(/"bias" in excludePatterns .* write "\*bias\*"/);
  expect(() => build({ includePatterns: [/kernel/] })).toThrow('matches no name');
  expect(build({ includePatterns: ['bias', '0.bias'], allowUnmatchedPatterns: true })).toEqual({ '0.bias': '0.bias' });
});

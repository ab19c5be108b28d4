import { avgPool2d, conv2d, EagerBackend, maxPool2d, valueAndGrads } from '@sg/core-tensor';
import { RandomStream, sizeOf } from '@sg/foundation';
import * as tf from '@tensorflow/tfjs-core';
import fc from 'fast-check';
import { beforeAll, describe, expect, it } from 'vitest';
import { maxDifference } from '../../../../testing/numeric';
import { hasPython, runPython } from '../../../../testing/python';
import { OnnxBackend } from '../onnx-backend';

const random = new RandomStream({ seed: 1 });
const normal = (shape) => ({ data: random.normalValues(sizeOf(shape)), shape });
const list = (length, min, max) => fc.array(fc.integer({ min, max }), { minLength: length, maxLength: length });
const draw = (fields, numRuns) =>
  fc.sample(fc.record({ size: list(2, 6, 9), strides: list(2, 1, 3), ...fields }), { seed: 7, numRuns });

const convolutions = draw(
  { kernel: list(2, 1, 3), pads: list(4, 0, 3), dilations: list(2, 1, 2), widths: list(3, 1, 3) },
  16,
).map(({ size, kernel, widths: [groups, inner, outer], ...window }) => ({
  op: 'conv',
  options: { ...window, groups },
  inputs: {
    x: normal([2, groups * inner, ...size]),
    weight: normal([groups * outer, inner, ...kernel]),
    bias: normal([groups * outer]),
  },
}));
const pools = ['max', 'avg'].flatMap((op) =>
  draw({ kernel: list(2, 2, 3), border: list(2, 0, 1), ceilMode: fc.boolean(), countIncludePad: fc.boolean() }, 10).map(
    ({ size, border, ...window }) => {
      const x = normal([2, 2, ...size]);
      // Rounding makes ties, as a ReLU does.
      return {
        op,
        options: { ...window, pads: [...border, ...border] },
        inputs: { x: { ...x, data: x.data.map(Math.round) } },
      };
    },
  ),
);
const cases = [...convolutions, ...pools];

function valueAndGradients({ op, options: { kernel, ...options } }) {
  return (inputs) => {
    const { x, weight, bias } = inputs;
    const apply = () =>
      op === 'conv'
        ? conv2d(x, weight, { ...options, bias })
        : (op === 'max' ? maxPool2d : avgPool2d)(x, kernel, options);
    const { grads, extras } = valueAndGrads(() => {
      const y = apply();
      return { value: tf.sum(tf.sin(y)), extras: y };
    }, Object.values(inputs));
    return { y: extras, ...Object.fromEntries(Object.keys(inputs).map((name, i) => [name, grads[i]])) };
  };
}

describe.skipIf(!hasPython)('convolution and pooling against PyTorch', () => {
  let expected;
  beforeAll(() => {
    const script = `
import torch, torch.nn.functional as F
result = []
for case in given:
    o = case['options']
    t = {k: torch.tensor(list(v['data'].values())).float().reshape(v['shape']).requires_grad_() for k, v in case['inputs'].items()}
    top, left, bottom, right = o['pads']
    if case['op'] == 'conv':
        y = F.conv2d(F.pad(t['x'], (left, right, top, bottom)), t['weight'], t['bias'], o['strides'], 0, o['dilations'], o['groups'])
    elif case['op'] == 'max':
        y = F.max_pool2d(t['x'], o['kernel'], o['strides'], (top, left), ceil_mode=o['ceilMode'])
    else:
        y = F.avg_pool2d(t['x'], o['kernel'], o['strides'], (top, left), o['ceilMode'], o['countIncludePad'])
    y.sin().sum().backward()
    result.append({k: {'shape': list(v.shape), 'data': v.flatten().tolist()} for k, v in {'y': y, **{k: v.grad for k, v in t.items()}}.items()})`;
    expected = runPython(script, cases);
  });

  it.each([
    ['eager', new EagerBackend(), undefined],
    ['compiled', new OnnxBackend(), undefined],
    ['compiled with a free batch', new OnnxBackend(), { x: ['batch', null, null, null] }],
  ])('gives its values and gradients, %s', async (_, backend, freeAxes) => {
    for (const [index, one] of cases.entries()) {
      const program = backend.compile(valueAndGradients(one), { freeAxes });
      for (const [name, { data, shape }] of Object.entries(await program.run(one.inputs))) {
        const label = `${name} of ${one.op} ${JSON.stringify(one.options)}`;
        expect(shape, label).toEqual(expected[index][name].shape);
        expect(maxDifference(data, expected[index][name].data), label).toBeLessThan(1e-4);
      }
      await program.dispose();
    }
  });
});

it('says which size does not fit', () => {
  const x = tf.zeros([1, 3, 4, 4]);
  expect(() => conv2d(x, tf.zeros([2, 2, 3, 3]))).toThrow(/\[2, 2, 3, 3\].*\[1, 3, 4, 4\]/);
  expect(() => conv2d(x, tf.zeros([2, 3, 3, 3]), { strides: [0, 1] })).toThrow(/strides/);
  expect(() => maxPool2d(x, [5, 5])).toThrow(/larger image/);
});

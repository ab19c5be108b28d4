import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { OnnxBackend } from '@sg/backend-onnx';
import { EagerBackend, valueAndGrads } from '@sg/core-tensor';
import { RandomStream, SgError, sizeOf } from '@sg/foundation';
import * as tf from '@tensorflow/tfjs-core';
import fc from 'fast-check';
import onnxProto from 'onnx-proto';
import { InferenceSession, Tensor } from 'onnxruntime-node';
import { beforeAll, describe, expect, it } from 'vitest';
import { maxDifference } from '../../../../testing/numeric';
import { hasPython, runPython } from '../../../../testing/python';
import { hasReferenceData, referencePath } from '../../../../testing/reference-data';
import { scratchFolder } from '../../../../testing/scratch';
import { openImageDataset } from '../images/image-dataset';
import { loadClassifier } from './load-classifier';

const { ModelProto } = onnxProto.onnx;

describe.skipIf(!hasReferenceData)('pretrained classifiers', () => {
  it.each([
    ['cifar10-resnet20.onnx', 'cifar10-test.bin', [0.485, 0.456, 0.406], [0.229, 0.224, 0.225], 915],
    ['mnist-8.onnx', 'mnist-t10k-images-idx3-ubyte.gz', [0], [1], 9890],
  ])("%s has ONNX Runtime's logits at any batch size", async (file, images, mean, std, right) => {
    const classifier = await loadClassifier(referencePath('models', file));
    const data = await openImageDataset(referencePath('images', images));
    const session = await InferenceSession.create(referencePath('models', file), { intraOpNumThreads: 1 });
    const program = new OnnxBackend().compile(({ x }) => ({ logits: classifier.call(x) }), {
      freeAxes: { x: ['batch', null, null, null] },
    });
    const [pixels, plane] = [sizeOf(data.shape), data.shape[1] * data.shape[2]];
    let correct = 0;
    for (
      let start = 0, count = 1;
      start < data.size;
      start += count, count = Math.min(count + 6, 100, data.size - start)
    ) {
      const x = await data.read(Array.from({ length: count }, (_, i) => start + i));
      x.data.forEach(
        (value, i) =>
          (x.data[i] = (value - mean[Math.floor((i % pixels) / plane)]) / std[Math.floor((i % pixels) / plane)]),
      );
      const { logits } = await program.run({ x });
      const rows = Array.from({ length: count }, (_, i) => logits.data.subarray(10 * i, 10 * i + 10));
      correct += rows.filter((row, i) => row.indexOf(Math.max(...row)) === data.labels[start + i]).length;
      for (let i = Math.max(0, count - 10); i < count; i++) {
        const one = new Tensor(x.data.slice(i * pixels, (i + 1) * pixels), [1, ...data.shape]);
        const [theirs] = Object.values(await session.run({ [session.inputNames[0]]: one }));
        expect(maxDifference(rows[i], theirs.data)).toBeLessThan(1e-4);
      }
    }
    expect(correct).toBe(right);
  });

  it('names its layers after the nodes, and runs their hooks', async () => {
    const classifier = await loadClassifier(referencePath('models', 'mnist-8.onnx'));
    classifier.getSubmodule('Pooling160').registerForwardHook((_module, _args, output) => tf.zerosLike(output));
    const bias = classifier.getSubmodule('Plus214').parameters()[0].read();
    expect(classifier.call(tf.ones([1, 1, 28, 28])).dataSync()).toEqual(bias);
    expect(classifier.parameters().some((weight) => weight.requiresGrad)).toBe(false);
    expect(() => classifier.call(tf.ones([1, 3, 28, 28]))).toThrow(/takes \[batch, 1, 28, 28\]/);
  });
});

const EXPORT = `
import torch, onnx, os, warnings
from torch import nn
import torch.nn.functional as F
warnings.simplefilter('ignore')
torch.manual_seed(0)
def unit(a, b, k, s=1, g=1, act=nn.ReLU): return nn.Sequential(nn.Conv2d(a, b, k, s, k // 2, groups=g, bias=False), nn.BatchNorm2d(b), act())
class ResNet(nn.Module):
    def __init__(s):
        super().__init__()
        s.stem, s.a, s.b, s.skip, s.norm, s.fc = unit(3, 4, 7, 2), unit(4, 8, 3, 2), unit(8, 8, 3), unit(4, 8, 1, 2), nn.BatchNorm2d(8), nn.Linear(8, 5)
    def forward(s, x):
        x = F.max_pool2d(s.stem(x), 3, 1, 1)
        x = s.b(s.a(x)) + s.skip(x) + F.pad(x[:, :, ::2, 1::2], (0, 0, 0, 0, 2, 2))
        return s.fc(F.adaptive_avg_pool2d(F.relu(s.norm(x)), 1).flatten(1))
class MobileNet(nn.Module):
    def __init__(s):
        super().__init__()
        s.body = nn.Sequential(unit(3, 4, 3, 2, act=nn.Hardswish), unit(4, 4, 3, 2, 4, nn.ReLU6), unit(4, 6, 1, 1, 2, nn.SiLU))
        s.gate, s.fc = nn.Conv2d(6, 6, 1), nn.Linear(12, 5, bias=False)
    def forward(s, x):
        x = s.body(x)
        return s.fc(torch.cat([x * F.hardsigmoid(s.gate(x.mean((2, 3), keepdim=True))), x], 1).mean((2, 3)))
class Vgg(nn.Module):
    def __init__(s):
        super().__init__()
        s.features = nn.Sequential(nn.Conv2d(3, 4, 3), nn.LeakyReLU(), nn.MaxPool2d(3, 2, ceil_mode=True), nn.AvgPool2d(2, 2, 1))
        s.head = nn.Sequential(nn.Dropout(), nn.Linear(36, 8), nn.Tanh(), nn.Linear(8, 5))
    def forward(s, x):
        x = s.features(x)
        return s.head(x.view(x.size(0), -1))
x = torch.tensor(given['x']).reshape(3, 3, 12, 12).requires_grad_()
def export(model, name, axes={0: 'batch'}, **options):
    torch.onnx.export(model, x[:1], os.path.join(given['folder'], name + '.onnx'), input_names=['x'], dynamic_axes={'x': axes} if axes else None, dynamo=False, **options)
result = {}
for name, model, opset in [('resnet', ResNet(), 13), ('mobilenet', MobileNet(), 14), ('vgg', Vgg(), 10)]:
    for p in model.parameters(): p.data.add_(0.1 * torch.randn_like(p))
    model(x); model.eval()
    y = model(x)
    result[name] = {'logits': y.flatten().tolist(), 'gradient': torch.autograd.grad(y.sin().sum(), x)[0].flatten().tolist()}
    export(model, name, opset_version=opset, do_constant_folding=False)
    export(nn.Sequential(model, nn.Softmax(1)).eval(), name + '-fixed', None, opset_version=opset)
export(MobileNet().eval(), 'any-size', {0: 'batch', 2: 'height', 3: 'width'})
export(nn.Sequential(nn.ELU(), nn.Softplus(), nn.Flatten()), 'unknown')
path = lambda name: os.path.join(given['folder'], name)
onnx.save_model(onnx.load(path('vgg.onnx')), path('external.onnx'), save_as_external_data=True, location='weights.bin', size_threshold=100)`;

describe.skipIf(!hasPython)('classifiers that PyTorch exported', () => {
  const folder = scratchFolder();
  const x = { data: new RandomStream({ seed: 1 }).normalValues(3 * 3 * 12 * 12), shape: [3, 3, 12, 12] };
  const path = (name) => join(folder, `${name}.onnx`);
  let expected;
  beforeAll(() => void (expected = runPython(EXPORT, { folder, x: [...x.data] })));

  const run = (classifier, backend) =>
    backend
      .compile(({ x }) => {
        const { grads, extras } = valueAndGrads(() => {
          const logits = classifier.call(x);
          return { value: tf.sum(tf.sin(logits)), extras: logits };
        }, [x]);
        return { logits: extras, gradient: grads[0] };
      })
      .run({ x });

  function edited(name, edit) {
    const model = ModelProto.decode(readFileSync(path(name)));
    edit(model.graph);
    writeFileSync(path('edited'), ModelProto.encode(model).finish());
    return path('edited');
  }

  it.each(['resnet', 'mobilenet', 'vgg'])(
    "%s has PyTorch's logits and input gradient, also with a fixed batch and a softmax",
    async (name) => {
      for (const file of [name, `${name}-fixed`]) {
        for (const backend of [new EagerBackend(), new OnnxBackend()]) {
          const { logits, gradient } = await run(await loadClassifier(path(file)), backend);
          expect(maxDifference(logits.data, expected[name].logits)).toBeLessThan(1e-4);
          expect(maxDifference(gradient.data, expected[name].gradient)).toBeLessThan(1e-4);
        }
      }
    },
  );

  it('names every unsupported op', async () => {
    await expect(loadClassifier(path('unknown'))).rejects.toThrow(/unknown\.onnx: .*"Elu", "Softplus"/);
  });

  it('asks for the size of images that the model leaves open', async () => {
    await expect(loadClassifier(path('any-size'))).rejects.toThrow(/Give their height and width/);
    expect((await loadClassifier(path('any-size'), { size: [8, 10] })).inputShape).toEqual([3, 8, 10]);
  });

  it('reads external data, and names it when it is missing', async () => {
    const { logits } = await run(await loadClassifier(path('external')), new EagerBackend());
    expect(maxDifference(logits.data, expected.vgg.logits)).toBeLessThan(1e-4);
    mkdirSync(join(folder, 'alone'));
    copyFileSync(path('external'), path('alone/model'));
    await expect(loadClassifier(path('alone/model'))).rejects.toThrow(/weights\.bin: does not exist/);
  });

  it.each(['../weights.bin', join(folder, 'weights.bin'), 'a\\..\\..\\weights.bin'])(
    'refuses external data at %s',
    async (location) => {
      const file = edited('external', ({ initializer }) => {
        initializer
          .find(({ externalData }) => externalData.length)
          .externalData.find(({ key }) => key === 'location').value = location;
      });
      await expect(loadClassifier(file)).rejects.toThrow(/outside its folder/);
    },
  );

  it('refuses huge weights and too many nodes', async () => {
    await expect(
      loadClassifier(edited('vgg', ({ initializer }) => (initializer[0].dims = [1e6, 1e6]))),
    ).rejects.toThrow(/limits are/);
    await expect(loadClassifier(edited('vgg', (graph) => (graph.node = new Array(20_001).fill({}))))).rejects.toThrow(
      /20000 nodes/,
    );
  });

  const runs = Number(process.env.SG_FUZZ_RUNS ?? 300);
  const names = fc.constantFrom('resnet', 'mobilenet', 'vgg');
  const loadsOrRefuses = (file) =>
    loadClassifier(file).then(
      () => {},
      (error) => {
        if (!(error instanceof SgError)) throw error;
      },
    );

  it('ends only in our errors when bytes are damaged', async () => {
    const damage = fc.array(fc.tuple(fc.noBias(fc.nat()), fc.nat(255)), { minLength: 1, maxLength: 3 });
    const property = fc.asyncProperty(names, damage, (name, changes) => {
      const bytes = readFileSync(path(name));
      for (const [place, value] of changes) bytes[place % bytes.length] = value;
      writeFileSync(path('damaged'), bytes);
      return loadsOrRefuses(path('damaged'));
    });
    await fc.assert(property, { seed: 1, numRuns: runs });
  });

  it('ends only in our errors when nodes are changed', async () => {
    const numbers = fc.array(fc.constantFrom(-3, -1, 0, 1, 2, 3, 7, 2 ** 20, 2 ** 40), { maxLength: 4 });
    const place = fc.noBias(fc.nat());
    const property = fc.asyncProperty(names, place, place, fc.nat(3), numbers, (name, a, b, kind, values) =>
      loadsOrRefuses(
        edited(name, ({ node: nodes }) => {
          const [node, other] = [nodes[a % nodes.length], nodes[b % nodes.length]];
          const attribute = node.attribute[b % node.attribute.length] ?? {};
          if (kind === 0) node.opType = other.opType;
          else if (kind === 1) node.input[b % (node.input.length + 1)] = other.output[0];
          else if (kind === 2) node.input.pop();
          else if (attribute.t) attribute.t = { dataType: 7, dims: [values.length], int64Data: values };
          else Object.assign(attribute, { ints: values, i: values[0] });
        }),
      ),
    );
    await fc.assert(property, { seed: 2, numRuns: runs });
  });
});

it('says what a file is when it is no model', async () => {
  const path = join(scratchFolder(), 'model.onnx');
  writeFileSync(path, 'version https://git-lfs.github.com/spec/v1\n');
  await expect(loadClassifier(path)).rejects.toThrow(/git lfs pull/);
  writeFileSync(path, '');
  await expect(loadClassifier(path)).rejects.toThrow(/not a whole ONNX model/);
});

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { OnnxBackend } from '@sg/backend-onnx';
import { encodeImages } from '@sg/client';
import { valueAndGrads } from '@sg/core-tensor';
import { RandomStream } from '@sg/foundation';
import * as tf from '@tensorflow/tfjs-core';
import { beforeAll, describe, expect, it } from 'vitest';
import { docBlocks } from '../../../../testing/doc-blocks';
import { maxDifference } from '../../../../testing/numeric';
import { hasPython, runPython } from '../../../../testing/python';
import { scratchFolder } from '../../../../testing/scratch';
import { FILTERS, resample } from '../images/resample';
import { readImage } from '../images/read-image';
import { ImagePredictor } from './image-predictor';
import { loadClassifier } from './load-classifier';

const MAKE = `
import os, warnings, numpy as np, torch, transformers as T
from torch import nn
from PIL import Image
warnings.simplefilter('ignore'); torch.manual_seed(0); torch.set_num_threads(1)
path = lambda *names: os.path.join(given['folder'], *names)
x = torch.tensor(given['x']).reshape(2, 3, 32, 32).requires_grad_()
photo = Image.fromarray(np.random.default_rng(0).integers(0, 256, (45, 61, 3), dtype=np.uint8))
photo.save(path('photo.png'))
names = dict(id2label={0: 'cat', 1: 'dog', 2: 'eel'})
resnet = lambda kind: T.ResNetForImageClassification(T.ResNetConfig(embedding_size=4, hidden_sizes=[8, 16], depths=[2, 1], layer_type=kind, **names))
cropping = T.ConvNextImageProcessorPil(size={'shortest_edge': 32})
models = {
  'vit': (T.ViTForImageClassification(T.ViTConfig(hidden_size=8, num_hidden_layers=1, num_attention_heads=2, intermediate_size=12, image_size=32, patch_size=8, **names)), T.ViTImageProcessorPil(size={'height': 32, 'width': 32})),
  'basic': (resnet('basic'), cropping),
  'bottleneck': (resnet('bottleneck'), cropping),
  'convnext': (T.ConvNextForImageClassification(T.ConvNextConfig(num_stages=2, hidden_sizes=[4, 8], depths=[1, 1], **names)), cropping),
  'one-logit': (nn.Sequential(nn.Conv2d(3, 4, 3, 2), nn.PReLU(4), nn.AdaptiveAvgPool2d(1), nn.Flatten(), nn.Linear(4, 1)), None),
}
class Logits(nn.Module):
    def __init__(s, model): super().__init__(); s.model = model
    def forward(s, x): y = s.model(x); return getattr(y, 'logits', y)
result = {}
for name, (model, processor) in models.items():
    for p in model.parameters(): p.data.add_(0.2 * torch.randn_like(p))
    model(x); plain = Logits(model).eval()
    y = plain(x)
    if y.shape[1] == 1: y = torch.cat([0 * y, y], 1)
    result[name] = {'logits': y.flatten().tolist(), 'gradient': torch.autograd.grad(y.sin().sum(), x)[0].flatten().tolist()}
    if processor:
        model.save_pretrained(path(name)); processor.save_pretrained(path(name))
        result[name]['pixels'] = processor(photo, return_tensors='pt').pixel_values.flatten().tolist()
    for opset in [14, 17, 20]:
        torch.onnx.export(plain, x[:1], path(f'{name}-{opset}.onnx'), input_names=['x'], dynamic_axes={'x': {0: 'batch'}}, opset_version=opset, dynamo=False)
result['photo'] = list(photo.tobytes())
result['resized'] = [[list(photo.resize(size[::-1], filter).tobytes()) for size in given['sizes']] for filter in range(6)]`;

describe.skipIf(!hasPython)('image models that transformers saved or exported', () => {
  const folder = scratchFolder();
  const x = { data: new RandomStream({ seed: 1 }).normalValues(2 * 3 * 32 * 32), shape: [2, 3, 32, 32] };
  const sizes = [
    [20, 17],
    [45, 90],
    [70, 61],
  ];
  let expected;
  beforeAll(() => void (expected = runPython(MAKE, { folder, x: [...x.data], sizes })));

  const exports = ['vit', 'convnext'].flatMap((name) => [14, 17, 20].map((opset) => [name, `${name}-${opset}.onnx`]));
  it.each([
    ...['vit', 'basic', 'bottleneck'].map((name) => [name, name]),
    ...exports,
    ['one-logit', 'one-logit-17.onnx'],
  ])("%s from %s has PyTorch's logits and input gradient", async (name, file) => {
    const classifier = await loadClassifier(join(folder, file));
    const program = new OnnxBackend().compile(({ x }) => {
      const { grads, extras } = valueAndGrads(() => {
        const logits = classifier.call(x);
        return { value: tf.sum(tf.sin(logits)), extras: logits };
      }, [x]);
      return { logits: extras, gradient: grads[0] };
    });
    const { logits, gradient } = await program.run({ x });
    expect(maxDifference(logits.data, expected[name].logits)).toBeLessThan(1e-4);
    expect(maxDifference(gradient.data, expected[name].gradient)).toBeLessThan(1e-4);
  });

  it.each(['vit', 'basic'])('%s prepares a photo as its image processor does', async (name) => {
    const { inputShape: shape, resize, mean, std, labels } = await loadClassifier(join(folder, name));
    const { data } = await readImage(join(folder, 'photo.png'), { shape, resize });
    const normalized = data.map((value, at) => (value - mean[at >> 10]) / std[at >> 10]);
    expect(maxDifference(normalized, expected[name].pixels)).toBeLessThan(1e-5);
    expect(labels).toEqual(['cat', 'dog', 'eel']);
  });

  it.each(FILTERS)("resamples with %s to Pillow's bytes", (filter) => {
    const ours = sizes.map((to) => [...resample(Uint8Array.from(expected.photo), [45, 61, 3], { to, filter }, to)]);
    expect(ours).toEqual(expected.resized[FILTERS.indexOf(filter)]);
  });

  it("gives the scores of the guide's Python host for a protected file", async () => {
    const model = join(folder, 'vit');
    const file = encodeImages(x);
    writeFileSync(join(folder, 'sent.safetensors'), file);
    const [host] = docBlocks('docs/images.md', 'python');
    const theirs = runPython(`import os\nMODEL = given[0]\nos.chdir(given[1])\n${host}\nresult = scores.tolist()`, [
      model,
      folder,
    ]);
    const [ours] = await new ImagePredictor(await loadClassifier(model)).classifyFile(file);
    expect(maxDifference(ours, theirs)).toBeLessThan(1e-5);
  });

  it('says how to bring a ConvNeXt', async () => {
    await expect(loadClassifier(join(folder, 'convnext'))).rejects.toThrow(/ONNX/);
  });
});

import { OnnxBackend } from '@sg/backend-onnx';
import { EagerBackend, toTensor } from '@sg/core-tensor';
import * as tf from '@tensorflow/tfjs-core';
import { beforeAll, describe, expect, it } from 'vitest';
import { maxDifference } from '../../../../testing/numeric';
import { hasPython, runPython } from '../../../../testing/python';
import { asJson, evaluate, normal, PYTORCH } from '../fixtures/compare';
import { imageSimilarity, imageViews, msSsim } from '../index';

const [eager, compiled] = [new EagerBackend(), new OnnxBackend({ threads: 1 })];

/** A smooth image and a noisy copy of it. */
function pair(shape) {
  const clean = normal(1, shape, 0.05).data.map((value, at) => value + 0.5 + 0.3 * Math.sin((at % shape[3]) / 3));
  const noisy = normal(2, shape, 0.2).data.map((value, at) => value + clean[at]);
  return [noisy, clean].map((data) => ({ data, shape }));
}

const [x, y] = pair([2, 3, 23, 24]);
const [bigX, bigY] = pair([1, 1, 176, 181]);
const total = ({ x, y }) => {
  const { msSsimTotal, pearsonTotal } = imageSimilarity(y, x);
  return tf.add(msSsimTotal, pearsonTotal);
};

const REFERENCE = `${PYTORCH}
def gauss(n, sigma):
    g = torch.exp(-(torch.arange(n) - n // 2) ** 2 / (2 * sigma ** 2))
    return torch.outer(g, g) / g.sum() ** 2
def conv(a, kernel): return F.conv2d(a, kernel.expand(a.shape[1], 1, -1, -1), groups=a.shape[1])
def same(a, kernel): return conv(F.pad(a, [len(kernel) // 2] * 4, mode='reflect'), kernel)
def ms_ssim(a, b, scales):
    weights, g, product = torch.tensor([0.0448, 0.2856, 0.3001, 0.2363, 0.1333][:scales]), gauss(11, 1.5), 1
    for i, weight in enumerate(weights / weights.sum()):
        u, v = conv(a, g), conv(b, g)
        s = (2 * (conv(a * b, g) - u * v) + 9e-4) / (conv(a * a, g) - u * u + conv(b * b, g) - v * v + 9e-4)
        if i == scales - 1: s = s * (2 * u * v + 1e-4) / (u * u + v * v + 1e-4)
        product = product * s.mean((2, 3)).relu() ** weight
        a, b = F.avg_pool2d(a, 2), F.avg_pool2d(b, 2)
    return product.mean()
def sobel(a):
    luma, k = 0.2126 * a[:, :1] + 0.7152 * a[:, 1:2] + 0.0722 * a[:, 2:], torch.tensor([[-1., 0, 1], [-2, 0, 2], [-1, 0, 1]]) / 4
    return (same(luma, k) ** 2 + same(luma, k.T) ** 2 + 1e-6).sqrt()
def wavelet(a):  # the height is odd: the last row is only filtered along its length
    h = torch.tensor([[1., 1], [1, -1]]) / math.sqrt(2)
    def shrink(part, k):
        c = F.conv2d(part.flatten(0, 1)[:, None], k[:, None], stride=k.shape[1:])
        c = torch.cat([c[:, :1], F.softshrink(c[:, 1:], 0.1)], 1)
        return F.conv_transpose2d(c, k[:, None], stride=k.shape[1:]).reshape(part.shape)
    return torch.cat([shrink(a[:, :, :-1], torch.kron(h, h).reshape(4, 2, 2)), shrink(a[:, :, -1:], h[:, None])], 2)
axes = (1, 2, 3)
views = dict(Identity=lambda a: a, Clamp=lambda a: a.clamp(0, 1),
    MinMax=lambda a: (a - a.amin(axes, True)) / (a.amax(axes, True) - a.amin(axes, True) + 1e-6),
    ZScore=lambda a: F.layer_norm(a, a.shape[1:], eps=1e-6).sigmoid(), Sobel=sobel, Blur=lambda a: same(a, gauss(13, 2)),
    Gamma0=lambda a: a.clamp(min=1e-6) ** 0.5, Gamma1=lambda a: a.clamp(min=1e-6) ** 2, Wavelet=wavelet)
def pearson(a, b): return torch.stack([torch.corrcoef(torch.stack([p.flatten(), q.flatten()]))[0, 1] ** 2 for p, q in zip(a, b)]).mean()
ssims = {'msSsim' + name: ms_ssim(view(y), view(x), 2) for name, view in views.items()}
pearsons = {'pearson' + name: pearson(views[name](y), views[name](x)) for name in ['Identity', 'Sobel', 'Blur', 'Gamma0', 'Gamma1', 'Wavelet']}
terms = dict(**ssims, **pearsons, msSsimTotal=sum(ssims.values()) / 9, pearsonTotal=sum(pearsons.values()) / 6)
result = dict(terms={name: term.item() for name, term in terms.items()},
    total=evaluate(terms['msSsimTotal'] + terms['pearsonTotal']), big=ms_ssim(bigX, bigY, 5).item())
`;

describe.skipIf(!hasPython)('against PyTorch', () => {
  let expected;
  beforeAll(() => void (expected = runPython(REFERENCE, asJson({ x, y, bigX, bigY }))));

  it('has the same 15 components and two totals', () => {
    const terms = imageSimilarity(toTensor(y), toTensor(x));
    expect(Object.keys(terms)).toEqual(Object.keys(expected.terms));
    for (const [name, term] of Object.entries(terms))
      expect(term.arraySync(), name).toBeCloseTo(expected.terms[name], 4);
  });

  it.each([eager, compiled])('has the same gradient, $name', async (backend) => {
    const [value, ...gradient] = await evaluate(backend, total, { x, y });
    const [expectedValue, ...expectedGradient] = expected.total;
    expect(value).toBeCloseTo(expectedValue, 4);
    expect(maxDifference(gradient, expectedGradient)).toBeLessThan(1e-3 * Math.max(...expectedGradient.map(Math.abs)));
  });

  it('has the same MS-SSIM over all five scales', async () => {
    const [value] = await evaluate(compiled, ({ x, y }) => tf.mean(msSsim(x, y)), { x: bigX, y: bigY });
    expect(value).toBeCloseTo(expected.big, 4);
  });
});

it.each([32, 8, 1])('gives equal images of side %i an MS-SSIM of 1', (side) => {
  const images = toTensor(normal(1, [2, 1, side, side], 0.2, 0.5));
  expect(maxDifference(msSsim(images, images).dataSync(), [1, 1])).toBeLessThan(1e-5);
});

it('gives an image and its negative an MS-SSIM of 0, with a finite gradient', async () => {
  const result = await evaluate(eager, ({ x }) => tf.mean(msSsim(x, tf.sub(1, x))), { x });
  expect(result[0]).toBe(0);
  expect(result.every(Number.isFinite)).toBe(true);
});

it.each([eager, compiled])('is finite on black images, $name', async (backend) => {
  const black = normal(1, [1, 3, 6, 6], 0);
  expect((await evaluate(backend, total, { x: black, y: black })).every(Number.isFinite)).toBe(true);
});

it('does not depend on the unit of pixels', () => {
  const [a, b] = [toTensor(x), toTensor(y)];
  const scaled = msSsim(tf.mul(a, 255), tf.mul(b, 255), { dataRange: 255 });
  expect(maxDifference(scaled.dataSync(), msSsim(a, b).dataSync())).toBeLessThan(1e-5);
});

it('refuses what is not a pair of image batches, and bad settings', () => {
  expect(() => msSsim(tf.ones([3, 8, 8]), tf.ones([3, 8, 8]))).toThrow(/batch, channels, height, width/);
  expect(() => msSsim(tf.ones([1, 3, 8, 8]), tf.ones([1, 1, 8, 8]))).toThrow(/one shape/);
  expect(() => imageViews({ blurSigma: 0 })).toThrow(/blurSigma/);
});

import '@sg/backend-onnx';
import { RandomStream } from '@sg/foundation';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { lookUpTokens } from '../index';

const [size, width, count] = [300, 24, 600];

async function shares(channel) {
  const random = new RandomStream({ seed: 1 });
  const table = random.normalValues(size * width);
  const ids = Int32Array.from(random.integers(count, size));
  const noise = random.normalValues(count * width);
  const sent = noise.map((u, at) => {
    const feature = at % width;
    return channel(table[ids[Math.floor(at / width)] * width + feature], feature, u, noise[at - feature]);
  });
  const found = await lookUpTokens(
    { data: sent, shape: [count, width] },
    { data: ids, shape: [count] },
    { data: table, shape: [size, width] },
    random.integers(4000, size),
  );
  const share = (reading) => reading.ids.filter((id, at) => id === ids[at]).length / count;
  return Object.fromEntries(
    Object.entries(found).map(([kind, { l2, cosine }]) => [kind, Math.max(share(l2), share(cosine))]),
  );
}

describe('lookUpTokens', () => {
  it('reads all of a channel that hides nothing', async () => {
    expect(await shares((x) => x)).toEqual({ plain: 1, centred: 1, whitened: 1 });
  });

  it.each([
    ['noise', (_x, _feature, u) => u],
    ['a constant', () => 3],
  ])('reads nothing of %s', async (_name, channel) => {
    expect(Math.max(...Object.values(await shares(channel)))).toBeLessThan(0.02);
  });

  it('needs centring for a shift', async () => {
    const { plain, centred, whitened } = await shares((x, feature) => x + 20 * Math.sin(feature));
    expect(plain).toBeLessThan(0.1);
    expect([centred, whitened]).toEqual([1, 1]);
  });

  it.each([
    ['a scaling of some features', (x, feature) => (feature < 3 ? 12 * x : x) + 5],
    ['loud noise in one direction', (x, feature, _u, shared) => x + 6 * shared * Math.cos(feature)],
  ])('needs whitening for %s', async (_name, channel) => {
    const { centred, whitened } = await shares(channel);
    expect(centred).toBeLessThan(0.5);
    expect(whitened).toBeGreaterThan(0.95);
  });

  it('ranks as sorting the distances does', async () => {
    const property = fc.asyncProperty(fc.nat(), fc.integer({ min: 3, max: 30 }), async (seed, rows) => {
      const random = new RandomStream({ seed });
      const [table, sent] = [random.normalValues(rows * 5), random.normalValues(7 * 5)];
      const ids = Int32Array.from(random.integers(7, rows));
      const vectors = (data) => Array.from({ length: data.length / 5 }, (_, i) => [...data.subarray(5 * i, 5 * i + 5)]);
      const less = (all, some) => all.map((v) => v.map((x, j) => x - some.reduce((s, w) => s + w[j], 0) / some.length));
      const distances = {
        l2: (a, b) => Math.hypot(...a.map((x, j) => x - b[j])),
        cosine: (a, b) => -a.reduce((sum, x, j) => sum + x * b[j], 0) / Math.hypot(...b),
      };
      const [y, e] = [vectors(sent), vectors(table)];
      const found = await lookUpTokens(
        { data: sent, shape: [7, 5] },
        { data: ids, shape: [7] },
        { data: table, shape: [rows, 5] },
        [0, 1, 2],
        { keep: 3 },
      );
      for (const [kind, [queries, keys]] of Object.entries({
        plain: [y, e],
        centred: [less(y, y), less(e, e.slice(0, 3))],
      }))
        for (const [metric, distance] of Object.entries(distances)) {
          const orders = queries.map((q) =>
            [...keys.keys()].sort((a, b) => distance(q, keys[a]) - distance(q, keys[b])),
          );
          expect([...found[kind][metric].ranks]).toEqual(orders.map((order, at) => order.indexOf(ids[at])));
          expect([...found[kind][metric].ids]).toEqual(orders.flatMap((order) => order.slice(0, 3)));
        }
    });
    await fc.assert(property, { seed: 3, numRuns: 8 });
  });

  it('refuses to work without ordinary text', async () => {
    const one = { data: Float32Array.of(1, 2), shape: [1, 2] };
    await expect(lookUpTokens(one, { data: Int32Array.of(0), shape: [1] }, one, [])).rejects.toThrow(/ordinary text/);
  });
});

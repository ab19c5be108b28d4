import { OnnxBackend } from '@sg/backend-onnx';
import { Embedding } from '@sg/core-tensor';
import { RandomStream } from '@sg/foundation';
import { describe, expect, it } from 'vitest';
import { NearestTokenSearch } from './nearest-token-search';

// The least sizes that are shortlisted, with an odd width and a last block that overlaps.
const [WIDTH, ROWS, DISTINCT, VECTORS] = [513, 901, 32, 512];
const LIMITS = { maxNumEmbeddings: 400 };
const random = new RandomStream({ seed: 5 });

const normal = (scale = 1) => random.normalValues(WIDTH).map((value) => value * scale);
const many = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const joined = (rows) => Float32Array.from(rows.flatMap((row) => [...row]));
const near = (row, scale) => normal(scale).map((value, k) => value + row[k]);
const sum = (x, term) => x.reduce((total, value, k) => total + term(value, k), 0);

// Each leaves out what depends on the vector alone, which would drown the differences between short rows.
const distances = {
  l2: (x, w) => sum(x, (value, k) => w[k] * (w[k] - 2 * value)),
  cosine: (x, w) => -sum(x, (value, k) => value * w[k]) / (Math.hypot(...w) || 1),
};

/** Checks a search against the definition, and gives the share of all scores that it computed in floats. */
async function check(rows, vectors, metric) {
  const inner = new OnnxBackend({ threads: 1 });
  let scanned = 0;
  const compile = (fn, options) => {
    const program = inner.compile(fn, options);
    const run = (inputs) => {
      if (inputs.terms) scanned += inputs.vectors.shape[0] * inputs.rows.shape[0];
      return program.run(inputs);
    };
    return { run, dispose: () => program.dispose() };
  };
  const embeddings = new Embedding({ numEmbeddings: ROWS, embeddingDim: WIDTH, weightInit: () => joined(rows) });
  const search = new NearestTokenSearch({ embeddings, metric, backend: { name: 'counting', compile } });
  const data = joined(many(VECTORS, (i) => vectors[i % DISTINCT]));
  const found = await search.search({ data, shape: [VECTORS, WIDTH] }, LIMITS);
  await search.dispose();
  vectors.forEach((x, i) => {
    const all = rows.map((w) => distances[metric](x, w));
    const least = Math.min(...all);
    for (const id of new Set(found.data.filter((_, at) => at % DISTINCT === i))) {
      expect(all[id] - least, 'beyond the rounding of float32').toBeLessThanOrEqual(1e-6 * Math.abs(least));
      expect(id, 'the first of equals').toBe(all.indexOf(all[id]));
    }
  });
  return scanned / (VECTORS * ROWS);
}

describe.each(['l2', 'cosine'])('a shortlisted search by %s is exact', (metric) => {
  const plain = many(ROWS, () => normal());
  const anywhere = many(DISTINCT, () => normal());

  it('for vectors far from every row, and scans little', async () => {
    expect(await check(plain, anywhere, metric)).toBeLessThan(0.1);
  });

  it('with rows and vectors of very different lengths, zero among them', async () => {
    const scales = [0, 1e-21, 1e-3, 1, 1e3];
    const rows = plain.map((row, i) => row.map((value) => value * (i < 10 ? scales[i % 5] : 1)));
    const vectors = many(DISTINCT, (i) => near(rows[i * 28 + 3], 0.5).map((value) => value * scales[2 + (i % 3)]));
    await check(rows, vectors.with(0, normal(0)), metric);
  });

  it('when more rows look alike than a list holds, and gives a tie to the lowest id', async () => {
    const crowded = plain.map((row, i) => (i > 100 && i < 140 ? near(plain[100], 0.03) : row));
    const rows = crowded.with(700, plain[5]).with(6, plain[5]).with(900, plain[600]);
    const vectors = many(DISTINCT, (i) => near(plain[[100, 100, 5, 600][i % 4]], 1));
    expect(await check(rows, vectors, metric)).toBeGreaterThan(0.1);
  });

  it.each(['rows', 'vectors'])('when one great feature of the %s rounds all others to zero', async (side) => {
    const spiked = (row) => row.with(0, 2000);
    const flat = (row) => row.with(0, 0);
    const rows = plain.map((row) => row.map(Math.sign)).map(side === 'rows' ? spiked : flat);
    const vectors = many(DISTINCT, (i) => flat(rows[i * 28 + 1])).map(side === 'rows' ? flat : spiked);
    await check(rows, vectors, metric);
  });

  it('when every product of bytes is the greatest there is', async () => {
    const signs = (i) => new Float32Array(WIDTH).fill(1).fill(-1, 0, i % WIDTH);
    await check(
      many(ROWS, signs),
      many(DISTINCT, (i) => signs(i * 16)),
      metric,
    );
  });
});

it('scans a table whose values are too great for the bound', async () => {
  const rows = many(ROWS, (i) => normal(i === 3 ? 1e16 : 1));
  expect(
    await check(
      rows,
      many(DISTINCT, () => normal()),
      'l2',
    ),
  ).toBe(1);
});

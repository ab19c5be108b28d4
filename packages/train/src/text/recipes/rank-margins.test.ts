import { OnnxBackend } from '@sg/backend-onnx';
import { defaultGenerator, Embedding, Generator, toHost } from '@sg/core-tensor';
import * as tf from '@tensorflow/tfjs-core';
import { describe, expect, it } from 'vitest';
import { maxDifference } from '../../../../../testing/numeric';
import { drawRivals, randomIds, rankMargins } from './rank-margins';

const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);
const distance = (a, b) => Math.hypot(...a.map((value, i) => value - b[i]));
const cosine = (a, b) => dot(a, b) / (Math.hypot(...a) * Math.hypot(...b));

function bruteForce(rows, id, sent, rank, length = Math.hypot(...sent)) {
  const others = rows.filter((_, other) => other !== id);
  const atRank = (measure) => others.map(measure).sort((a, b) => a - b)[rank - 1];
  return {
    l2: (atRank((row) => distance(sent, row)) - distance(sent, rows[id])) / length,
    cosine: cosine(sent, rows[id]) + atRank((row) => -cosine(sent, row)),
  };
}

function makeCase(size, tokens) {
  const [random, width] = [new Generator({ seed: 1 }), 4];
  const table = new Embedding({ numEmbeddings: size, embeddingDim: width });
  table.weight.load({ data: random.normalValues(size * width), shape: [size, width] });
  const ids = tf.tensor(random.integers(tokens, size));
  const sent = tf.add(table.call(ids), random.normal([tokens, width]));
  const marginsOf = (ids, sent, rank) => rankMargins({ ids, own: table.call(ids), sent }, drawRivals(table, rank));
  return { marginsOf, rows: table.weight.value.arraySync(), ids, sent };
}

describe('rankMargins', () => {
  it.each([1, 5])('agrees with brute force at rank %i of a small table, when compiled', async (rank) => {
    const { marginsOf, rows, ids, sent } = makeCase(30, 20);
    const program = new OnnxBackend().compile(({ ids, sent }) => ({ ...marginsOf(ids, sent, rank) }));
    const found = await program.run({ ids: toHost(ids), sent: toHost(sent) });
    await program.dispose();
    const expected = sent.arraySync().map((vector, at) => bruteForce(rows, ids.dataSync()[at], vector, rank));
    for (const metric of ['l2', 'cosine']) {
      const values = expected.map((margins) => margins[metric]);
      expect(maxDifference(found[metric].data, values)).toBeLessThan(1e-4);
    }
  });

  it.each(['l2', 'cosine'])('has the gradient of the brute-force %s margin, at a fixed length', (metric) => {
    const { marginsOf, rows, ids, sent } = makeCase(30, 8);
    const gradient = tf.grad((sent) => tf.sum(marginsOf(ids, sent, 5)[metric]))(sent);
    const slopes = sent.arraySync().flatMap((vector, at) =>
      vector.map((value, i) => {
        const moved = (step) =>
          bruteForce(rows, ids.dataSync()[at], vector.with(i, value + step), 5, Math.hypot(...vector))[metric];
        return (moved(1e-5) - moved(-1e-5)) / 2e-5;
      }),
    );
    expect(maxDifference(gradient.dataSync(), slopes)).toBeLessThan(1e-4);
  });

  it('tells from a sample of a large table which tokens are well ahead of the rank, or well behind', () => {
    const { marginsOf, rows, ids, sent } = makeCase(20_000, 40);
    defaultGenerator().manualSeed(1);
    const margins = marginsOf(ids, sent, 200).l2.dataSync();
    const ranks = sent.arraySync().map((vector, at) => {
      const own = distance(vector, rows[ids.dataSync()[at]]);
      return rows.filter((row) => distance(vector, row) < own).length;
    });
    const signsWhere = (isChosen) => new Set(margins.filter((_, at) => isChosen(ranks[at])).map(Math.sign));
    expect(signsWhere((rank) => rank < 100)).toEqual(new Set([1]));
    expect(signsWhere((rank) => rank > 400)).toEqual(new Set([-1]));
  });
});

it.each([
  [1, 1 / 8],
  [3, 1 / 2],
])('draws ids with power %i, of which the share %f lie in the lowest eighth', (power, share) => {
  defaultGenerator().manualSeed(1);
  const ids = [...randomIds([4000], 800, power).dataSync()];
  expect(Math.max(...ids)).toBeLessThan(800);
  expect(ids.filter((id) => id < 100).length / 4000).toBeCloseTo(share, 1);
});

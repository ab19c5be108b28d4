import { OnnxBackend } from '@sg/backend-onnx';
import { EagerBackend, Embedding } from '@sg/core-tensor';
import { RandomStream } from '@sg/foundation';
import { describe, expect, it } from 'vitest';
import { hasPython, runPython } from '../../../../testing/python';
import { NearestTokenSearch } from './nearest-token-search';

function tableOf(data, width, scale = 1) {
  return new Embedding({ numEmbeddings: data.length / width, embeddingDim: width, scale, weightInit: () => data });
}

describe('NearestTokenSearch', () => {
  it.skipIf(!hasPython)('agrees with SciPy for any block size, eager and compiled', async () => {
    const random = new RandomStream();
    random.manualSeed(1);
    const [rows, data] = [random.normalValues(50 * 6), random.normalValues(14 * 6).map((value) => value * 3)];
    const expected = runPython(
      `import numpy as np
from scipy.spatial.distance import cdist
x, w = (np.reshape(v, (-1, 6)) for v in given)
result = {name: cdist(x, 3 * w, m).argmin(1).tolist() for name, m in [("l2", "euclidean"), ("cosine", "cosine")]}`,
      [[...data], [...rows]],
    );
    for (const backend of [new EagerBackend(), new OnnxBackend({ threads: 1 })]) {
      for (const metric of ['l2', 'cosine']) {
        const search = new NearestTokenSearch({ embeddings: tableOf(rows, 6, 3), metric, backend });
        for (const limits of [{}, { maxVectors: 3, maxNumEmbeddings: 7 }]) {
          expect(await search.search({ data, shape: [2, 7, 6] }, limits)).toEqual({
            data: Int32Array.from(expected[metric]),
            shape: [2, 7],
          });
        }
        await search.dispose();
      }
    }
  });

  it('gives a tie to the lowest id, follows a changed table, and refuses bad input', async () => {
    const embeddings = tableOf(Float32Array.of(0, 5, 5), 1);
    const search = new NearestTokenSearch({ embeddings });
    const find = async (value, limits) =>
      (await search.search({ data: Float32Array.of(value), shape: [1, 1] }, limits)).data[0];
    expect([await find(4), await find(4, { maxNumEmbeddings: 1 })]).toEqual([1, 1]);
    embeddings.weight.load({ data: Float32Array.of(0, 9, 5), shape: [3, 1] });
    expect(await find(4)).toBe(2);
    await expect(find(NaN)).rejects.toThrow(/NaN/);
    await expect(find(1, { maxVectors: 0 })).rejects.toThrow(/maxVectors is 0/);
    await expect(search.search({ data: new Float32Array(2), shape: [2] })).rejects.toThrow(/\[\.\.\., 1\]/);
    await search.dispose();
  });
});

import { RandomStream } from '@sg/foundation';
import { expect, it } from 'vitest';
import { maxDifference } from '../../../testing/numeric';
import { hasPython, runPython } from '../../../testing/python';
import { fitBagOfWords } from './bag-of-words';

const SOLVE = `
import numpy as np
rows = np.array(given['embeddings']).reshape(30, 4)
rows -= rows.mean(0); rows /= np.linalg.norm(rows, axis=1, keepdims=True)
x = np.array([np.bincount(e['words'], minlength=30) / len(e['words']) ** 0.5 for e in given['examples']])
y = np.array([e['target'] for e in given['examples']])
prior = np.eye(30) + 3 * rows @ rows.T
result = np.linalg.solve(x.T @ x + np.linalg.inv(prior), x.T @ (y - y.mean(0))).flatten().tolist()`;

it.skipIf(!hasPython)("finds the weights of NumPy's ridge regression", async () => {
  const random = new RandomStream({ seed: 1 });
  const embeddings = { data: random.normalValues(30 * 4), shape: [30, 4] };
  const examples = Array.from({ length: 200 }, (_, at) => ({
    words: [...random.integers(1 + (at % 7), 28)],
    target: [...random.normalValues(2)],
  }));
  const { weights } = await fitBagOfWords(examples, embeddings);
  expect(maxDifference(weights.data, runPython(SOLVE, { embeddings: [...embeddings.data], examples }))).toBeLessThan(
    0.02,
  );
});

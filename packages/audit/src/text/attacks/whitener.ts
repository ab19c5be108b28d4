import type { HostTensor } from '@sg/foundation';

/** The mean of a square matrix's diagonal. */
export function meanVariance({ data, shape: [size] }: HostTensor): number {
  let sum = 0;
  for (let i = 0; i < size; i++) sum += data[i * size + i];
  return sum / size;
}

function dot(a: Float64Array, aStart: number, b: Float64Array, bStart: number, count: number): number {
  let sum = 0;
  for (let k = 0; k < count; k++) sum += a[aStart + k] * b[bStart + k];
  return sum;
}

/** The Cholesky factor of `covariance + ridge I`, unless the covariance's rounding outweighs the ridge. */
function cholesky({ data, shape: [size] }: HostTensor, ridge: number): Float64Array | undefined {
  const factor = new Float64Array(size * size);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) {
      const rest = data[i * size + j] - dot(factor, i * size, factor, j * size, j);
      if (i === j && rest < -ridge / 2) return undefined;
      factor[i * size + j] = i === j ? Math.sqrt(rest + ridge) : rest / factor[j * size + j];
    }
  }
  return factor;
}

/**
 * The matrix `W` with `W (covariance + ridge I) W^T = I`: the inverse of the Cholesky factor, so `W^T W` is the
 * inverse of the sum. It is computed in double precision, along rows only, which keeps a width of thousands to seconds.
 * Rounding can leave a singular covariance with negative directions. The ridge then grows until it covers them.
 */
export function whitener(covariance: HostTensor, ridge: number): HostTensor<Float32Array> {
  const { shape } = covariance;
  const [size] = shape;
  const factor = cholesky(covariance, ridge);
  if (!factor) return whitener(covariance, Math.max(4 * ridge, 1e-12));
  const inverse = new Float32Array(size * size);
  const column = new Float64Array(size);
  for (let j = 0; j < size; j++) {
    for (let i = j; i < size; i++) {
      column[i] = (Number(i === j) - dot(factor, i * size + j, column, j, i - j)) / factor[i * size + i];
      inverse[i * size + j] = column[i];
    }
  }
  return { data: inverse, shape };
}

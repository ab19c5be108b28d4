import { sizeOf, type HostTensor } from '@sg/foundation';

/** The statistics of each value of an image, over a batch. */
export interface Moments {
  mean: Float32Array;
  variance: Float32Array;
}

export function meanOfRows({ data, shape: [count, ...rest] }: HostTensor): Float32Array {
  const sums = new Float64Array(sizeOf(rest));
  for (let start = 0; start < data.length; start += sums.length)
    for (let i = 0; i < sums.length; i++) sums[i] += data[start + i];
  return Float32Array.from(sums, (sum) => sum / count);
}

/** The covariance of each value of `a` with the same value of `b`. */
export function covarianceOfRows(a: HostTensor, b: HostTensor): Float32Array {
  const meanA = meanOfRows(a);
  const meanB = meanOfRows(b);
  const sums = new Float64Array(meanA.length);
  for (let start = 0; start < a.data.length; start += sums.length)
    for (let i = 0; i < sums.length; i++) sums[i] += (a.data[start + i] - meanA[i]) * (b.data[start + i] - meanB[i]);
  return Float32Array.from(sums, (sum) => sum / a.shape[0]);
}

export function momentsOf(images: HostTensor): Moments {
  return { mean: meanOfRows(images), variance: covarianceOfRows(images, images) };
}

import type { View } from './lookup';
import { meanRow, scaleAndShift, subtractRow, trace, type Matrix, type Multiplier } from './matrices';

/** What is added to a covariance's diagonal, in mean variances, when there are many rows. */
const SHRINKAGES = [0.03, 1];

/** Gives views in which `rows` have a mean of 0, a mean variance of 1, and less correlation the less it shrinks. */
async function whitenerOf(
  multiplier: Multiplier,
  rows: Matrix,
): Promise<(shrinkage: number) => Promise<Required<View>>> {
  const [count, width] = rows.shape;
  const mean = meanRow(rows);
  const covariance = await multiplier.covariance(subtractRow(rows, mean));
  const variance = Math.max(trace(covariance) / width, 1e-20);
  return async (shrinkage) => {
    const ridge = shrinkage * (1 + (4 * width) / count);
    const root = await multiplier.inverseRoot(scaleAndShift(covariance, 1 / variance, ridge));
    // The trace of W C W is that of I - ridge W W.
    const kept = 1 - (ridge * root.data.reduce((sum, value) => sum + value * value, 0)) / width;
    return { mean, whitener: scaleAndShift(root, 1 / Math.sqrt(variance * Math.max(kept, 1e-6))) };
  };
}

/**
 * The ways to whiten that are worth trying. Whitening each side by its own covariance undoes a scaling. Whitening both
 * by the traffic's discounts the directions in which the transform adds most.
 */
export async function* whitenings(
  multiplier: Multiplier,
  traffic: Matrix,
  ordinary: Matrix,
): AsyncGenerator<Record<'sent' | 'table', View>> {
  const whitenTraffic = await whitenerOf(multiplier, traffic);
  const whitenTable = await whitenerOf(multiplier, ordinary);
  for (const shrinkage of SHRINKAGES) {
    const sent = await whitenTraffic(shrinkage);
    const table = await whitenTable(shrinkage);
    yield { sent, table };
    yield { sent, table: { mean: table.mean, whitener: sent.whitener } };
  }
}

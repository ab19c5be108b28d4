import { formatShape, sizeOf, ValueError, type HostTensor } from '@sg/foundation';
import type { Tensor } from '@tensorflow/tfjs-core';
import { flatten } from './metric';

/**
 * For each row, the fraction (0 to 1) of the positions that `noiseMask` selects whose id changed; 0 if it selects none.
 * All three are `[..., length]`, and the mask may have a further axis of size 1. A changed id defeats a lookup, but a
 * trained attacker may still recover the token.
 */
export function percentageChangedIds(
  inputIds: HostTensor | Tensor,
  reconstructedIds: HostTensor | Tensor,
  noiseMask: HostTensor | Tensor,
): number[] {
  const shapes = [inputIds, reconstructedIds, noiseMask].map(({ shape }) => formatShape(shape));
  if (shapes[1] !== shapes[0] || ![shapes[0], formatShape([...inputIds.shape, 1])].includes(shapes[2])) {
    throw new ValueError(`The two sets of ids and the mask must have one shape, but they have ${shapes.join(', ')}.`);
  }
  const [before, after, mask] = [inputIds, reconstructedIds, noiseMask].map(flatten);
  const length = inputIds.shape.at(-1) ?? 1;
  return Array.from({ length: sizeOf(inputIds.shape.slice(0, -1)) }, (_, row) => {
    let selected = 0;
    let changed = 0;
    for (let at = row * length; at < (row + 1) * length; at++) {
      if (!mask[at]) continue;
      selected++;
      if (before[at] !== after[at]) changed++;
    }
    return changed / Math.max(selected, 1);
  });
}

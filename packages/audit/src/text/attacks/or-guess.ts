import { range } from '../../rows';
import type { Guesses, TextContext } from '../context';

/**
 * A reading with the commonest token put in at each position where that does better on held-out prompts, as it does in
 * a fixed opening. Without this, an attack that has yet to learn such openings would score below guessing.
 */
export function orGuess({ observed, heldOutRows, split, commonest, length }: TextContext, guesses: Guesses): Guesses {
  const { inputIds, noiseMask } = observed;
  const improved = Int32Array.from(guesses);
  commonest.forEach((id, position) => {
    const places = heldOutRows.map((row) => row * length + position).filter((at) => noiseMask.data[at]);
    const hits = (read: (at: number) => number): number => places.filter((at) => read(at) === inputIds.data[at]).length;
    if (hits(() => id) <= hits((at) => guesses[at])) return;
    // A planted secret is never the commonest token, so those prompts keep their reading.
    for (const row of [...range(0, split.targets.length), ...heldOutRows]) improved[row * length + position] = id;
  });
  return improved;
}

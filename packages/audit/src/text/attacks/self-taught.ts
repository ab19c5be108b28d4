import type { HostTensor } from '@sg/foundation';
import { partOf } from '../../session';
import { accuracy, type Guesses, type TextContext } from '../context';
import { fitRidge, readLinearly } from './ridge';

const ROUNDS = 3;
/** If a round leaves this share of the reading as it was, the next would fit the same pairs again. */
const SETTLED = 0.999;

/**
 * A host without pairs makes its own: it takes its reading of the requests as the truth, fits a ridge regression to
 * that, and reads again. Mistakes that follow no pattern average out in the fit.
 */
export async function teachRidge(context: TextContext, sent: HostTensor, first: Guesses): Promise<Guesses> {
  const { observed } = context;
  let guesses = first;
  for (let round = 0; round < ROUNDS; round++) {
    const inputIds = { data: Int32Array.from(guesses), shape: observed.inputIds.shape };
    const { reader } = await fitRidge(context, { ...observed, inputIds, sent });
    ({ guesses } = await readLinearly(context, reader, sent, partOf(context, round, ROUNDS)));
    if (accuracy({ ...observed, inputIds }, guesses) >= SETTLED) break;
  }
  return guesses;
}

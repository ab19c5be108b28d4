import type { TaskScore } from '../../report/report';
import { meanOf, shareOf, type Estimate } from '../../statistics';

/** A value for each record under each condition. */
export type RecordScores = Record<'clean' | 'protected' | 'noHost' | 'noInformation', readonly number[]>;

/** @param isShare - Whether each value lies from 0 to 1, which a correlation need not. */
export function taskScore(name: string, scores: RecordScores, isShare = true): TaskScore {
  const mean = (values: readonly number[], over = isShare ? shareOf : meanOf): Estimate =>
    over(values.map((value) => [value, 1]));
  return {
    name,
    clean: mean(scores.clean),
    protected: mean(scores.protected),
    loss: mean(
      scores.clean.map((value, at) => value - scores.protected[at]),
      meanOf,
    ),
    noHost: mean(scores.noHost),
    noInformation: mean(scores.noInformation),
  };
}

/** A predictor's outputs for the targets. */
export type Outputs = Record<'clean' | 'protected', Float32Array[]>;

import { train, type TrainingProgress, type TrainingTask } from '@sg/train';
import type { Session } from './session';

/** How an attacker's training ended. */
export interface Convergence {
  /** The steps that it trained for. */
  steps: number;
  /** Whether it had stopped improving on held-out pairs. If not, more steps would probably recover more. */
  converged: boolean;
  /** What it recovered of the held-out pairs, at the start and after each round of training. */
  history: { steps: number; recovered: number }[];
}

/** How an attacker does on held-out pairs. */
export interface HeldOutScore {
  /** From 0 to 1. */
  recovered: number;
  loss: number;
}

export interface ConvergeOptions {
  /** What progress messages call the attacker. */
  name: string;
  maxSteps: number;
  /** The least length of the first round. If `maxSteps` is less, the training shows nothing about convergence. */
  firstRound: number;
  /** How many rounds in a row must bring nothing before training stops early. */
  patience: number;
  learningRate: number;
  validate(): Promise<HeldOutScore>;
}

const LEAST_GAIN = 0.005;
const LEAST_LOSS_GAIN = 0.02;
const COMPLETE = 0.999;
/** A shorter training may show no gain only because it has not got going. */
const LEAST_CONVERGED_ROUNDS = 2;

/** Lengths that double and add up to `total`. */
export function planRounds(total: number, first: number): number[] {
  const count = Math.max(1, Math.floor(Math.log2(total / first + 1)));
  const endOf = (round: number): number => Math.round((total * (2 ** round - 1)) / (2 ** count - 1));
  return Array.from({ length: count }, (_, round) => endOf(round + 1) - endOf(round));
}

/**
 * Trains in rounds that double in length, each with its own learning-rate decay, and leaves the module with the weights
 * that recovered the most, which may be the initial ones. It has converged when a round, and so a doubling of all the
 * training, gains under half a point and under 2% of the loss.
 */
export async function trainToConvergence<Input extends string>(
  session: Session,
  task: TrainingTask<Input>,
  options: ConvergeOptions,
): Promise<Convergence> {
  const { backend, signal } = session;
  const { name, maxSteps, firstRound, patience, learningRate, validate } = options;
  let { recovered, loss } = await validate();
  let weights = task.module.stateDict();
  let steps = 0;
  let idleRounds = 0;
  const history = [{ steps, recovered }];
  for (const length of planRounds(maxSteps, firstRound)) {
    if (recovered >= COMPLETE || idleRounds >= patience) break;
    session.progress(`Training ${name}: ${(100 * recovered).toFixed(1)}% after ${steps} of at most ${maxSteps} steps`);
    const onProgress = ({ step }: TrainingProgress): void => session.advance(step / length);
    await train(task, { steps: length, learningRate, schedule: { decay: 'linear' }, backend, signal, onProgress });
    signal?.throwIfAborted();
    const now = await validate();
    steps += length;
    history.push({ steps, recovered: now.recovered });
    const hasGained = now.recovered - recovered >= LEAST_GAIN || now.loss < loss * (1 - LEAST_LOSS_GAIN);
    idleRounds = hasGained || length < firstRound ? 0 : idleRounds + 1;
    if (now.recovered >= recovered) [recovered, weights] = [now.recovered, task.module.stateDict()];
    loss = Math.min(loss, now.loss);
  }
  task.module.loadStateDict(weights);
  const hasLevelled = idleRounds >= patience || (idleRounds > 0 && history.length > LEAST_CONVERGED_ROUNDS);
  return { steps, converged: recovered >= COMPLETE || hasLevelled, history };
}

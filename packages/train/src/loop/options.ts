import type { Backend } from '@sg/core-tensor';
import { ValueError } from '@sg/foundation';
import type { Communicator } from '../distributed/communicator';
import { resolveAdamWSettings, type AdamWSettings } from '../optimizer/adamw';
import { resolveSchedule, type Schedule } from '../optimizer/schedule';

/** Where a run stands after a step. */
export interface TrainingProgress {
  /** The number of steps done. */
  step: number;
  /** The share of the run that is done, from 0 to 1. */
  progress: number;
  /** The name of the phase, if the task has phases. */
  phase?: string;
  /** The losses of this step, averaged over all processes. */
  losses: Record<string, number>;
  /** The latest validation losses. */
  validation?: Record<string, number>;
  /** The norm of this step's gradients before clipping. */
  gradientNorm: number;
  /** The learning rate of this step. */
  learningRate: number;
  /** The recent speed of all processes together. */
  itemsPerSecond: number;
  /** The time spent, with that before a resume. */
  seconds: number;
  /** An estimate of the time left. */
  secondsLeft: number;
}

/** Where and when to save checkpoints. */
export interface CheckpointOptions {
  /** The one file that holds the checkpoint. It is replaced whole, and only its owner can read it. */
  path: string;
  /** The time between checkpoints. The default is 60. One is also saved when the run ends or is interrupted. */
  everySeconds?: number;
  /** Continues from the file, which must exist. */
  resume?: boolean;
  /** Starts afresh even though the file exists. */
  overwrite?: boolean;
}

/** What a caller controls that leaves the result of a run unchanged. */
export interface RunControls {
  /** What runs the steps. The default is compiled. */
  backend?: Backend;
  /** Stops the run after the current step, with a checkpoint. */
  signal?: AbortSignal;
  /** Called after every step. */
  onProgress?: (progress: TrainingProgress) => void;
  /** The processes that train together. The default is this one alone. */
  communicator?: Communicator;
}

/** How long and how fast to train. Give `steps` or `minutes`. */
export interface TrainingOptions extends RunControls {
  /** The number of optimizer steps. */
  steps?: number;
  /** The time to train for. The schedule then follows the clock, so a seeded run is not reproducible. */
  minutes?: number;
  /** The peak learning rate. The default is 1e-3. */
  learningRate?: number;
  /** How the learning rate changes. */
  schedule?: Schedule;
  /** The settings of AdamW. */
  optimizer?: AdamWSettings;
  /** The number of batches, in each process, whose gradients make one step. The default is 1. */
  gradientAccumulation?: number;
  /** How often to validate after the start, evenly spaced and the last at the end. The default is 4. */
  validations?: number;
  /**
   * The share of the run, above 0 and up to 1, that all validations together may take. Each then scores only the first
   * batches, and at least one. The default is to score them all.
   */
  validationShare?: number;
  /** Where to save checkpoints. The default is nowhere. */
  checkpoint?: CheckpointOptions;
}

/** The options that decide the result of a run, with their defaults. */
export interface RunSettings extends Pick<TrainingOptions, 'steps' | 'minutes'> {
  learningRate: number;
  schedule: Required<Schedule>;
  optimizer: Required<AdamWSettings>;
  gradientAccumulation: number;
  processes: number;
}

/** Fills in the defaults, and refuses values that cannot work. */
export function resolveRunSettings(options: TrainingOptions): RunSettings {
  const { steps, minutes, learningRate = 1e-3, gradientAccumulation = 1, validations } = options;
  if ((steps === undefined) === (minutes === undefined)) {
    throw new ValueError('The length of a run is either "steps" or "minutes". Give exactly one of them.');
  }
  for (const [name, value] of Object.entries({ steps, gradientAccumulation, validations })) {
    if (value !== undefined && !(Number.isSafeInteger(value) && value > 0)) {
      throw new ValueError(`"${name}" must be a whole number from 1, but it is ${value}.`);
    }
  }
  for (const [name, value] of Object.entries({ minutes, learningRate })) {
    if (value !== undefined && !(Number.isFinite(value) && value > 0)) {
      throw new ValueError(`"${name}" must be a number above 0, but it is ${value}.`);
    }
  }
  const { validationShare = 1 } = options;
  if (!(validationShare > 0 && validationShare <= 1)) {
    throw new ValueError(`"validationShare" must be above 0 and at most 1, but it is ${validationShare}.`);
  }
  return {
    steps,
    minutes,
    learningRate,
    gradientAccumulation,
    schedule: resolveSchedule(options.schedule),
    optimizer: resolveAdamWSettings(options.optimizer ?? {}),
    processes: options.communicator?.size ?? 1,
  };
}

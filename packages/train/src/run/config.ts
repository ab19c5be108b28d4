import { ValueError } from '@sg/foundation';
import { z } from 'zod';
import type { TrainingOptions } from '../loop/options';

/** The settings that every run has, for text and for images. */
export interface RunConfig extends Pick<
  TrainingOptions,
  'steps' | 'minutes' | 'learningRate' | 'schedule' | 'optimizer' | 'gradientAccumulation' | 'validations'
> {
  /** Makes a run of `steps` reproducible. Whoever knows it and the data can make the same transform, so the default is random. */
  seed?: number;
  /** The examples in a batch, in each process. */
  batchSize?: number;
  /** The time between checkpoints. The default is 60. */
  checkpointSeconds?: number;
  /** The gigabytes that a process may use. A run that needs more is refused. The default is what the machine has free. */
  memoryLimit?: number;
}

const count = z.int().positive();
const belowOne = z.number().min(0).lt(1);

/** The fields of a {@link RunConfig}, for the schema of each kind of run. */
export const runConfigFields = {
  steps: count,
  minutes: z.number().positive(),
  seed: z.int().nonnegative(),
  learningRate: z.number().positive(),
  schedule: z
    .strictObject({
      decay: z.enum(['cosine', 'linear', 'constant']),
      warmup: belowOne,
      floor: z.number().min(0).max(1),
    })
    .partial(),
  optimizer: z
    .strictObject({
      betas: z.tuple([belowOne, belowOne]),
      eps: z.number().positive(),
      weightDecay: z.number().min(0),
      maxGradNorm: z.number().positive().nullable(),
    })
    .partial(),
  gradientAccumulation: count,
  validations: count,
  batchSize: count.max(2 ** 16),
  checkpointSeconds: z.number().min(0),
  memoryLimit: z.number().positive(),
};

/** `config` without the keys whose value is undefined. */
export function withoutUndefined<Config extends object>(config: Config): Config {
  return Object.fromEntries(Object.entries(config).filter(([, value]) => value !== undefined)) as Config;
}

/**
 * `base` with the values that `changes` gives.
 *
 * @param alternatives - Groups of keys that set one thing, as `steps` and `minutes` do. A change to one replaces all.
 */
export function overlayConfig<Config extends object>(
  base: Config,
  changes: Config,
  alternatives: readonly (readonly string[])[] = [],
): Config {
  const given = withoutUndefined(changes);
  const replaced = [['steps', 'minutes'], ...alternatives].filter((keys) => keys.some((key) => key in given)).flat();
  const kept = Object.entries(withoutUndefined(base)).filter(([key]) => !replaced.includes(key));
  return { ...Object.fromEntries(kept), ...given };
}

/**
 * Checks settings against a schema, and names the first that is wrong.
 *
 * @param owner - What takes them, such as `The recipe "budget"`.
 */
export function parseSettings<Value>(schema: z.ZodType<Value>, settings: object, owner: string): Value {
  const { data, error } = schema.safeParse(withoutUndefined(settings));
  if (!error) return data;
  const [issue] = error.issues;
  if (issue.code === 'unrecognized_keys') {
    throw new ValueError(
      `${owner} has no setting "${[...issue.path, issue.keys[0]].join('.')}". Correct or remove it.`,
    );
  }
  throw new ValueError(`The setting "${issue.path.join('.')}" is not valid: ${issue.message}. Correct it.`);
}

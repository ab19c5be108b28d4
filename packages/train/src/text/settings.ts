import { z } from 'zod';
import type { TrainingOptions } from '../loop/options';
import { runConfigFields, type RunConfig } from '../run/config';

/** The settings of a text run that every recipe has. A recipe may give its own defaults for them. */
export interface TextTrainingSettings extends RunConfig {
  /** The tokens in a window. Unless the recipe says otherwise, it is a quarter of the model's context, within 64 to 256. */
  contextLength?: number;
  /** The windows in a batch. The default depends on the recipe. */
  batchSize?: number;
  /** The least and the greatest share of a plain text's window that is protected. The default is `[0.2, 0.8]`. */
  promptShare?: readonly [number, number];
  /** Whether the model's outputs at protected tokens are scored, as well as the continuation. The default is false. */
  scorePrompt?: boolean;
  /** The most scored positions in a window. The default is half of them, or all with `scorePrompt`. */
  scoredTokens?: number;
  /** The share of plain texts that are put in the model's chat template, if it has one. The default is 0.5. */
  chatShare?: number;
  /** The most records to hold out. The default is 64. */
  validationRecords?: number;
  /** About how many tokens are held in memory and shuffled at once. The default is 2^20. */
  shuffleTokens?: number;
  /** How many records to sample from the model when there is no data. The default is up to 2,048. */
  sampledRecords?: number;
  /**
   * Whether the model's blocks run again for the gradient, which saves memory, takes longer and changes no result.
   * The default, `auto`, does so if the run would not fit otherwise.
   */
  recompute?: boolean | 'auto';
}

const count = z.int().positive();
const share = z.number().min(0).max(1);

/** The schema of {@link TextTrainingSettings}. */
export const settingsSchema = z
  .strictObject({
    ...runConfigFields,
    contextLength: z.int().min(4),
    promptShare: z.tuple([share, share]).refine(([least, most]) => least <= most, 'expected [least, greatest]'),
    scorePrompt: z.boolean(),
    scoredTokens: count,
    chatShare: share,
    validationRecords: z
      .int()
      .min(0)
      .max(2 ** 16),
    shuffleTokens: count.max(2 ** 27),
    sampledRecords: count.max(2 ** 20),
    recompute: z.literal([true, false, 'auto']),
  })
  .partial();

/** {@link TextTrainingSettings} with the defaults filled in that the loop does not fill in itself. */
export type ResolvedTextSettings = TextTrainingSettings &
  Required<
    Omit<TextTrainingSettings, Exclude<keyof TrainingOptions, 'learningRate'> | 'memoryLimit' | 'checkpointSeconds'>
  >;
